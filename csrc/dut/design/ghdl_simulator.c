/* --engine ghdl. Under Verilator, GHDL only synthesizes; see vhdl/ghdl.h for that. */
#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/memory.h"
#include "base/packages.h"
#include "base/process.h"
#include "design/external_build.h"
#include "vhdl/sources.h"

enum { MAX_SOURCE_BYTES = 1 << 26 };

typedef struct {
    const tcs_external_job *job;
    const char *standard;
    char *folder; /* of that standard's libraries */
} attempt;

static tcs_hdl_files read_files(const tcs_strings *paths)
{
    tcs_hdl_files files = {.items = tcs_alloc(paths->count, sizeof(tcs_hdl_file))};
    for (size_t i = 0; i < paths->count; i++) {
        char *text = NULL;
        size_t size = 0;
        tcs_error ignored; /* GHDL will say so. */
        if (tcs_read_file(paths->items[i], MAX_SOURCE_BYTES, &text, &size, &ignored))
            tcs_hdl_scan(paths->items[i], text, &files.items[files.count++]);
        free(text);
    }
    return files;
}

/* design.ini does not say which library a file is in. So all of them go into each library in which one of
 * their units is looked for, as in `use unisim.vcomponents.all`, and GHDL takes from it what it needs. */
static tcs_strings list_libraries(const tcs_strings *paths)
{
    tcs_hdl_files files = read_files(paths);
    tcs_strings libraries = {0};
    char known[1024] = "work ieee std";
    tcs_strings_add(&libraries, "work");
    for (const tcs_hdl_file *file = files.items; file < files.items + files.count; file++) {
        for (const tcs_token *name = file->first; name->length > 0; name++) {
            if (!tcs_token_is(name - 1, "use entity") || !tcs_token_is(name + 1, ".") ||
                tcs_token_is(name, known) || tcs_declared(&files, "package entity", name + 2) == NULL)
                continue;
            tcs_strings_add(&libraries, "%.*s", TCS_TOKEN(name));
            tcs_append(known, sizeof known, " %.*s", TCS_TOKEN(name));
        }
    }
    for (size_t i = 0; i < files.count; i++)
        tcs_hdl_free(&files.items[i]);
    free(files.items);
    return libraries;
}

/* An instance without an entity would otherwise just do nothing. */
static tcs_strings start_command(const attempt *in, const char *action)
{
    tcs_strings command = {0};
    tcs_add_environment_words(&command, "GHDL", "ghdl");
    tcs_strings_add(&command, "%s", action);
    tcs_strings_add(&command, "--std=%s", in->standard);
    tcs_strings_add(&command, "--workdir=%s", in->folder);
    tcs_strings_add(&command, "-P%s", in->folder);
    tcs_strings_words(&command, "-fsynopsys -fexplicit -frelaxed -Werror=binding", " ");
    const tcs_design *design = in->job->design;
    for (size_t i = 0; i < design->simulator.ghdl_flags.count; i++) {
        const char *flag = design->simulator.ghdl_flags.items[i];
        if (strncmp(flag, "-P", 2) == 0 && flag[2] != '/' && flag[2] != '\0')
            tcs_strings_add(&command, "-P%s/%s", design->folder, flag + 2);
        else
            tcs_strings_add(&command, "%s", flag);
    }
    return command;
}

static bool run_step(const attempt *in, tcs_strings command)
{
    char *log = tcs_format("ghdl-%s.log", in->standard);
    const bool ok = tcs_run_build_step(in->job, &command, in->job->build->folder, log);
    free(log);
    tcs_strings_free(&command);
    return ok;
}

/* Only some of GHDL's code generators leave a program. */
static void plan_run(const attempt *in)
{
    tcs_external_build *build = in->job->build;
    char *program = tcs_path_from(build->folder, "tconsim");
    if (!tcs_is_file(program))
        build->run = start_command(in, "-r");
    tcs_strings_add(&build->run, "%s", tcs_is_file(program) ? program : "tconsim");
    tcs_strings_words(&build->run, "--ieee-asserts=disable --unbuffered", " ");
    build->dump_option = "--vcd=" TCS_SHARED_FOLDER TCS_DUMP_FILE;
    free(program);
}

static bool compile_as(const tcs_external_job *job, const char *standard, const tcs_strings *libraries,
                       bool *is_parsed)
{
    const attempt in = {job, standard, tcs_path_from(job->build->folder, standard)};
    bool ok = tcs_make_folder(in.folder, job->error);
    for (size_t i = 0; ok && i < libraries->count; i++) {
        tcs_strings import = start_command(&in, "-i");
        tcs_strings_add(&import, "--work=%s", libraries->items[i]);
        tcs_strings_add_all(&import, &job->sources);
        ok = run_step(&in, import);
    }
    *is_parsed = ok;
    if (ok) {
        tcs_strings make = start_command(&in, "-m");

        tcs_strings_add(&make, "tconsim");
        ok = run_step(&in, make);
    }
    if (ok)
        plan_run(&in);
    free(in.folder);
    return ok;
}

static bool check_language(const tcs_external_job *job)
{
    const tcs_design *design = job->design;
    for (size_t i = 0; i < design->sources.count; i++) {
        if (!tcs_is_vhdl(design->sources.items[i]))
            return tcs_bad_input(job->error,
                                 "%s: GHDL simulates only VHDL, and %s is not; try --engine icarus, or "
                                 "--engine command with a simulator of both languages",
                                 design->description_path, design->sources.items[i]);
    }
    return true;
}

/* Neither standard holds the other. If both fail, the errors are those of the one that got further. */
static bool compile(tcs_external_job *job)
{
    if (!check_language(job) ||
        (getenv("GHDL") == NULL &&
         !tcs_need_program("ghdl", "vhdl", "ghdl", job->build->work_folder, job->error)))
        return false;
    tcs_strings libraries = list_libraries(&job->sources);
    bool parses[2] = {false, false};
    bool ok = compile_as(job, "08", &libraries, &parses[0]);
    if (!ok && job->error->kind == TCS_ERROR_INPUT) {
        const tcs_error first = *job->error;
        ok = compile_as(job, "93c", &libraries, &parses[1]);
        if (parses[0] || !parses[1])
            *job->error = first;
    }
    if (!ok && job->design->clocking.way_in == TCS_WAY_PINS && job->design->simulator.models.count == 0)
        tcs_append(job->error->text, sizeof job->error->text, "\n" TCS_ADVICE_ON_MODELS);
    tcs_strings_free(&libraries);
    return ok;
}

const tcs_simulator tcs_ghdl = {compile, .takes_vhdl = true};
