/* Results as JSON, which every other view then reads. The format is in docs/results.md. */
#ifndef TCS_VIEW_JSON_H
#define TCS_VIEW_JSON_H

#include <jansson.h>

#include "run/result.h"

enum { TCS_RESULT_FORMAT = 1 };
#define TCS_RESULT_FILE "result.json"

/* Bytes that are not UTF-8, as a path may have, become '?'. */
json_t *tcs_json_text(const char *text);
/* Rounded to a millionth; null for NAN. */
json_t *tcs_json_figure(double value);
/* "" and NAN where the key is missing. */
const char *tcs_json_get_text(const json_t *object, const char *key);
double tcs_json_get_figure(const json_t *object, const char *key);
bool tcs_json_has_status(const json_t *object, const char *status);
bool tcs_json_is_of_panel(const json_t *object, const char *model);
json_t *tcs_json_texts(const tcs_strings *texts);
/* A command line, quoted for a shell. */
json_t *tcs_json_command(const tcs_strings *words);
bool tcs_json_write(const char *folder, const char *name, const json_t *json, tcs_error *error);

json_t *tcs_checks_json(const tcs_check checks[TCS_CHECKS]);
/* The entry for a check in a result, or NULL. */
const json_t *tcs_json_find_check(const json_t *result, tcs_check_id id);
json_t *tcs_settings_json(const tcs_settings *settings);
/* The receiver model's assumptions. */
json_t *tcs_model_json(const tcs_receiver_settings *receiver);
/* For a run that did not finish, give its error; `result` is then not read. */
json_t *tcs_result_json(const tcs_settings *settings, const tcs_result *result, const tcs_error *error);

#endif
