#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/pool.h"
#include "base/progress.h"
#include "cli/commands.h"
#include "folder/folder.h"
#include "report/report.h"
#include "view/capture_json.h"
#include "view/terminal.h"

static const tcs_switch map_switch = {
    "map", "p0_clk=tb.u.clk_o",
    "a wire's signal or column; also WIRE=P,N, the bus p0_d, vcc, backlight, link"};
static const tcs_switch probe_switch = {"probe", "CH2=10x,35ps",
                                        "scale an oscilloscope's column, or take its probe's delay out"};
static const tcs_switch rtl_switch = {"rtl", "", "also replay the edges through the PLL and the RTL"};
static const tcs_switch top_switch = {"from-top", "",
                                      "the first whole line is row 0, even without a blank before it"};
static const tcs_switch require_switch = {"require", "rx.pixels,data.*",
                                          "these checks fail if they cannot be judged"};
static const tcs_switch window_switch = {"window", "FROM:TO", "judge only this part of the capture"};

typedef struct {
    const char *path;
    tcs_settings settings;
    tcs_design design;
    tcs_capture_options options;
    json_t *result;
    bool finished;
    tcs_error *error;
} single_check;

static bool read_capture(void *context, size_t index, void *output, tcs_error *error)
{
    (void)index;
    const single_check *check = context;
    tcs_input *input = tcs_input_open(check->path, error);
    const bool ok = input != NULL && tcs_check_capture(input, &check->options, output, error);
    tcs_input_close(input);
    return ok;
}

static void collect(void *context, size_t index, const void *output, const tcs_error *error)
{
    (void)index;
    single_check *check = context;
    check->result = tcs_capture_json(check->path, &check->options, output, error);
    check->finished = error == NULL;
    if (error != NULL)
        *check->error = *error;
}

/* The result without the checks that no capture can show. */
static json_t *worth_printing(json_t *result)
{
    json_t *shown = json_deep_copy(result);
    json_t *checks = json_object_get(shown, "checks");
    for (size_t i = json_array_size(checks); i-- > 0;) {
        if (strcmp(tcs_json_get_text(json_array_get(checks, i), "note"), TCS_NOT_IN_CAPTURE) == 0)
            json_array_remove(checks, i);
    }
    return shown;
}

static tcs_exit report(single_check *check, const char *folder)
{
    const tcs_jobs jobs = {.count = 1,
                           .output_size = sizeof(tcs_capture_result),
                           .context = check,
                           .work = read_capture,
                           .done = collect};
    tcs_error later_error;
    tcs_progress_begin();
    tcs_pool_run(&jobs, &later_error);
    tcs_progress_end();
    const bool written =
        tcs_json_write(folder, TCS_RESULT_FILE, check->result, check->finished ? check->error : &later_error);
    if (!check->finished || !written)
        return tcs_error_exit(check->error);
    if (!tcs_report_write_capture(folder, check->result, check->error)) {
        tcs_withdraw_verdicts(folder);
        return tcs_error_exit(check->error);
    }
    json_t *shown = worth_printing(check->result);
    tcs_print_capture(stdout, shown);
    json_decref(shown);
    printf("Results are in %s\n", folder);
    if (json_object_get(check->result, "error") == NULL)
        return tcs_json_has_status(check->result, "pass") ? TCS_EXIT_PASS : TCS_EXIT_FAIL;
    tcs_error_set(check->error, TCS_ERROR_INPUT, "%s: %s", check->path,
                  tcs_json_get_text(check->result, "error"));
    return TCS_EXIT_BAD_INPUT;
}

static bool take_required(const tcs_arguments *arguments, tcs_check_set *required, tcs_error *error)
{
    tcs_strings values = {0};
    tcs_strings patterns = {0};
    tcs_switch_values(arguments, &require_switch, &values);
    for (size_t i = 0; i < values.count; i++)
        tcs_strings_words(&patterns, values.items[i], ", ");
    bool ok = true;
    for (size_t i = 0; ok && i < patterns.count; i++)
        ok = tcs_add_checks(patterns.items[i], required, error) || tcs_error_in(error, "--require");
    tcs_strings_free(&patterns);
    tcs_strings_free(&values);
    return ok;
}

/* In a run the two may differ, to send one mapping to a panel strapped for another. */
static bool check_straps(const tcs_settings *settings, tcs_error *error)
{
    const tcs_mapping strapped = settings->panel.mappings[settings->select];
    return settings->source.signal.mapping == strapped ||
           tcs_bad_input(error, "--select straps the panel for %s, but --mapping says %s",
                         tcs_mapping_name(strapped), tcs_mapping_name(settings->source.signal.mapping));
}

static bool take_receiver(const tcs_arguments *arguments, tcs_design *design, tcs_error *error)
{
    return tcs_design_read(tcs_switch_value(arguments, &tcs_dut_switch), design, error) &&
           (!design->is_transmitter ||
            tcs_bad_input(error, "--dut is a transmitter, but a capture can only be played into a receiver"));
}

static tcs_exit perform(const tcs_arguments *arguments, tcs_error *error)
{
    single_check *check = tcs_alloc(1, sizeof *check);
    check->path =
        strcmp(arguments->operands.items[1], "-") == 0 ? "/dev/stdin" : arguments->operands.items[1];
    check->error = error;
    check->options =
        (tcs_capture_options){.settings = &check->settings,
                              .has_picture = tcs_options_find(&arguments->options, TCS_OPT_PATTERN) != NULL ||
                                             tcs_options_find(&arguments->options, TCS_OPT_IMAGE) != NULL,
                              .design = tcs_switch_value(arguments, &rtl_switch) != NULL ||
                                                tcs_switch_value(arguments, &tcs_dut_switch) != NULL
                                            ? &check->design
                                            : NULL,
                              .from_top = tcs_switch_value(arguments, &top_switch) != NULL,
                              .window = TCS_WHOLE_RUN};
    tcs_switch_values(arguments, &map_switch, &check->options.maps);
    tcs_switch_values(arguments, &probe_switch, &check->options.probes);
    for (size_t i = 2; i < arguments->operands.count; i++)
        tcs_strings_add(&check->options.more_files, "%s", arguments->operands.items[i]);
    const char *window = tcs_switch_value(arguments, &window_switch);
    tcs_panel panel;
    char *folder = NULL;
    const bool ready =
        tcs_take_out_folder(arguments, &folder, error) && tcs_check_way_for_plots(folder, error) &&
        (window == NULL || tcs_parse_window(window, &check->options.window, error) ||
         tcs_error_in(error, "--window")) &&
        take_required(arguments, &check->options.required, error) &&
        tcs_panel_find(arguments->operands.items[0], &panel, error) &&
        (check->options.design == NULL || take_receiver(arguments, &check->design, error)) &&
        tcs_settings_resolve(&arguments->options, &panel, check->options.design, &check->settings, error) &&
        check_straps(&check->settings, error) &&
        (check->options.design == NULL || tcs_design_load_for(&check->design, panel.ports, error));
    check->options.folder = folder;
    const tcs_exit status = ready ? report(check, folder) : tcs_error_exit(error);
    json_decref(check->result);
    tcs_strings_free(&check->options.maps);
    tcs_strings_free(&check->options.probes);
    tcs_strings_free(&check->options.more_files);
    tcs_design_free(&check->design);
    free(check);
    free(folder);
    return status;
}

const tcs_command tcs_check_command = {
    .name = "check",
    .operands = "PANEL CAPTURE...",
    .about = "judge a transmitter from a VCD, an FST or an oscilloscope's CSV",
    .least_operands = 2,
    .most_operands = SIZE_MAX,
    .switches = (const tcs_switch *const[]){&tcs_out_switch, &map_switch, &probe_switch, &window_switch,
                                            &top_switch, &require_switch, &rtl_switch, &tcs_dut_switch, NULL},
    .run_options = TCS_FOR_CHECK,
    .perform = perform,
    .writes = TCS_RESULT_FILE " " TCS_REPORT_FILE " frame-0.png",
};
