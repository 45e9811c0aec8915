/* Verilates a design inside sim/harness. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/files.h"
#include "base/home.h"
#include "base/memory.h"
#include "base/process.h"
#include "design/build.h"
#include "design/doubts.h"
#include "design/languages.h"
#include "design/models.h"
#include "design/wrapper_ports.h"

/* Where Verilator places whatever concerns the wrapper's ports; see sim/harness/wrapper_instance.svh. */
#define PORTS_PLACE " tconsim-wrapper-ports:"

static void add_harness_defines(const tcs_design *design, tcs_strings *command)
{
    static const char *const outputs[] = {"LOCK", "MARKERS", "TIMING", "FLAGS", "GLASS", "I2C"};
    const uint32_t ports = tcs_design_max_ports(design);
    char parameters[4096] = "";
    for (size_t i = 0; i < design->parameters.count; i++)
        tcs_append(parameters, sizeof parameters, "%s%s", i > 0 ? "," : "", design->parameters.items[i]);
    tcs_strings_add(command, "-DTCONSIM_DUT=%s #(%s)", design->top, parameters);
    tcs_strings_add(command, "-DTCONSIM_PORTS=%u", ports);
    tcs_strings_add(command, "-DTCONSIM_PLLS=%u", design->clocking.shared_pll ? 1 : ports);
    tcs_strings_add(command, "-DTCONSIM_BITS=%u", tcs_design_max_bits(design));
    tcs_strings_add(command, "-DTCONSIM_PIXELS=%u",
                    design->pixels_per_clock > 0 ? design->pixels_per_clock : ports);
    if (design->clocking.way_in == TCS_WAY_WORDS)
        tcs_strings_add(command, "-DTCONSIM_WORDS");
    if (design->is_transmitter && design->clocking.way_in == TCS_WAY_PINS)
        tcs_strings_add(command, "-DTCONSIM_PINS");
    for (uint32_t i = 0; i < TCS_COUNT(outputs); i++) {
        if ((design->outputs >> i & 1) != 0)
            tcs_strings_add(command, "-DTCONSIM_HAS_%s", outputs[i]);
    }
}

void tcs_plan_verilation(tcs_build *job)
{
    tcs_strings *command = &job->verilate;
    tcs_add_environment_words(command, "VERILATOR", "verilator");
    /* Waves are always compiled in: a build without them would start from other random state, and
     * a failure might not repeat when it is re-run for its waves. */
    tcs_strings_words(command,
                      "--top-module tconsim --prefix Vtconsim -O3 --no-timing --assert --trace-fst "
                      "--x-assign unique --x-initial unique --timescale 1ns/1fs --timescale-override /1fs "
                      "-Wno-fatal -Wwarn-ASSIGNDLY -Wwarn-STMTDLY --no-skip-identical",
                      " ");
    tcs_strings_add(command, "%s", job->engine->verilator_mode);
    if (job->covers)
        tcs_strings_words(command, "--coverage-line --coverage-toggle", " ");
    add_harness_defines(job->design, command);
    if (job->running_plls > 0)
        tcs_strings_add(command, "-DTCONSIM_RUNNING_PLLS=%u", job->running_plls);
    tcs_strings_add(command, "-I%s", job->design->folder);
    tcs_strings_add_all(command, &job->design->verilator_arguments);
    if (job->design->clocking.way_in == TCS_WAY_PINS || job->design->is_transmitter)
        tcs_add_models(job->design, command);
    tcs_add_home_path(command, "-I", "csrc/spec");
    tcs_add_home_path(command, "-I", "sim");
    tcs_add_home_path(command, "",
                      job->design->is_transmitter ? "sim/harness/transmitter/top.sv"
                                                  : "sim/harness/harness.sv");
    tcs_add_home_path(command, "", "sim/harness/probes.sv");
    tcs_add_home_path(command, "", "sim/harness/serdes.sv");
    tcs_strings_add_all(command, &job->design->sources);
}

static bool ask_verilator_root(tcs_build *job)
{
    tcs_strings command = {0};
    tcs_add_environment_words(&command, "VERILATOR", "verilator");
    tcs_strings_words(&command, "--getenv VERILATOR_ROOT", " ");
    char *log = tcs_path_from(job->folder, "root.log");
    char *answer = NULL;
    size_t size = 0;
    const bool ok = tcs_run_program(&command, log, job->error) &&
                    tcs_read_file(log, TCS_MAX_LOG_BYTES, &answer, &size, job->error);
    if (ok) {
        /* Perl may complain of the locale first. */
        const char *last_line = strrchr(tcs_trim(answer), '\n');
        job->verilator_root = tcs_format("%s", last_line != NULL ? last_line + 1 : tcs_trim(answer));
    }
    free(answer);
    free(log);
    tcs_strings_free(&command);
    return ok;
}

/* A file that is not there yet, but would be found before one that was read. */
static void add_shadows(const tcs_strings *command, tcs_strings *inputs)
{
    tcs_strings folders = {0};
    for (size_t i = 0; i < command->count; i++) {
        if (strncmp(command->items[i], "-I", 2) == 0)
            tcs_strings_add(&folders, "%s/", command->items[i] + 2);
        else if (i > 0 && strcmp(command->items[i - 1], "-y") == 0)
            tcs_strings_add(&folders, "%s/", command->items[i]);
    }
    for (size_t input = inputs->count; input-- > 0;) {
        for (size_t found = 0; found < folders.count; found++) {
            const size_t length = strlen(folders.items[found]);
            for (size_t earlier = 0;
                 earlier < found && strncmp(inputs->items[input], folders.items[found], length) == 0;
                 earlier++)
                tcs_strings_add(inputs, "%s%s", folders.items[earlier], inputs->items[input] + length);
        }
    }
    tcs_strings_free(&folders);
}

static void add_engine_sources(const tcs_engine_type *engine, tcs_strings *inputs)
{
    tcs_add_home_path(inputs, "", "sim/harness/binding.h");
    tcs_add_home_path(inputs, "", "csrc/dut/design/engine.h");
    tcs_add_home_path(inputs, "", "csrc/spec/link/sample.h");
    char *sim = tcs_home_path("sim");
    tcs_strings names = {0};
    tcs_strings_words(&names, engine->headers, " ");
    tcs_strings_add(&names, "engine.cpp");
    for (size_t i = 0; i < names.count; i++)
        tcs_strings_add(inputs, "%s/%s/%s", sim, engine->name, names.items[i]);
    tcs_strings_free(&names);
    free(sim);
}

/* Verilator lists every file that it read, included ones too, as: S <numbers> "path". */
static bool list_inputs(const tcs_build *job, tcs_strings *inputs)
{
    char *path = tcs_path_from(job->folder, "Vtconsim__verFiles.dat");
    char *report = NULL;
    size_t size = 0;
    const bool ok = tcs_read_file(path, TCS_MAX_LOG_BYTES, &report, &size, job->error);
    for (char *rest = report; rest != NULL;) {
        const char *line = strsep(&rest, "\n");
        const char *open = strchr(line, '"');
        if (line[0] == 'S' && open != NULL && strstr(line, "verilator_bin") == NULL)
            tcs_strings_add(inputs, "%.*s", (int)(strrchr(line, '"') - open - 1), open + 1);
    }
    add_shadows(&job->verilate, inputs);
    tcs_strings_add_all(inputs, &job->design->sources);
    tcs_add_prelude_sources(job, inputs);
    add_engine_sources(job->engine, inputs);
    free(report);
    free(path);
    return ok;
}

/* Warnings about a user's own RTL are not ours to refuse, and would bury the errors. But a wrapper's
 * port that does not match the harness would be cut or padded without a word. */
static bool check_log(const tcs_build *job, const char *log, bool succeeded)
{
    tcs_error *error = job->error;
    char *text = NULL;
    size_t size = 0;
    char faults[sizeof error->text] = "";
    tcs_error ignored;
    for (char *rest = tcs_read_file(log, TCS_MAX_LOG_BYTES, &text, &size, &ignored) ? text : NULL;
         rest != NULL;) {
        const char *line = strsep(&rest, "\n");
        const bool is_of_ports = strstr(line, PORTS_PLACE) != NULL;
        const bool is_error = strncmp(line, "%Error", 6) == 0;
        if ((is_error && !succeeded) || (is_of_ports && strncmp(line, "%Warning-WIDTH", 14) == 0))
            tcs_append(faults, sizeof faults, "\n%s", line);
        if (is_error && !succeeded && is_of_ports)
            tcs_append(
                faults, sizeof faults,
                "\n  A wrapper has no such port with this [input] way and role (docs/your-own-rtl.md and "
                "docs/transmitters.md list them), or else [design] misnames its top or a parameter.");
    }
    free(text);
    if (!succeeded)
        tcs_advise_on_missing_modules(job->design, faults, sizeof faults);
    return faults[0] == '\0'
               ? succeeded
               : tcs_bad_input(error,
                               "the design does not compile, or does not fit the harness (full log: %s)%s",
                               log, faults);
}

static bool may_waive_widths(const char *word)
{
    const char *flag = word + strspn(word, "-");
    const char *dot = strrchr(word, '.');
    if (flag != word)
        return strncasecmp(flag, "Wno-WIDTH", 9) == 0 || strcasecmp(flag, "Wno-lint") == 0;
    return dot != NULL && strcmp(dot, ".vlt") == 0;
}

/* A waiver of widths in all files would silence the harness's too, so they are looked at without any. */
static bool check_ports_unwaived(const tcs_build *job)
{
    tcs_strings command = {0};
    for (size_t i = 0; i < job->verilate.count; i++) {
        if (!may_waive_widths(job->verilate.items[i]))
            tcs_strings_add(&command, "%s", job->verilate.items[i]);
    }
    const bool has_waivers = command.count < job->verilate.count;
    tcs_strings_add(&command, "--lint-only");
    tcs_error ignored; /* Without its waivers the design may have errors of its own. */
    char *log = tcs_path_from(job->folder, "ports.log");
    tcs_strings_add(&command, "--Mdir");
    tcs_strings_add(&command, "%s/ports", job->folder);
    if (has_waivers)
        tcs_run_program(&command, log, &ignored);
    const bool ok = !has_waivers || check_log(job, log, true);
    free(log);
    tcs_strings_free(&command);
    return ok;
}

/* Version 5.006 crashes on tracing a parameter that has x bits, so a failure gets a second try without. */
static bool run_verilator(tcs_build *job, const char *log)
{
    if (tcs_verilate_in_any_language(&job->verilate, job->folder, log, job->error))
        return true;
    tcs_strings_add(&job->verilate, "--no-trace-params");
    return tcs_verilate_in_any_language(&job->verilate, job->folder, log, job->error);
}

static bool verilate(tcs_build *job)
{
    char *log = tcs_path_from(job->folder, "verilator.log");
    const bool ok = tcs_remove_matching(job->folder, "Vtconsim*", job->error) &&
                    check_log(job, log, run_verilator(job, log)) && check_ports_unwaived(job);
    free(log);
    return ok;
}

/* Verilator's messages cut a path at its first space, so such a folder is reached through a link. */
static void link_spaced_folder(tcs_build *job)
{
    const char *folder = job->design->folder;
    const size_t length = strlen(folder);
    char *link = tcs_path_from(job->folder, "design");
    if (strchr(folder, ' ') != NULL && (symlink(folder, link) == 0 || errno == EEXIST)) {
        for (char **word = job->verilate.items; word < job->verilate.items + job->verilate.count; word++) {
            const int flag = strncmp(*word, "-I", 2) == 0 ? 2 : 0;
            const char *path = *word + flag;
            if (strncmp(path, folder, length) != 0 || (path[length] != '/' && path[length] != '\0'))
                continue;
            char *linked = tcs_format("%.*s%s%s", flag, *word, link, path + length);
            free(*word);
            *word = linked;
        }
    }
    free(link);
}

bool tcs_verilate(tcs_build *job, tcs_strings *inputs)
{
    link_spaced_folder(job);
    return ask_verilator_root(job) && (!job->design->is_transmitter || tcs_find_wrapper_ports(job)) &&
           verilate(job) && list_inputs(job, inputs) && tcs_store_doubts(job, inputs);
}
