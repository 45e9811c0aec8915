#include "base/packages.h"

#include <stdlib.h>
#include <unistd.h>

#include "base/files.h"
#include "base/home.h"
#include "base/process.h"

static bool is_on_path(const char *program)
{
    const char *path = getenv("PATH");
    tcs_strings folders = {0};
    tcs_strings_words(&folders, path != NULL ? path : "/usr/bin:/bin", ":");
    bool found = false;
    for (size_t i = 0; !found && i < folders.count; i++) {
        char *file = tcs_path_from(folders.items[i], program);
        found = access(file, X_OK) == 0;
        free(file);
    }
    tcs_strings_free(&folders);
    return found;
}

bool tcs_need_program(const char *program, const char *group, const char *package, const char *folder,
                      tcs_error *error)
{
    if (is_on_path(program))
        return true;
    char *script = tcs_home_path("sim/tools/packages.sh");
    char *log = tcs_path_from(folder, "install.log");
    tcs_strings command = {0};
    tcs_strings_add(&command, "%s", script);
    tcs_strings_add(&command, "%s", group);
    tcs_error_set(error, TCS_ERROR_UNFINISHED, "it is not on the path");
    if (tcs_is_file(script)) {
        fprintf(stderr, "tconsim: %s is missing; trying to install it\n", program);
        tcs_run_program(&command, log, error);
    }
    tcs_strings_free(&command);
    free(log);
    free(script);
    return is_on_path(program) ||
           tcs_error_in(error, "this needs %s, which `apt install %s` installs", program, package);
}
