/* --engine command. The shell gets the user's own lines as its script; paths reach it only as arguments. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/files.h"
#include "design/external_build.h"
#include "vhdl/tokens.h"

static void add_shell(const tcs_external_job *job, const char *script, tcs_strings *command)
{
    tcs_strings_add(command, "env");
    tcs_strings_add(command, "TCONSIM_DESIGN=%s", job->design->folder);
    tcs_strings_words(command, "sh -ec", " ");
    tcs_strings_add(command, "%s", script);
    tcs_strings_add(command, "design.ini");
    tcs_strings_add_all(command, &job->sources);
}

/* Simulators differ in how a list quotes a blank or a plus, so such a folder is reached through a link. */
static void put_path(const tcs_external_job *job, FILE *list, const char *flag, const char *path,
                     bool is_folder)
{
    char *folder = is_folder ? tcs_format("%s", path) : tcs_folder_of(path);
    char *link = tcs_format("%s/tconsim-%08x", job->build->folder, (uint32_t)tcs_hash_text(folder));
    if (strpbrk(folder, " \t+") != NULL && (symlink(folder, link) == 0 || errno == EEXIST))
        fprintf(list, "%s%s/%s\n", flag, tcs_name_of(link), is_folder ? "" : tcs_name_of(path));
    else
        fprintf(list, "%s%s\n", flag, path);
    free(link);
    free(folder);
}

static bool write_list(const tcs_external_job *job, bool of_vhdl)
{
    tcs_output list;
    if (!tcs_output_open(&list, job->build->folder, of_vhdl ? "tconsim-vhdl.f" : "tconsim-verilog.f",
                         job->error))
        return false;
    for (size_t i = 0; !of_vhdl && i < job->includes.count; i++)
        put_path(job, list.stream, "+incdir+", job->includes.items[i], true);
    for (size_t i = 0; !of_vhdl && i < job->defines.count; i++)
        fprintf(list.stream, "+define+%s\n", job->defines.items[i]);
    for (size_t i = 0; i < job->sources.count; i++) {
        if (tcs_is_vhdl(job->sources.items[i]) == of_vhdl)
            put_path(job, list.stream, "", job->sources.items[i], false);
    }
    return tcs_output_commit(&list, job->error);
}

static bool compile(tcs_external_job *job)
{
    const tcs_simulator_settings *settings = &job->design->simulator;
    if (settings->run == NULL)
        return tcs_bad_input(job->error,
                             "%s: --engine command needs `run`, and usually `build`, under [simulator]; see "
                             "docs/simulators.md",
                             job->design->description_path);
    if (!write_list(job, false) || !write_list(job, true))
        return false;

    add_shell(job, settings->run, &job->build->run);
    if (settings->build == NULL)
        return true;
    fprintf(stderr, "tconsim: building %s\n", job->design->folder);
    tcs_strings command = {0};
    add_shell(job, settings->build, &command);
    const bool ok = tcs_run_build_step(job, &command, job->build->folder, "build.log");
    tcs_strings_free(&command);
    return ok;
}

const tcs_simulator tcs_users_commands = {compile, .takes_vhdl = true, .takes_verilog = true,
                                          .works_in_own_folder = true};
