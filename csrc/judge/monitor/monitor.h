/* Measures the connector from edge times alone, each port against its own clock pair. It knows
 * nothing of the source. The definitions are in docs/checks.md. */
#ifndef TCS_MONITOR_MONITOR_H
#define TCS_MONITOR_MONITOR_H

#include "monitor/excursion_meter.h"
#include "monitor/port_meter.h"
#include "monitor/raster_meter.h"
#include "monitor/spread_meter.h"
#include "monitor/sync_meter.h"
#include "panel/panel.h"

/* A time that is beyond its limit by less than this passes. */
#define TCS_TIME_RESOLUTION_PS 0.5

/* Of a clock period's slot `n`, counted from the rise: where it starts, and its middle. */
static inline int64_t tcs_boundary_fs(int64_t rise_fs, uint64_t period_fs, uint64_t n)
{
    return rise_fs + (int64_t)((n * period_fs + 3) / 7);
}

static inline int64_t tcs_ideal_strobe_fs(int64_t rise_fs, uint64_t period_fs, uint64_t n)
{
    return rise_fs + (int64_t)(((2 * n + 1) * period_fs + 7) / 14);
}

/* Stands in for the last strobe where a clock has just started. */
static inline int64_t tcs_strobe_before_first_fs(int64_t rise_fs, uint64_t period_fs)
{
    return rise_fs - (int64_t)(period_fs / 14) - 1;
}

typedef struct {
    tcs_extent setup_fs, hold_fs, skew_fs; /* empty if the pair never moved */
} tcs_pair_figures;

/* Of one block of edges, over all pairs of a port. */
typedef struct {
    int64_t setup_fs, hold_fs, early_fs, late_fs; /* the extremes; no limit is near them if no pair moved */
    int64_t period_step_fs;                       /* the largest, either way */
    int64_t periods, periods_fs;
} tcs_block_figures;

typedef struct {
    tcs_pair_figures pairs[TCS_MAX_PAIRS];
    tcs_extent period_step_fs; /* T[k+1] - T[k] */
    tcs_spread_meter spread;
    tcs_raster_meter raster;
    int64_t first_rise_fs, last_rise_fs; /* TCS_UNKNOWN if the clock never rose */
    int64_t stop_fs, stop_length_fs;     /* its first stop; length 0 if none */
    tcs_sync_meter sync;             /* runs only if the panel asks something of HS, VS or DE's polarity */
    tcs_excursion_meter *excursions; /* idle while the clock equals that of the port before it */
    tcs_block_figures latest;
} tcs_port_figures;

/* Gets each port's words as read at the ideal strobes, clock pair included, and the clock's rising
 * edge before each. The clock never stops within one call. Mirroring is undone and DE is active high,
 * whatever the panel. */
typedef void (*tcs_word_sink)(void *context, uint32_t port, const tcs_word *words, const int64_t *times_fs,
                              size_t count);

typedef struct tcs_monitor tcs_monitor;

tcs_monitor *tcs_monitor_new(const tcs_panel *panel);
void tcs_monitor_free(tcs_monitor *monitor);
void tcs_monitor_set_word_sink(tcs_monitor *monitor, tcs_word_sink sink, void *context);
/* Call after every block of edges. */
void tcs_monitor_read(tcs_monitor *monitor, const tcs_connector *connector);
const tcs_port_figures *tcs_monitor_port(const tcs_monitor *monitor, uint32_t port);
const tcs_panel *tcs_monitor_panel(const tcs_monitor *monitor);
const tcs_port_meter *tcs_monitor_port_meter(const tcs_monitor *monitor);

/* For edges whose times were rounded to `tick_fs`, and which start and end anywhere. Call it first,
 * and tcs_monitor_cut wherever the recording pauses or ends. */
void tcs_monitor_expect_recording(tcs_monitor *monitor, int64_t tick_fs, bool from_top);
/* Wires that the recording lacks, a bit each. Nothing is concluded from their silence. */
void tcs_monitor_set_unrecorded(tcs_monitor *monitor, uint32_t wires);
uint32_t tcs_monitor_unrecorded(const tcs_monitor *monitor);

static inline bool tcs_monitor_has(const tcs_monitor *monitor, uint32_t port, uint32_t pair)
{
    return (tcs_monitor_unrecorded(monitor) >> tcs_wire(port, pair) & 1) == 0;
}

/* Unless the link was switched off, a clock that is not running then has stopped. */
void tcs_monitor_cut(tcs_monitor *monitor, int64_t time_fs, bool switched_off);
/* At the start of a recording, a blank of over this many clocks is vertical. */
uint32_t tcs_monitor_first_gap(const tcs_monitor *monitor);

/* Sets the clock, data and timing checks by the panel's limits. */
void tcs_monitor_judge(const tcs_monitor *monitor, tcs_check checks[TCS_CHECKS]);
/* How much further a data pair could be skewed within those limits; without any, before it meets a strobe. */
tcs_limit tcs_monitor_skew_room_fs(const tcs_monitor *monitor, uint32_t wire);
/* The part of that which is about SYNC mode. */
void tcs_monitor_judge_sync(const tcs_monitor *monitor, tcs_check checks[TCS_CHECKS]);
/* Fills in where->frame, line and pixel from its time and wire. Frame 0 is the first to start at or
 * after `origin_fs`. */
void tcs_monitor_locate(const tcs_monitor *monitor, int64_t origin_fs, tcs_where *where);

#endif
