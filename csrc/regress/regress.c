#include "regress/regress.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/memory.h"
#include "base/pool.h"
#include "regress/verdict.h"
#include "run/folder.h"
#include "run/run.h"
#include "view/terminal.h"
#include "waves/save_file.h"

typedef struct {
    const tcs_regress_request *request;
    const tcs_plan *plan;
    const tcs_design *design;
    const tcs_case **queue;
    json_t *scenarios; /* in the plan's order */
    FILE *log;
} regression;

/* Relative to the output folder. */
static char *case_folder(const tcs_case *test)
{
    char model[sizeof test->panel->model];
    tcs_print(model, sizeof model, "%s", test->panel->model);
    for (char *at = model; *at != '\0'; at++) {
        if (!isalnum((uint8_t)*at) && (at == model || strchr(".-+", *at) == NULL))
            *at = '_';
    }
    /* Two models may differ only in what was replaced. */
    char mark[16] = "";
    if (strcmp(model, test->panel->model) != 0)
        tcs_print(mark, sizeof mark, "-%08x", (uint32_t)tcs_hash_text(test->panel->model));
    return tcs_format(TCS_RUNS_FOLDER "/%s%s/%s", model, mark, test->name);
}

static char *case_path(const regression *all, const tcs_case *test)
{
    char *relative = case_folder(test);
    char *path = tcs_path_from(all->request->out_folder, relative);
    free(relative);
    return path;
}

/* Runs it again, as far as a line past the failure, with waves from a line before. */
static void record_failure(const regression *all, const tcs_case *test, const char *folder,
                           int64_t failure_fs)
{
    const tcs_signal *signal = &test->settings->source.signal;
    const int64_t line_fs = (int64_t)(signal->h_total * TCS_FS_PER_S / signal->clock.frequency_hz);
    const tcs_run_options options = {.bench.stop_after_fs = failure_fs + line_fs,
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
    char *folder = case_path(all, test);
    const tcs_run_options options = {.wave_folder = all->request->waves ? folder : NULL,
                                     .wave_window = all->request->wave_window};
    const bool finished =
        tcs_make_folder(folder, error) && tcs_run(test->settings, all->design, &options, result, error);
    tcs_strings problems = {0};
    if (finished)
        tcs_list_problems(&test->scenario->expect, result, &problems);
    if (!all->request->waves && (problems.count > 0 || (!finished && result->end_fs > 0)))
        record_failure(all, test, folder,
                       finished ? tcs_first_problem_fs(&test->scenario->expect, result) : result->end_fs);
    tcs_strings_free(&problems);
    free(folder);
    return finished;
}

static json_t *command_json(const regression *all, const tcs_case *test, bool as_regression)
{
    const tcs_regress_request *request = all->request;
    tcs_strings words = {0};
    tcs_strings_add(&words, "%s", request->program);
    tcs_strings_add(&words, "%s", as_regression ? "regress" : "run");
    tcs_strings_add(&words, "%s", test->panel_argument);
    if (as_regression)
        tcs_strings_add(&words, "--test=%s", test->name);
    for (size_t i = 0; as_regression && i < request->vectors.count; i++)
        tcs_strings_add(&words, "--vectors=%s", request->vectors.items[i]);
    tcs_options_spell(as_regression ? &request->options : &test->options, &words);
    if (request->design_folder != NULL)
        tcs_strings_add(&words, "--dut=%s", request->design_folder);
    if (all->design->on_systemc)
        tcs_strings_add(&words, "--engine=systemc");
    json_t *json = tcs_json_command(&words);
    tcs_strings_free(&words);
    return json;
}

static void note_waves(json_t *entry, const tcs_case *test, const char *folder)
{
    tcs_strings view = {0};
    tcs_strings_add(&view, "gtkwave");
    tcs_strings_add(&view, "%s/" TCS_SAVE_FILE, folder);
    if (tcs_is_file(view.items[1])) {
        char *relative = case_folder(test);
        json_object_set_new(entry, "waves", json_sprintf("%s/" TCS_SAVE_FILE, relative));
        json_object_set_new(entry, "view", tcs_json_command(&view));
        free(relative);
    }
    tcs_strings_free(&view);
}

static void case_done(void *context, size_t index, const void *output, const tcs_error *error)
{
    const regression *all = context;
    const tcs_case *test = all->queue[index];
    json_t *entry = json_array_get(all->scenarios, (size_t)(test - all->plan->cases));
    char *folder = case_path(all, test);
    json_t *result = tcs_result_json(test->settings, output, error);
    tcs_error write_error;
    if (tcs_is_folder(folder) && !tcs_json_write(folder, TCS_RESULT_FILE, result, &write_error) &&
        error == NULL)
        error = &write_error;
    tcs_strings problems = {0};
    if (error != NULL)
        tcs_strings_add(&problems, "the run did not finish: %s", error->text);
    else
        tcs_list_problems(&test->scenario->expect, output, &problems);

    json_t *list = json_array();
    for (size_t i = 0; i < problems.count; i++)
        json_array_append_new(list, tcs_json_text(problems.items[i]));
    json_object_set_new(entry, "status", json_string(problems.count == 0 ? "pass" : "fail"));
    json_object_set_new(entry, "finished", json_boolean(error == NULL));
    json_object_set_new(entry, "problems", list);
    json_object_set_new(entry, "repeat", command_json(all, test, true));
    json_object_set_new(entry, "run", command_json(all, test, false));
    note_waves(entry, test, folder);
    json_object_set_new(entry, "result", result);
    if (problems.count > 0 && (error == NULL || strcmp(error->text, TCS_INTERRUPTED) != 0)) {
        fprintf(all->log, "FAIL %s %s\n", test->panel->model, test->name);
        tcs_print_problems(all->log, entry, "  ");
    }
    tcs_strings_free(&problems);
    free(folder);
}

static int dearest_first(const void *a, const void *b)
{
    const double difference =
        tcs_case_cost(*(const tcs_case *const *)b) - tcs_case_cost(*(const tcs_case *const *)a);
    return (difference > 0) - (difference < 0);
}

static json_t *new_entry(const tcs_case *test)
{
    json_t *entry = json_pack("{sossso}", "panel", tcs_json_text(test->panel->model), "name", test->name,
                              "expect", tcs_expectation_json(&test->scenario->expect));
    if (test->scenario->about != NULL)
        json_object_set_new(entry, "about", tcs_json_text(test->scenario->about));
    json_object_set_new(entry, "status", json_string(test->settings == NULL ? "skip" : "fail"));
    if (test->settings == NULL)
        json_object_set_new(entry, "reason", tcs_json_text(test->skip_reason));
    return entry;
}

json_t *tcs_regress(const tcs_regress_request *request, const tcs_plan *plan, const tcs_design *design,
                    FILE *log)
{
    regression all = {request,      plan, design, tcs_alloc(plan->case_count, sizeof(const tcs_case *)),
                      json_array(), log};
    tcs_jobs jobs = {.workers = request->workers,
                     .output_size = sizeof(tcs_result),
                     .progress = "scenarios",
                     .context = &all,
                     .work = run_case,
                     .done = case_done};
    for (const tcs_case *test = plan->cases; test < plan->cases + plan->case_count; test++) {
        json_array_append_new(all.scenarios, new_entry(test));
        if (test->settings != NULL)
            all.queue[jobs.count++] = test;
    }
    /* The short ones then fill the cores at the end. */
    qsort(all.queue, jobs.count, sizeof(const tcs_case *), dearest_first);
    tcs_error error;
    if (!tcs_pool_run(&jobs, &error))
        fprintf(log, "tconsim: %s; the scenarios that did not run count as failed\n", error.text);
    free(all.queue);

    json_t *json = json_pack("{sisssIsos[]so}", "format", TCS_RESULT_FORMAT, "status", "fail", "seed",
                             (json_int_t)plan->seed, "model", tcs_model_json(&plan->receiver), "panels",
                             "scenarios", all.scenarios);
    tcs_regression_tally(json);
    return json;
}

static void add_to(json_t *object, const char *key, json_int_t amount)
{
    json_object_set_new(object, key, json_integer(json_integer_value(json_object_get(object, key)) + amount));
}

static void count_in(json_t *counts, const json_t *scenario)
{
    const char *status = tcs_json_get_text(scenario, "status");
    const json_t *pixels = json_object_get(json_object_get(scenario, "result"), "pixels");
    add_to(counts, "passed", strcmp(status, "pass") == 0);
    add_to(counts, "failed", strcmp(status, "pass") != 0 && strcmp(status, "skip") != 0);
    add_to(counts, "skipped", strcmp(status, "skip") == 0);
    add_to(counts, "pixels_compared", json_integer_value(json_object_get(pixels, "compared")));
    json_object_set_new(counts, "status",
                        json_string(tcs_json_get_figure(counts, "failed") > 0   ? "fail"
                                    : tcs_json_get_figure(counts, "passed") > 0 ? "pass"
                                                                                : "skip"));
}

void tcs_regression_tally(json_t *whole)
{
    const json_t *scenarios = json_object_get(whole, "scenarios");
    json_t *panels = json_array();
    json_t *totals = json_object();
    for (size_t i = 0; i < json_array_size(scenarios); i++) {
        const json_t *scenario = json_array_get(scenarios, i);
        json_t *name = json_object_get(scenario, "panel");
        size_t panel = 0;
        while (panel < json_array_size(panels) &&
               !json_equal(json_object_get(json_array_get(panels, panel), "panel"), name))
            panel++;
        if (panel == json_array_size(panels))
            json_array_append_new(panels, json_pack("{sO}", "panel", name));
        count_in(json_array_get(panels, panel), scenario);
        count_in(totals, scenario);
    }
    json_object_update_new(whole, totals);
    json_object_set_new(whole, "panels", panels);
}

tcs_exit tcs_regression_exit(const json_t *whole)
{
    const json_t *scenarios = json_object_get(whole, "scenarios");
    for (size_t i = 0; i < json_array_size(scenarios); i++) {
        if (json_is_false(json_object_get(json_array_get(scenarios, i), "finished")))
            return TCS_EXIT_UNFINISHED;
    }
    return strcmp(tcs_json_get_text(whole, "status"), "pass") == 0 ? TCS_EXIT_PASS : TCS_EXIT_FAIL;
}
