#include "retry/rerun.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/pool.h"
#include "run/run.h"

/* Processor time for all re-runs together; and wall time for one, in case its cost was misjudged. */
enum { BUDGET_S = 10, EXTERNAL_BUDGET_S = 30, TIMEOUT_S = 60 };

typedef struct {
    bool passes, shows_picture;
    double clocks;
} finding;

typedef struct {
    tcs_variant variant;
    int64_t latency_fs;
    finding found;
    bool is_cut_short;
} rerun;

static double children_seconds(void)
{
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    return (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
}

static double planned_clocks(const tcs_settings *settings)
{
    const tcs_signal *signal = &settings->source.signal;
    const double lines = settings->lines > 0 ? settings->lines : (double)settings->frames * signal->v_total;
    return (settings->source.lead_in_lines + lines) * signal->h_total;
}

/* What the design prints has been seen once already. */
static void silence(void)
{
    const int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
    if (nowhere >= 0) {
        dup2(nowhere, STDOUT_FILENO);
        close(nowhere);
    }
}

static bool simulate(void *context, size_t index, void *output, tcs_error *error)
{
    (void)index;
    const rerun *run = context;
    const tcs_settings *settings = &run->variant.settings;
    const tcs_run_options options = {.bench = {.stop_at_first_error = true, .latency_fs = run->latency_fs}};
    tcs_result *result = tcs_alloc(1, sizeof *result);
    silence();
    const bool finished = tcs_run(settings, &run->variant.design, &options, result, error);
    *(finding *)output =
        (finding){(result->checks[TCS_CHECK_RX_PIXELS].status == TCS_PASS ||
                   settings->transmitter.picture_is_unknown) &&
                      !result->transmitter.is_wrong &&
                      !tcs_any_failed(result->checks, tcs_checks_in(TCS_GROUP_RX | TCS_GROUP_CONTRACT)),
                  result->frames[0].arrived,
                  (double)result->end_fs / TCS_FS_PER_S * settings->source.signal.clock.frequency_hz};
    free(result);
    return finished;
}

static void collect(void *context, size_t index, const void *output, const tcs_error *error)
{
    (void)index;
    rerun *run = context;
    if (error == NULL)
        run->found = *(const finding *)output;
    run->is_cut_short = error != NULL && tcs_pool_job_seconds() >= TIMEOUT_S;
}

tcs_rerun_outcome tcs_rerun(tcs_rerun_budget *budget, const tcs_variant *variant, uint32_t lines)
{
    rerun run = {.variant = *variant, .latency_fs = budget->latency_fs};
    if (lines > 0) {
        run.variant.settings.lines = lines;
        run.variant.settings.frames = 1;
    }
    if (budget->spent_s + budget->seconds_per_clock * planned_clocks(&run.variant.settings) >
        (variant->design.external != NULL ? EXTERNAL_BUDGET_S : BUDGET_S)) {
        budget->is_cut_short = true;
        return TCS_RERUN_LEFT_OUT;
    }
    const tcs_jobs job = {.count = 1,
                          .workers = 1,
                          .output_size = sizeof(finding),
                          .progress = "retrying",
                          .context = &run,
                          .work = simulate,
                          .done = collect,
                          .timeout_s = TIMEOUT_S};
    const double before_s = children_seconds();
    tcs_error ignored;
    if (!tcs_pool_run(&job, &ignored) || run.is_cut_short) {
        budget->spent_s = INFINITY;
        budget->is_cut_short = true;
        return TCS_RERUN_LEFT_OUT;
    }
    const double seconds = children_seconds() - before_s;
    budget->spent_s += seconds;
    budget->count++;
    budget->showed_picture = run.found.shows_picture;
    /* The least, since in a short run most of the time goes into starting it. */
    if (run.found.clocks > 0 &&
        (budget->seconds_per_clock == 0 || seconds / run.found.clocks < budget->seconds_per_clock))
        budget->seconds_per_clock = seconds / run.found.clocks;
    return run.found.passes ? TCS_RERUN_PASSES : TCS_RERUN_FAILS;
}
