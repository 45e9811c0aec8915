#include "baseline/digest.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "base/files.h"
#include "base/memory.h"
#include "base/text_file.h"
#include "view/crossings.h"

/* Both leave room for the largest regression. A value costs memory however briefly it is written. */
enum { MAX_RESULT_BYTES = 1 << 29, MAX_VALUES = 32000000 };

static void set_margin(json_t *margins, const char *name, const char *side, double room_ps)
{
    char key[64];
    tcs_print(key, sizeof key, "%s%s", name, side);
    if (!isnan(room_ps))
        json_object_set_new(margins, key, tcs_json_figure(round(room_ps * 10) / 10));
}

/* Stored as room, so that on both sides more is better. */
static void add_windows(json_t *margins, const json_t *windows)
{
    for (size_t i = 0; i < json_array_size(windows); i++) {
        const json_t *window = json_array_get(windows, i);
        char name[32];
        if (json_object_get(window, "wire") != NULL)
            tcs_print(name, sizeof name, "%s", tcs_json_get_text(window, "wire"));
        else
            tcs_print(name, sizeof name, "port %.0f", tcs_json_get_figure(window, "port"));
        set_margin(margins, name, " early", -tcs_json_get_figure(window, "min_ps"));
        set_margin(margins, name, " late", tcs_json_get_figure(window, "max_ps"));
    }
}

static void add_run(json_t *entry, const json_t *result)
{
    char verdicts[TCS_CHECKS + 1] = "";
    for (tcs_check_id id = 0; id < TCS_CHECKS; id++) {
        const char *status = tcs_json_get_text(tcs_json_find_check(result, id), "status");
        verdicts[id] = *status != '\0' ? *status : '-';
    }
    json_object_set_new(entry, "verdicts", tcs_json_text(verdicts));
    /* What a design makes of a broken signal is not golden. */
    if (!tcs_json_has_status(tcs_json_find_check(result, TCS_CHECK_RX_PIXELS), "pass"))
        return;
    const json_t *frames = json_object_get(result, "frames");
    json_t *crcs = json_array();
    uLong glass_crc = 0;
    for (size_t i = 0; i < json_array_size(frames); i++) {
        const char *glass = tcs_json_get_text(json_array_get(frames, i), "glass_crc");
        json_array_append(crcs, json_object_get(json_array_get(frames, i), "crc"));
        glass_crc = crc32_z(glass_crc, (const Bytef *)glass, strlen(glass));
    }
    json_object_set_new(entry, "crcs", crcs);
    if (glass_crc != 0)
        json_object_set_new(entry, "glass_crc", json_sprintf("%08lx", glass_crc));
    json_object_set_new(entry, "latency_ns",
                        tcs_json_figure(round(tcs_json_get_figure(result, "latency_ns") * 10) / 10));
}

/* `outcome` gives the status; `result` and `search` may be NULL. */
static json_t *new_entry(const json_t *outcome, const char *name, const json_t *result, const json_t *search)
{
    json_t *entry = json_pack("{sososs}", "panel", tcs_json_text(tcs_json_get_text(outcome, "panel")), "name",
                              tcs_json_text(name), "status", tcs_json_get_text(outcome, "status"));
    json_t *margins = json_object();
    const char *reason = tcs_json_get_text(outcome, "reason");
    if (strcmp(reason, TCS_UNRUN_REASON) == 0 || strcmp(reason, TCS_LEFT_OUT_REASON) == 0)
        json_object_set_new(entry, "unrun", json_true());
    if (result != NULL)
        add_run(entry, result);
    add_windows(margins, json_object_get(search, "lanes"));
    add_windows(margins, json_object_get(search, "ports"));
    /* In a regression the scenario fixes the wires' margins; in a single run they are the finding. */
    for (tcs_check_id id = 0; outcome == result && id < TCS_CHECKS; id++) {
        if (tcs_check_types()[id].group == TCS_GROUP_DATA)
            set_margin(margins, tcs_check_types()[id].name, "",
                       tcs_json_get_figure(tcs_json_find_check(result, id), "margin"));
    }
    if (json_object_size(margins) > 0)
        json_object_set(entry, "margins_ps", margins);
    json_decref(margins);
    return entry;
}

json_t *tcs_digest_of(const json_t *result)
{
    const json_t *scenarios = json_object_get(result, "scenarios");
    json_t *entries = json_array();
    for (size_t i = 0; i < json_array_size(scenarios); i++) {
        const json_t *scenario = json_array_get(scenarios, i);
        const char *name = tcs_json_get_text(scenario, "name");
        if (json_object_get(scenario, "changes") == NULL && !tcs_is_crossings_entry(scenario))
            json_array_append_new(entries, new_entry(scenario, name, json_object_get(scenario, "result"),
                                                     json_object_get(scenario, "margin")));
    }
    if (json_object_get(result, "lanes") != NULL)
        json_array_append_new(entries, new_entry(result, "margin", NULL, result));
    else if (json_object_get(result, "checks") != NULL)
        json_array_append_new(entries, new_entry(result, "run", result, NULL));

    json_t *ids = json_array();
    for (tcs_check_id id = 0; id < TCS_CHECKS; id++)
        json_array_append_new(ids, json_string(tcs_check_types()[id].name));
    const json_t *seeded = scenarios != NULL ? result : json_object_get(result, "settings");
    /* Equal figures are equal conditions, whatever they are called. */
    json_t *model = json_deep_copy(json_object_get(result, "model"));
    json_object_del(model, "receiver");
    json_object_del(model, "basis");
    return json_pack("{sisOsososo}", "format", TCS_RESULT_FORMAT, "seed", json_object_get(seeded, "seed"),
                     "model", model, "check_ids", ids, "baseline", entries);
}

static char *file_in(const char *path)
{
    /* A margin search leaves both of the first two. */
    static const char *const names[] = {"margin.json", TCS_RESULT_FILE, TCS_BASELINE_FILE};
    for (size_t i = 0; tcs_is_folder(path) && i < TCS_COUNT(names); i++) {
        char *file = tcs_path_from(path, names[i]);
        if (tcs_is_file(file))
            return file;
        free(file);
    }
    return tcs_is_folder(path) ? tcs_path_from(path, TCS_RESULT_FILE) : tcs_format("%s", path);
}

static bool is_sound(const json_t *digest)
{
    const json_t *entries = json_object_get(digest, "baseline");
    for (size_t i = 0; i < json_array_size(entries); i++) {
        const json_t *entry = json_array_get(entries, i);
        if (*tcs_json_get_text(entry, "name") == '\0' || *tcs_json_get_text(entry, "status") == '\0')
            return false;
    }
    return json_array_size(entries) > 0;
}

static bool check_value_count(const char *file, const char *text, tcs_error *error)
{
    size_t count = 0;
    for (; *text != '\0'; text++)
        count += *text == ',' || *text == '[' || *text == '{' ? 1 : 0;
    return count <= MAX_VALUES || tcs_bad_input(error, "%s: more than %d values", file, MAX_VALUES);
}

json_t *tcs_digest_read(const char *path, tcs_error *error)
{
    char *file = file_in(path);
    char *text = NULL;
    json_t *digest = NULL;
    if (tcs_read_text(file, MAX_RESULT_BYTES, &text, error) && check_value_count(file, text, error)) {
        json_error_t fault;
        json_t *json = json_loads(text, JSON_REJECT_DUPLICATES, &fault);
        if (json == NULL)
            tcs_error_set(error, TCS_ERROR_INPUT, "%s:%d: %s", file, fault.line, fault.text);
        else if (tcs_json_get_figure(json, "format") != TCS_RESULT_FORMAT)
            tcs_error_set(error, TCS_ERROR_INPUT, "%s:1: not a result or baseline of format %d", file,
                          TCS_RESULT_FORMAT);
        else
            digest = json_object_get(json, "baseline") != NULL ? json_incref(json) : tcs_digest_of(json);
        if (tcs_json_get_figure(json, "format") == TCS_RESULT_FORMAT && !is_sound(digest)) {
            tcs_error_set(error, TCS_ERROR_INPUT, "%s:1: it holds no whole results", file);
            json_decref(digest);
            digest = NULL;
        }
        json_decref(json);
    }
    free(text);
    free(file);
    return digest;
}

bool tcs_digest_write(const char *path, const json_t *digest, tcs_error *error)
{
    const size_t style = JSON_ENCODE_ANY | JSON_REAL_PRECISION(15);
    tcs_output output;
    if (!tcs_output_open(&output, ".", path, error))
        return false;
    static const char *const heads[] = {"format", "seed", "model", "check_ids"};
    for (size_t i = 0; i < TCS_COUNT(heads); i++) {
        fprintf(output.stream, "%s\"%s\": ", i == 0 ? "{" : ",\n ", heads[i]);
        json_dumpf(json_object_get(digest, heads[i]), output.stream, style);
    }
    const json_t *entries = json_object_get(digest, "baseline");
    for (size_t i = 0; i < json_array_size(entries); i++) {
        fputs(i == 0 ? ",\n \"baseline\": [\n" : ",\n", output.stream);
        json_dumpf(json_array_get(entries, i), output.stream, style | JSON_COMPACT);
    }
    fputs("\n]}\n", output.stream);
    return tcs_output_commit(&output, error);
}
