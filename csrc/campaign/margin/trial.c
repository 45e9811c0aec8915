#include "margin/trial.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/pool.h"
#include "external/simulator_log.h"
#include "run/run.h"

/* Enough for bounded jitter to meet the spread's corners many times over. */
enum { TRIAL_CLOCKS = 4000 };

void tcs_trial_span(tcs_settings *settings, double seconds)
{
    const tcs_signal *signal = &settings->source.signal;
    const double lines = ceil(seconds * signal->clock.frequency_hz / signal->h_active);
    if (lines <= signal->v_active && settings->frames == 1) {
        settings->lines = (uint32_t)fmax(lines, settings->lines);
        return;
    }
    settings->lines = 0;
    settings->frames =
        (uint32_t)fmin(fmax(ceil(lines / signal->v_active), fmax(settings->frames, 2)), TCS_MAX_FRAMES);
}

bool tcs_trial_settings(const tcs_lab *lab, const tcs_options *more, tcs_settings *settings, tcs_error *error)
{
    tcs_options options = {0};
    tcs_options_add_all(&options, lab->options);
    if (more != NULL)
        tcs_options_add_all(&options, more);
    const bool ok = tcs_settings_resolve(&options, &lab->base.panel, lab->design, settings, error);
    tcs_options_free(&options);
    if (!ok)
        return false;
    const tcs_clock_settings *clock = &settings->source.signal.clock;
    settings->frames = 1;
    const tcs_signal *signal = &settings->source.signal;
    if (settings->lines == 0)
        settings->lines = (uint32_t)fmin(ceil((double)TRIAL_CLOCKS / signal->h_active), signal->v_active);
    if (clock->ssc_high_percent > clock->ssc_low_percent)
        tcs_trial_span(settings, 2 / clock->ssc_rate_hz);
    if (clock->sine_jitter_fs > 0)
        tcs_trial_span(settings, 2 / clock->sine_jitter_hz);
    return true;
}

static tcs_result *run_trial(tcs_trials *trials, const tcs_settings *settings, bool stop_at_first_error)
{
    const tcs_run_options options = {.bench = {.pixels_only = true,
                                               .stop_at_first_error = stop_at_first_error,
                                               .latency_fs = trials->lab->latency_fs}};
    tcs_result *result = tcs_alloc(1, sizeof *result);
    trials->ok = trials->ok && tcs_run(settings, trials->lab->design, &options, result, trials->error);
    return result;
}

/* A trial may put x into the design on purpose, and an assertion against that is then just a failure. */
static tcs_result *run_rough_trial(tcs_trials *trials, const tcs_settings *settings, bool stops_early)
{
    const bool was_ok = trials->ok;
    tcs_result *result = run_trial(trials, settings, stops_early);
    if (was_ok && !trials->ok &&
        strncmp(trials->error->text, TCS_SIMULATOR_REPORTS, strlen(TCS_SIMULATOR_REPORTS)) == 0) {
        trials->ok = true;
        result->checks[TCS_CHECK_RX_PIXELS].status = TCS_FAIL;
        result->frames[0].missing++;
        result->frame_count += result->frame_count == 0 ? 1 : 0;
    }
    return result;
}

bool tcs_trial_survives(tcs_trials *trials, const tcs_settings *settings)
{
    tcs_result *result = run_rough_trial(trials, settings, true);
    const bool survived = trials->ok && result->checks[TCS_CHECK_RX_PIXELS].status == TCS_PASS &&
                          !(trials->lab->needs_lock && result->checks[TCS_CHECK_RX_LOCK].status == TCS_FAIL);
    free(result);
    return survived;
}

double tcs_trial_wrong_bits(tcs_trials *trials, const tcs_settings *settings)
{
    tcs_result *result = run_rough_trial(trials, settings, false);
    const tcs_frame_score totals = tcs_result_totals(result);
    free(result);
    return trials->ok && totals.missing == 0 && totals.extra == 0 ? (double)totals.differing_bits : NAN;
}

void tcs_turn_skew(tcs_settings *settings, uint32_t wires, double delay_fs)
{
    for (uint32_t wire = 0; wire < TCS_MAX_WIRES; wire++)
        settings->source.signal.cable.skew_fs[wire] += (wires >> wire & 1) * delay_fs;
}

bool tcs_survives_at(tcs_trials *trials, const tcs_knob *knob, double value)
{
    tcs_settings settings = *knob->base;
    knob->turn(&settings, knob->which, value);
    return tcs_trial_survives(trials, &settings);
}

double tcs_bisect(tcs_trials *trials, const tcs_knob *knob, double good, double bad, double resolution)
{
    while (fabs(bad - good) > resolution) {
        const double middle = (good + bad) / 2;
        *(tcs_survives_at(trials, knob, middle) ? &good : &bad) = middle;
    }
    return good;
}

typedef struct {
    const tcs_lab *lab;
    tcs_trial_job job;
    const void *context;
    tcs_finding *findings;
    bool ok;
    tcs_error *error;
} batch;

static bool work(void *context, size_t index, void *output, tcs_error *error)
{
    const batch *all = context;
    tcs_trials trials = {all->lab, true, error};
    all->job(&trials, all->context, index, output);
    return trials.ok;
}

static void collect(void *context, size_t index, const void *output, const tcs_error *error)
{
    batch *all = context;
    if (error == NULL)
        all->findings[index] = *(const tcs_finding *)output;
    else if (all->ok)
        *all->error = *error;
    all->findings[index].is_missing = error != NULL;
    all->ok = all->ok && error == NULL;
}

bool tcs_lab_find(const tcs_lab *lab, const char *title, size_t count, tcs_trial_job job, const void *context,
                  tcs_finding **findings, tcs_error *error)
{
    *findings = tcs_alloc(count, sizeof(tcs_finding));
    batch all = {lab, job, context, *findings, true, error};
    const tcs_jobs jobs = {count, lab->workers, sizeof(tcs_finding), title, &all, work, collect, 0};
    return tcs_pool_run(&jobs, error) && all.ok;
}

tcs_finding *tcs_lab_run(const tcs_lab *lab, const char *title, size_t count, tcs_trial_job job,
                         const void *context, tcs_error *error)
{
    tcs_finding *findings = NULL;
    if (tcs_lab_find(lab, title, count, job, context, &findings, error))
        return findings;
    free(findings);
    return NULL;
}

static void find_latency(tcs_trials *trials, const void *context, size_t index, tcs_finding *finding)
{
    (void)context;
    (void)index;
    tcs_result *result = run_trial(trials, &trials->lab->base, true);
    finding->values[0] = (double)result->frames[0].latency_fs;
    finding->values[1] = result->checks[TCS_CHECK_RX_LOCK].status == TCS_PASS;
    finding->values[2] = result->own_pll_hz;
    free(result);
}

bool tcs_lab_learn_latency(tcs_lab *lab, tcs_error *error)
{
    tcs_finding *finding = tcs_lab_run(lab, NULL, 1, find_latency, NULL, error);
    const bool ok = finding != NULL;
    lab->latency_fs = ok ? (int64_t)finding->values[0] : 0;
    lab->needs_lock = ok && finding->values[1] != 0;
    lab->own_pll_hz = ok ? finding->values[2] : 0;
    free(finding);
    return ok;
}

bool tcs_lab_resolve(tcs_lab *lab, tcs_error *error)
{
    /* The panel is read from the base while this is written. */
    tcs_settings base;
    if (!tcs_trial_settings(lab, NULL, &base, error))
        return false;
    lab->base = base;
    return true;
}
