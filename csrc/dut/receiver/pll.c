#include "receiver/pll.h"

#include <math.h>
#include <stdlib.h>

enum { START_RISES = 5, LEAST_LOCK_CYCLES = 64, MOST_MISSED_CYCLES = 2 };
#define LOCK_TIME_CONSTANTS 8.0
/* The lock detector is far coarser than a slot, as real ones are. It is the RTL, by sampling wrong
 * bits, that shows whether the PLL tracks well enough. */
#define LOCK_WINDOW_PERIODS 0.25
#define START_ERROR_PERIODS 0.1
/* A loop that is updated once a cycle turns unstable beyond these. */
#define MOST_NATURAL_RADIANS_PER_CYCLE 0.6
#define MOST_PROPORTIONAL_GAIN 1.2
#define LEAST_PERIOD_FS (0.5 * TCS_FS_PER_S / TCS_MAX_CLOCK_HZ)
#define MOST_PERIOD_FS (1.3 * TCS_FS_PER_S / TCS_MIN_CLOCK_HZ)

void tcs_pll_init(tcs_pll *pll, const tcs_pll_settings *settings)
{
    *pll = (tcs_pll){.settings = *settings};
}

static double at_most(double value, double most)
{
    return value < most ? value : most;
}

static double in_range_fs(double period_fs)
{
    return period_fs < LEAST_PERIOD_FS ? LEAST_PERIOD_FS : at_most(period_fs, MOST_PERIOD_FS);
}

static double radians_per_cycle(const tcs_pll_settings *settings, double period_fs)
{
    return at_most(2 * M_PI / TCS_FS_PER_S * settings->natural_hz * period_fs,
                   MOST_NATURAL_RADIANS_PER_CYCLE);
}

/* The slower pole's decay, per radian. */
static double decay(const tcs_pll_settings *settings)
{
    return at_most(settings->damping, 0.75 / settings->damping);
}

uint32_t tcs_pll_lock_cycles(const tcs_pll_settings *settings, double clock_hz)
{
    const double cycles =
        LOCK_TIME_CONSTANTS / decay(settings) / radians_per_cycle(settings, TCS_FS_PER_S / clock_hz);
    return START_RISES + (uint32_t)fmax(1.25 * cycles, LEAST_LOCK_CYCLES);
}

/* Takes the next rising edge if it comes before `before_fs`. */
static bool take_rise(tcs_pll *pll, const tcs_edges *clock, int64_t before_fs)
{
    const size_t index = (size_t)(pll->next_rise - clock->dropped);
    if (index >= clock->count || clock->times_fs[index] >= before_fs)
        return false;
    const int64_t period_fs = clock->times_fs[index] - pll->last_rise_fs;
    if (period_fs > TCS_CLOCK_STOP_FS)
        pll->rises_seen = 0;
    if (pll->rises_seen > 0)
        pll->reference_period_fs += ((double)period_fs - pll->reference_period_fs) / pll->rises_seen;
    pll->rises_seen += pll->rises_seen < 8 ? 1 : 0;
    pll->last_rise_fs = clock->times_fs[index];
    pll->next_rise += 2;
    return true;
}

static bool start(tcs_pll *pll, const tcs_edges *clock, int64_t horizon_fs)
{
    while (pll->rises_seen < START_RISES) {
        if (!take_rise(pll, clock, horizon_fs))
            return false;
    }
    pll->period_fs = in_range_fs(pll->reference_period_fs);
    pll->start_fs = pll->last_rise_fs + (int64_t)((1 + START_ERROR_PERIODS) * pll->period_fs);
    pll->running = true;
    return true;
}

static void detect_lock(tcs_pll *pll, uint32_t rises, double error_fs, double radians)
{
    pll->missed_cycles = rises == 0 ? pll->missed_cycles + 1 : 0;
    const bool slipping = rises > 1 || fabs(error_fs) > LOCK_WINDOW_PERIODS * pll->period_fs;
    if (slipping || pll->missed_cycles >= MOST_MISSED_CYCLES) {
        pll->settled = 0;
        pll->good_cycles = 0;
    } else if (pll->good_cycles < LEAST_LOCK_CYCLES || pll->settled < LOCK_TIME_CONSTANTS) {
        pll->settled += decay(&pll->settings) * radians;
        pll->good_cycles++;
    }
    /* The frequency detector takes over while the phase is lost. */
    if (slipping && pll->rises_seen >= START_RISES)
        pll->period_fs = pll->reference_period_fs;
}

bool tcs_pll_next(tcs_pll *pll, const tcs_edges *clock, int64_t horizon_fs, tcs_pll_cycle *cycle)
{
    if (!pll->running && !start(pll, clock, horizon_fs))
        return false;
    if (pll->start_fs + (int64_t)(2 * pll->period_fs) >= horizon_fs)
        return false;
    uint32_t rises = 0;
    while (take_rise(pll, clock, pll->start_fs + (int64_t)(pll->period_fs / 2)))
        rises++;
    const double error_fs = rises > 0 ? (double)(pll->last_rise_fs - pll->start_fs) - pll->fraction_fs : 0;
    const double radians = radians_per_cycle(&pll->settings, pll->period_fs);
    detect_lock(pll, rises, error_fs, radians);

    pll->period_fs = in_range_fs(pll->period_fs + radians * radians * error_fs);
    const double gain = at_most(2 * pll->settings.damping * radians, MOST_PROPORTIONAL_GAIN);
    const double step_fs = pll->fraction_fs + in_range_fs(pll->period_fs + gain * error_fs);
    *cycle = (tcs_pll_cycle){pll->start_fs, (int32_t)step_fs, (int32_t)error_fs,
                             pll->good_cycles >= LEAST_LOCK_CYCLES && pll->settled >= LOCK_TIME_CONSTANTS};
    pll->start_fs += cycle->period_fs;
    pll->fraction_fs = step_fs - cycle->period_fs;
    if (cycle->locked && abs(cycle->error_fs) > pll->peak_error_fs)
        pll->peak_error_fs = abs(cycle->error_fs);
    return true;
}

/* On a copy, which stays in registers. */
__attribute__((flatten)) size_t tcs_pll_run(tcs_pll *pll, const tcs_edges *clock, int64_t horizon_fs,
                                            tcs_pll_cycle *cycles, size_t most)
{
    tcs_pll own = *pll;
    const tcs_edges edges = *clock;
    size_t count = 0;
    while (count < most && tcs_pll_next(&own, &edges, horizon_fs, &cycles[count]))
        count++;
    *pll = own;
    return count;
}
