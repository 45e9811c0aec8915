#include <stdlib.h>

#include "base/memory.h"
#include "base/pool.h"
#include "base/progress.h"
#include "cli/commands.h"
#include "folder/folder.h"
#include "retry/retry.h"
#include "run/run.h"
#include "view/terminal.h"
#include "waves/save_file.h"

typedef struct {
    const tcs_arguments *arguments;
    tcs_panel panel;
    tcs_settings settings;
    tcs_design design;
    tcs_run_options options;
    tcs_result found;
    json_t *result;
    bool finished;
    tcs_error *error;
} single_run;

static bool simulate(void *context, size_t index, void *output, tcs_error *error)
{
    (void)index;
    const single_run *run = context;
    return tcs_run(&run->settings, &run->design, &run->options, output, error);
}

static void collect(void *context, size_t index, const void *output, const tcs_error *error)
{
    (void)index;
    single_run *run = context;
    run->result = tcs_result_json(&run->settings, output, error);
    run->finished = error == NULL;
    if (error != NULL)
        *run->error = *error;
    else
        run->found = *(const tcs_result *)output;
}

static void retry_if_worth_it(single_run *run)
{
    if (run->finished && tcs_switch_value(run->arguments, &tcs_no_retry_switch) == NULL &&
        tcs_is_worth_retrying(&run->settings, &run->found))
        tcs_retry(&(tcs_failed_run){&run->arguments->options, &run->panel, &run->design, &run->settings,
                                    &run->found},
                  run->result);
}

static tcs_exit report(single_run *run, const char *folder)
{
    const tcs_jobs jobs = {
        .count = 1, .output_size = sizeof(tcs_result), .context = run, .work = simulate, .done = collect};
    tcs_error later_error;
    (run->design.external != NULL ? tcs_progress_begin_slow : tcs_progress_begin)();
    tcs_pool_run(&jobs, &later_error);
    tcs_progress_end();
    retry_if_worth_it(run);
    const bool written =
        tcs_json_write(folder, TCS_RESULT_FILE, run->result, run->finished ? run->error : &later_error);
    if (!run->finished || !written)
        return tcs_error_exit(run->error);
    tcs_print_run(stdout, run->result);
    if (tcs_json_has_status(run->result, "pass"))
        tcs_point_to_margin(run->arguments, run->arguments->operands.items[0]);
    printf("Results are in %s%s\n", folder,
           run->options.wave_folder != NULL ? "; open " TCS_SAVE_FILE " in GTKWave" : "");
    return tcs_json_has_status(run->result, "pass") ? TCS_EXIT_PASS : TCS_EXIT_FAIL;
}

static tcs_exit perform_run(const tcs_arguments *arguments, tcs_error *error)
{
    single_run *run = tcs_alloc(1, sizeof *run);
    run->arguments = arguments;
    run->error = error;
    char *folder = NULL;
    bool waves = false;
    const bool ready =
        tcs_take_out_folder(arguments, &folder, error) &&
        tcs_take_waves(arguments, &waves, &run->options.wave_window, error) &&
        tcs_panel_find(arguments->operands.items[0], &run->panel, error) &&
        tcs_take_design(arguments, &run->design, error) &&
        tcs_settings_resolve(&arguments->options, &run->panel, &run->design, &run->settings, error) &&
        tcs_check_way_for_run(folder, &run->settings, waves, error) &&
        tcs_design_load_for(&run->design, run->panel.ports, error);
    run->options.bench.may_use_two_cores = tcs_pool_default_workers() > 1;
    run->options.frame_folder = folder;
    run->options.wave_folder = waves ? folder : NULL;
    const tcs_exit status = ready ? report(run, folder) : tcs_error_exit(error);
    json_decref(run->result);
    tcs_design_free(&run->design);
    free(run);
    free(folder);
    return status;
}

const tcs_command tcs_run_command = {
    .name = "run",
    .operands = "PANEL",
    .about = "one simulation; by default typical timing, no impairment, one frame",
    .least_operands = 1,
    .most_operands = 1,
    .switches = (const tcs_switch *const[]){&tcs_out_switch, &tcs_waves_switch, &tcs_no_retry_switch,
                                            &tcs_dut_switch, &tcs_into_switch, &tcs_engine_switch, NULL},
    .run_options = TCS_FOR_RUN,
    .perform = perform_run,
};

static tcs_exit perform_build(const tcs_arguments *arguments, tcs_error *error)
{
    tcs_design design = {0};
    bool ok = tcs_take_design(arguments, &design, error);
    design.port_counts_in_use = design.port_counts;
    ok = ok && tcs_design_load(&design, error);
    tcs_design_free(&design);
    return ok ? TCS_EXIT_PASS : tcs_error_exit(error);
}

const tcs_command tcs_build_command = {
    .name = "build",
    .operands = "",
    .about = "compile the RTL if it has changed, as the other commands do by themselves",
    .switches = (const tcs_switch *const[]){&tcs_dut_switch, &tcs_engine_switch, NULL},
    .perform = perform_build,
};
