#include "monitor/raster_meter.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "link/word_runs.h"

enum { MAX_LOGGED_LINES = 1 << 20, NEVER = -1 };

void tcs_raster_meter_init(tcs_raster_meter *meter, uint32_t frame_gap, uint32_t h_active)
{
    *meter = (tcs_raster_meter){.h_active = TCS_EMPTY_EXTENT,
                                .h_total = TCS_EMPTY_EXTENT,
                                .v_active = TCS_EMPTY_EXTENT,
                                .v_total = TCS_EMPTY_EXTENT,
                                .least_line = h_active,
                                .most_rows = INT32_MAX};
    tcs_raster_meter_resume(meter, frame_gap);
}

void tcs_raster_meter_resume(tcs_raster_meter *meter, uint32_t frame_gap)
{
    meter->rise_clock = NEVER;
    meter->longest_h_blank = frame_gap;
    meter->rows = 0;
    meter->in_frame = false;
    /* DE starts as high, so that a line already under way is not taken for a whole one. */
    meter->de = true;
}

void tcs_raster_meter_free(tcs_raster_meter *meter)
{
    tcs_extent_free(&meter->h_active);
    tcs_extent_free(&meter->h_total);
    tcs_extent_free(&meter->v_active);
    tcs_extent_free(&meter->v_total);
    free(meter->frames);
    free(meter->lines);
}

static void start_frame(tcs_raster_meter *meter, int64_t time_fs)
{
    if (meter->in_frame || meter->rows > meter->most_rows) {
        meter->last_v_active = meter->rows;
        tcs_extent_add(&meter->v_active, meter->rows, meter->rise_fs);
    }
    if (meter->in_frame && meter->rows > 1) {
        const double line_clocks = (double)(meter->rise_clock - meter->frame_clock) / (meter->rows - 1);
        meter->last_v_total =
            meter->rows - 1 + llround((double)(meter->clock - meter->rise_clock) / line_clocks);
        tcs_extent_add(&meter->v_total, meter->last_v_total, time_fs);
    }
    meter->frames =
        tcs_reserve(meter->frames, &meter->frame_capacity, meter->frame_count + 1, sizeof *meter->frames);
    tcs_seen_frame *frame = &meter->frames[meter->frame_count++];
    *frame = (tcs_seen_frame){time_fs, meter->in_frame ? time_fs - frame[-1].start_fs : 0};
    meter->in_frame = true;
    meter->frame_clock = meter->clock;
    meter->rows = 0;
}

static void start_line(tcs_raster_meter *meter, int64_t time_fs)
{
    if (meter->next_is_top || meter->clock - meter->fall_clock > meter->longest_h_blank) {
        meter->next_is_top = false;
        start_frame(meter, time_fs);
    } else if (meter->rise_clock != NEVER) {
        meter->last_h_total = meter->clock - meter->rise_clock;
        tcs_extent_add(&meter->h_total, meter->last_h_total, time_fs - 1);
        meter->longest_h_blank =
            meter->last_h_total > meter->least_line ? meter->last_h_total : meter->least_line;
    }
    if (meter->line_count < MAX_LOGGED_LINES) {
        meter->lines =
            tcs_reserve(meter->lines, &meter->line_capacity, meter->line_count + 1, sizeof *meter->lines);
        meter->lines[meter->line_count++] =
            (tcs_seen_line){time_fs, meter->in_frame ? (int32_t)meter->frame_count - 1 : -1, meter->rows};
    }
    meter->rows++;
    meter->rise_clock = meter->clock;
    meter->rise_fs = time_fs;
}

static void end_line(tcs_raster_meter *meter, int64_t time_fs)
{
    meter->fall_clock = meter->clock;
    if (meter->rise_clock != NEVER) {
        meter->last_h_active = meter->clock - meter->rise_clock;
        tcs_extent_add(&meter->h_active, meter->last_h_active, time_fs);
    }
}

static void count_sync_words(tcs_raster_meter *meter, const tcs_word *words, const int64_t *times_fs,
                             size_t count)
{
    const size_t first = tcs_word_run(words, count, TCS_WORD_HS | TCS_WORD_VS, 0);
    if (meter->sync_words == 0 && count > 0)
        meter->first_sync_fs = times_fs[first < count ? first : count - 1];
    uint64_t found = 0;
    for (size_t k = first; k < count; k++)
        found += (words[k] / TCS_WORD_HS | words[k] / TCS_WORD_VS) & 1;
    meter->sync_words += found;
}

void tcs_raster_meter_add(tcs_raster_meter *meter, const tcs_word *words, const int64_t *times_fs,
                          size_t count)
{
    count_sync_words(meter, words, times_fs, count);
    for (size_t k = 0;;) {
        const size_t run = tcs_de_run(words + k, count - k, meter->de);
        meter->clock += (int64_t)run;
        k += run;
        if (k == count)
            return;
        meter->de = !meter->de;
        if (meter->de)
            start_line(meter, times_fs[k]);
        else
            end_line(meter, times_fs[k]);
    }
}

void tcs_raster_meter_cut(tcs_raster_meter *meter, double most_h_active, double most_v_total)
{
    if (meter->rise_clock == NEVER)
        return;
    const int64_t open_clocks = meter->clock - meter->rise_clock;
    const int64_t line_clocks =
        meter->last_h_total > 0 ? meter->last_h_total : meter->longest_h_blank / 2 + 1;
    const bool frame_ended = !meter->de && meter->clock - meter->fall_clock > 2 * line_clocks;
    const int64_t lines = meter->rows - 1 + open_clocks / line_clocks;
    if (meter->de && (double)open_clocks > most_h_active)
        tcs_extent_add(&meter->h_active, open_clocks, meter->rise_fs);
    if ((meter->in_frame && frame_ended) || meter->rows > meter->most_rows)
        tcs_extent_add(&meter->v_active, meter->rows, meter->rise_fs);
    if ((double)lines > most_v_total)
        tcs_extent_add(&meter->v_total, lines, meter->rise_fs);
}

void tcs_raster_meter_locate(const tcs_raster_meter *meter, double period_fs, tcs_where *where)
{
    size_t after = meter->line_count;
    while (after > 0 && meter->lines[after - 1].start_fs > where->time_fs)
        after--;
    if (after == MAX_LOGGED_LINES)
        return;
    where->frame = after > 0 ? meter->lines[after - 1].frame : -1;
    if (where->frame < 0)
        return;
    const tcs_seen_line *line = &meter->lines[after - 1];
    const bool row_follows = after < meter->line_count && line[1].frame == line->frame;
    const int64_t clocks = (int64_t)((double)(where->time_fs - line->start_fs) / period_fs + 0.01);
    const int64_t blank_rows = row_follows || meter->last_h_total == 0 ? 0 : clocks / meter->last_h_total;
    where->line = line->row + (int32_t)blank_rows;
    if (blank_rows == 0 && clocks <= meter->h_active.max)
        where->pixel = (int32_t)clocks;
}
