/* --engine command. The shell gets the user's own lines as its script; paths reach it only as arguments. */
#include "base/files.h"
#include "base/scratch.h"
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

static bool write_list(const tcs_external_job *job, bool of_vhdl)
{
    tcs_output list;
    if (!tcs_output_open(&list, job->build->folder, of_vhdl ? "tconsim-vhdl.f" : "tconsim-verilog.f",
                         job->error))
        return false;
    for (size_t i = 0; !of_vhdl && i < job->includes.count; i++)
        fprintf(list.stream, "+incdir+%s\n", job->includes.items[i]);
    for (size_t i = 0; !of_vhdl && i < job->defines.count; i++)
        fprintf(list.stream, "+define+%s\n", job->defines.items[i]);
    for (size_t i = 0; i < job->sources.count; i++) {
        if (tcs_is_vhdl(job->sources.items[i]) == of_vhdl)
            fprintf(list.stream, "%s\n", job->sources.items[i]);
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
    tcs_scratch_link_all(job->design->folder, job->build->folder);
    add_shell(job, settings->run, &job->build->run);
    if (settings->build == NULL)
        return true;
    fprintf(stderr, "tconsim: building %s\n", job->design->folder);
    tcs_strings command = {0};
    add_shell(job, settings->build, &command);
    const bool ok = tcs_run_build_step(job, &command, "build.log");
    tcs_strings_free(&command);
    return ok;
}

const tcs_simulator tcs_users_commands = {compile, .takes_vhdl = true, .takes_verilog = true,
                                          .works_in_own_folder = true};
