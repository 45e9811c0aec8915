#include "source/clock.h"

#include "link/wires.h"

/* The cubic's share in the usual fit to the Hershey-kiss profile. */
#define KISS_CUBIC 0.45
/* About once in this many clocks, three edges take the extremes that give the full cycle-to-cycle
 * figure. Chance alone would come near it only in long runs. */
enum { WORST_CASE_EVERY = 256 };

void tcs_clock_init(tcs_clock *clock, int64_t start_fs, uint64_t seed)
{
    *clock = (tcs_clock){.ideal_fs = start_fs,
                         .last_rise_fs = start_fs,
                         .random = tcs_random_stream(seed, TCS_STREAM_SOURCE_JITTER, 0)};
}

/* Each period waits for the last, so the usual case is spared the slow conversions. */
static double wrapped(double turns)
{
    if (__builtin_expect(turns >= 0 && turns < 1, 1))
        return turns;
    return turns - (double)(int32_t)turns;
}

/* -1 to 1, rising through 0 at whole turns. */
static double profile(tcs_ssc_shape shape, double turns)
{
    if (shape == TCS_SSC_SINE)
        return sin(2 * M_PI * turns);
    const double triangle = 1 - 4 * fabs(wrapped(turns + 0.25) - 0.5);
    return shape == TCS_SSC_TRIANGLE ? triangle
                                     : triangle * (1 - KISS_CUBIC + KISS_CUBIC * triangle * triangle);
}

static double bounded_amplitude_fs(const tcs_clock_settings *settings)
{
    static const double steepest[] = {1, M_PI / 2, 1 + 2 * KISS_CUBIC};
    const double slowest = 1 + settings->ssc_low_percent / 100;
    const double period_s = 1 / (settings->frequency_hz * slowest);
    const double span = (settings->ssc_high_percent - settings->ssc_low_percent) / 100;
    const double spread_step_fs = steepest[settings->ssc_shape] * 2 * span / slowest * settings->ssc_rate_hz *
                                  period_s * period_s * TCS_FS_PER_S;
    /* Rounding three edges to whole femtoseconds can add 4 fs. */
    return fmax(settings->jitter_fs - spread_step_fs - 4, 0) / 4;
}

double tcs_clock_shortest_period_fs(const tcs_clock_settings *settings)
{
    return TCS_FS_PER_S / (settings->frequency_hz * (1 + settings->ssc_high_percent / 100)) -
           2 * bounded_amplitude_fs(settings);
}

static double bounded_draw(tcs_clock *clock)
{
    if (clock->worst_case_left == 0 && tcs_random_below(&clock->random, WORST_CASE_EVERY) == 0)
        clock->worst_case_left = 3;
    if (clock->worst_case_left == 0)
        return tcs_random_signed(&clock->random);
    return --clock->worst_case_left == 1 ? -1 : 1;
}

void tcs_clock_advance(tcs_clock *restrict clock, const tcs_clock_settings *settings, size_t count,
                       int64_t *restrict rises_fs)
{
    const double nominal_fs = TCS_FS_PER_S / settings->frequency_hz;
    const double middle = 1 + (settings->ssc_high_percent + settings->ssc_low_percent) / 200;
    const double depth = (settings->ssc_high_percent - settings->ssc_low_percent) / 200;
    const double ssc_turns_per_fs = settings->ssc_rate_hz / TCS_FS_PER_S;
    const double bounded_fs = bounded_amplitude_fs(settings);

    rises_fs[0] = clock->last_rise_fs;
    for (size_t k = 1; k <= count; k++) {
        double period_fs = nominal_fs / middle;
        if (depth > 0) {
            const double mid_period = clock->ssc_turns + period_fs / 2 * ssc_turns_per_fs;
            period_fs = nominal_fs / (middle + depth * profile(settings->ssc_shape, mid_period));
            clock->ssc_turns = wrapped(clock->ssc_turns + period_fs * ssc_turns_per_fs);
        }
        const double step_fs = clock->fraction_fs + period_fs;
        clock->ideal_fs += (int64_t)step_fs;
        clock->fraction_fs = step_fs - (double)(int64_t)step_fs;

        double jitter_fs = bounded_fs > 0 ? bounded_fs * bounded_draw(clock) : 0;
        if (settings->jitter_rms_fs > 0)
            jitter_fs += settings->jitter_rms_fs * tcs_random_gaussian(&clock->random);
        if (settings->sine_jitter_fs > 0) {
            clock->sine_turns =
                wrapped(clock->sine_turns + period_fs * settings->sine_jitter_hz / TCS_FS_PER_S);
            jitter_fs += settings->sine_jitter_fs * sin(2 * M_PI * clock->sine_turns);
        }
        const int64_t rise_fs = clock->ideal_fs + (int64_t)jitter_fs;
        rises_fs[k] = rise_fs > rises_fs[k - 1] + TCS_SLOTS ? rise_fs : rises_fs[k - 1] + TCS_SLOTS;
    }
    clock->last_rise_fs = rises_fs[count];
}
