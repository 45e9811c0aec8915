/* --engine icarus */
#include <stdlib.h>
#include <string.h>

#include "base/packages.h"
#include "base/process.h"
#include "design/external_build.h"

#define PROGRAM "tconsim.vvp"

static bool compile_as(const tcs_external_job *job, const char *standard, const char *log_name)
{
    tcs_strings command = {0};
    tcs_add_environment_words(&command, "IVERILOG", "iverilog");
    tcs_strings_add(&command, "%s", standard);
    tcs_strings_words(&command, "-s tconsim -o", " ");
    tcs_strings_add(&command, "%s/" PROGRAM, job->build->folder);
    for (size_t i = 0; i < job->includes.count; i++)
        tcs_strings_add(&command, "-I%s", job->includes.items[i]);
    for (size_t i = 0; i < job->defines.count; i++)
        tcs_strings_add(&command, "-D%s", job->defines.items[i]);
    tcs_strings_add_all(&command, &job->design->simulator.icarus_flags);
    tcs_strings_add_all(&command, &job->sources);
    const bool ok = tcs_run_build_step(job, &command, job->design->folder, log_name);
    tcs_strings_free(&command);
    return ok;
}

/* In Verilog-2005, `bit`, `logic` and `int` are names. If neither language will do, the errors are those of
 * the one that can parse it. */
static bool compile_in_any_language(const tcs_external_job *job)
{
    if (compile_as(job, "-g2012", "iverilog.log"))
        return true;
    const tcs_error first = *job->error;
    if (first.kind == TCS_ERROR_INPUT && compile_as(job, "-g2005", "iverilog-2005.log"))
        return true;
    if (strstr(first.text, "syntax error") == NULL || strstr(job->error->text, "syntax error") != NULL)
        *job->error = first;
    if (job->design->simulator.models.count == 0 &&
        (job->design->clocking.way_in == TCS_WAY_PINS || job->design->is_transmitter) &&
        strstr(job->error->text, "Unknown module") != NULL)
        tcs_append(job->error->text, sizeof first.text, "\n" TCS_ADVICE_ON_MODELS);
    return false;
}

static bool compile(tcs_external_job *job)
{
    tcs_external_build *build = job->build;
    tcs_add_environment_words(&build->run, "VVP", "vvp");
    tcs_strings_add(&build->run, "-n");
    tcs_strings_add(&build->run, "%s/" PROGRAM, build->folder);
    return (getenv("IVERILOG") != NULL ||
            tcs_need_program("iverilog", "icarus", "iverilog", build->work_folder, job->error)) &&
           compile_in_any_language(job);
}

const tcs_simulator tcs_icarus = {compile, .takes_verilog = true, .own_macro = "__ICARUS__=1"};
