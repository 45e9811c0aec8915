#include "monitor/sync_meter.h"

#include "link/word_runs.h"

#include <math.h>

enum { NEVER = -1 };
static const tcs_word bits[TCS_SYNC_AXES] = {TCS_WORD_HS, TCS_WORD_VS};

void tcs_sync_meter_init(tcs_sync_meter *meter, uint32_t frame_gap, uint32_t h_active)
{
    *meter = (tcs_sync_meter){.h_active = h_active, .frame_gap = frame_gap};
    for (tcs_pulse_figures *axis = meter->axes; axis < meter->axes + TCS_SYNC_AXES; axis++) {
        for (size_t part = 0; part < TCS_BLANK_PARTS; part++)
            axis->parts[part] = TCS_EMPTY_EXTENT;
        axis->pulse_and_back_porch = TCS_EMPTY_EXTENT;
    }
    tcs_sync_meter_resume(meter);
}

void tcs_sync_meter_free(tcs_sync_meter *meter)
{
    for (tcs_pulse_figures *axis = meter->axes; axis < meter->axes + TCS_SYNC_AXES; axis++) {
        for (size_t part = 0; part < TCS_BLANK_PARTS; part++)
            tcs_extent_free(&axis->parts[part]);
        tcs_extent_free(&axis->pulse_and_back_porch);
    }
}

void tcs_sync_meter_resume(tcs_sync_meter *meter)
{
    meter->rise_clock = meter->fall_clock = NEVER;
    meter->has_levels = false;
}

static void note(tcs_occurrences *occurrences, int64_t time_fs)
{
    if (occurrences->count++ == 0)
        occurrences->first_fs = time_fs;
}

static void see_edge(tcs_sync_meter *meter, tcs_control which, bool in_picture, int64_t time_fs)
{
    tcs_pulse_figures *axis = &meter->axes[which];
    axis->has_moved = true;
    if (meter->rise_clock == NEVER)
        return;
    if (in_picture) {
        note(&axis->in_picture, time_fs);
        axis->was_disturbed = true;
    } else if (axis->edges++ % 2 == 0) {
        axis->first_edge_clock = axis->edges == 1 ? meter->clock : axis->first_edge_clock;
        axis->lead_clock = meter->clock;
        axis->lead_fs = time_fs;
    } else {
        axis->trail_clock = meter->clock;
        if (which == TCS_HS && !axis->was_disturbed)
            tcs_extent_add(&axis->parts[TCS_PULSE], meter->clock - axis->lead_clock, axis->lead_fs);
    }
}

/* Whether the blank that ends now held just so many whole pulses. */
static bool count_pulses(const tcs_sync_meter *meter, tcs_pulse_figures *axis, int64_t due, int64_t time_fs)
{
    if (axis->was_disturbed)
        return false;
    if (axis->edges % 2 != 0)
        note(&axis->in_picture, time_fs);
    else if (axis->edges / 2 != due)
        note(axis->edges / 2 < due ? &axis->missing : &axis->surplus, meter->fall_fs);
    if (due > 0 && axis->edges > 0 && axis->edges % 2 == 0)
        note(axis->is_idle_high ? &axis->low_pulses : &axis->high_pulses, axis->lead_fs);
    return due > 0 && axis->edges == 2 * due;
}

static void add_porches(const tcs_sync_meter *meter, tcs_pulse_figures *axis, int64_t front, int64_t pulse,
                        int64_t back, int64_t time_fs)
{
    tcs_extent_add(&axis->parts[TCS_FRONT_PORCH], front, meter->fall_fs);
    tcs_extent_add(&axis->parts[TCS_PULSE], pulse, axis->lead_fs);
    tcs_extent_add(&axis->parts[TCS_BACK_PORCH], back, time_fs - 1);
    tcs_extent_add(&axis->pulse_and_back_porch, pulse + back, time_fs - 1);
}

static void end_blank(tcs_sync_meter *meter, int64_t time_fs)
{
    const int64_t longest_h_blank = meter->line_clocks == 0                ? meter->frame_gap
                                    : meter->line_clocks > meter->h_active ? meter->line_clocks
                                                                           : meter->h_active;
    const bool is_vertical = meter->clock - meter->fall_clock > longest_h_blank;
    if (!is_vertical)
        meter->line_clocks = meter->clock - meter->rise_clock;
    if (meter->line_clocks == 0)
        return;
    const double line = (double)meter->line_clocks;
    const int64_t blank_lines = llround((double)(meter->clock - meter->rise_clock) / line) - 1;
    tcs_pulse_figures *hs = &meter->axes[TCS_HS];
    tcs_pulse_figures *vs = &meter->axes[TCS_VS];
    if (count_pulses(meter, hs, blank_lines + 1, time_fs))
        add_porches(meter, hs, hs->first_edge_clock - meter->fall_clock, hs->trail_clock - hs->lead_clock,
                    meter->clock - hs->trail_clock, time_fs);
    if (count_pulses(meter, vs, is_vertical ? 1 : 0, time_fs)) {
        /* Whole lines since the picture's end: VS may change with DE's fall, with HS, or a line's start. */
        const int64_t front = (vs->lead_clock - meter->fall_clock) / meter->line_clocks;
        const int64_t pulse = llround((double)(vs->trail_clock - vs->lead_clock) / line);
        add_porches(meter, vs, front, pulse, blank_lines - front - pulse, time_fs);
    }
}

static void start_line(tcs_sync_meter *meter, tcs_word levels, int64_t time_fs)
{
    if (meter->fall_clock != NEVER && meter->clock - meter->fall_clock == meter->h_active)
        note(&meter->de_idle_lines, meter->fall_fs);
    if (meter->rise_clock != NEVER)
        end_blank(meter, time_fs);
    meter->rise_clock = meter->clock;
    for (size_t i = 0; i < TCS_SYNC_AXES; i++) {
        meter->axes[i].is_idle_high = (levels & bits[i]) != 0;
        meter->axes[i].was_disturbed = false;
        meter->axes[i].edges = 0;
    }
}

static void end_line(tcs_sync_meter *meter, int64_t time_fs)
{
    if (meter->rise_clock != NEVER && meter->clock - meter->rise_clock == meter->h_active)
        note(&meter->de_active_lines, time_fs);
    meter->fall_clock = meter->clock;
    meter->fall_fs = time_fs;
}

void tcs_sync_meter_add(tcs_sync_meter *meter, const tcs_word *words, const int64_t *times_fs, size_t count)
{
    const tcs_word controls = TCS_WORD_DE | TCS_WORD_HS | TCS_WORD_VS;
    for (size_t k = 0; k < count; k++, meter->clock++) {
        const tcs_word levels = words[k] & controls;
        const tcs_word changed = meter->has_levels ? levels ^ meter->levels : 0;
        meter->levels = levels;
        meter->has_levels = true;
        if (changed == 0) {
            const size_t idle = tcs_word_run(words + k + 1, count - k - 1, controls, levels);
            k += idle;
            meter->clock += (int64_t)idle;
            continue;
        }
        /* An edge in the very word where DE changes belongs to the blank: that porch is zero. */
        for (tcs_control axis = TCS_HS; axis <= TCS_VS; axis++) {
            if ((changed & bits[axis]) != 0)
                see_edge(meter, axis, (levels & ~changed & TCS_WORD_DE) != 0, times_fs[k]);
        }
        if ((changed & levels & TCS_WORD_DE) != 0)
            start_line(meter, levels, times_fs[k]);
        else if ((changed & TCS_WORD_DE) != 0)
            end_line(meter, times_fs[k]);
    }
}
