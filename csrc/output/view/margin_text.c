#include "view/margin_text.h"

tcs_label tcs_range_label(double min_ps, double max_ps)
{
    tcs_label label = {"-"};
    if (!isnan(min_ps) && !isnan(max_ps))
        tcs_print(label.text, sizeof label.text, "%+.0f..%+.0f", min_ps, max_ps);
    return label;
}

tcs_label tcs_window_label(const json_t *window)
{
    return tcs_range_label(tcs_json_get_figure(window, "min_ps"), tcs_json_get_figure(window, "max_ps"));
}

tcs_label tcs_demand_label(const json_t *demand)
{
    const double min_ps = floor(tcs_json_get_figure(demand, "min_ps"));
    const double max_ps = ceil(tcs_json_get_figure(demand, "max_ps"));
    tcs_label label = tcs_range_label(min_ps, max_ps);
    if (isnan(min_ps) != isnan(max_ps))
        tcs_print(label.text, sizeof label.text, isnan(min_ps) ? "..%+.0f" : "%+.0f..", fmax(min_ps, max_ps));
    return label;
}

const json_t *tcs_lane_demand(const json_t *margin, const json_t *lane)
{
    /* Older results have only the panel's. */
    const json_t *own = json_object_get(lane, "demand");
    return own != NULL || tcs_json_has_status(lane, "skip") ? own : json_object_get(margin, "demand");
}

double tcs_window_room_ps(const json_t *window, const json_t *demand)
{
    return floor(fmin(tcs_json_get_figure(demand, "min_ps") - tcs_json_get_figure(window, "min_ps"),
                      tcs_json_get_figure(window, "max_ps") - tcs_json_get_figure(demand, "max_ps")));
}

void tcs_list_holes(const json_t *margin, tcs_strings *sentences)
{
    const json_t *lanes = json_object_get(margin, "lanes");
    for (size_t i = 0; i < json_array_size(lanes); i++) {
        const json_t *lane = json_array_get(lanes, i);
        const json_t *holes = json_object_get(lane, "holes");
        const char *wire = tcs_json_get_text(lane, "wire");
        const bool is_joint = tcs_same_word(wire, TCS_JOINT_LANE);
        for (size_t k = 0; k < json_array_size(holes); k++) {
            const json_t *hole = json_array_get(holes, k);
            tcs_strings_add(sentences,
                            "%s: a hole at %s ps, though some trials survive %s ps. It fails with --skew "
                            "%s%s%.0fps --seed %.0f",
                            wire, tcs_window_label(hole).text,
                            tcs_window_label(json_object_get(lane, "reach")).text, is_joint ? "" : wire,
                            is_joint ? "" : "=", tcs_json_get_figure(hole, "skew_ps"),
                            tcs_json_get_figure(hole, "seed"));
        }
    }
}

static void print_confirmation(FILE *out, const json_t *margin)
{
    const json_t *lanes = json_object_get(margin, "lanes");
    double seeds = NAN;
    double scatter_ps = 0;
    for (size_t i = 0; i < json_array_size(lanes); i++) {
        seeds = fmin(seeds, tcs_json_get_figure(json_array_get(lanes, i), "seeds"));
        scatter_ps = fmax(scatter_ps, tcs_json_get_figure(json_array_get(lanes, i), "scatter_ps"));
    }
    if (!isnan(seeds))
        fprintf(out, "Each pair's window was tried inside, and on %.0f seed%s.", seeds, seeds > 1 ? "s" : "");
    if (scatter_ps > 0)
        fprintf(out, " Random jitter may move its ends by up to %.0f ps; --seeds finds the worst.",
                scatter_ps);
    if (isnan(seeds) && json_is_true(json_object_get(margin, "rough")))
        fputs("These windows are not confirmed: they may have holes, or depend on the seed.\n", out);
    if (!isnan(seeds))
        fputc('\n', out);
    tcs_strings holes = {0};
    tcs_list_holes(margin, &holes);
    for (size_t i = 0; i < holes.count; i++)
        fprintf(out, "warning: %s\n", holes.items[i]);
    tcs_strings_free(&holes);
}

static void print_shmoo(FILE *out, const json_t *shmoo)
{
    const json_t *x = json_object_get(shmoo, "x");
    const json_t *y = json_object_get(shmoo, "y");
    const json_t *columns = json_object_get(x, "values");
    fprintf(out, "\n%s (# survives where legal, + survives, . fails, X fails where legal)\n",
            tcs_json_get_text(shmoo, "title"));
    for (size_t row = json_array_size(json_object_get(y, "values")); row-- > 0;) {
        fprintf(out, "%8.4g %-3s ", json_number_value(json_array_get(json_object_get(y, "values"), row)),
                tcs_json_get_text(y, "unit"));
        for (size_t column = 0; column < json_array_size(columns); column++) {
            const bool pass =
                json_is_true(json_array_get(json_array_get(json_object_get(shmoo, "pass"), row), column));
            const bool legal =
                json_is_true(json_array_get(json_array_get(json_object_get(shmoo, "legal"), row), column));
            fprintf(out, " %c", pass ? (legal ? '#' : '+') : (legal ? 'X' : '.'));
        }
        fputc('\n', out);
    }
    fprintf(out, "%14s%s, %g to %g %s\n", "", tcs_json_get_text(x, "label"),
            json_number_value(json_array_get(columns, 0)),
            json_number_value(json_array_get(columns, json_array_size(columns) - 1)),
            tcs_json_get_text(x, "unit"));
}

static void print_curves(FILE *out, const json_t *margin)
{
    const json_t *points = json_object_get(json_object_get(margin, "jitter_tolerance"), "points");
    for (size_t i = 0; i < json_array_size(points); i += 2) {
        const json_t *point = json_array_get(points, i);
        fprintf(out, "%s%8.4g MHz %8.0f ps%s\n", i == 0 ? "\nPeriodic jitter survived, peak\n" : "",
                tcs_json_get_figure(point, "frequency_mhz"), tcs_json_get_figure(point, "amplitude_ps"),
                json_is_true(json_object_get(point, "capped")) ? " or more" : "");
    }
    const json_t *bathtub = json_object_get(margin, "bathtub");
    if (bathtub != NULL)
        fprintf(out,
                "\nWith %g ps rms of Gaussian jitter, %s's window at a bit error ratio of 1e-12 is %s ps "
                "(extrapolated).\n",
                tcs_json_get_figure(bathtub, "rms_ps"), tcs_json_get_text(bathtub, "wire"),
                tcs_figure_label(tcs_json_get_figure(bathtub, "opening_1e12_ps"), "ps").text);
}

static void print_cable_room(FILE *out, const json_t *margin)
{
    const json_t *lanes = json_object_get(margin, "lanes");
    fprintf(out, "%s at %g MHz\n%-8s %-6s %24s\n", tcs_json_get_text(margin, "panel"),
            tcs_json_get_figure(json_object_get(margin, "settings"), "clock_mhz"), "skew of", "status",
            "left to the cable, ps");
    for (size_t i = 0; i < json_array_size(lanes); i++) {
        const json_t *lane = json_array_get(lanes, i);
        const bool is_idle = tcs_json_has_status(lane, "skip") && json_object_get(lane, "min_ps") == NULL;
        fprintf(out, "%-8s %-6s %24s%s\n", tcs_json_get_text(lane, "wire"), tcs_json_get_text(lane, "status"),
                tcs_window_label(lane).text,
                is_idle                             ? "  (it never moved)"
                : tcs_json_has_status(lane, "skip") ? "  (to the strobe: the datasheet states no limit)"
                                                    : "");
    }
    fputs("That is for the board, the cable, and whatever output skew the simulation lacks.\n", out);
}

static void print_searches(FILE *out, const json_t *margin)
{
    const json_t *lanes = json_object_get(margin, "lanes");
    const json_t *ports = json_object_get(margin, "ports");
    const json_t *shmoos = json_object_get(margin, "shmoos");
    fprintf(out, "%s at %g MHz\n%-8s %-6s %16s %14s %11s\n", tcs_json_get_text(margin, "panel"),
            tcs_json_get_figure(json_object_get(margin, "settings"), "clock_mhz"), "skew of", "status",
            "survived, ps", "demanded, ps", "margin, ps");
    for (size_t i = 0; i < json_array_size(lanes); i++) {
        const json_t *lane = json_array_get(lanes, i);
        const json_t *demand = tcs_lane_demand(margin, lane);
        fprintf(out, "%-8s %-6s %16s %14s %11s\n", tcs_json_get_text(lane, "wire"),
                tcs_json_get_text(lane, "status"), tcs_window_label(lane).text, tcs_demand_label(demand).text,
                tcs_figure_label(tcs_window_room_ps(lane, demand), "ps").text);
    }
    for (size_t i = 0; i < json_array_size(ports); i++) {
        const json_t *port = json_array_get(ports, i);
        fprintf(out, "port %-10.0f %16s %14s%s\n", tcs_json_get_figure(port, "port"),
                tcs_window_label(port).text, "not stated",
                json_is_true(json_object_get(port, "capped")) ? "  (the search ends there)" : "");
    }
    print_confirmation(out, margin);
    for (size_t i = 0; i < json_array_size(shmoos); i++)
        print_shmoo(out, json_array_get(shmoos, i));
    print_curves(out, margin);
}

void tcs_print_margin(FILE *out, const json_t *margin)
{
    const json_t *problems = json_object_get(margin, "problems");
    if (tcs_json_is_of_transmitter(margin))
        print_cable_room(out, margin);
    else
        print_searches(out, margin);
    fprintf(out, "%s\n", tcs_describe_assumptions(margin).text);
    for (size_t i = 0; i < json_array_size(problems); i++)
        fprintf(out, "FAIL %s\n", json_string_value(json_array_get(problems, i)));
}
