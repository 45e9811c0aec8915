/* Small readers and writers for the parts that all results share. */
#ifndef TCS_VIEW_JSON_LISTS_H
#define TCS_VIEW_JSON_LISTS_H

#include <string.h>

#include "view/json.h"

static inline bool tcs_json_has_status(const json_t *object, const char *status)
{
    return strcmp(tcs_json_get_text(object, "status"), status) == 0;
}

static inline json_t *tcs_json_texts(const tcs_strings *texts)
{
    json_t *list = json_array();
    for (size_t i = 0; i < texts->count; i++)
        json_array_append_new(list, tcs_json_text(texts->items[i]));
    return list;
}

#endif
