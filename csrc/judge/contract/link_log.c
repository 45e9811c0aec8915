/* The upsets, and those that show in edges. raster_log.c finds those that show in words. */
#include "contract/link_log.h"

#include <stdlib.h>

#include "base/memory.h"

/* As the monitor's checks allow. */
#define TIME_SLACK_FS 500.0
#define FREQUENCY_SLACK 1e-4
/* Where a datasheet states no limit, only this much is taken to be surely legal. */
#define UNSTATED_JITTER_SHARE 0.02
#define UNSTATED_CLOCK_SHARE 0.05

/* How far back a new upset looks for one that it continues. */
enum { MERGE_DEPTH = 16 };

void tcs_link_log_init(tcs_link_log *log, const tcs_link_terms *terms)
{
    *log = (tcs_link_log){.terms = *terms,
                          .frame_gap = tcs_panel_frame_gap(terms->panel),
                          .due_fs = INT64_MAX,
                          .period_fs = TCS_FS_PER_S / terms->panel->clock_hz.typ};
    for (uint32_t port = 0; port < TCS_MAX_PORTS; port++)
        log->ports[port] = (tcs_port_log){.de = true, .word_fs = TCS_UNKNOWN};
}

void tcs_link_log_free(tcs_link_log *log)
{
    free(log->frames);
    free(log->upsets);
}

static void settle_upset(tcs_link_log *log)
{
    const tcs_upset *upset = &log->upsets[log->settled.count];
    if (upset->to_fs > log->upsets[log->settled.last].to_fs)
        log->settled.last = log->settled.count;
    if (log->settled.count++ == 0 || upset->from_fs > log->settled.begun_fs)
        log->settled.begun_fs = upset->from_fs;
}

void tcs_link_log_upset(tcs_link_log *log, tcs_upset upset)
{
    /* Each loss is timed by itself. Others merge across a line's blank, so that the list stays short. */
    const int64_t reach_fs = upset.kind == TCS_UPSET_LOST ? 0 : log->horizon_fs - log->block_fs;
    for (size_t back = 1; back <= log->upset_count && back <= MERGE_DEPTH; back++) {
        tcs_upset *old = &log->upsets[log->upset_count - back];
        if (old->kind == upset.kind && old->detail == upset.detail && upset.from_fs >= old->from_fs &&
            upset.from_fs - reach_fs < old->to_fs) {
            old->to_fs = upset.to_fs > old->to_fs ? upset.to_fs : old->to_fs;
            return;
        }
    }
    log->upsets = tcs_reserve(log->upsets, &log->upset_capacity, log->upset_count + 1, sizeof upset);
    log->upsets[log->upset_count++] = upset;
    if (log->upset_count > MERGE_DEPTH)
        settle_upset(log);
}

static bool is_legal_clock(const tcs_panel *panel, const tcs_block_figures *block)
{
    const double clock_hz = TCS_FS_PER_S * (double)block->periods / (double)block->periods_fs;
    const tcs_limit limit = panel->clock_hz;
    const double least_hz = (isnan(limit.min) ? (1 - UNSTATED_CLOCK_SHARE) * limit.typ : limit.min) *
                            (1 + fmin(panel->ssc_range_percent.min, 0) / 100);
    const double most_hz = (isnan(limit.max) ? (1 + UNSTATED_CLOCK_SHARE) * limit.typ : limit.max) *
                           (1 + fmax(panel->ssc_range_percent.max, 0) / 100);
    const double stated_fs = tcs_panel_max_jitter_fs(panel, clock_hz);
    const double jitter_fs = isnan(stated_fs) ? UNSTATED_JITTER_SHARE * TCS_FS_PER_S / clock_hz : stated_fs;
    return clock_hz >= least_hz * (1 - FREQUENCY_SLACK) && clock_hz <= most_hz * (1 + FREQUENCY_SLACK) &&
           (double)block->period_step_fs <= jitter_fs + TIME_SLACK_FS;
}

/* Written so that a limit which is not stated holds. */
static bool has_legal_data(const tcs_panel *panel, const tcs_block_figures *block)
{
    return !((double)block->setup_fs < panel->setup_fs.min - TIME_SLACK_FS ||
             (double)block->hold_fs < panel->hold_fs.min - TIME_SLACK_FS ||
             (double)block->early_fs < panel->skew_fs.min - TIME_SLACK_FS ||
             (double)block->late_fs > panel->skew_fs.max + TIME_SLACK_FS);
}

static void spoil_block(tcs_link_log *log)
{
    /* The block's first period began in the one before. */
    tcs_link_log_upset(
        log, (tcs_upset){log->block_fs - TCS_CLOCK_STOP_FS, log->horizon_fs, TCS_UPSET_UNREADABLE, 0});
}

void tcs_link_log_block(tcs_link_log *log, const tcs_monitor *monitor, int64_t horizon_fs)
{
    const tcs_panel *panel = log->terms.panel;
    log->block_fs = log->horizon_fs;
    log->horizon_fs = horizon_fs;
    for (uint32_t port = 0; port < panel->ports; port++) {
        const tcs_port_figures *figures = tcs_monitor_port(monitor, port);
        const tcs_block_figures *block = &figures->latest;
        const int64_t word_fs = log->ports[port].word_fs;
        if (word_fs == TCS_UNKNOWN ? horizon_fs > log->due_fs
                                   : horizon_fs - figures->last_rise_fs > TCS_CLOCK_STOP_FS)
            tcs_link_log_upset(
                log, (tcs_upset){word_fs != TCS_UNKNOWN ? word_fs : 0, horizon_fs, TCS_UPSET_LOST, port});
        if (block->periods == 0)
            continue;
        if (!is_legal_clock(panel, block) || !has_legal_data(panel, block))
            spoil_block(log);
        else
            log->period_fs = (double)block->periods_fs / (double)block->periods;
    }
}

/* A datasheet may state too little to rule out a signal that no receiver on this PLL could read. */
void tcs_link_log_pll(tcs_link_log *log, const tcs_monitor *monitor, int64_t error_fs)
{
    for (uint32_t port = 0; port < log->terms.panel->ports; port++) {
        const tcs_block_figures *block = &tcs_monitor_port(monitor, port)->latest;
        const double room_fs =
            fmin(fmin((double)block->setup_fs, (double)block->hold_fs), log->period_fs / (2 * TCS_SLOTS));
        if (room_fs < log->terms.aperture_fs + (double)error_fs)
            spoil_block(log);
    }
}

int32_t tcs_frame_at(const tcs_link_log *log, int64_t time_fs)
{
    size_t after = log->frame_count;
    while (after > 0 && log->frames[after - 1].start_fs > time_fs)
        after--;
    return (int32_t)after - 1;
}

const tcs_upset *tcs_upset_within(const tcs_link_log *log, uint32_t kinds, int64_t from_fs, int64_t to_fs)
{
    const tcs_upset *last = NULL;
    size_t first = 0;
    if (log->settled.count > 0 && log->upsets[log->settled.last].to_fs < from_fs) {
        first = log->settled.count;
    } else if (log->settled.count > 0 && kinds == TCS_ANY_UPSET && log->settled.begun_fs <= to_fs) {
        first = log->settled.count;
        last = &log->upsets[log->settled.last];
    }
    for (size_t i = first; i < log->upset_count; i++) {
        const tcs_upset *upset = &log->upsets[i];
        if ((upset->kind & kinds) != 0 && upset->from_fs <= to_fs && upset->to_fs >= from_fs &&
            (last == NULL || upset->to_fs > last->to_fs))
            last = upset;
    }
    return last;
}

bool tcs_is_owed(const tcs_link_log *log, int32_t frame, int64_t until_fs)
{
    if (frame < 0 || log->frames[frame].start_fs < log->due_fs)
        return false;
    const int64_t start_fs = log->frames[frame].start_fs;
    const tcs_upset *last =
        tcs_upset_within(log, TCS_ANY_UPSET, INT64_MIN, until_fs > start_fs ? until_fs : start_fs);
    if (last == NULL || frame == 0)
        return last == NULL;
    /* As for rx.recovery, the first frame is not owed: the first with a clean vertical blank before it. */
    const double gap_fs = log->frame_gap * log->period_fs;
    return (double)log->frames[frame - 1].start_fs - (double)last->to_fs > gap_fs &&
           (double)start_fs - (double)last->to_fs > gap_fs + log->terms.recovery_clocks * log->period_fs;
}
