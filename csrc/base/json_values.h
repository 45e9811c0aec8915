/* Text and figures in and out of JSON. */
#ifndef TCS_BASE_JSON_VALUES_H
#define TCS_BASE_JSON_VALUES_H

#include <jansson.h>

#include "base/text.h"

/* Of every JSON file that tconsim writes. */
enum { TCS_RESULT_FORMAT = 1 };
#define TCS_JSON_STYLE (JSON_INDENT(1) | JSON_REAL_PRECISION(15))

/* Bytes that are not UTF-8, as a path may have, become '?'. */
json_t *tcs_json_text(const char *text);
/* Rounded to a millionth; null for NAN. */
json_t *tcs_json_figure(double value);
/* "" and NAN where the key is missing. */
const char *tcs_json_get_text(const json_t *object, const char *key);
double tcs_json_get_figure(const json_t *object, const char *key);
json_t *tcs_json_texts(const tcs_strings *texts);
/* A command line, quoted for a shell. */
json_t *tcs_json_command(const tcs_strings *words);
bool tcs_json_write(const char *folder, const char *name, const json_t *json, tcs_error *error);

/* Replaces each object in the list by an equal one from `known`, or adds it there. Most checks of a
 * regression are alike, and would take most of its memory. Nothing may change them afterwards. */
void tcs_json_share_items(json_t *list, json_t *known);

#endif
