#include "monitor/spread_meter.h"

#include <math.h>

#include "base/units.h"

/* A filter is the distance between the means of two neighbouring groups of this many edges. */
static const uint64_t widths[TCS_SPREAD_WIDTHS] = {1, 4, 8, 16, 32, 64, 128};
enum { MIN_PERIODS = 16 };

static void count_cycles(tcs_spread_filter *filter, int64_t value, int64_t time_fs)
{
    const int64_t span = filter->high - filter->low;
    if (span > filter->armed_span + filter->armed_span / 10) {
        filter->armed_span = span;
        filter->lower = filter->low + span / 4;
        filter->upper = filter->high - span / 4;
        filter->below = false;
        filter->crossings = filter->earlier_cycles = 0;
        filter->earlier_fs = 0;
    }
    if (value < filter->lower) {
        filter->below = true;
    } else if (filter->below && value > filter->upper) {
        const double overshoot = (double)(value - filter->upper) / (double)(value - filter->previous);
        filter->last_crossing_fs = (double)time_fs - overshoot * (double)(time_fs - filter->previous_fs);
        if (filter->crossings++ == 0)
            filter->first_crossing_fs = filter->last_crossing_fs;
        filter->below = false;
    }
    filter->previous = value;
    filter->previous_fs = time_fs;
}

static void read_filter(tcs_spread_filter *filter, int64_t value, int64_t time_fs)
{
    if (value < filter->low || filter->high == 0) {
        filter->low = value;
        filter->low_fs = time_fs;
    }
    if (value > filter->high) {
        filter->high = value;
        filter->high_fs = time_fs;
    }
    count_cycles(filter, value, time_fs);
}

static int64_t filter_value(const uint64_t *sums, uint64_t run, uint64_t width)
{
    return (int64_t)(sums[run % TCS_SPREAD_HISTORY] - 2 * sums[(run - width) % TCS_SPREAD_HISTORY] +
                     sums[(run - 2 * width) % TCS_SPREAD_HISTORY]);
}

/* Over the last `count` edges of the run. Most values set no record and cross no threshold. Of a series of
 * those, only the last has to be read. */
static void run_filter(tcs_spread_meter *meter, size_t index, const int64_t *edges_fs, size_t count)
{
    tcs_spread_filter *filter = &meter->filters[index];
    const uint64_t width = widths[index];
    /* A wide filter moves slowly enough to be read four times in its width. */
    const uint64_t stride = (width + 3) / 4;
    const uint64_t first = meter->run + 1 - count;
    const uint64_t last = meter->run;
    uint64_t run = first > 2 * width ? (first + stride - 1) & ~(stride - 1) : 2 * width;
    while (run <= last) {
        read_filter(filter, filter_value(meter->sums, run, width), edges_fs[run - first]);
        const int64_t from = filter->below || filter->lower < filter->low ? filter->low : filter->lower;
        const int64_t to = filter->below ? filter->upper : filter->high;
        const uint64_t next = run += stride;
        for (; run <= last && filter->high != 0; run += stride) {
            const int64_t value = filter_value(meter->sums, run, width);
            if (value < from || value > to)
                break;
        }
        run -= run > next ? stride : 0;
    }
}

static void add_periods(tcs_spread_meter *meter, const int64_t *rises_fs, size_t count)
{
    int64_t period_before_fs = meter->period_before_fs;
    int64_t step_before_fs = meter->step_before_fs;
    double roughness_fs2 = meter->roughness_fs2;
    uint64_t run = meter->run;
    uint64_t sum = meter->sums[run % TCS_SPREAD_HISTORY];
    for (size_t k = 0; k < count; k++) {
        /* The third difference of the edges is blind to a steady sweep, and so measures the jitter. */
        const int64_t period_fs = rises_fs[k + 1] - rises_fs[k];
        const int64_t step_fs = period_fs - period_before_fs;
        const double rough_fs = (double)(step_fs - step_before_fs);
        if (run >= 2)
            roughness_fs2 += rough_fs * rough_fs;
        period_before_fs = period_fs;
        step_before_fs = step_fs;
        sum += (uint64_t)rises_fs[k + 1];
        meter->sums[++run % TCS_SPREAD_HISTORY] = sum;
    }
    meter->period_before_fs = period_before_fs;
    meter->step_before_fs = step_before_fs;
    meter->roughness_fs2 = roughness_fs2;
    meter->run = run;
}

void tcs_spread_meter_add(tcs_spread_meter *meter, const int64_t *rises_fs, size_t count)
{
    const size_t at_once = TCS_SPREAD_HISTORY - 2 * widths[TCS_SPREAD_WIDTHS - 1];
    for (size_t from = 0; from < count; from += at_once) {
        const size_t periods = count - from < at_once ? count - from : at_once;
        add_periods(meter, rises_fs + from, periods);
        for (size_t i = 0; i < TCS_SPREAD_WIDTHS; i++)
            run_filter(meter, i, rises_fs + from + 1, periods);
    }
    meter->periods += count;
    meter->total_fs += (double)(rises_fs[count] - rises_fs[0]);
}

void tcs_spread_meter_restart(tcs_spread_meter *meter)
{
    meter->run = 0;
}

static uint64_t cycles_of(const tcs_spread_filter *filter)
{
    return filter->earlier_cycles + (filter->crossings > 0 ? filter->crossings - 1 : 0);
}

static double cycles_fs(const tcs_spread_filter *filter)
{
    return filter->earlier_fs +
           (filter->crossings > 0 ? filter->last_crossing_fs - filter->first_crossing_fs : 0);
}

void tcs_spread_meter_resume(tcs_spread_meter *meter)
{
    tcs_spread_meter_restart(meter);
    for (tcs_spread_filter *filter = meter->filters; filter < meter->filters + TCS_SPREAD_WIDTHS; filter++) {
        filter->earlier_cycles = cycles_of(filter);
        filter->earlier_fs = cycles_fs(filter);
        filter->crossings = 0;
        filter->below = false;
    }
}

static double squared_width(size_t filter)
{
    return (double)(widths[filter] * widths[filter]);
}

static double half_span_fs(const tcs_spread_meter *meter, size_t filter)
{
    return (double)(meter->filters[filter].high - meter->filters[filter].low) / squared_width(filter) / 2;
}

/* The most that white jitter moves a filter's period in a run of this length. Rounding is not white:
 * it beats with the clock, and would read as a spread. */
static double noise_fs(const tcs_spread_meter *meter, size_t filter, double jitter_rms_fs)
{
    const double sigmas = sqrt(2 * log((double)meter->periods)) + 1;
    return sigmas * jitter_rms_fs * sqrt(2 / squared_width(filter) / (double)widths[filter]) +
           (double)meter->tick_fs / (double)widths[filter];
}

/* The rate comes from the widest, and so quietest, filter that still follows the profile. */
static void read_rate(const tcs_spread_meter *meter, size_t best, tcs_spread *spread)
{
    for (size_t i = TCS_SPREAD_WIDTHS; i-- > best;) {
        const tcs_spread_filter *filter = &meter->filters[i];
        const double noise_share = noise_fs(meter, i, spread->jitter_rms_fs) / half_span_fs(meter, i);
        if (cycles_of(filter) == 0 || half_span_fs(meter, i) < 0.7 * half_span_fs(meter, best) ||
            noise_share > 0.4)
            continue;
        const double cycles = (double)cycles_of(filter);
        spread->whole = true;
        spread->rate_hz = cycles * TCS_FS_PER_S / cycles_fs(filter);
        /* At each end the crossing is uncertain by the noise over the slope, and by a clock. */
        const double turns = noise_share / 4 + spread->rate_hz / spread->low_hz;
        spread->rate_resolution_hz = spread->rate_hz * 2 * turns / cycles;
        return;
    }
}

double tcs_spread_meter_jitter_fs(const tcs_spread_meter *meter)
{
    return fmax(sqrt(meter->roughness_fs2 / (double)meter->periods / 20), 1);
}

tcs_spread tcs_spread_meter_read(const tcs_spread_meter *meter)
{
    tcs_spread spread = {.measured = meter->periods >= MIN_PERIODS && meter->filters[1].high > 0};
    if (!spread.measured)
        return spread;
    const double period_fs = meter->total_fs / (double)meter->periods;
    const double hz_per_fs = TCS_FS_PER_S / (period_fs * period_fs);
    spread.jitter_rms_fs = tcs_spread_meter_jitter_fs(meter);

    size_t best = 0;
    double most_proven_fs = -INFINITY;
    for (size_t i = 0; i < TCS_SPREAD_WIDTHS && meter->filters[i].high > 0; i++) {
        const double proven_fs = half_span_fs(meter, i) - noise_fs(meter, i, spread.jitter_rms_fs);
        if (proven_fs > most_proven_fs) {
            most_proven_fs = proven_fs;
            best = i;
        }
    }
    const tcs_spread_filter *filter = &meter->filters[best];
    spread.noise_hz = noise_fs(meter, best, spread.jitter_rms_fs) * hz_per_fs;
    spread.modulated = most_proven_fs > 0;
    spread.low_fs = filter->high_fs;
    spread.high_fs = filter->low_fs;
    spread.low_hz =
        TCS_FS_PER_S / (spread.modulated ? (double)filter->high / squared_width(best) : period_fs);
    spread.high_hz =
        TCS_FS_PER_S / (spread.modulated ? (double)filter->low / squared_width(best) : period_fs);
    if (spread.modulated) {
        read_rate(meter, best, &spread);
        const double sweep_hz_per_clock =
            2 * (spread.high_hz - spread.low_hz) * spread.rate_hz / spread.low_hz;
        spread.rounding_hz = sweep_hz_per_clock * (double)(widths[best] + 1) / 3;
    }
    return spread;
}
