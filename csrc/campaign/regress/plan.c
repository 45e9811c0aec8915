#include "regress/plan.h"

#include <fnmatch.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "check/check.h"
#include "design/engines.h"
#include "panel/corner.h"
#include "regress/draw.h"
#include "regress/pick.h"
#include "regress/shard.h"
#include "view/crossings.h"

enum { MAX_CASES = 50000, LEAST_DESKEW_BLANK_CLOCKS = 8 };
/* In clocks of one port: a run's set-up, an I2C trial, and the trials for one pair's margin. */
#define START_COST 2e4
#define I2C_COST 8e5
#define PAIR_SEARCH_COST 1.2e6

typedef struct {
    const tcs_regress_request *request;
    const tcs_design *design;
    tcs_plan *plan;
    bool *test_used;
    tcs_error *error;
    bool only_counts;
} planner;

static bool names_a_test(const tcs_regress_request *request)
{
    for (size_t i = 0; i < request->tests.count; i++) {
        if (request->tests.items[i][0] != '!')
            return true;
    }
    return false;
}

/* "corner" chooses corner.fast.50Hz too, and "!corner" leaves it out. */
static bool is_chosen(const planner *in, const char *name)
{
    const tcs_strings *tests = &in->request->tests;
    bool matches[2] = {false, false}; /* a pattern that chooses, and one that leaves out */
    for (size_t i = 0; i < tests->count; i++) {
        const size_t leaves_out = tests->items[i][0] == '!' ? 1 : 0;
        const char *pattern = tests->items[i] + leaves_out;
        char *variants = tcs_format("%s.*", pattern);
        if (fnmatch(pattern, name, FNM_CASEFOLD) == 0 || fnmatch(variants, name, FNM_CASEFOLD) == 0)
            matches[leaves_out] = in->test_used[i] = true;
        free(variants);
    }
    return (matches[0] || !names_a_test(in->request)) && !matches[1];
}

static bool is_meant_for(const tcs_scenario *scenario, const tcs_panel *panel)
{
    for (size_t i = 0; i < scenario->panels.count; i++) {
        if (fnmatch(scenario->panels.items[i], panel->model, FNM_CASEFOLD) == 0)
            return true;
    }
    return scenario->panels.count == 0;
}

static bool has_limit(const tcs_panel *panel, tcs_check_id id)
{
    if (!tcs_check_types()[id].has_datasheet_limit)
        return true;
    for (uint32_t band = 0; band < TCS_MAX_BANDS; band++) {
        const tcs_limit limit = tcs_panel_limit(panel, id, band);
        if (!isnan(limit.min) || !isnan(limit.max))
            return true;
    }
    return false;
}

static bool has_fault(const tcs_source_settings *source, tcs_fault_kind kind)
{
    for (uint32_t i = 0; i < source->fault_count; i++) {
        if (source->faults[i].kind == kind)
            return true;
    }
    return false;
}

static bool check_expectation(const tcs_case *test, const tcs_design *design, tcs_error *error)
{
    const tcs_expectation *expect = &test->scenario->expect;
    for (tcs_check_id id = 0; id < TCS_CHECKS; id++) {
        const bool must_fail = tcs_set_has(expect->must_fail, id);
        const bool must_pass = tcs_set_has(expect->must_pass, id);
        if (must_fail && !has_limit(test->panel, id))
            return tcs_not_applicable(error, "the datasheet states no limit for %s",
                                      tcs_check_types()[id].name);
        if ((must_fail || must_pass) && (tcs_check_types()[id].needs & ~design->outputs) != 0)
            return tcs_not_applicable(error, "the design has no output for %s", tcs_check_types()[id].name);
    }
    const tcs_canvas *canvas = &test->settings->picture.canvas;
    if (tcs_set_has(expect->must_fail | expect->must_pass, TCS_CHECK_FRC_LEVELS) &&
        canvas->width * canvas->height < 1U << canvas->bits)
        return tcs_not_applicable(error, "the picture has fewer pixels than there are levels");
    if (tcs_set_has(expect->must_fail, TCS_CHECK_RX_PIXELS) && design->clocking.way_in == TCS_WAY_PINS &&
        !design->is_transmitter && has_fault(&test->settings->source, TCS_FAULT_SKEW))
        return tcs_not_applicable(error, "a design that sets its own delays may follow the skew");
    /* No datasheet asks a receiver to deskew its ports. */
    if (!design->deskews_ports && !design->is_transmitter &&
        tcs_options_find(&test->options, TCS_OPT_PORT_SKEW) != NULL)
        return tcs_not_applicable(error, "the design does not support skew between ports");
    const tcs_signal *signal = &test->settings->source.signal;
    if (tcs_options_find(&test->options, TCS_OPT_PORT_SKEW) != NULL &&
        signal->h_total < signal->h_active + LEAST_DESKEW_BLANK_CLOCKS)
        return tcs_not_applicable(error, "the blank is too short to line the ports up in");
    return expect->must_raise == 0 || (design->outputs & TCS_HAS_FLAGS) != 0 ||
           tcs_not_applicable(error, "the design has no flags");
}

/* Each case has a seed of its own, so that together they meet many start states and clock phases. */
static void add_seed(const tcs_plan *plan, tcs_case *test)
{
    const uint64_t identity =
        tcs_hash(tcs_hash(plan->seed) + tcs_hash_text(test->panel->model)) + tcs_hash_text(test->name);
    char seed[32];
    tcs_print(seed, sizeof seed, "%" PRIu64, tcs_hash(identity) % 1000000000);
    tcs_options_add(&test->options, TCS_OPT_SEED, seed, NULL);
}

/* Where an option stands matters only for a mistake. */
static const char *without_place(const char *message)
{
    for (const char *colon = strchr(message, ':'); colon != NULL; colon = strchr(colon + 1, ':')) {
        const size_t digits = strspn(colon + 1, "0123456789");
        if (digits > 0 && strncmp(colon + 1 + digits, ": ", 2) == 0)
            return colon + digits + 3;
    }
    return message;
}

static bool names_absent_wires(const tcs_option *option, const tcs_panel *panel)
{
    if (!tcs_option_takes_wires(option->id))
        return false;
    char *names = tcs_option_wires(option->value);
    uint32_t wires = 0;
    tcs_error error;
    const bool absent = *names != '\0' &&
                        !tcs_parse_wires(names, panel->ports, tcs_panel_pairs(panel), &wires, &error) &&
                        error.kind == TCS_ERROR_NOT_APPLICABLE;
    free(names);
    return absent;
}

/* A line about wires that the panel lacks is left out, unless the scenario rests on it: when no other line of
 * its key is left, or when it may be what is to make a check fail. The scenario is then skipped. */
static void add_scenario_options(tcs_case *test)
{
    const tcs_options *lines = &test->scenario->options;
    bool key_applies[TCS_OPTIONS] = {false};
    for (size_t i = 0; i < lines->count; i++)
        key_applies[lines->items[i].id] |= !names_absent_wires(&lines->items[i], test->panel);
    for (size_t i = 0; i < lines->count; i++) {
        const tcs_option *line = &lines->items[i];
        if (test->scenario->expect.must_fail == 0 && key_applies[line->id] &&
            names_absent_wires(line, test->panel))
            tcs_strings_add(&test->left_out, "%s = %s", tcs_option_types()[line->id].name, line->value);
        else
            tcs_options_add(&test->options, line->id, line->value, line->origin);
    }
}

/* A scenario that chooses its picture keeps it. */
static void add_request_options(const tcs_regress_request *request, tcs_case *test)
{
    const tcs_options *own = &test->scenario->options;
    const bool has_picture =
        tcs_options_find(own, TCS_OPT_PATTERN) != NULL || tcs_options_find(own, TCS_OPT_IMAGE) != NULL;
    for (size_t i = 0; i < request->options.count; i++) {
        const tcs_option *option = &request->options.items[i];
        if (!has_picture || (option->id != TCS_OPT_PATTERN && option->id != TCS_OPT_IMAGE))
            tcs_options_add(&test->options, option->id, option->value, option->origin);
    }
}

static bool add_case(const planner *in, size_t panel, const tcs_scenario *scenario, const char *band,
                     uint32_t seed)
{
    tcs_plan *plan = in->plan;
    char repeat[24] = "";
    if (seed > 0)
        tcs_print(repeat, sizeof repeat, ".seed%u", seed);
    char *name =
        tcs_format("%s%s%s%s", scenario->name, band != NULL ? "." : "", band != NULL ? band : "", repeat);
    const bool chosen = is_chosen(in, name);
    if (!chosen || in->only_counts) {
        free(name);
        plan->whole_case_count += chosen ? 1 : 0;
        return plan->whole_case_count <= MAX_CASES ||
               tcs_bad_input(in->error, "that makes more than %d runs", MAX_CASES);
    }
    plan->cases = tcs_reserve(plan->cases, &plan->case_capacity, plan->case_count + 1, sizeof(tcs_case));
    tcs_case *test = &plan->cases[plan->case_count++];
    *test = (tcs_case){.name = name,
                       .order = plan->case_count - 1,
                       .scenario = scenario,
                       .panel_argument = plan->panel_arguments.items[panel],
                       .panel = &plan->panels[panel]};
    add_request_options(in->request, test);
    add_seed(plan, test);
    add_scenario_options(test);
    if (band != NULL)
        tcs_options_add(&test->options, TCS_OPT_BAND, band, scenario->origin);

    test->settings = tcs_alloc(1, sizeof *test->settings);
    const tcs_design ends = tcs_design_both_ends(in->design);
    /* Counted as skipped, so that a mistyped model shows. */
    if ((is_meant_for(scenario, test->panel) ||
         tcs_not_applicable(in->error, "the scenario is meant for other panels")) &&
        tcs_settings_resolve(&test->options, test->panel, in->design, test->settings, in->error) &&
        check_expectation(test, &ends, in->error))
        return true;
    free(test->settings);
    test->settings = NULL;
    test->skip_reason = tcs_format("%s", without_place(in->error->text));
    return in->error->kind == TCS_ERROR_NOT_APPLICABLE;
}

static bool add_seeds(const planner *in, size_t panel, const tcs_scenario *scenario, const char *band)
{
    bool ok = true;
    for (uint32_t seed = in->request->seeds > 0 ? 1 : 0; ok && seed <= in->request->seeds; seed++)
        ok = add_case(in, panel, scenario, band, seed);
    return ok;
}

/* One that names its roles is also left out if the wrapper lacks the ports for it. */
static bool is_for_role(const tcs_scenario *scenario, const tcs_design *design)
{
    const uint32_t role = !design->is_transmitter                    ? TCS_ROLE_RECEIVER
                          : (design->takes & TCS_TAKES_PICTURE) != 0 ? TCS_ROLE_TRANSMITTER
                                                                     : TCS_ROLE_OWN_PICTURE;
    tcs_error ignored;
    return scenario->roles == 0 ||
           ((scenario->roles & role) != 0 && tcs_design_heeds(design, &scenario->options, &ignored));
}

static bool add_scenario(const planner *in, size_t index, const tcs_scenario *scenario)
{
    const tcs_panel *panel = &in->plan->panels[index];
    if ((scenario->drawn_for != NULL && scenario->drawn_for != panel) ||
        (scenario->is_long && !in->request->full_suite) || !is_for_role(scenario, in->design))
        return true;
    if (!scenario->each_band || panel->band_count == 0)
        return add_seeds(in, index, scenario, NULL);
    for (uint32_t band = 0; band < panel->band_count; band++) {
        char name[32];
        tcs_print(name, sizeof name, "%gHz",
                  tcs_corner_range(panel, panel->frame_rate_hz[band], TCS_AXIS_FRAME_RATE).typ);
        if (!add_seeds(in, index, scenario, name))
            return false;
    }
    return true;
}

static bool add_scenarios(const planner *in)
{
    for (size_t panel = 0; panel < in->plan->panel_arguments.count; panel++) {
        for (size_t i = 0; i < in->plan->scenarios.count; i++) {
            if (!add_scenario(in, panel, &in->plan->scenarios.items[i]))
                return false;
        }
    }
    return true;
}

static bool read_panels(const tcs_regress_request *request, tcs_plan *plan, tcs_error *error)
{
    tcs_strings *names = &plan->panel_arguments;
    tcs_strings_add_all(names, &request->panels);
    if (names->count == 0)
        tcs_panel_list(names);
    plan->panels = tcs_alloc(names->count, sizeof *plan->panels);
    for (size_t i = 0; i < names->count; i++) {
        if (!tcs_panel_find(names->items[i], &plan->panels[i], error))
            return false;
        for (size_t earlier = 0; earlier < i; earlier++) {
            if (tcs_same_word(plan->panels[earlier].model, plan->panels[i].model))
                return tcs_bad_input(error, "%s and %s are both the model %s", names->items[earlier],
                                     names->items[i], plan->panels[i].model);
        }
    }
    return names->count > 0 || tcs_bad_input(error, "no panel files were found; set TCONSIM_HOME");
}

static bool read_inputs(const tcs_regress_request *request, const tcs_design *design, tcs_plan *plan,
                        tcs_error *error)
{
    bool ok = tcs_resolve_receiver_of(design, &request->options, &plan->receiver, &plan->seed, error) &&
              read_panels(request, plan, error) &&
              (request->vectors.count > 0 || request->draws > 0 ||
               tcs_scenarios_read(NULL, &plan->scenarios, error));
    for (size_t i = 0; ok && i < plan->panel_arguments.count; i++)
        tcs_draw_scenarios_for(design->is_transmitter, &plan->panels[i], plan->seed, request->draws,
                               &plan->scenarios);
    for (size_t i = 0; ok && i < request->vectors.count; i++)
        ok = tcs_scenarios_read(request->vectors.items[i], &plan->scenarios, error);
    return ok;
}

bool tcs_plan_make(const tcs_regress_request *request, const tcs_design *design, tcs_plan *plan,
                   tcs_error *error)
{
    *plan = (tcs_plan){0};
    planner in = {request, design, plan, tcs_alloc(request->tests.count, sizeof(bool)), error, true};
    /* Counting first refuses too many at once. */
    bool ok = read_inputs(request, design, plan, error) && add_scenarios(&in);
    in.only_counts = false;
    ok = ok && add_scenarios(&in);
    /* Other scenarios in place of the shipped ones leave it out, unless it is asked for. */
    const bool has_shipped = request->vectors.count == 0 && request->draws == 0;
    const bool checks_crossings = (has_shipped || tcs_strings_has(&request->tests, TCS_CROSSINGS_NAME)) &&
                                  is_chosen(&in, TCS_CROSSINGS_NAME);
    plan->whole_case_count += checks_crossings ? 1 : 0;
    plan->checks_crossings = checks_crossings && request->shard == request->shard_count;
    for (size_t i = 0; ok && i < request->tests.count; i++)
        ok = in.test_used[i] ||
             tcs_bad_input(error, "no scenario matches '%s'; %s", request->tests.items[i],
                           request->draws > 0 ? "random ones take the place of the shipped ones"
                                              : "`tconsim list` names them, and long ones need SUITE=full");
    free(in.test_used);
    if (ok && tcs_design_is_external(design) && has_shipped && !request->full_suite && !names_a_test(request))
        tcs_plan_pick(plan, design->simulator.budget_clocks);
    bool has_work = checks_crossings && plan->case_count == 0;
    for (size_t i = 0; i < plan->case_count; i++)
        has_work |= plan->cases[i].settings != NULL;
    if (ok && has_work && request->shard_count > 0)
        tcs_plan_keep_shard(plan, request, design);
    if (ok && has_work)
        return true;
    /* A regression that runs nothing proves nothing. */
    return ok && tcs_bad_input(error, "nothing to run: %s",
                               plan->case_count > 0 ? plan->cases[0].skip_reason
                                                    : "every scenario needs SUITE=full");
}

void tcs_case_free(tcs_case *test)
{
    free(test->name);
    free(test->settings);
    free(test->skip_reason);
    tcs_strings_free(&test->left_out);
    tcs_options_free(&test->options);
}

void tcs_plan_free(tcs_plan *plan)
{
    for (size_t i = 0; i < plan->case_count; i++)
        tcs_case_free(&plan->cases[i]);
    free(plan->cases);
    free(plan->panels);
    tcs_strings_free(&plan->panel_arguments);
    tcs_scenarios_free(&plan->scenarios);
    *plan = (tcs_plan){0};
}

bool tcs_request_is_subset(const tcs_regress_request *request)
{
    return request->tests.count > 0 || request->vectors.count > 0 || request->draws > 0 || request->seeds > 0;
}

double tcs_case_cost(const tcs_case *test)
{
    const tcs_settings *settings = test->settings;
    if (settings == NULL)
        return 0;
    const tcs_signal *signal = &settings->source.signal;
    const double lines = settings->lines > 0 ? settings->lines : (double)settings->frames * signal->v_total;
    if (test->scenario->searches_margin && !settings->transmitter.is_present)
        return PAIR_SEARCH_COST *
               (test->scenario->searches_jointly ? 0.5 : signal->ports * tcs_signal_pairs(signal));
    const uint32_t streams = signal->ports + (settings->board.inversion != TCS_GLASS_OFF ? 2 : 1);
    return (lines + settings->source.lead_in_lines) * signal->h_total * streams + START_COST +
           (settings->board.i2c_hz > 0 ? I2C_COST : 0);
}

static int dearest_first(const void *a, const void *b)
{
    const tcs_case *first = *(const tcs_case *const *)a;
    const tcs_case *second = *(const tcs_case *const *)b;
    const double difference = tcs_case_cost(second) - tcs_case_cost(first);
    return difference != 0 ? (difference > 0) - (difference < 0) : first->order < second->order ? -1 : 1;
}

void tcs_sort_dearest_first(const tcs_case **cases, size_t count)
{
    qsort(cases, count, sizeof(const tcs_case *), dearest_first);
}
