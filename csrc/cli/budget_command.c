#include <stdlib.h>

#include "budget/budget.h"
#include "cli/commands.h"
#include "folder/folder.h"
#include "report/report.h"
#include "view/budget_text.h"

static tcs_exit perform(const tcs_arguments *arguments, tcs_error *error)
{
    tcs_design design = {0};
    tcs_settings settings;
    tcs_panel panel;
    uint32_t workers = 0;
    char *folder = NULL;
    const bool ready =
        tcs_take_out_folder(arguments, &folder, error) && tcs_take_jobs(arguments, &workers, error) &&
        tcs_panel_find(arguments->operands.items[0], &panel, error) &&
        tcs_take_design(arguments, &design, error) &&
        (!design.is_transmitter ||
         tcs_bad_input(error, "a budget is a receiver's; for a transmitter, use `tconsim margin`")) &&
        tcs_settings_resolve(&arguments->options, &panel, &design, &settings, error) &&
        tcs_design_load_for(&design, panel.ports, error);
    json_t *budget = ready ? tcs_budget(&arguments->options, &panel, &design, workers, error) : NULL;
    const bool written = budget != NULL && tcs_report_write_budget(folder, budget, error) &&
                         tcs_json_write(folder, TCS_BUDGET_FILE, budget, error) &&
                         tcs_json_write(folder, TCS_RESULT_FILE, budget, error);
    const tcs_exit status = !written                              ? tcs_error_exit(error)
                            : tcs_json_has_status(budget, "pass") ? TCS_EXIT_PASS
                                                                  : TCS_EXIT_FAIL;
    if (budget != NULL && !written)
        tcs_withdraw_verdicts(folder);
    if (written) {
        tcs_print_budget(stdout, budget);
        printf("Results are in %s; open report.html\n", folder);
    }
    json_decref(budget);
    tcs_design_free(&design);
    free(folder);
    return status;
}

const tcs_command tcs_budget_command = {
    .name = "budget",
    .operands = "PANEL",
    .about = "find the PLL and sampling window that every legal signal demands",
    .least_operands = 1,
    .most_operands = 1,
    .switches = (const tcs_switch *const[]){&tcs_out_switch, &tcs_dut_switch, &tcs_engine_switch,
                                            &tcs_jobs_switch, NULL},
    .run_options = TCS_FOR_REGRESS,
    .perform = perform,
    .writes = TCS_RESULT_FILE " " TCS_BUDGET_FILE " " TCS_REPORT_FILE,
};
