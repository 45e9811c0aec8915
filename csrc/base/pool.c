#include "base/pool.h"

#include <errno.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/progress.h"
#include "base/units.h"

/* Shared with the child. A child that exits by any other road leaves `ended` false. */
typedef struct {
    bool ended, ok;
    tcs_error error;
    max_align_t output[];
} mailbox;

typedef struct {
    pid_t pid;
    size_t index;
    mailbox *mail;
    double started_s;
} worker;

/* Signals and timers belong to the process, so these do too. */
static volatile sig_atomic_t interrupted;
static bool in_job;
static double job_seconds;

static void on_interrupt(int number)
{
    (void)number;
    interrupted = 1;
}

/* Other tools use JOBS too, with words such as "max", so only a count is taken from it. */
uint32_t tcs_pool_default_workers(void)
{
    const char *jobs = getenv("JOBS");
    uint32_t count = 0;
    tcs_error ignored;
    if (jobs != NULL && tcs_parse_count(jobs, 1, TCS_MAX_WORKERS, &count, &ignored))
        return count;
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (uint32_t)CPU_COUNT(&cores) : 1;
}

double tcs_pool_job_seconds(void)
{
    return job_seconds;
}

void tcs_pool_heartbeat(void)
{
    if (in_job)
        setitimer(ITIMER_PROF, &(struct itimerval){.it_value.tv_sec = TCS_HANG_CPU_S}, NULL);
}

void tcs_pool_rest(void)
{
    if (in_job)
        setitimer(ITIMER_PROF, &(struct itimerval){0}, NULL);
}

static size_t mailbox_size(const tcs_jobs *jobs)
{
    return sizeof(mailbox) + jobs->output_size;
}

static bool start(const tcs_jobs *jobs, worker *slot, size_t index, tcs_error *error)
{
    if (interrupted)
        return tcs_unfinished(error, TCS_INTERRUPTED);
    mailbox *mail = mmap(NULL, mailbox_size(jobs), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    fflush(NULL);
    const pid_t pid = mail == MAP_FAILED ? -1 : fork();
    if (pid < 0) {
        tcs_error_set(error, TCS_ERROR_UNFINISHED, "cannot start a worker: %s", strerror(errno));
        if (mail != MAP_FAILED)
            munmap(mail, mailbox_size(jobs));
        return false;
    }
    if (pid == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        signal(SIGINT, SIG_DFL);
        signal(SIGTERM, SIG_DFL);
        alarm(jobs->timeout_s);
        in_job = true;
        mail->ok = jobs->work(jobs->context, index, mail->output, &mail->error);
        mail->ended = true;
        exit(0);
    }
    *slot = (worker){pid, index, mail, tcs_wall_seconds()};
    return true;
}

static void finish(const tcs_jobs *jobs, worker *slot, int status)
{
    mailbox *mail = slot->mail;
    const bool finished = mail->ended && status == 0;
    if (!finished && interrupted)
        tcs_error_set(&mail->error, TCS_ERROR_UNFINISHED, TCS_INTERRUPTED);
    else if (WIFSIGNALED(status) && WTERMSIG(status) == SIGPROF)
        tcs_error_set(&mail->error, TCS_ERROR_UNFINISHED,
                      "the design hangs: simulated time stood still for %d s", TCS_HANG_CPU_S);
    else if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM)
        tcs_error_set(&mail->error, TCS_ERROR_UNFINISHED, "it timed out after %u s", jobs->timeout_s);
    else if (WIFSIGNALED(status))
        tcs_error_set(&mail->error, TCS_ERROR_UNFINISHED, "the worker died: %s", strsignal(WTERMSIG(status)));
    else if (!finished)
        tcs_error_set(&mail->error, TCS_ERROR_UNFINISHED, "the worker quit early, with status %d",
                      WEXITSTATUS(status));
    job_seconds = tcs_wall_seconds() - slot->started_s;
    jobs->done(jobs->context, slot->index, mail->output, finished && mail->ok ? NULL : &mail->error);
    job_seconds = 0;
    munmap(mail, mailbox_size(jobs));
    *slot = (worker){0};
}

/* Waits for one child. Returns whether it was one of ours. */
static bool reap(const tcs_jobs *jobs, worker *slots, size_t slot_count, bool show_progress)
{
    for (size_t i = 0; interrupted && i < slot_count; i++) {
        if (slots[i].pid > 0)
            kill(slots[i].pid, SIGKILL);
    }
    int status = 0;
    const pid_t pid = wait(&status);
    if (show_progress)
        fputs("\r\033[K", stderr);
    for (size_t i = 0; pid > 0 && i < slot_count; i++) {
        if (slots[i].pid == pid) {
            finish(jobs, &slots[i], status);
            return true;
        }
    }
    return false;
}

bool tcs_pool_run(const tcs_jobs *jobs, tcs_error *error)
{
    const struct sigaction catch = {.sa_handler = on_interrupt};
    struct sigaction old_interrupt;
    struct sigaction old_terminate;
    struct sigaction old_hang_up;
    /* Under nohup it stays ignored. */
    if (sigaction(SIGHUP, NULL, &old_hang_up) == 0 && old_hang_up.sa_handler != SIG_IGN)
        sigaction(SIGHUP, &catch, NULL);
    sigaction(SIGINT, &catch, &old_interrupt);
    sigaction(SIGTERM, &catch, &old_terminate);
    signal(SIGCHLD, SIG_DFL); /* If it were inherited as ignored, wait() would report no child. */

    const size_t slot_count = jobs->workers > 0 ? jobs->workers : tcs_pool_default_workers();
    const bool show_progress = jobs->progress != NULL && isatty(STDERR_FILENO);
    worker *slots = tcs_alloc(slot_count, sizeof *slots);
    size_t next = 0;
    for (size_t running = 0; next < jobs->count || running > 0;) {
        for (size_t i = 0; i < slot_count && next < jobs->count; i++) {
            if (slots[i].pid != 0)
                continue;
            tcs_error refusal;
            if (start(jobs, &slots[i], next, &refusal))
                running++;
            else
                jobs->done(jobs->context, next, NULL, &refusal);
            next++;
        }
        if (running > 0 && show_progress)
            fprintf(stderr, "%s: %zu of %zu", jobs->progress, next - running, jobs->count);
        if (running > 0 && reap(jobs, slots, slot_count, show_progress))
            running--;
    }
    free(slots);
    sigaction(SIGHUP, &old_hang_up, NULL);
    sigaction(SIGINT, &old_interrupt, NULL);
    sigaction(SIGTERM, &old_terminate, NULL);
    return !interrupted || tcs_unfinished(error, TCS_INTERRUPTED);
}
