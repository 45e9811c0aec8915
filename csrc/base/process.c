#include "base/process.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

bool tcs_run_program(const tcs_strings *command, const char *log_path, tcs_error *error)
{
    const int log = open(log_path, O_RDWR | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    if (log < 0)
        return tcs_unfinished(error, "cannot write %s: %s", log_path, strerror(errno));
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, log, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, log, STDERR_FILENO);
    pid_t child = 0;
    const int refusal = posix_spawnp(&child, command->items[0], &actions, NULL, command->items, environ);
    posix_spawn_file_actions_destroy(&actions);
    int status = -1;
    while (refusal == 0 && waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    if (refusal != 0) {
        tcs_error_set(error, TCS_ERROR_UNFINISHED, "cannot start %s: %s", command->items[0],
                      strerror(refusal));
    } else if (status != 0) {
        char start[1400];
        const ssize_t length = pread(log, start, sizeof start, 0);
        tcs_error_set(error, TCS_ERROR_UNFINISHED, "%s failed (full log: %s)\n%.*s", command->items[0],
                      log_path, length > 0 ? (int)length : 0, start);
    }
    close(log);
    return status == 0;
}

void tcs_add_environment_words(tcs_strings *command, const char *variable, const char *fallback)
{
    const char *words = getenv(variable);
    tcs_strings_words(command, words != NULL && words[strspn(words, " \t")] != '\0' ? words : fallback,
                      " \t");
}
