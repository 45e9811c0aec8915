#include "monitor/port_meter.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "link/word_runs.h"
#include "monitor/extent.h"

#define RESOLUTION_PS 0.5

enum { KEPT_LINES = 4 };

/* When lines began, in rising order. */
typedef struct {
    int64_t *times_fs;
    size_t count, capacity;
} starts;

typedef struct {
    starts lines; /* only the latest */
    starts tops, bottoms;
    bool de, next_is_top;
    int64_t clock, run;       /* words so far, and since DE last moved */
    int64_t rise_fs, blank;   /* of the pulse under way, and the clocks of DE low before it */
    int64_t line_clock;       /* at which the last line rose; -1 if none has since a vertical blank */
    int64_t line_clocks;      /* from one line to the next; 0 until measured */
    bool last_pulse_was_line; /* and not a glitch, or a piece of one */
} port_state;

struct tcs_port_meter {
    const tcs_panel *panel;
    int64_t frame_gap, least_blank, least_active;
    port_state ports[TCS_MAX_PORTS];
    tcs_extent behind_fs[TCS_MAX_PORTS][TCS_MAX_PORTS]; /* the first port after the second, a lower one */
};

tcs_port_meter *tcs_port_meter_new(const tcs_panel *panel, uint32_t frame_gap)
{
    tcs_port_meter *meter = tcs_alloc(1, sizeof *meter);
    meter->panel = panel;
    meter->frame_gap = frame_gap;
    const double blank = fmin(panel->h_total.min, panel->h_total.typ) - panel->h_active.typ;
    meter->least_blank = (int64_t)ceil(blank / 2);
    meter->least_active = (int64_t)fmax(ceil(panel->h_active.typ / 2), 2);
    for (uint32_t port = 0; port < TCS_MAX_PORTS; port++) {
        tcs_port_meter_break(meter, port);
        for (uint32_t other = 0; other < TCS_MAX_PORTS; other++)
            meter->behind_fs[port][other] = TCS_EMPTY_EXTENT;
    }
    return meter;
}

void tcs_port_meter_free(tcs_port_meter *meter)
{
    for (uint32_t port = 0; port < TCS_MAX_PORTS; port++) {
        free(meter->ports[port].lines.times_fs);
        free(meter->ports[port].tops.times_fs);
        free(meter->ports[port].bottoms.times_fs);
        for (uint32_t other = 0; other < TCS_MAX_PORTS; other++)
            tcs_extent_free(&meter->behind_fs[port][other]);
    }
    free(meter);
}

void tcs_port_meter_expect_top(tcs_port_meter *meter)
{
    for (uint32_t port = 0; port < TCS_MAX_PORTS; port++)
        meter->ports[port].next_is_top = true;
}

void tcs_port_meter_break(tcs_port_meter *meter, uint32_t port)
{
    port_state *own = &meter->ports[port];
    own->de = own->last_pulse_was_line = false;
    own->run = 0;
    own->line_clock = -1;
}

static void add_start(starts *list, int64_t time_fs)
{
    list->times_fs = tcs_reserve(list->times_fs, &list->capacity, list->count + 1, sizeof *list->times_fs);
    list->times_fs[list->count++] = time_fs;
}

/* The list must not be empty. */
static int64_t nearest(const starts *list, int64_t time_fs)
{
    const size_t after = tcs_edges_after(&(tcs_edges){list->times_fs, list->count, 0, 0}, time_fs);
    const bool is_earlier = after == list->count || (after > 0 && time_fs - list->times_fs[after - 1] <
                                                                      list->times_fs[after] - time_fs);
    return list->times_fs[is_earlier ? after - 1 : after];
}

static void add_pair(tcs_port_meter *meter, uint32_t port, int64_t port_fs, uint32_t other, int64_t other_fs)
{
    if (port > other)
        tcs_extent_add(&meter->behind_fs[port][other], port_fs - other_fs, port_fs);
    else
        tcs_extent_add(&meter->behind_fs[other][port], other_fs - port_fs, other_fs);
}

static int64_t longest_h_blank(const tcs_port_meter *meter, const port_state *own)
{
    return own->line_clocks > 0 ? own->line_clocks : meter->frame_gap;
}

/* DE has been high for long enough to be a line, which meets the nearest line of each other port. */
static void see_line(tcs_port_meter *meter, uint32_t port, int64_t now_fs)
{
    port_state *own = &meter->ports[port];
    if (own->next_is_top || own->blank > longest_h_blank(meter, own))
        add_start(&own->tops, own->rise_fs);
    else if (own->line_clock >= 0)
        own->line_clocks = own->clock - own->line_clock;
    own->line_clock = own->clock;
    own->next_is_top = false;
    own->last_pulse_was_line = true;
    add_start(&own->lines, own->rise_fs);

    const double period_fs = (double)(now_fs - own->rise_fs) / (double)(own->run - 1);
    const double reach_clocks =
        fmin(fmax((double)own->line_clocks, meter->panel->h_active.typ) / 2, meter->panel->h_active.typ);
    for (uint32_t other = 0; other < meter->panel->ports; other++) {
        if (other == port || meter->ports[other].lines.count == 0)
            continue;
        const int64_t other_fs = nearest(&meter->ports[other].lines, own->rise_fs);
        if ((double)llabs(other_fs - own->rise_fs) <= reach_clocks * period_fs)
            add_pair(meter, port, own->rise_fs, other, other_fs);
    }
}

void tcs_port_meter_add(tcs_port_meter *meter, uint32_t port, const tcs_word *words, const int64_t *times_fs,
                        size_t count)
{
    port_state *own = &meter->ports[port];
    for (size_t k = 0; k < count; k++, own->clock++) {
        if (((words[k] & TCS_WORD_DE) != 0) != own->de) {
            own->de = !own->de;
            if (own->de) {
                own->rise_fs = times_fs[k];
                own->blank = own->run;
                own->line_clock = own->last_pulse_was_line ? own->line_clock : -1;
                own->last_pulse_was_line = false;
            }
            own->run = 0;
        }
        own->run++;
        if (own->de && own->run == meter->least_active &&
            own->blank >= (own->next_is_top ? 1 : meter->least_blank))
            see_line(meter, port, times_fs[k]);
        else if (!own->de && own->last_pulse_was_line && own->run == longest_h_blank(meter, own) + 1)
            add_start(&own->bottoms, own->rise_fs);

        /* Nothing more happens until DE moves, or has stayed for one of those two lengths. */
        const int64_t due = (own->de ? meter->least_active : longest_h_blank(meter, own) + 1) - own->run;
        const size_t reach = due > 0 && (size_t)due < count - k ? (size_t)due : count - k;
        const size_t idle = tcs_de_run(words + k + 1, reach - 1, own->de);
        k += idle;
        own->clock += (int64_t)idle;
        own->run += (int64_t)idle;
    }
}

void tcs_port_meter_end_block(tcs_port_meter *meter)
{
    for (port_state *own = meter->ports; own < meter->ports + TCS_MAX_PORTS; own++) {
        starts *lines = &own->lines;
        if (lines->count <= KEPT_LINES)
            continue;
        memmove(lines->times_fs, lines->times_fs + lines->count - KEPT_LINES, KEPT_LINES * sizeof(int64_t));
        lines->count = KEPT_LINES;
    }
}

/* Two ports' frames are the same one if each is the other's nearest, and within half a frame. */
static void pair_frames(const starts *own, const starts *other, double reach_fs, tcs_extent *behind_fs)
{
    for (size_t i = 0; other->count > 0 && i < own->count; i++) {
        const int64_t own_fs = own->times_fs[i];
        const int64_t other_fs = nearest(other, own_fs);
        if (nearest(own, other_fs) == own_fs && (double)llabs(own_fs - other_fs) <= reach_fs)
            tcs_extent_add(behind_fs, own_fs - other_fs, own_fs);
    }
}

typedef struct {
    int64_t behind_fs;
    uint32_t port, other;
    tcs_where first; /* outside the limit */
} widest_gap;

static void widen(widest_gap *gap, const tcs_extent *behind_fs, uint32_t port, uint32_t other, double most_fs)
{
    if (tcs_extent_is_empty(behind_fs))
        return;
    const int64_t furthest_fs = behind_fs->max >= -behind_fs->min ? behind_fs->max : behind_fs->min;
    if (gap->port == 0 || llabs(furthest_fs) > llabs(gap->behind_fs))
        *gap = (widest_gap){furthest_fs, port, other, gap->first};
    const int64_t outside_fs = tcs_extent_first_outside(behind_fs, -most_fs, most_fs);
    if (outside_fs < gap->first.time_fs)
        gap->first = tcs_where_at(outside_fs, (int32_t)tcs_wire(port, TCS_CLOCK_PAIR));
}

tcs_check tcs_port_meter_judge(const tcs_port_meter *meter, double clock_hz)
{
    const tcs_panel *panel = meter->panel;
    if (panel->ports == 1)
        return tcs_check_skipped("the link has one port");
    const double period_fs = TCS_FS_PER_S / clock_hz;
    const double limit_fs = tcs_panel_max_port_skew_fs(panel, clock_hz);
    const double most_fs = limit_fs + (panel->port_skew_under_max ? -1 : 1) * RESOLUTION_PS * TCS_FS_PER_PS;
    const double half_frame_fs = panel->h_total.typ * panel->v_total.typ * period_fs / 2;
    widest_gap gap = {.first = tcs_where_at(INT64_MAX, TCS_UNKNOWN)};
    bool rows_are_known = true;
    for (uint32_t port = 1; port < panel->ports; port++) {
        for (uint32_t other = 0; other < port; other++) {
            tcs_extent frames_fs = TCS_EMPTY_EXTENT;
            pair_frames(&meter->ports[port].tops, &meter->ports[other].tops, half_frame_fs, &frames_fs);
            pair_frames(&meter->ports[port].bottoms, &meter->ports[other].bottoms, half_frame_fs, &frames_fs);
            rows_are_known = rows_are_known && !tcs_extent_is_empty(&frames_fs);
            widen(&gap, &frames_fs, port, other, most_fs);
            widen(&gap, &meter->behind_fs[port][other], port, other, most_fs);
            tcs_extent_free(&frames_fs);
        }
    }
    if (gap.port == 0)
        return tcs_check_skipped("no line was seen on two ports");
    const double distance_fs = (double)llabs(gap.behind_fs);
    tcs_check check =
        tcs_check_judged(distance_fs / TCS_FS_PER_PS, NAN, limit_fs / TCS_FS_PER_PS, RESOLUTION_PS);
    if (gap.first.time_fs != INT64_MAX) {
        tcs_check_fail(&check, gap.first, "");
        tcs_print(check.note, sizeof check.note, "port %u is %.2f clocks %s port %u%s%s", gap.port,
                  distance_fs / period_fs, gap.behind_fs > 0 ? "behind" : "ahead of", gap.other,
                  *panel->port_skew_note != '\0' ? "; " : "", panel->port_skew_note);
    } else if (check.status != TCS_SKIP && !rows_are_known) {
        check.status = TCS_SKIP;
        tcs_print(check.note, sizeof check.note,
                  "no vertical blank shows that the ports are on the same row");
    }
    return check;
}
