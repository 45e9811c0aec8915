#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/pool.h"
#include "cli/commands.h"
#include "design/engines.h"
#include "folder/folder.h"
#include "view/json.h"

const tcs_switch tcs_out_switch = {"out", "DIR", "the output folder; default build/<command>"};
const tcs_switch tcs_dut_switch = {"dut", "FOLDER",
                                   "your own receiver or transmitter: a folder with a design.ini"};
const tcs_switch tcs_into_switch = {"into", "FOLDER|" TCS_OUR_RECEIVER,
                                    "a receiver for that transmitter to feed: yours, or ours"};
const tcs_switch tcs_engine_switch = {
    "engine", "NAME", "what simulates the design: native (the default), systemc, icarus, ghdl or command"};
const tcs_switch tcs_waves_switch = {"waves", "[=FROM:TO]",
                                     "record waves of the whole run, or of a time window"};
const tcs_switch tcs_no_retry_switch = {"no-retry", "",
                                        "after a failure on sound wires, do not re-run to find what helps"};
const tcs_switch tcs_jobs_switch = {"jobs", "N", "parallel runs; default $JOBS, or one for each core"};

/* One to a process, which holds it until the command ends. */
static tcs_out_folder taken;

static char *out_folder_of(const tcs_arguments *arguments)
{
    const char *given = tcs_switch_value(arguments, &tcs_out_switch);
    return given != NULL ? tcs_format("%s", given) : tcs_format("build/%s", arguments->command->name);
}

/* Any word may name a file. A folder, as an operand or a baseline, stands for the results in it. */
static tcs_strings list_inputs(const tcs_arguments *arguments)
{
    tcs_strings inputs = {0};
    for (size_t i = 0; i < arguments->operands.count; i++) {
        const char *word = arguments->operands.items[i];
        tcs_strings_add(&inputs, "%s%s", word, tcs_is_folder(word) ? "/" TCS_RESULT_FILE : "");
    }
    for (size_t i = 0; i < arguments->options.count; i++)
        tcs_strings_add(&inputs, "%s", arguments->options.items[i].value);
    for (size_t i = 0; i < arguments->switch_values.count; i++) {
        const char *word = arguments->switch_values.items[i];
        const bool is_results =
            strcmp(arguments->switch_names.items[i], "baseline") == 0 && tcs_is_folder(word);
        tcs_strings_add(&inputs, "%s%s", word, is_results ? "/" TCS_RESULT_FILE : "");
    }
    return inputs;
}

bool tcs_take_out_folder(const tcs_arguments *arguments, char **folder, tcs_error *error)
{
    *folder = out_folder_of(arguments);
    const char *writes = arguments->command->writes;
    tcs_strings inputs = list_inputs(arguments);
    const bool ok = tcs_out_folder_take(&taken, *folder, &inputs, error) &&
                    (writes == NULL || tcs_check_way_for_all(*folder, writes, error));
    tcs_strings_free(&inputs);
    return ok;
}

void tcs_leave_out_folder(tcs_exit status)
{
    if (taken.shelf != NULL && status == TCS_EXIT_BAD_INPUT)
        fprintf(stderr, "tconsim: the earlier results are now in %s\n", taken.shelf);
    tcs_out_folder_leave(&taken, status);
}

void tcs_take_mistyped_out_folder(const tcs_arguments *arguments)
{
    bool has_one = false;
    for (const tcs_switch *const *option = arguments->command->switches; option != NULL && *option != NULL;
         option++)
        has_one |= *option == &tcs_out_switch;
    char *folder = out_folder_of(arguments);
    tcs_strings inputs = list_inputs(arguments);
    tcs_error ignored; /* The mistake is what the user needs to hear of. */
    /* Results that are still being written are not stale. */
    if (has_one && !arguments->wants_help && tcs_is_idle_folder(folder))
        tcs_out_folder_take(&taken, folder, &inputs, &ignored);
    tcs_strings_free(&inputs);
    free(folder);
}

bool tcs_take_design(const tcs_arguments *arguments, tcs_design *design, tcs_error *error)
{
    const char *engine = tcs_switch_value(arguments, &tcs_engine_switch);
    return tcs_design_read(tcs_switch_value(arguments, &tcs_dut_switch), design, error) &&
           (engine == NULL || tcs_design_choose_engine(design, engine, error)) &&
           tcs_design_connect(design, tcs_switch_value(arguments, &tcs_into_switch), error);
}

bool tcs_take_waves(const tcs_arguments *arguments, bool *wanted, tcs_window *window, tcs_error *error)
{
    const char *text = tcs_switch_value(arguments, &tcs_waves_switch);
    *wanted = text != NULL;
    *window = TCS_WHOLE_RUN;
    return text == NULL || *text == '\0' || tcs_parse_window(text, window, error) ||
           tcs_error_in(error, "--waves");
}

bool tcs_take_jobs(const tcs_arguments *arguments, uint32_t *workers, tcs_error *error)
{
    const char *text = tcs_switch_value(arguments, &tcs_jobs_switch);
    *workers = 0;
    return text == NULL || tcs_parse_count(text, 1, TCS_MAX_WORKERS, workers, error) ||
           tcs_error_in(error, "--jobs");
}

void tcs_point_to_margin(const tcs_arguments *arguments, const char *panel)
{
    const char *design = tcs_switch_value(arguments, &tcs_dut_switch);
    if (design == NULL)
        return;
    tcs_strings words = {0};
    tcs_strings_add(&words, "%s", arguments->program);
    tcs_strings_add(&words, "margin");
    tcs_strings_add(&words, "%s", panel);
    tcs_strings_add(&words, "--quick");
    tcs_options_spell(&arguments->options, &words);
    tcs_strings_add(&words, "--dut=%s", design);
    if (tcs_switch_value(arguments, &tcs_engine_switch) != NULL)
        tcs_strings_add(&words, "--engine=%s", tcs_switch_value(arguments, &tcs_engine_switch));
    json_t *command = tcs_json_command(&words);
    printf("A pass does not say how much room there is. To find out: %s\n", json_string_value(command));
    json_decref(command);
    tcs_strings_free(&words);
}
