#include "regress/regress.h"

#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/memory.h"
#include "base/pool.h"
#include "base/progress.h"
#include "baseline/digest.h"
#include "design/engines.h"
#include "margin/margin.h"
#include "regress/against.h"
#include "regress/coverage.h"
#include "regress/crossings_entry.h"
#include "regress/entry.h"
#include "regress/shard.h"
#include "regress/stand_in.h"
#include "regress/tally.h"
#include "regress/verdict.h"
#include "retry/retry.h"
#include "run/run.h"
#include "view/crossings.h"
#include "view/junit.h"
#include "view/stand_in.h"
#include "view/terminal.h"

enum { RECORDED_LINES = 4, MOST_CLOCKS_TO_EFFECT = 8000 };
#define QUICK_SHARE 0.2

typedef struct {
    const tcs_regress_request *request;
    const tcs_plan *plan;
    const tcs_design *design;
    tcs_case *cases;               /* shallow copies of the plan's, until one gets a stand-in receiver */
    const tcs_case **queue;        /* NULL stands for the tracing of clock crossings */
    const tcs_case **second_queue; /* those that the default receiver could not take */
    size_t second_count;
    tcs_stand_in stand_in;
    json_t *scenarios; /* in the plan's order */
    json_t *seconds;
    json_t *known_checks; /* by their text */
    FILE *log;
    size_t run_count, done_count;
    bool has_failed, is_interrupted;
    const tcs_case *to_retry; /* or NULL */
    tcs_result *its_result;
} regression;

typedef struct {
    tcs_result result;
    bool is_beyond_default;
} run_output;

static bool is_cut_short(const regression *all)
{
    return all->has_failed && all->request->fail_fast;
}

static int64_t line_length_fs(const tcs_case *test)
{
    const tcs_signal *signal = &test->settings->source.signal;
    return (int64_t)(signal->h_total * TCS_FS_PER_S / signal->clock.frequency_hz);
}

/* Recording every frame of a regression would take hours, so unless a window is given, a run of whole
 * frames is recorded only as far as its top lines. */
static tcs_window wave_window(const regression *all, const tcs_case *test)
{
    tcs_window window = all->request->wave_window;
    if (window.to_fs == TCS_WHOLE_RUN.to_fs && test->settings->lines == 0)
        window.to_fs = (test->settings->source.lead_in_lines + RECORDED_LINES) * line_length_fs(test);
    return window;
}

/* Runs it again, with waves from a line before the failure to a line after it, or after the first wrong
 * pixel if that follows soon. */
static void record_failure(const regression *all, const tcs_case *test, const char *folder,
                           const tcs_result *result, int64_t failure_fs)
{
    const int64_t line_fs = line_length_fs(test);
    const tcs_check *pixels = &result->checks[TCS_CHECK_RX_PIXELS];
    const int64_t soon_fs = MOST_CLOCKS_TO_EFFECT * (line_fs / test->settings->source.signal.h_total);
    const bool has_effect = pixels->status == TCS_FAIL && pixels->where.time_fs > failure_fs &&
                            pixels->where.time_fs - failure_fs < soon_fs;
    const int64_t end_fs = (has_effect ? pixels->where.time_fs : failure_fs) + line_fs;
    const tcs_run_options options = {.plot_folder = folder,
                                     .wave_folder = folder,
                                     .wave_window = {failure_fs - line_fs, end_fs},
                                     .marker_fs = failure_fs};
    tcs_result *replay = tcs_alloc(1, sizeof *replay);
    tcs_error ignored; /* The verdict stands; without waves the failure just names none. */
    tcs_run(test->settings, all->design, &options, replay, &ignored);
    free(replay);
}

static bool run_case(void *context, size_t index, void *output, tcs_error *error)
{
    const regression *all = context;
    const tcs_case *test = all->queue[index];
    run_output *ran = output;
    tcs_result *result = &ran->result;
    if (is_cut_short(all))
        return true;
    if (test == NULL)
        return tcs_trace_crossings_early(all->design);
    char *folder = tcs_case_folder(all->request, test);
    const bool waves = all->request->waves;
    const tcs_run_options options = {.plot_folder = test->scenario->plotted ? folder : NULL,
                                     .wave_folder = waves ? folder : NULL,
                                     .wave_window = wave_window(all, test)};
    const bool finished =
        tcs_make_folder(folder, error) && tcs_run(test->settings, all->design, &options, result, error);
    tcs_strings problems = {0};
    if (finished)
        tcs_list_problems(&test->scenario->expect, result, &problems);
    const int64_t failure_fs =
        finished ? tcs_first_problem_fs(&test->scenario->expect, result) : result->end_fs;
    ran->is_beyond_default =
        problems.count > 0 && all->queue != all->second_queue && tcs_is_beyond_default(test, result);
    if ((problems.count > 0 && !ran->is_beyond_default) || (!finished && result->end_fs > 0))
        record_failure(all, test, folder, result, failure_fs);
    tcs_strings_free(&problems);
    free(folder);
    return finished;
}

static json_t *entry_of(const regression *all, const tcs_case *test)
{
    return json_array_get(all->scenarios, (size_t)(test - all->cases));
}

/* Frees `problems`. */
static void close_case(regression *all, const tcs_case *test, tcs_strings *problems, const tcs_error *error)
{
    if (error != NULL)
        tcs_strings_add(problems, "the run did not finish: %s", error->text);
    tcs_entry_close(entry_of(all, test), all->request, test, error == NULL, problems);
    if (error == NULL || strcmp(error->text, TCS_INTERRUPTED) != 0)
        tcs_print_if_failed(all->log, entry_of(all, test));
    all->has_failed |= problems->count > 0;
    tcs_strings_free(problems);
}

static void note_time(const regression *all, const tcs_case *test, double seconds)
{
    json_object_set_new(all->seconds, tcs_json_get_text(entry_of(all, test), "folder"),
                        tcs_json_figure(seconds));
}

/* On another simulator a log without a terminal would be silent for minutes. */
static void show_progress(regression *all, const tcs_case *test, double seconds)
{
    if (!tcs_design_is_external(all->design))
        return;
    fprintf(all->log, "[%zu/%zu] %s %s %s, %.0f s\n", ++all->done_count, all->run_count,
            tcs_json_get_text(entry_of(all, test), "status"), test->panel->model, test->name, seconds);
    fflush(all->log);
}

static void leave_unrun(const regression *all, const tcs_case *test)
{
    json_object_set_new(entry_of(all, test), "status", json_string("skip"));
    json_object_set_new(entry_of(all, test), "reason", json_string(TCS_UNRUN_REASON));
}

/* The first in the plan's order, where the plainest scenarios stand. */
static void consider_retry(regression *all, const tcs_case *test, const tcs_result *result)
{
    const tcs_expectation *expect = &test->scenario->expect;
    const tcs_check_set unexpected = ~(expect->must_fail | expect->may_fail) | expect->must_pass;
    if (!all->request->retries || (all->to_retry != NULL && all->to_retry < test) ||
        !tcs_any_failed(result->checks, unexpected & tcs_checks_in(TCS_GROUP_RX)) ||
        !tcs_is_worth_retrying(test->settings, result))
        return;
    all->to_retry = test;
    *all->its_result = *result;
}

static void retry_once(const regression *all)
{
    const tcs_case *test = all->to_retry;
    if (test == NULL || all->is_interrupted)
        return;
    json_t *result = json_object_get(entry_of(all, test), "result");
    tcs_retry(&(tcs_failed_run){&test->options, test->panel, all->design, test->settings, all->its_result},
              result);
    char *folder = tcs_case_folder(all->request, test);
    tcs_error ignored; /* The file stands as it was, and the regression's own has the findings. */
    tcs_json_write(folder, TCS_RESULT_FILE, result, &ignored);
    free(folder);
}

/* Without a stand-in it runs again as it was, to have its failure recorded. */
static void queue_again(regression *all, const tcs_case *test, const tcs_result *result)
{
    tcs_strings problems = {0};
    tcs_list_problems(&test->scenario->expect, result, &problems);
    tcs_use_stand_in(&all->stand_in, all->design, &all->cases[test - all->cases], entry_of(all, test),
                     &problems);
    all->second_queue[all->second_count++] = test;
    tcs_strings_free(&problems);
}

static void case_done(void *context, size_t index, const void *output, const tcs_error *error)
{
    regression *all = context;
    const tcs_case *test = all->queue[index];
    if (test == NULL)
        return;
    if (is_cut_short(all)) {
        leave_unrun(all, test);
        return;
    }
    const run_output *ran = output;
    if (error == NULL && ran->is_beyond_default) {
        queue_again(all, test, &ran->result);
        return;
    }
    char *folder = tcs_case_folder(all->request, test);
    json_t *result = tcs_result_json(test->settings, error == NULL ? &ran->result : NULL, error);
    tcs_json_share_items(json_object_get(result, "checks"), all->known_checks);
    json_object_set_new(entry_of(all, test), "result", result);
    tcs_error write_error;
    if (tcs_is_folder(folder) && !tcs_json_write(folder, TCS_RESULT_FILE, result, &write_error) &&
        error == NULL)
        error = &write_error;
    tcs_strings problems = {0};
    if (error == NULL) {
        tcs_list_problems(&test->scenario->expect, &ran->result, &problems);
        consider_retry(all, test, &ran->result);
    }
    close_case(all, test, &problems, error);
    note_time(all, test, tcs_pool_job_seconds());
    show_progress(all, test, tcs_pool_job_seconds());
    free(folder);
}

/* Adds "margin" to `owner`, unless the search does not finish. */
static bool search(const regression *all, const tcs_case *test, json_t *owner, tcs_strings *problems,
                   tcs_error *error)
{
    const bool is_joint = test->scenario->searches_jointly;
    const tcs_margin_effort effort = {.full = all->request->full_margins && !is_joint,
                                      .workers = all->request->workers,
                                      .is_rough = is_joint,
                                      .is_joint = is_joint};
    json_t *margin = tcs_margin_search_partly(&test->options, test->panel, all->design, effort, error);
    const bool finished = margin != NULL && json_object_get(margin, "error") == NULL;
    const json_t *said = json_object_get(margin, "problems");
    for (size_t i = 0; finished && i < json_array_size(said); i++)
        tcs_strings_add(problems, "%s", json_string_value(json_array_get(said, i)));
    if (finished)
        json_object_set(owner, "margin", margin);
    json_decref(margin);
    return finished;
}

/* A search spreads its own trials over the cores. The margin that is reported is never a stand-in's. */
static void search_margin(regression *all, tcs_case *test)
{
    const double started_s = tcs_wall_seconds();
    json_t *entry = entry_of(all, test);
    tcs_error error;
    tcs_strings problems = {0};
    bool finished = search(all, test, entry, &problems, &error);
    if (problems.count > 0 && tcs_is_beyond_default(test, NULL) &&
        tcs_use_stand_in(&all->stand_in, all->design, test, entry, &problems)) {
        tcs_strings_free(&problems);
        finished = search(all, test, json_object_get(entry, TCS_STAND_IN_KEY), &problems, &error);
    }
    close_case(all, test, &problems, finished ? NULL : &error);
    note_time(all, test, tcs_wall_seconds() - started_s);
    show_progress(all, test, tcs_wall_seconds() - started_s);
}

/* The cheapest come first, up to that share of the work, so that a broken design shows at once. The others
 * follow from the dearest down, so that no core is left with a long one at the end. Returns the new count. */
static size_t order_queue(const tcs_case **queue, size_t count, double quick_share, bool adds_crossings)
{
    const size_t total = count + (adds_crossings ? 1 : 0);
    const tcs_case **sorted = tcs_alloc(count, sizeof(const tcs_case *));
    memcpy(sorted, queue, count * sizeof(const tcs_case *));
    tcs_sort_dearest_first(sorted, count);
    double allowance = 0;
    for (size_t i = 0; i < count; i++)
        allowance += quick_share * tcs_case_cost(sorted[i]);
    for (; count > 0 && allowance > 0; count--) {
        *queue++ = sorted[count - 1];
        allowance -= tcs_case_cost(sorted[count - 1]);
    }
    if (adds_crossings)
        *queue++ = NULL;
    memcpy(queue, sorted, count * sizeof(const tcs_case *));
    free(sorted);
    return total;
}

/* Yosys may be unable to read what another simulator was chosen for. */
static const char *why_no_crossings(const regression *all)
{
    if (all->is_interrupted)
        return TCS_INTERRUPTED;
    if (tcs_design_is_external(all->design) && !tcs_strings_has(&all->request->tests, TCS_CROSSINGS_NAME))
        return "it does not depend on the engine; `make cdc` runs it";
    return is_cut_short(all) ? TCS_UNRUN_REASON : NULL;
}

static void run_all(regression *all)
{
    const tcs_plan *plan = all->plan;
    all->second_queue = tcs_alloc(plan->case_count, sizeof(const tcs_case *));
    all->queue = tcs_alloc(plan->case_count + 1, sizeof(const tcs_case *));
    tcs_jobs jobs = {.workers = all->request->workers,
                     .output_size = sizeof(run_output),
                     .progress = "scenarios",
                     .context = all,
                     .work = run_case,
                     .done = case_done,
                     .timeout_s = all->request->timeout_s};
    for (tcs_case *test = all->cases; test < all->cases + plan->case_count; test++) {
        json_array_append_new(all->scenarios, tcs_entry_new(test));
        all->run_count += test->settings != NULL ? 1 : 0;
        if (test->settings != NULL && !test->scenario->searches_margin)
            all->queue[jobs.count++] = test;
    }
    if (plan->left_out_count > 0)
        fprintf(all->log, "Running %zu scenarios. %zu more are " TCS_LEFT_OUT_REASON ".\n", all->run_count,
                plan->left_out_count);
    jobs.count = all->request->fail_fast
                     ? order_queue(all->queue, jobs.count, 1, false)
                     : order_queue(all->queue, jobs.count, QUICK_SHARE,
                                   plan->checks_crossings && jobs.count > 0 && why_no_crossings(all) == NULL);
    tcs_error error;
    all->is_interrupted = !tcs_pool_run(&jobs, &error);
    free(all->queue);
    all->queue = all->second_queue;
    jobs.count = all->second_count;
    all->is_interrupted |= jobs.count > 0 && !tcs_pool_run(&jobs, &error);
    if (all->is_interrupted)
        fprintf(all->log, "tconsim: %s; the scenarios that did not run count as failed\n", error.text);
    free(all->queue);
    for (tcs_case *test = all->cases; test < all->cases + plan->case_count; test++) {
        if (test->settings == NULL || !test->scenario->searches_margin)
            continue;
        if (is_cut_short(all))
            leave_unrun(all, test);
        else
            search_margin(all, test);
    }
}

json_t *tcs_regress(const tcs_regress_request *request, const tcs_plan *plan, const tcs_design *design,
                    FILE *log)
{
    regression all = {.request = request,
                      .plan = plan,
                      .design = design,
                      .scenarios = json_array(),
                      .seconds = json_object(),
                      .known_checks = json_object(),
                      .log = log,
                      .its_result = tcs_alloc(1, sizeof(tcs_result))};
    all.cases = tcs_alloc(plan->case_count, sizeof *all.cases);
    for (size_t i = 0; i < plan->case_count; i++)
        all.cases[i] = plan->cases[i];
    run_all(&all);
    retry_once(&all);
    for (size_t i = 0; i < plan->case_count; i++) {
        if (all.cases[i].settings != plan->cases[i].settings)
            tcs_release_stand_in(&all.cases[i]);
    }
    free(all.cases);
    free(all.its_result);
    json_decref(all.known_checks);
    if (plan->checks_crossings)
        json_array_append_new(all.scenarios,
                              tcs_crossings_entry_new(request, design, why_no_crossings(&all)));
    json_t *whole = json_pack("{sisssIsos[]so}", "format", TCS_RESULT_FORMAT, "status", "fail", "seed",
                              (json_int_t)plan->seed, "model", tcs_model_json(&plan->receiver), "panels",
                              "scenarios", all.scenarios);
    if (tcs_design_is_external(design))
        json_object_set_new(whole, "engine", json_string(tcs_design_engine_type(design)->name));
    if (design->is_transmitter)
        json_object_set_new(whole, "role", json_string("transmitter"));
    if (request->draws > 0) {
        json_t *coverage = json_array();
        for (size_t panel = 0; panel < plan->panel_arguments.count; panel++)
            json_array_append_new(coverage, tcs_coverage_json(&plan->panels[panel], all.scenarios));
        json_object_set_new(whole, "coverage", coverage);
    }
    if (request->baseline != NULL) {
        const tcs_against baseline = {request->baseline, request->baseline_path, request->program,
                                      request->out_folder,
                                      tcs_request_is_subset(request) || request->shard_count > 0};
        tcs_hold_against(whole, &baseline, log);
    }
    for (size_t i = plan->case_count; i < json_array_size(all.scenarios); i++)
        tcs_print_if_failed(log, json_array_get(all.scenarios, i));
    tcs_regression_tally(whole);
    json_object_set_new(whole, TCS_SECONDS_KEY, all.seconds);
    if (request->shard_count > 0)
        tcs_seal_shard(whole, request, plan);
    return whole;
}
