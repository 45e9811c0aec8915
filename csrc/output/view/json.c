#include "view/json.h"

#include <string.h>

#include "score/status.h"

bool tcs_json_has_status(const json_t *object, const char *status)
{
    return strcmp(tcs_json_get_text(object, "status"), status) == 0;
}

bool tcs_json_is_of_panel(const json_t *object, const char *model)
{
    return strcmp(tcs_json_get_text(object, "panel"), model) == 0;
}

static void set_if_known(json_t *object, const char *key, double value)
{
    if (!isnan(value))
        json_object_set_new(object, key, tcs_json_figure(value));
}

static json_t *where_json(const tcs_where *where)
{
    json_t *json = json_object();
    if (where->time_fs != TCS_UNKNOWN)
        set_if_known(json, "time_ps", (double)where->time_fs / TCS_FS_PER_PS);
    if (where->wire != TCS_UNKNOWN)
        json_object_set_new(json, "wire", json_string(tcs_wire_name((uint32_t)where->wire)));
    const struct {
        const char *key;
        int32_t value;
    } places[] = {{"frame", where->frame}, {"line", where->line}, {"pixel", where->pixel}};
    for (size_t i = 0; i < 3; i++) {
        if (places[i].value != TCS_UNKNOWN)
            json_object_set_new(json, places[i].key, json_integer(places[i].value));
    }
    return json;
}

json_t *tcs_check_json(const tcs_check_type *type, const tcs_check *check)
{
    json_t *json = json_pack("{ssss}", "id", type->name, "status", tcs_status_name(check->status));
    set_if_known(json, "measured", check->measured);
    json_object_set_new(json, "unit", json_string(type->unit));
    set_if_known(json, "min", check->min);
    set_if_known(json, "max", check->max);
    set_if_known(json, "margin", tcs_margin(check->measured, check->min, check->max));
    set_if_known(json, "resolution", check->resolution > 0 ? check->resolution : NAN);
    if (check->status == TCS_FAIL)
        json_object_set_new(json, "where", where_json(&check->where));
    if (check->note[0] != '\0')
        json_object_set_new(json, "note", tcs_json_text(check->note));
    return json;
}

json_t *tcs_checks_json(const tcs_check checks[TCS_CHECKS])
{
    json_t *list = json_array();
    for (tcs_check_id id = 0; id < TCS_CHECKS; id++)
        json_array_append_new(list, tcs_check_json(&tcs_check_types()[id], &checks[id]));
    return list;
}

const json_t *tcs_json_find_check(const json_t *result, tcs_check_id id)
{
    const json_t *checks = json_object_get(result, "checks");
    for (size_t i = 0; i < json_array_size(checks); i++) {
        if (strcmp(tcs_json_get_text(json_array_get(checks, i), "id"), tcs_check_types()[id].name) == 0)
            return json_array_get(checks, i);
    }
    return NULL;
}

json_t *tcs_model_json(const tcs_receiver_settings *receiver)
{
    static const char *const bases[] = {"default", "profile", "cited", "option"};
    return json_pack("{sos{ssssss}sososo}", "receiver",
                     tcs_json_text(receiver->name[0] != '\0' ? receiver->name : TCS_DEFAULT_PROFILE), "basis",
                     "pll_fn_mhz", bases[receiver->pll_basis], "pll_damping", bases[receiver->damping_basis],
                     "aperture_ps", bases[receiver->aperture_basis], "pll_fn_mhz",
                     tcs_json_figure(receiver->pll.natural_hz / 1e6), "pll_damping",
                     tcs_json_figure(receiver->pll.damping), "aperture_ps",
                     tcs_json_figure(receiver->aperture_fs / TCS_FS_PER_PS));
}

void tcs_json_set_own_pll(json_t *model, double natural_hz)
{
    if (natural_hz <= 0)
        return;
    json_object_set_new(model, "pll_fn_mhz", tcs_json_figure(round(natural_hz / 1e3) / 1e3));
    json_object_set_new(json_object_get(model, "basis"), "pll_fn_mhz", json_string("primitive"));
}

static json_t *pixels_json(const tcs_frame_score *score)
{
    return json_pack("{sIsIsIsIsIsIsI}", "compared", (json_int_t)score->expected, "wrong",
                     (json_int_t)score->differing + (json_int_t)score->missing, "missing",
                     (json_int_t)score->missing, "extra", (json_int_t)score->extra, "missing_lines",
                     (json_int_t)score->missing_lines, "extra_lines", (json_int_t)score->extra_lines,
                     "extra_frames", (json_int_t)score->extra_frames);
}

static json_t *frames_json(const tcs_result *result)
{
    json_t *list = json_array();
    for (const tcs_frame_score *frame = result->frames; frame < result->frames + result->frame_count;
         frame++) {
        json_t *json = json_pack("{sosI}", "crc", json_sprintf("%08x", frame->crc), "errors",
                                 (json_int_t)tcs_frame_errors(frame));
        if (frame->glass_crc != 0)
            json_object_set_new(json, "glass_crc", json_sprintf("%08x", frame->glass_crc));
        json_array_append_new(list, json);
    }
    return list;
}

static json_t *bins_json(const tcs_bins *bins)
{
    json_t *hits = json_object();
    for (uint32_t i = 0; i < bins->count; i++)
        json_object_set_new(hits, bins->bins[i].name, json_integer(bins->bins[i].hits));
    return hits;
}

static json_t *i2c_json(const tcs_i2c_coverage *coverage)
{
    json_t *kinds = json_array();
    for (uint32_t i = 0; i < coverage->kind_count; i++)
        json_array_append_new(kinds, json_pack("{sssIsI}", "kind", coverage->kinds[i].name, "tried",
                                               (json_int_t)coverage->kinds[i].tried, "variants",
                                               (json_int_t)coverage->kinds[i].variants));
    return json_pack("{sosIsIsI}", "kinds", kinds, "timings_tried", (json_int_t)coverage->timings_tried,
                     "timings", (json_int_t)coverage->timings, "refused_while_busy",
                     (json_int_t)coverage->refusals);
}

static void add_findings(json_t *json, const tcs_result *result)
{
    const tcs_frame_score totals = tcs_result_totals(result);
    json_t *flags = json_array();
    for (tcs_flag flag = 0; flag < TCS_FLAGS; flag++) {
        if ((result->flags >> flag & 1) != 0)
            json_array_append_new(flags, json_string(tcs_flag_names[flag]));
    }
    json_t *warnings = json_array();
    for (uint32_t i = 0; i < result->warning_count; i++)
        json_array_append_new(warnings, tcs_json_text(result->warnings[i]));
    if (result->simulator[0] != '\0')
        json_object_set_new(json, "engine", json_string(result->simulator));
    json_object_set_new(json, "warnings", warnings);
    json_object_set_new(json, "checks", tcs_checks_json(result->checks));
    json_object_set_new(json, "pixels", pixels_json(&totals));
    json_object_set_new(json, "frames", frames_json(result));
    json_object_set_new(json, "flags", flags);
    if (result->bins.count > 0)
        json_object_set_new(json, "coverage", bins_json(&result->bins));
    if (result->i2c.kind_count > 0)
        json_object_set_new(json, "i2c_coverage", i2c_json(&result->i2c));
    for (uint32_t i = 0; i < result->diagnosis.count; i++)
        json_array_append_new(json_object_get(json, "diagnosis"),
                              json_pack("{ssss}", "id", result->diagnosis.causes[i].id, "text",
                                        result->diagnosis.causes[i].text));
    tcs_json_set_own_pll(json_object_get(json, "model"), result->own_pll_hz);
    set_if_known(json, "latency_ns", totals.arrived ? (double)totals.latency_fs / TCS_FS_PER_NS : NAN);
    set_if_known(json, "pll_peak_error_ps", (double)result->pll_peak_error_fs / TCS_FS_PER_PS);
}

json_t *tcs_result_json(const tcs_settings *settings, const tcs_result *result, const tcs_error *error)
{
    const bool passed = error == NULL && tcs_result_first_failure(result, TCS_ALL_CHECKS) == NULL;
    json_t *json = json_pack(
        "{sisssososos[]s{sisi}s[]}", "format", TCS_RESULT_FORMAT, "status", passed ? "pass" : "fail", "panel",
        tcs_json_text(settings->panel.model), "settings", tcs_settings_json(settings), "model",
        tcs_model_json(&settings->receiver), "checks", "pixels", "compared", 0, "wrong", 0, "diagnosis");
    if (error != NULL)
        json_object_set_new(json, "error", tcs_json_text(error->text));
    else
        add_findings(json, result);
    if (settings->transmitter.is_present)
        json_object_set_new(json, "role", json_string("transmitter"));
    if (settings->transmitter.picture_is_unknown && result != NULL &&
        result->checks[TCS_CHECK_RX_PIXELS].status != TCS_FAIL)
        json_object_set_new(json_object_get(json, "pixels"), "compared", json_integer(0));
    return json;
}

bool tcs_json_is_of_transmitter(const json_t *result)
{
    return strcmp(tcs_json_get_text(result, "role"), "transmitter") == 0;
}
