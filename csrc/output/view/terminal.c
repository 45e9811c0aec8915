#include "view/terminal.h"

#include <string.h>

#include "view/stand_in.h"

tcs_label tcs_figure_label(double value, const char *unit)
{
    tcs_label label = {"-"};
    const double scale = strcmp(unit, "ps") == 0 ? 10 : 1000;
    if (!isnan(value))
        tcs_print(label.text, sizeof label.text, "%.12g", round(value * scale) / scale + 0.0);
    return label;
}

tcs_label tcs_check_limit_label(const json_t *check)
{
    const char *unit = tcs_json_get_text(check, "unit");
    const double min = tcs_json_get_figure(check, "min");
    const double max = tcs_json_get_figure(check, "max");
    tcs_label label = {""};
    if (min == max)
        label = tcs_figure_label(min, unit);
    else if (!isnan(min) && !isnan(max))
        tcs_print(label.text, sizeof label.text, "%s to %s", tcs_figure_label(min, unit).text,
                  tcs_figure_label(max, unit).text);
    else if (!isnan(min) || !isnan(max))
        tcs_print(label.text, sizeof label.text, "%s %s", isnan(min) ? "max" : "min",
                  tcs_figure_label(fmin(min, max), unit).text);
    return label;
}

static void append_where(tcs_sentence *sentence, const json_t *where)
{
    if (json_object_get(where, "time_ps") != NULL)
        tcs_append(sentence->text, sizeof sentence->text, ", at %.4f us",
                   tcs_json_get_figure(where, "time_ps") / 1e6);
    if (json_object_get(where, "wire") != NULL)
        tcs_append(sentence->text, sizeof sentence->text, " on %s", tcs_json_get_text(where, "wire"));
    if (tcs_json_get_figure(where, "frame") < 0) {
        tcs_append(sentence->text, sizeof sentence->text, ", in the lead-in");
        return;
    }
    static const char *const places[] = {"frame", "line", "pixel"};
    for (size_t i = 0; i < 3 && json_object_get(where, places[i]) != NULL; i++)
        tcs_append(sentence->text, sizeof sentence->text, ", %s %.0f", places[i],
                   tcs_json_get_figure(where, places[i]));
}

tcs_sentence tcs_describe_failure(const json_t *check)
{
    const char *unit = tcs_json_get_text(check, "unit");
    const char *note = tcs_json_get_text(check, "note");
    const tcs_label limit = tcs_check_limit_label(check);
    tcs_sentence sentence;
    tcs_print(sentence.text, sizeof sentence.text, "%s: ", tcs_json_get_text(check, "id"));
    if (limit.text[0] != '\0')
        tcs_append(sentence.text, sizeof sentence.text, "measured %s %s, limit %s",
                   tcs_figure_label(tcs_json_get_figure(check, "measured"), unit).text, unit, limit.text);
    else
        tcs_append(sentence.text, sizeof sentence.text, "%s", note);
    append_where(&sentence, json_object_get(check, "where"));
    if (limit.text[0] != '\0' && *note != '\0')
        tcs_append(sentence.text, sizeof sentence.text, " (%s)", note);
    return sentence;
}

static const char *basis_of(const json_t *model, const char *key)
{
    const char *basis = tcs_json_get_text(json_object_get(model, "basis"), key);
    return strcmp(basis, "cited") == 0 ? "cited" : strcmp(basis, "option") == 0 ? "set by option" : "assumed";
}

static bool has_own_pll(const json_t *model)
{
    return strcmp(tcs_json_get_text(json_object_get(model, "basis"), "pll_fn_mhz"), "primitive") == 0;
}

tcs_sentence tcs_describe_model(const json_t *model)
{
    const char *name = tcs_json_get_text(model, "receiver");
    tcs_sentence sentence;
    if (has_own_pll(model)) {
        tcs_print(sentence.text, sizeof sentence.text,
                  "PLL %g MHz, from the bandwidth that the design's primitive sets. Assumed: damping %g, "
                  "aperture %g ps.",
                  tcs_json_get_figure(model, "pll_fn_mhz"), tcs_json_get_figure(model, "pll_damping"),
                  tcs_json_get_figure(model, "aperture_ps"));
        return sentence;
    }
    if (*name != '\0' && strcmp(name, TCS_DEFAULT_PROFILE) != 0) {
        tcs_print(sentence.text, sizeof sentence.text,
                  "Receiver %s: PLL %g MHz (%s) with damping %g (%s), aperture %g ps (%s).", name,
                  tcs_json_get_figure(model, "pll_fn_mhz"), basis_of(model, "pll_fn_mhz"),
                  tcs_json_get_figure(model, "pll_damping"), basis_of(model, "pll_damping"),
                  tcs_json_get_figure(model, "aperture_ps"), basis_of(model, "aperture_ps"));
        return sentence;
    }
    tcs_print(sentence.text, sizeof sentence.text,
              "Assumed, not from a datasheet: PLL %g MHz with damping %g, aperture %g ps.",
              tcs_json_get_figure(model, "pll_fn_mhz"), tcs_json_get_figure(model, "pll_damping"),
              tcs_json_get_figure(model, "aperture_ps"));
    return sentence;
}

tcs_sentence tcs_describe_assumptions(const json_t *result)
{
    const json_t *model = json_object_get(result, "model");
    const json_t *scenarios = json_object_get(result, "scenarios");
    for (size_t i = 0; i < json_array_size(scenarios) && !has_own_pll(model); i++) {
        const json_t *ran = json_object_get(json_object_get(json_array_get(scenarios, i), "result"), "model");
        model = has_own_pll(ran) ? ran : model;
    }
    tcs_sentence sentence = tcs_describe_model(model);
    double least_ps = NAN;
    double most_ps = NAN;
    for (size_t i = 0; i <= json_array_size(scenarios); i++) {
        const json_t *margin = i > 0 ? json_object_get(json_array_get(scenarios, i - 1), "margin") : result;
        if (json_object_get(margin, "lanes") == NULL)
            continue;
        const double edge_ps =
            fmax(tcs_json_get_figure(json_object_get(margin, "settings"), "rise_time_ps"), 0);
        least_ps = fmin(least_ps, edge_ps);
        most_ps = fmax(most_ps, edge_ps);
    }
    if (least_ps < most_ps)
        tcs_append(sentence.text, sizeof sentence.text, " Margins assume edges of %g to %g ps.", least_ps,
                   most_ps);
    else if (most_ps > 0)
        tcs_append(sentence.text, sizeof sentence.text, " Margins assume %g ps edges.", most_ps);
    else if (most_ps == 0)
        tcs_append(sentence.text, sizeof sentence.text, " Margins assume ideal edges.");
    return sentence;
}

/* The wires come first, then the receiver, then the board. */
typedef enum { OF_WIRES, OF_RECEIVER, OF_BOARD, SECTIONS } section;

static section section_of(const json_t *check)
{
    tcs_check_id id = 0;
    tcs_error unknown;
    const uint32_t group =
        tcs_parse_check_id(tcs_json_get_text(check, "id"), &id, &unknown) ? tcs_check_types()[id].group : 0;
    return (group & TCS_GROUPS_OF_WIRES) != 0 ? OF_WIRES : group == TCS_GROUP_RX ? OF_RECEIVER : OF_BOARD;
}

static void print_check(FILE *out, const json_t *check)
{
    const char *unit = tcs_json_get_text(check, "unit");
    const double measured = tcs_json_get_figure(check, "measured");
    /* These would bury the others when a run does not exercise them. */
    if ((section_of(check) == OF_BOARD || strcmp(tcs_json_get_text(check, "note"), TCS_NOT_SYNC_MODE) == 0) &&
        isnan(measured) && tcs_json_has_status(check, "skip"))
        return;
    fprintf(out, "%-22s %-6s %10s %-7s ", tcs_json_get_text(check, "id"),
            tcs_json_has_status(check, "fail") ? "FAIL" : tcs_json_get_text(check, "status"),
            tcs_figure_label(measured, unit).text, isnan(measured) ? "" : unit);
    if (tcs_json_has_status(check, "skip"))
        fprintf(out, "(%s)\n", tcs_json_get_text(check, "note"));
    else
        fprintf(out, "%-16s %8s%s\n", tcs_check_limit_label(check).text,
                tcs_figure_label(tcs_json_get_figure(check, "margin"), unit).text,
                tcs_json_has_status(check, "pass") && tcs_json_get_figure(check, "margin") < 0
                    ? " (within the resolution)"
                    : "");
}

static void print_checks(FILE *out, const json_t *checks)
{
    fprintf(out, "%-22s %-6s %10s %-7s %-16s %8s\n", "check", "status", "measured", "", "limit", "margin");
    for (section part = OF_WIRES; part < SECTIONS; part++) {
        for (size_t i = 0; i < json_array_size(checks); i++) {
            if (section_of(json_array_get(checks, i)) == part)
                print_check(out, json_array_get(checks, i));
        }
    }
}

void tcs_print_diagnosis(FILE *out, const json_t *result, const char *indent)
{
    const json_t *causes = json_object_get(result, "diagnosis");
    for (size_t i = 0; i < json_array_size(causes); i++)
        fprintf(out, "%sdiagnosis (%s): %s\n", indent, tcs_json_get_text(json_array_get(causes, i), "id"),
                tcs_json_get_text(json_array_get(causes, i), "text"));
    const json_t *retried = json_object_get(result, "retried");
    const bool is_cut_short = json_is_true(json_object_get(retried, "cut_short"));
    if (retried != NULL && !json_is_true(json_object_get(retried, "passes")))
        fprintf(out, "%sretried: %s\n", indent,
                is_cut_short ? "nothing helped before the time for re-runs ran out"
                : tcs_json_is_of_transmitter(result)
                    ? "more time, other start states and seeds; none of them helps"
                    : "more time, other start states and seeds, and no aperture; none of them helps");
}

static void print_i2c_coverage(FILE *out, const json_t *coverage)
{
    const json_t *kinds = json_object_get(coverage, "kinds");
    double tried = 0;
    double variants = 0;
    for (size_t i = 0; i < json_array_size(kinds); i++) {
        tried += tcs_json_get_figure(json_array_get(kinds, i), "tried");
        variants += tcs_json_get_figure(json_array_get(kinds, i), "variants");
    }
    if (coverage != NULL)
        fprintf(out,
                "I2C: tried %.0f of %.0f variants of %zu kinds of transfer, under %.0f of %.0f timings.\n",
                tried, variants, json_array_size(kinds), tcs_json_get_figure(coverage, "timings_tried"),
                tcs_json_get_figure(coverage, "timings"));
}

static void print_warnings(FILE *out, const json_t *result, const char *indent)
{
    const json_t *warnings = json_object_get(result, "warnings");
    for (size_t i = 0; i < json_array_size(warnings); i++)
        fprintf(out, "%swarning: %s\n", indent, json_string_value(json_array_get(warnings, i)));
}

static void print_verdict(FILE *out, const json_t *result)
{
    const json_t *checks = json_object_get(result, "checks");
    const json_t *pixels = json_object_get(result, "pixels");
    print_checks(out, checks);
    print_i2c_coverage(out, json_object_get(result, "i2c_coverage"));
    if (json_object_get(result, "model") != NULL)
        fprintf(out, "%s\n", tcs_describe_model(json_object_get(result, "model")).text);
    for (size_t i = 0; i < json_array_size(checks); i++) {
        if (tcs_json_has_status(json_array_get(checks, i), "fail"))
            fprintf(out, "FAIL %s\n", tcs_describe_failure(json_array_get(checks, i)).text);
    }
    tcs_print_diagnosis(out, result, "");
    print_warnings(out, result, "");
    fprintf(out, "%s: %.0f pixels compared, %.0f wrong, %.0f extra\n",
            tcs_json_has_status(result, "pass") ? "PASS" : "FAIL", tcs_json_get_figure(pixels, "compared"),
            tcs_json_get_figure(pixels, "wrong"), tcs_json_get_figure(pixels, "extra"));
}

void tcs_print_run(FILE *out, const json_t *result)
{
    const json_t *settings = json_object_get(result, "settings");
    fprintf(out, "%s: %g MHz, %.0f x %.0f, %s, seed %.0f\n", tcs_json_get_text(result, "panel"),
            tcs_json_get_figure(settings, "clock_mhz"), tcs_json_get_figure(settings, "h_total"),
            tcs_json_get_figure(settings, "v_total"), tcs_json_get_text(settings, "mapping"),
            tcs_json_get_figure(settings, "seed"));
    print_verdict(out, result);
}

tcs_sentence tcs_describe_capture(const json_t *result)
{
    const json_t *capture = json_object_get(result, "capture");
    const json_t *settings = json_object_get(result, "settings");
    tcs_sentence sentence;
    const double end_us = tcs_json_get_figure(capture, "end_us");
    const double step_ps = tcs_json_get_figure(capture, "timescale_ps");
    const double length_us = end_us + step_ps / 1e6;
    if (json_object_get(capture, "sample_rate") == NULL) {
        tcs_print(sentence.text, sizeof sentence.text, "%.3f us in steps of %g ps", end_us, step_ps);
    } else {
        const json_t *wires = json_object_get(capture, "wires");
        tcs_print(sentence.text, sizeof sentence.text, "%.5g %s at %s%s",
                  length_us / (length_us < 1e3 ? 1 : 1e3), length_us < 1e3 ? "us" : "ms",
                  tcs_json_get_text(capture, "sample_rate"), json_object_size(wires) > 0 ? " of" : "");
        for (uint32_t wire = 0; wire < TCS_MAX_WIRES; wire++) {
            if (json_object_get(wires, tcs_wire_name(wire)) != NULL)
                tcs_append(sentence.text, sizeof sentence.text, " %s", tcs_wire_name(wire));
        }
    }
    if (json_object_get(capture, "sample_rate") == NULL || tcs_json_get_figure(settings, "lines") > 0)
        tcs_append(sentence.text, sizeof sentence.text, ", %.0f whole lines, read as %s",
                   tcs_json_get_figure(settings, "lines"), tcs_json_get_text(settings, "mapping"));
    return sentence;
}

void tcs_print_capture(FILE *out, const json_t *result)
{
    fprintf(out, "%s: %s\n", tcs_json_get_text(result, "panel"), tcs_describe_capture(result).text);
    print_verdict(out, result);
}

void tcs_print_problems(FILE *out, const json_t *scenario, const char *indent)
{
    const json_t *problems = json_object_get(scenario, "problems");
    for (size_t i = 0; i < json_array_size(problems); i++)
        fprintf(out, "%s%s\n", indent, json_string_value(json_array_get(problems, i)));
    if (tcs_describe_stand_in(scenario).text[0] != '\0')
        fprintf(out, "%snote: %s\n", indent, tcs_describe_stand_in(scenario).text);
    tcs_print_diagnosis(out, json_object_get(scenario, "result"), indent);
    print_warnings(out, json_object_get(scenario, "result"), indent);
    if (json_object_get(scenario, "repeat") != NULL)
        fprintf(out, "%srepeat: %s\n", indent, tcs_json_get_text(scenario, "repeat"));
    if (json_object_get(scenario, "view") != NULL)
        fprintf(out, "%swaves:  %s\n", indent, tcs_json_get_text(scenario, "view"));
}

void tcs_print_if_failed(FILE *out, const json_t *scenario)
{
    if (!tcs_json_has_status(scenario, "fail"))
        return;
    fprintf(out, "FAIL %s %s\n", tcs_json_get_text(scenario, "panel"), tcs_json_get_text(scenario, "name"));
    tcs_print_problems(out, scenario, "  ");
    fflush(out);
}
