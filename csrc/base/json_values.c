#include "base/json_values.h"

#include <math.h>
#include <stdlib.h>

#include "base/files.h"

json_t *tcs_json_text(const char *text)
{
    json_t *json = json_string(text);
    if (json != NULL)
        return json;
    char *plain = tcs_format("%s", text);
    for (char *at = plain; *at != '\0'; at++) {
        if ((uint8_t)*at >= 0x80)
            *at = '?';
    }
    json = json_string(plain);
    free(plain);
    return json;
}

json_t *tcs_json_figure(double value)
{
    /* Adding zero turns -0 into 0. */
    return isfinite(value) ? json_real(round(value * 1e6) / 1e6 + 0.0) : json_null();
}

const char *tcs_json_get_text(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text != NULL ? text : "";
}

double tcs_json_get_figure(const json_t *object, const char *key)
{
    const json_t *value = json_object_get(object, key);
    return json_is_number(value) ? json_number_value(value) : NAN;
}

json_t *tcs_json_texts(const tcs_strings *texts)
{
    json_t *list = json_array();
    for (size_t i = 0; i < texts->count; i++)
        json_array_append_new(list, tcs_json_text(texts->items[i]));
    return list;
}

json_t *tcs_json_command(const tcs_strings *words)
{
    char *command = tcs_format("%s", "");
    for (size_t i = 0; i < words->count; i++) {
        char *word = tcs_shell_quote(words->items[i]);
        char *longer = tcs_format("%s%s%s", command, i > 0 ? " " : "", word);
        free(word);
        free(command);
        command = longer;
    }
    json_t *json = tcs_json_text(command);
    free(command);
    return json;
}

bool tcs_json_write(const char *folder, const char *name, const json_t *json, tcs_error *error)
{
    tcs_output output;
    if (!tcs_output_open(&output, folder, name, error))
        return false;
    json_dumpf(json, output.stream, TCS_JSON_STYLE);
    fputc('\n', output.stream);
    return tcs_output_commit(&output, error);
}

void tcs_json_share_items(json_t *list, json_t *known)
{
    for (size_t i = 0; i < json_array_size(list); i++) {
        char *text = json_dumps(json_array_get(list, i), JSON_COMPACT);
        if (text != NULL && json_object_get(known, text) != NULL)
            json_array_set(list, i, json_object_get(known, text));
        else if (text != NULL)
            json_object_set_nocheck(known, text, json_array_get(list, i));
        free(text);
    }
}
