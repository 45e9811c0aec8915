#include <stdlib.h>

#include "cli/commands.h"
#include "folder/folder.h"
#include "margin/margin.h"
#include "margin/trial.h"
#include "report/report.h"
#include "view/margin_text.h"

static const tcs_switch quick_switch = {"quick", "", "only the skew that each pair survives"};
static const tcs_switch seeds_switch = {"seeds", "N", "confirm each window closely, on N seeds"};
static const tcs_switch rough_switch = {"rough", "",
                                        "only bisect: faster, but blind to holes and to other seeds"};

static const tcs_switch together_switch = {"together", "", "like --quick, but move all data pairs at once"};

static bool take_effort(const tcs_arguments *arguments, tcs_margin_effort *effort, tcs_error *error)
{
    const char *seeds = tcs_switch_value(arguments, &seeds_switch);
    effort->is_joint = tcs_switch_value(arguments, &together_switch) != NULL;
    effort->full = !effort->is_joint && tcs_switch_value(arguments, &quick_switch) == NULL;
    effort->is_rough = tcs_switch_value(arguments, &rough_switch) != NULL;
    if (seeds != NULL && effort->is_rough)
        return tcs_bad_input(error, "--rough uses one seed, so it cannot go with --seeds");
    return (seeds == NULL || tcs_parse_count(seeds, 1, TCS_MOST_SEEDS, &effort->seeds, error) ||
            tcs_error_in(error, "--seeds")) &&
           tcs_take_jobs(arguments, &effort->workers, error);
}

static tcs_exit perform(const tcs_arguments *arguments, tcs_error *error)
{
    tcs_design design = {0};
    tcs_settings settings;
    tcs_panel panel;
    tcs_margin_effort effort = {0};
    char *folder = NULL;
    const bool ready = tcs_take_out_folder(arguments, &folder, error) &&
                       take_effort(arguments, &effort, error) &&
                       tcs_panel_find(arguments->operands.items[0], &panel, error) &&
                       tcs_take_design(arguments, &design, error) &&
                       tcs_settings_resolve(&arguments->options, &panel, &design, &settings, error) &&
                       tcs_design_load_for(&design, panel.ports, error);
    json_t *margin =
        ready ? tcs_margin_search_partly(&arguments->options, &panel, &design, effort, error) : NULL;
    const bool written = margin != NULL && tcs_report_write_margin(folder, margin, error) &&
                         tcs_json_write(folder, TCS_MARGIN_FILE, margin, error) &&
                         tcs_json_write(folder, TCS_RESULT_FILE, margin, error);
    const bool finished = written && json_object_get(margin, "error") == NULL;
    const tcs_exit status = !finished                             ? tcs_error_exit(error)
                            : tcs_json_has_status(margin, "pass") ? TCS_EXIT_PASS
                                                                  : TCS_EXIT_FAIL;
    if (margin != NULL && !written)
        tcs_withdraw_verdicts(folder);
    if (written) {
        tcs_print_margin(stdout, margin);
        printf("%s. Results are in %s; open report.html\n",
               !finished                 ? "UNFINISHED"
               : status == TCS_EXIT_PASS ? "PASS"
                                         : "FAIL",
               folder);
    }
    json_decref(margin);
    tcs_design_free(&design);
    free(folder);
    return status;
}

const tcs_command tcs_margin_command = {
    .name = "margin",
    .operands = "PANEL",
    .about = "search for where the receiver fails, under the same options as run",
    .least_operands = 1,
    .most_operands = 1,
    .switches = (const tcs_switch *const[]){&quick_switch, &together_switch, &seeds_switch, &rough_switch,
                                            &tcs_out_switch, &tcs_dut_switch, &tcs_into_switch,
                                            &tcs_engine_switch, &tcs_jobs_switch, NULL},
    .run_options = TCS_FOR_RUN,
    .perform = perform,
    .writes = TCS_RESULT_FILE " " TCS_MARGIN_FILE " " TCS_REPORT_FILE,
};
