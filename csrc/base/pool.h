/* Runs jobs in parallel, each in a process of its own, so that a crash or a hang costs one job. */
#ifndef TCS_BASE_POOL_H
#define TCS_BASE_POOL_H

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

typedef struct {
    size_t count;
    uint32_t workers;     /* 0: $JOBS, or one for each core */
    size_t output_size;   /* of the zeroed plain data that `work` may hand back */
    const char *progress; /* if set, names the progress line shown on a terminal */
    void *context;
    /* In the child. */
    bool (*work)(void *context, size_t index, void *output, tcs_error *error);
    /* In the caller, as each job ends, in any order. `error` is NULL if the job finished. */
    void (*done)(void *context, size_t index, const void *output, const tcs_error *error);
    uint32_t timeout_s; /* of wall time for each job; 0 for none */
} tcs_jobs;

/* `done` is called once for every job, also for those that SIGINT, SIGTERM or SIGHUP kept from running.
 * Returns false if there was such a signal. */
bool tcs_pool_run(const tcs_jobs *jobs, tcs_error *error);
#define TCS_INTERRUPTED "interrupted" /* the text of those jobs' errors */
/* $JOBS, or one for each core. */
uint32_t tcs_pool_default_workers(void);
/* In `done`: the wall time that the job took. */
double tcs_pool_job_seconds(void);
/* In a job: proves that it is alive. From the first call on, a job that uses TCS_HANG_CPU_S of
 * processor time without another is ended. Does nothing outside a job. */
void tcs_pool_heartbeat(void);
/* Lifts that limit until the next call, for work that is our own. */
void tcs_pool_rest(void);
enum { TCS_HANG_CPU_S = 10, TCS_MAX_WORKERS = 1024 };

#endif
