#include "base/child.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/progress.h"

enum { SHARED = 3, FIRST_SPARE = 10, NOT_FOUND = 127, SIGNALLED = 128, POLL_MS = 2 };

static int shell_status(int status)
{
    return WIFSIGNALED(status) ? SIGNALLED + WTERMSIG(status) : WEXITSTATUS(status);
}

static void kill_group(int number)
{
    (void)number;
    kill(0, SIGKILL);
}

static void take_descriptors(tcs_child_setup setup)
{
    const int nothing = open("/dev/null", O_RDONLY);
    const int wanted[] = {setup.input >= 0 ? setup.input : nothing, setup.output, setup.output,
                          setup.shared >= 0 ? setup.shared : nothing};
    int spares[SHARED + 1];
    /* One may lie where another belongs. */
    for (int place = 0; place <= SHARED; place++)
        spares[place] = fcntl(wanted[place], F_DUPFD, FIRST_SPARE);
    for (int place = 0; place <= SHARED; place++)
        dup2(spares[place], place);
    closefrom(SHARED + 1);
}

/* Leads the process group, so that it can take all of it along when our process dies. */
_Noreturn static void guard(const tcs_strings *command, tcs_child_setup setup, pid_t parent)
{
    setpgid(0, 0);
    signal(SIGTERM, kill_group);
    signal(SIGCHLD, SIG_DFL);
    signal(SIGPIPE, SIG_DFL);
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    take_descriptors(setup);
    const pid_t program = getppid() == parent ? fork() : -1;
    if (program == 0) {
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        if (chdir(setup.folder) == 0)
            execvp(command->items[0], command->items);
        dprintf(STDERR_FILENO, "cannot start %s: %s\n", command->items[0], strerror(errno));
    }
    int status = 0;
    while (program > 0 && waitpid(program, &status, 0) < 0 && errno == EINTR)
        continue;
    _exit(program > 0 ? shell_status(status) : NOT_FOUND);
}

pid_t tcs_child_start(const tcs_strings *command, tcs_child_setup setup, tcs_error *error)
{
    const pid_t parent = getpid();
    const pid_t child = fork();
    if (child == 0)
        guard(command, setup, parent);
    if (child < 0)
        tcs_error_set(error, TCS_ERROR_UNFINISHED, "cannot start %s: %s", command->items[0], strerror(errno));
    else
        setpgid(child, child);
    return child;
}

bool tcs_child_has_ended(pid_t child)
{
    siginfo_t state = {0};
    return waitid(P_PID, (id_t)child, &state, WEXITED | WNOHANG | WNOWAIT) != 0 || state.si_pid != 0;
}

bool tcs_child_wait(pid_t child, double patience_s)
{
    const double until_s = tcs_wall_seconds() + patience_s;
    while (!tcs_child_has_ended(child) && tcs_wall_seconds() < until_s)
        poll(NULL, 0, POLL_MS);
    return tcs_child_has_ended(child);
}

int tcs_child_end(pid_t child)
{
    int status = 0;
    kill(-child, SIGKILL);
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    return shell_status(status);
}
