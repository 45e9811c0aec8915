#include "vhdl/ghdl.h"

#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/memory.h"
#include "base/packages.h"
#include "base/process.h"
#include "vhdl/components.h"

enum { MOST_COMPLAINTS = 4 };

/* The first two are the standards, of which neither holds the other: VHDL-2008 has more keywords. Version 2.0
 * crashes on some memories, which -dm leaves as registers. */
static const struct {
    const char *options, *name;
} attempts[] = {{"--std=08", "VHDL-2008"},
                {"--std=93c", "VHDL-93"},
                {"--std=08 -dm", "registers-2008"},
                {"--std=93c -dm", "registers-93"}};

/* `*said` is NULL if it did not start. The caller frees. */
static bool run(const tcs_strings *arguments, const char *folder, const char *log_name, char **said,
                tcs_error *error)
{
    tcs_strings command = {0};
    tcs_add_environment_words(&command, "GHDL", "ghdl");
    tcs_strings_add_all(&command, arguments);
    char *log = tcs_path_from(folder, log_name);
    const bool has_worked = tcs_run_program(&command, log, error);
    size_t size = 0;
    const bool ok = tcs_read_file(log, TCS_MAX_DUMP_BYTES, said, &size, error) && has_worked;
    free(log);
    tcs_strings_free(&command);
    return ok;
}

static bool ask_version(const char *folder, tcs_strings *identity, tcs_error *error)
{
    tcs_strings arguments = {0};
    tcs_strings_add(&arguments, "--version");
    char *said = NULL;
    const bool ok = run(&arguments, folder, "version.log", &said, error);
    if (ok)
        tcs_strings_add(identity, "%s", said);
    free(said);
    tcs_strings_free(&arguments);
    return ok;
}

bool tcs_find_ghdl(const char *folder, tcs_strings *identity, tcs_error *error)
{
    tcs_add_environment_words(identity, "GHDL", "ghdl");
    return (getenv("GHDL") != NULL || tcs_need_program("ghdl", "vhdl", "ghdl", folder, error)) &&
           (ask_version(folder, identity, error) ||
            tcs_error_in(error, "VHDL needs GHDL, which `apt install ghdl` installs"));
}

static bool write_inputs(const char *folder, const tcs_sources *sources, tcs_overrides overrides,
                         tcs_strings *paths, tcs_error *error)
{
    bool ok = true;
    for (size_t i = 0; ok && i <= sources->vhdl.count; i++) {
        char *name =
            i == 0 ? tcs_format(TCS_COMPONENTS_PACKAGE ".vhd") : tcs_format(TCS_COPY_PREFIX "%zu.vhd", i - 1);
        tcs_strings_add(paths, "%s/%s", folder, name);
        tcs_output output;
        ok = tcs_output_open(&output, folder, name, error);
        free(name);
        if (ok && i > 0) {
            tcs_write_copy(output.stream, sources, &sources->vhdl.items[i - 1], overrides);
        } else if (ok && !tcs_write_components(output.stream, sources, error)) {
            tcs_output_discard(&output);
            ok = false;
        }
        ok = ok && tcs_output_commit(&output, error);
    }
    return ok;
}

/* GHDL's errors, with the sources in place of their copies. */
static void list_complaints(const tcs_sources *sources, char *log, char *text, size_t size)
{
    for (int count = 0; log != NULL && count < MOST_COMPLAINTS;) {
        const char *line = strsep(&log, "\n");
        /* After an error, version 2.0 often crashes as well. */
        if (*line == '*' && count > 0)
            break;
        if (*line == '\0' || strstr(line, "warning:") != NULL || strstr(line, "note:") != NULL)
            continue;
        const tcs_hdl_file *file = tcs_source_of_place(sources, line, &line);
        tcs_append(text, size, "\n%s%s", file != NULL ? file->path : "", line);
        count++;
    }
}

/* GHDL says only that such a name is not declared. */
static void advise_on_unknown_unit(const tcs_sources *sources, tcs_error *error)
{
    for (size_t i = 0; i < sources->vhdl.count; i++) {
        for (const tcs_token *token = sources->vhdl.items[i].first; token->length > 0; token++) {
            if (!tcs_is_vhdl_instance(token) ||
                tcs_declared(&sources->vhdl, "entity component", token) != NULL ||
                tcs_declared(&sources->primitives, "module", token) != NULL)
                continue;
            char *quoted = tcs_format("\"%.*s\"", TCS_TOKEN(token));
            const bool is_blamed = strcasestr(error->text, quoted) != NULL;
            free(quoted);
            if (!is_blamed)
                continue;
            tcs_append(error->text, sizeof error->text,
                       "\n  %.*s is neither in the listed VHDL nor one of our primitives. List its file. If "
                       "that is Verilog, "
                       "or a model of your own (docs/primitives.md), declare a component for it too.",
                       TCS_TOKEN(token));
            return;
        }
    }
}

static bool has_black_box_with_generics(const tcs_dump *dump)
{
    for (size_t i = 0; i < dump->module_count; i++) {
        if (dump->modules[i].gate_count == 0 && dump->modules[i].parameters.count > 0)
            return true;
    }
    return false;
}

static bool run_synthesis(const char *folder, const tcs_strings *units, size_t attempt, const char *form,
                          char **said, tcs_error *error)
{
    tcs_strings arguments = {0};
    tcs_strings_add(&arguments, "--synth");
    tcs_strings_words(&arguments, attempts[attempt].options, " ");
    /* These follow the standard, which would undo -frelaxed. With -de a variable index stays one gate;
     * version 2.0 expands some wrongly. */
    tcs_strings_words(&arguments, "-fsynopsys -fexplicit -frelaxed -fno-caret-diagnostics --latches -de",
                      " ");
    tcs_strings_add(&arguments, "--workdir=%s", folder);
    tcs_strings_add(&arguments, "--out=%s", form);
    tcs_strings_add_all(&arguments, units);
    char *log_name = tcs_format("%s-%s.log", attempts[attempt].name, form);
    const bool ok = run(&arguments, folder, log_name, said, error);
    free(log_name);
    tcs_strings_free(&arguments);
    return ok;
}

static bool synthesize(const char *folder, const tcs_sources *sources, const tcs_strings *units,
                       tcs_synthesis *result, tcs_error *error)
{
    char complaints[TCS_COUNT(attempts)][sizeof error->text / 2] = {""};
    for (size_t attempt = 0; attempt < TCS_COUNT(attempts); attempt++) {
        char *said = NULL;
        if (run_synthesis(folder, units, attempt, "dump", &said, error)) {
            if (!tcs_dump_parse(said, &result->dump, error))
                return false;
            if (has_black_box_with_generics(&result->dump))
                return run_synthesis(folder, units, attempt, "verilog", &result->verilog, error);
            result->verilog = tcs_format("%s", "");
            return true;
        }
        list_complaints(sources, said, complaints[attempt], sizeof complaints[0]);
        free(said);
    }
    const size_t first_line = strcspn(complaints[0] + 1, "\n") + 1;
    if (strncmp(complaints[0], complaints[1], first_line) == 0)
        return tcs_bad_input(error, "GHDL cannot synthesize it:%s", complaints[0]);
    return tcs_bad_input(error, "GHDL cannot synthesize it as %s:%s\nnor as %s:%s", attempts[0].name,
                         complaints[0], attempts[1].name, complaints[1]);
}

bool tcs_synthesize(const char *folder, const tcs_sources *sources, const tcs_token *entity,
                    tcs_overrides overrides, tcs_synthesis *result, tcs_error *error)
{
    tcs_strings units = {0};
    bool ok = write_inputs(folder, sources, overrides, &units, error);
    tcs_strings_add(&units, "%s", sources->stand_ins.items->path);
    tcs_strings_add(&units, "-e");
    tcs_strings_add(&units, "%.*s", TCS_TOKEN(entity));
    ok = ok && synthesize(folder, sources, &units, result, error);
    if (!ok)
        advise_on_unknown_unit(sources, error);
    tcs_strings_free(&units);
    return ok;
}

void tcs_synthesis_free(tcs_synthesis *result)
{
    tcs_dump_free(&result->dump);
    free(result->verilog);
}
