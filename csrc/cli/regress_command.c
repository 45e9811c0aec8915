#include <stdlib.h>

#include "baseline/digest.h"
#include "cli/commands.h"
#include "folder/folder.h"
#include "regress/entry.h"
#include "regress/merge.h"
#include "regress/regress.h"
#include "regress/shard.h"
#include "regress/tally.h"
#include "report/report.h"
#include "view/junit.h"
#include "view/summary.h"

static const tcs_switch test_switch = {
    "test", "NAME[,NAME]", "only these scenarios, or with ! all but; * and ? match as in a shell"};
static const tcs_switch vectors_switch = {
    "vectors", "PATH", "a scenario file or folder, in place of the shipped ones; repeatable"};

static const tcs_switch random_switch = {"random", "N",
                                         "N legal random scenarios for each panel instead, with coverage"};
static const tcs_switch baseline_switch = {"baseline", "FILE",
                                           "also fail on what is worse than in this baseline"};
static const tcs_switch sweeps_switch = {"sweeps", "",
                                         "search margins in full, with shmoos and curves for the report"};

static const tcs_switch suite_switch = {"suite", "quick|full", "full adds the long scenarios"};
static const tcs_switch seeds_switch = {"seeds", "N", "run each scenario N times, with seeds of its own"};
static const tcs_switch shard_switch = {"shard", "i/n", "run only part i of n, from 1; see merge"};
static const tcs_switch fail_fast_switch = {"fail-fast", "",
                                            "the cheapest first, and no further once one fails"};

static const tcs_switch timeout_switch = {"timeout", "60s",
                                          "fail a run that takes longer, by the wall clock"};

enum { MAX_DRAWS = 10000 };

static bool read_request(const tcs_arguments *arguments, tcs_regress_request *request, tcs_error *error)
{
    request->program = arguments->program;
    request->baseline_path = tcs_switch_value(arguments, &baseline_switch);
    request->full_margins = tcs_switch_value(arguments, &sweeps_switch) != NULL;
    request->fail_fast = tcs_switch_value(arguments, &fail_fast_switch) != NULL;
    request->retries = !request->fail_fast && tcs_switch_value(arguments, &tcs_no_retry_switch) == NULL;
    request->engine = tcs_switch_value(arguments, &tcs_engine_switch);
    request->receiver_folder = tcs_switch_value(arguments, &tcs_into_switch);
    request->design_folder = tcs_switch_value(arguments, &tcs_dut_switch);
    tcs_strings_add_all(&request->panels, &arguments->operands);
    tcs_switch_values(arguments, &vectors_switch, &request->vectors);
    tcs_options_add_all(&request->options, &arguments->options);
    tcs_strings lists = {0};
    tcs_switch_values(arguments, &test_switch, &lists);
    for (size_t i = 0; i < lists.count; i++)
        tcs_strings_words(&request->tests, lists.items[i], ", ");
    tcs_strings_free(&lists);
    const char *draws = tcs_switch_value(arguments, &random_switch);
    if (draws != NULL && !tcs_parse_count(draws, 1, MAX_DRAWS, &request->draws, error))
        return tcs_error_in(error, "--random");
    const char *seeds = tcs_switch_value(arguments, &seeds_switch);
    if (seeds != NULL && !tcs_parse_count(seeds, 1, MAX_DRAWS, &request->seeds, error))
        return tcs_error_in(error, "--seeds");
    const char *shard = tcs_switch_value(arguments, &shard_switch);
    if (shard != NULL && !tcs_parse_shard(shard, request, error))
        return tcs_error_in(error, "--shard");
    const char *timeout = tcs_switch_value(arguments, &timeout_switch);
    double timeout_fs = 0;
    if (timeout != NULL &&
        !tcs_parse_bounded(timeout, TCS_UNIT_FS, TCS_FS_PER_S, 1e6 * TCS_FS_PER_S, &timeout_fs, error))
        return tcs_bad_input(error, "--timeout: '%s' is not a time from 1s to 1000000s, with its unit",
                             timeout);
    request->timeout_s = (uint32_t)ceil(timeout_fs / TCS_FS_PER_S);
    const char *suite = tcs_switch_value(arguments, &suite_switch);
    return (suite == NULL || tcs_parse_suite(suite, &request->full_suite, error)) &&
           tcs_take_jobs(arguments, &request->workers, error) &&
           tcs_take_waves(arguments, &request->waves, &request->wave_window, error);
}

static tcs_exit report(json_t *regression, const char *folder, tcs_error *error)
{
    bool written = tcs_junit_write(folder, regression, error);
    /* Without its wall times a result is the same from run to run. A shard's are for the merge. */
    if (json_object_get(regression, "shard") == NULL)
        json_object_del(regression, TCS_SECONDS_KEY);
    written = written && tcs_report_write_regression(folder, regression, error) &&
              tcs_json_write(folder, TCS_RESULT_FILE, regression, error);
    if (!written) {
        tcs_withdraw_verdicts(folder);
        return tcs_error_exit(error);
    }
    printf("Results are in %s; open report.html\n", folder);
    tcs_print_regression(stdout, regression);
    tcs_error_set(error, TCS_ERROR_UNFINISHED, "some scenarios could not finish");
    return tcs_regression_exit(regression);
}

/* Any scenario may fail, and then it leaves waves and plots. */
static bool check_way(const char *folder, const tcs_plan *plan, tcs_error *error)
{
    bool ok = true;
    for (const tcs_case *test = plan->cases; ok && test < plan->cases + plan->case_count; test++) {
        char *path = tcs_case_folder(&(tcs_regress_request){.out_folder = folder}, test);
        ok = test->settings == NULL ||
             (tcs_check_way_for_run(path, NULL, true, error) && tcs_check_way_for_plots(path, error));
        free(path);
    }
    return ok;
}

static bool load_design(tcs_design *design, const tcs_plan *plan, tcs_error *error)
{
    for (const tcs_case *test = plan->cases; test < plan->cases + plan->case_count; test++) {
        if (test->settings != NULL)
            design->port_counts_in_use |= 1U << test->settings->panel.ports;
    }
    return tcs_design_load(design, error);
}

/* For the first panel on which something ran. */
static void point_to_margin(const tcs_arguments *arguments, const tcs_plan *plan)
{
    for (const tcs_case *test = plan->cases; test < plan->cases + plan->case_count; test++) {
        if (test->settings != NULL) {
            tcs_point_to_margin(arguments, test->panel_argument);
            return;
        }
    }
}

static tcs_exit perform(const tcs_arguments *arguments, tcs_error *error)
{
    tcs_regress_request request = {0};
    tcs_design design = {0};
    tcs_plan plan = {0};
    char *folder = NULL;
    json_t *baseline = NULL;
    const bool ready =
        tcs_take_out_folder(arguments, &folder, error) && read_request(arguments, &request, error) &&
        (request.baseline_path == NULL ||
         (baseline = tcs_digest_read(request.baseline_path, error)) != NULL) &&
        tcs_take_design(arguments, &design, error) && tcs_plan_make(&request, &design, &plan, error) &&
        check_way(folder, &plan, error) && load_design(&design, &plan, error);
    request.out_folder = folder;
    request.baseline = baseline;
    json_t *regression = ready ? tcs_regress(&request, &plan, &design, stdout) : NULL;
    if (ready && request.shard_count == 0 && tcs_json_has_status(regression, "pass"))
        point_to_margin(arguments, &plan);
    const tcs_exit status = ready ? report(regression, folder, error) : tcs_error_exit(error);
    json_decref(regression);
    json_decref(baseline);
    tcs_plan_free(&plan);
    tcs_design_free(&design);
    tcs_strings_free(&request.panels);
    tcs_strings_free(&request.vectors);
    tcs_strings_free(&request.tests);
    tcs_options_free(&request.options);
    free(folder);
    return status;
}

const tcs_command tcs_regress_command = {
    .name = "regress",
    .operands = "[PANEL...]",
    .about = "run the scenarios in vectors/; what `make sim` does",
    .most_operands = SIZE_MAX,
    .switches = (const tcs_switch *const[]){&test_switch, &vectors_switch, &random_switch, &baseline_switch,
                                            &suite_switch, &seeds_switch, &shard_switch, &fail_fast_switch,
                                            &tcs_no_retry_switch, &timeout_switch, &sweeps_switch,
                                            &tcs_out_switch, &tcs_waves_switch, &tcs_dut_switch,
                                            &tcs_into_switch, &tcs_engine_switch, &tcs_jobs_switch, NULL},
    .run_options = TCS_FOR_REGRESS,
    .perform = perform,
    .writes = TCS_RESULT_FILE " " TCS_JUNIT_FILE " " TCS_REPORT_FILE,
};

static tcs_exit perform_merge(const tcs_arguments *arguments, tcs_error *error)
{
    char *folder = NULL;
    tcs_merged merged = {0};
    const bool ready = tcs_take_out_folder(arguments, &folder, error) &&
                       tcs_merge(&arguments->operands, arguments->program, folder, stdout, &merged, error);
    const tcs_exit status = ready ? report(merged.regression, folder, error) : tcs_error_exit(error);
    /* A mistyped shard must not push the last whole results off their shelf. */
    if (ready && !merged.is_whole)
        tcs_leave_out_folder(TCS_EXIT_UNFINISHED);
    json_decref(merged.regression);
    free(folder);
    return status;
}

const tcs_command tcs_merge_command = {
    .name = "merge",
    .operands = "DIR...",
    .about = "put the shards of a regression together; a missing or damaged one fails",
    .least_operands = 1,
    .most_operands = SIZE_MAX,
    .switches = (const tcs_switch *const[]){&tcs_out_switch, NULL},
    .perform = perform_merge,
    .writes = TCS_RESULT_FILE " " TCS_JUNIT_FILE " " TCS_REPORT_FILE,
};
