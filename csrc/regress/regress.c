#include "regress/regress.h"

#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/memory.h"
#include "base/pool.h"
#include "baseline/compare.h"
#include "margin/margin.h"
#include "regress/coverage.h"
#include "regress/entry.h"
#include "regress/tally.h"
#include "regress/verdict.h"
#include "run/run.h"
#include "view/terminal.h"

enum { MOST_LOSSES_SHOWN = 12, RECORDED_LINES = 4 };

typedef struct {
    const tcs_regress_request *request;
    const tcs_plan *plan;
    const tcs_design *design;
    const tcs_case **queue;
    json_t *scenarios; /* in the plan's order */
    FILE *log;
} regression;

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

/* Runs it again, with waves from a line before the failure to a line after. */
static void record_failure(const regression *all, const tcs_case *test, const char *folder,
                           int64_t failure_fs)
{
    const int64_t line_fs = line_length_fs(test);
    const tcs_run_options options = {.plot_folder = folder,
                                     .wave_folder = folder,
                                     .wave_window = {failure_fs - line_fs, failure_fs + line_fs},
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
    tcs_result *result = output;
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
    if (problems.count > 0 || (!finished && result->end_fs > 0))
        record_failure(all, test, folder, failure_fs);
    tcs_strings_free(&problems);
    free(folder);
    return finished;
}

static json_t *entry_of(const regression *all, const tcs_case *test)
{
    return json_array_get(all->scenarios, (size_t)(test - all->plan->cases));
}

static void print_if_failed(const regression *all, const json_t *entry)
{
    if (!tcs_json_has_status(entry, "fail"))
        return;
    fprintf(all->log, "FAIL %s %s\n", tcs_json_get_text(entry, "panel"), tcs_json_get_text(entry, "name"));
    tcs_print_problems(all->log, entry, "  ");
}

/* Frees `problems`. */
static void close_case(const regression *all, const tcs_case *test, tcs_strings *problems,
                       const tcs_error *error)
{
    if (error != NULL)
        tcs_strings_add(problems, "the run did not finish: %s", error->text);
    tcs_entry_close(entry_of(all, test), all->request, test, error == NULL, problems);
    if (error == NULL || strcmp(error->text, TCS_INTERRUPTED) != 0)
        print_if_failed(all, entry_of(all, test));
    tcs_strings_free(problems);
}

static void case_done(void *context, size_t index, const void *output, const tcs_error *error)
{
    const regression *all = context;
    const tcs_case *test = all->queue[index];
    char *folder = tcs_case_folder(all->request, test);
    json_t *result = tcs_result_json(test->settings, output, error);
    json_object_set_new(entry_of(all, test), "result", result);
    tcs_error write_error;
    if (tcs_is_folder(folder) && !tcs_json_write(folder, TCS_RESULT_FILE, result, &write_error) &&
        error == NULL)
        error = &write_error;
    tcs_strings problems = {0};
    if (error == NULL)
        tcs_list_problems(&test->scenario->expect, output, &problems);
    close_case(all, test, &problems, error);
    free(folder);
}

/* A search spreads its own trials over the cores. */
static void search_margin(const regression *all, const tcs_case *test)
{
    tcs_error error;
    json_t *search = tcs_margin_search(&test->options, test->panel, all->design, all->request->full_margins,
                                       all->request->workers, &error);
    tcs_strings problems = {0};
    const json_t *said = json_object_get(search, "problems");
    for (size_t i = 0; i < json_array_size(said); i++)
        tcs_strings_add(&problems, "%s", json_string_value(json_array_get(said, i)));
    if (search != NULL && problems.count == 0 && !tcs_json_has_status(search, "pass"))
        tcs_strings_add(&problems, "the margin search did not pass");
    if (search != NULL)
        json_object_set_new(entry_of(all, test), "margin", search);
    close_case(all, test, &problems, search != NULL ? NULL : &error);
}

static int dearest_first(const void *a, const void *b)
{
    const double difference =
        tcs_case_cost(*(const tcs_case *const *)b) - tcs_case_cost(*(const tcs_case *const *)a);
    return (difference > 0) - (difference < 0);
}

static void run_all(regression *all)
{
    const tcs_plan *plan = all->plan;
    all->queue = tcs_alloc(plan->case_count, sizeof(const tcs_case *));
    tcs_jobs jobs = {.workers = all->request->workers,
                     .output_size = sizeof(tcs_result),
                     .progress = "scenarios",
                     .context = all,
                     .work = run_case,
                     .done = case_done};
    for (const tcs_case *test = plan->cases; test < plan->cases + plan->case_count; test++) {
        json_array_append_new(all->scenarios, tcs_entry_new(test));
        if (test->settings != NULL && !test->scenario->searches_margin)
            all->queue[jobs.count++] = test;
    }
    /* The short ones then fill the cores at the end. */
    qsort(all->queue, jobs.count, sizeof(const tcs_case *), dearest_first);
    tcs_error error;
    if (!tcs_pool_run(&jobs, &error))
        fprintf(all->log, "tconsim: %s; the scenarios that did not run count as failed\n", error.text);
    free(all->queue);
    for (const tcs_case *test = plan->cases; test < plan->cases + plan->case_count; test++) {
        if (test->settings != NULL && test->scenario->searches_margin)
            search_margin(all, test);
    }
}

/* One more entry for the panel: whether anything is worse than in the baseline. */
static json_t *baseline_entry(const regression *all, const json_t *digest, size_t index)
{
    const tcs_regress_request *request = all->request;
    const char *panel = all->plan->panels[index].model;
    const tcs_compare_options options = {TCS_DEFAULT_TOLERANCE_PS, panel, tcs_request_is_subset(request)};
    tcs_changes changes = {0};
    tcs_compare(request->baseline, digest, &options, &changes);
    const char *reason = changes.common == 0 ? "the baseline holds none of these scenarios"
                         : !tcs_same_conditions(request->baseline, digest)
                             ? "the baseline has another seed or receiver model"
                             : NULL;
    json_t *entry = json_pack("{sosssssss[]}", "panel", tcs_json_text(panel), "name", "baseline", "about",
                              "nothing is worse than in the baseline", "status",
                              reason != NULL             ? "skip"
                              : changes.losses.count > 0 ? "fail"
                                                         : "pass",
                              "changes");
    if (reason != NULL) {
        json_object_set_new(entry, "reason", json_string(reason));
    } else {
        json_t *problems = tcs_json_texts(&changes.losses);
        while (json_array_size(problems) > MOST_LOSSES_SHOWN)
            json_array_remove(problems, MOST_LOSSES_SHOWN);
        if (changes.losses.count > MOST_LOSSES_SHOWN)
            json_array_append_new(problems,
                                  json_sprintf("and %zu more", changes.losses.count - MOST_LOSSES_SHOWN));
        tcs_strings words = {0};
        tcs_strings_add(&words, "%s", request->program);
        tcs_strings_words(&words, "compare --subset", " ");
        tcs_strings_add(&words, "%s", request->baseline_path);
        tcs_strings_add(&words, "%s", request->out_folder);
        json_object_set_new(entry, "problems", problems);
        json_object_set_new(entry, "changes", tcs_json_texts(&changes.others));
        json_object_set_new(entry, "repeat", tcs_json_command(&words));
        if (changes.losses.count == 0 && changes.others.count > 0)
            fprintf(all->log, "%s: %zu changes from the baseline, none for the worse; see %s\n", panel,
                    changes.others.count, tcs_json_get_text(entry, "repeat"));
        tcs_strings_free(&words);
    }
    tcs_changes_free(&changes);
    return entry;
}

json_t *tcs_regress(const tcs_regress_request *request, const tcs_plan *plan, const tcs_design *design,
                    FILE *log)
{
    regression all = {
        .request = request, .plan = plan, .design = design, .scenarios = json_array(), .log = log};
    run_all(&all);
    json_t *whole = json_pack("{sisssIsos[]so}", "format", TCS_RESULT_FORMAT, "status", "fail", "seed",
                              (json_int_t)plan->seed, "model", tcs_model_json(&plan->receiver), "panels",
                              "scenarios", all.scenarios);
    json_t *digest = tcs_digest_of(whole);
    json_t *coverage = json_array();
    for (size_t panel = 0; panel < plan->panel_arguments.count; panel++) {
        if (request->draws > 0)
            json_array_append_new(coverage, tcs_coverage_json(&plan->panels[panel], all.scenarios));
        if (request->baseline != NULL) {
            json_t *entry = baseline_entry(&all, digest, panel);
            json_array_append_new(all.scenarios, entry);
            print_if_failed(&all, entry);
        }
    }
    if (request->draws > 0)
        json_object_set(whole, "coverage", coverage);
    json_decref(coverage);
    json_decref(digest);
    tcs_regression_tally(whole);
    return whole;
}
