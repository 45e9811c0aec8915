#include "regress/plan.h"

#include <fnmatch.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "check/check.h"
#include "panel/corner.h"
#include "regress/draw.h"

typedef struct {
    const tcs_regress_request *request;
    const tcs_design *design;
    tcs_plan *plan;
    bool *test_used;
    tcs_error *error;
} planner;

/* "corner" chooses corner.fast.50Hz too. */
static bool is_chosen(const planner *in, const char *name)
{
    const tcs_strings *tests = &in->request->tests;
    bool chosen = tests->count == 0;
    for (size_t i = 0; i < tests->count; i++) {
        char *variants = tcs_format("%s.*", tests->items[i]);
        if (fnmatch(tests->items[i], name, FNM_CASEFOLD) == 0 || fnmatch(variants, name, FNM_CASEFOLD) == 0)
            chosen = in->test_used[i] = true;
        free(variants);
    }
    return chosen;
}

static bool is_meant_for(const tcs_scenario *scenario, const tcs_panel *panel)
{
    for (size_t i = 0; i < scenario->panels.count; i++) {
        if (fnmatch(scenario->panels.items[i], panel->model, FNM_CASEFOLD) == 0)
            return true;
    }
    return scenario->panels.count == 0;
}

/* Whether the check can fail at all on this panel and design. */
static bool can_fail(const tcs_panel *panel, const tcs_design *design, tcs_check_id id)
{
    if (id > TCS_CHECK_SYNC_LOW)
        return id != TCS_CHECK_RX_LOCK || (design->outputs & TCS_HAS_LOCK) != 0;
    for (uint32_t band = 0; band < TCS_MAX_BANDS; band++) {
        const tcs_limit limit = tcs_panel_limit(panel, id, band);
        if (!isnan(limit.min) || !isnan(limit.max))
            return true;
    }
    return false;
}

static bool check_expectation(const tcs_case *test, const tcs_design *design, tcs_error *error)
{
    const tcs_expectation *expect = &test->scenario->expect;
    for (tcs_check_id id = 0; id < TCS_CHECKS; id++) {
        if ((expect->must_fail >> id & 1) != 0 && !can_fail(test->panel, design, id))
            return tcs_not_applicable(error,
                                      id < TCS_CHECK_RX_LOCK ? "the datasheet states no limit for %s"
                                                             : "the design has no output for %s",
                                      tcs_check_types()[id].name);
    }
    /* No datasheet asks a receiver to deskew its ports. */
    if (!design->deskews_ports && tcs_options_find(&test->options, TCS_OPT_PORT_SKEW) != NULL)
        return tcs_not_applicable(error, "the design does not support skew between ports");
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

static bool add_case(const planner *in, size_t panel, const tcs_scenario *scenario, const char *band)
{
    tcs_plan *plan = in->plan;
    char *name = tcs_format("%s%s%s", scenario->name, band != NULL ? "." : "", band != NULL ? band : "");
    if (!is_chosen(in, name)) {
        free(name);
        return true;
    }
    plan->cases = tcs_reserve(plan->cases, &plan->case_capacity, plan->case_count + 1, sizeof(tcs_case));
    tcs_case *test = &plan->cases[plan->case_count++];
    *test = (tcs_case){.name = name,
                       .scenario = scenario,
                       .panel_argument = plan->panel_arguments.items[panel],
                       .panel = &plan->panels[panel]};
    tcs_options_add_all(&test->options, &in->request->options);
    add_seed(plan, test);
    tcs_options_add_all(&test->options, &scenario->options);
    if (band != NULL)
        tcs_options_add(&test->options, TCS_OPT_BAND, band, scenario->origin);

    test->settings = tcs_alloc(1, sizeof *test->settings);
    if (tcs_settings_resolve(&test->options, test->panel, in->design, test->settings, in->error) &&
        check_expectation(test, in->design, in->error))
        return true;
    free(test->settings);
    test->settings = NULL;
    test->skip_reason = tcs_format("%s", without_place(in->error->text));
    return in->error->kind == TCS_ERROR_NOT_APPLICABLE;
}

static bool add_scenario(const planner *in, size_t index, const tcs_scenario *scenario)
{
    const tcs_panel *panel = &in->plan->panels[index];
    if (!is_meant_for(scenario, panel))
        return true;
    if (!scenario->each_band || panel->band_count == 0)
        return add_case(in, index, scenario, NULL);
    for (uint32_t band = 0; band < panel->band_count; band++) {
        char name[32];
        tcs_print(name, sizeof name, "%gHz",
                  tcs_corner_range(panel, panel->frame_rate_hz[band], TCS_AXIS_FRAME_RATE).typ);
        if (!add_case(in, index, scenario, name))
            return false;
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

static bool read_inputs(const tcs_regress_request *request, tcs_plan *plan, tcs_error *error)
{
    bool ok = tcs_resolve_receiver(&request->options, &plan->receiver, &plan->seed, error) &&
              read_panels(request, plan, error) &&
              (request->vectors.count > 0 || request->draws > 0 ||
               tcs_scenarios_read(NULL, &plan->scenarios, error));
    for (size_t i = 0; ok && i < plan->panel_arguments.count; i++)
        tcs_draw_scenarios(&plan->panels[i], plan->seed, request->draws, &plan->scenarios);
    for (size_t i = 0; ok && i < request->vectors.count; i++)
        ok = tcs_scenarios_read(request->vectors.items[i], &plan->scenarios, error);
    return ok;
}

bool tcs_plan_make(const tcs_regress_request *request, const tcs_design *design, tcs_plan *plan,
                   tcs_error *error)
{
    *plan = (tcs_plan){0};
    const planner in = {request, design, plan, tcs_alloc(request->tests.count, sizeof(bool)), error};
    bool ok = read_inputs(request, plan, error);
    for (size_t panel = 0; ok && panel < plan->panel_arguments.count; panel++) {
        /* Each panel's own draws come first in the list, and then what all panels share. */
        const size_t drawn = plan->panel_arguments.count * request->draws;
        for (size_t i = 0; ok && i < plan->scenarios.count; i++) {
            if (i >= drawn || i / request->draws == panel)
                ok = add_scenario(&in, panel, &plan->scenarios.items[i]);
        }
    }
    for (size_t i = 0; ok && i < request->tests.count; i++)
        ok = in.test_used[i] || tcs_bad_input(error, "no scenario matches '%s'; `tconsim list` names them",
                                              request->tests.items[i]);
    free(in.test_used);
    for (size_t i = 0; ok && i < plan->case_count; i++) {
        if (plan->cases[i].settings != NULL)
            return true;
    }
    /* A regression that runs nothing proves nothing. */
    return ok && tcs_bad_input(error, "nothing to run: %s",
                               plan->case_count > 0 ? plan->cases[0].skip_reason
                                                    : "no scenario is meant for these panels");
}

void tcs_plan_free(tcs_plan *plan)
{
    for (size_t i = 0; i < plan->case_count; i++) {
        free(plan->cases[i].name);
        free(plan->cases[i].settings);
        free(plan->cases[i].skip_reason);
        tcs_options_free(&plan->cases[i].options);
    }
    free(plan->cases);
    free(plan->panels);
    tcs_strings_free(&plan->panel_arguments);
    tcs_scenarios_free(&plan->scenarios);
    *plan = (tcs_plan){0};
}

bool tcs_request_is_subset(const tcs_regress_request *request)
{
    return request->tests.count > 0 || request->vectors.count > 0 || request->draws > 0;
}

double tcs_case_cost(const tcs_case *test)
{
    const tcs_settings *settings = test->settings;
    if (settings == NULL)
        return 0;
    const tcs_signal *signal = &settings->source.signal;
    const double lines = settings->lines > 0 ? settings->lines : (double)settings->frames * signal->v_total;
    return (lines + settings->source.lead_in_lines) * signal->h_total * (signal->ports + 1);
}
