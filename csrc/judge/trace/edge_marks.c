#include "trace/edge_marks.h"

#include "monitor/monitor.h"

/* One slot, as an edge between two strobes meets it. */
typedef struct {
    int64_t strobe_before_fs, boundary_fs, strobe_fs;
} slot_times;

static bool is_outside(int64_t value_fs, tcs_limit limit)
{
    const double slack_fs = TCS_TIME_RESOLUTION_PS * TCS_FS_PER_PS;
    return (double)value_fs < limit.min - slack_fs || (double)value_fs > limit.max + slack_fs;
}

/* Pulses that touch become one. */
static void add_pulse(tcs_edges *edges, int64_t rise_fs, int64_t fall_fs)
{
    int64_t *next_fs = tcs_edges_room(edges, 2);
    if (edges->count > 0 && next_fs[-1] >= rise_fs) {
        next_fs[-1] = fall_fs > next_fs[-1] ? fall_fs : next_fs[-1];
    } else if (fall_fs > rise_fs) {
        next_fs[0] = rise_fs;
        next_fs[1] = fall_fs;
        edges->count += 2;
    }
}

/* Goes on from the pair's edge `first`, and returns the first that is after the slot. */
static size_t mark_violations(const tcs_panel *panel, const tcs_edges *pair, size_t first, slot_times slot,
                              tcs_edges *marks)
{
    size_t i = first;
    for (; i < pair->count && pair->times_fs[i] <= slot.strobe_fs; i++) {
        const int64_t edge_fs = pair->times_fs[i];
        if (edge_fs <= slot.strobe_before_fs)
            continue;
        if (is_outside(slot.strobe_fs - edge_fs, panel->setup_fs) ||
            is_outside(edge_fs - slot.strobe_before_fs, panel->hold_fs) ||
            is_outside(edge_fs - slot.boundary_fs, panel->skew_fs))
            add_pulse(marks, edge_fs, edge_fs + slot.strobe_fs - slot.boundary_fs);
    }
    return i;
}

static void mark_period(tcs_edge_marks *marks, const tcs_panel *panel, const tcs_connector *connector,
                        uint32_t port, tcs_window period, size_t next_edges[TCS_MAX_WIRES])
{
    const int64_t rise_fs = period.from_fs;
    const uint64_t period_fs = (uint64_t)(period.to_fs - rise_fs);
    int64_t *strobe_fs = &marks->ports[port].strobe_fs;
    if (*strobe_fs == 0)
        *strobe_fs = tcs_strobe_before_first_fs(rise_fs, period_fs);
    for (uint64_t n = 0; n < TCS_SLOTS; n++) {
        const slot_times slot = {*strobe_fs, tcs_boundary_fs(rise_fs, period_fs, n),
                                 tcs_ideal_strobe_fs(rise_fs, period_fs, n)};
        for (uint32_t wire = tcs_wire(port, 0); wire < tcs_wire(port, tcs_panel_pairs(panel)); wire++)
            next_edges[wire] = mark_violations(panel, &connector->wires[wire], next_edges[wire], slot,
                                               &marks->wires.wires[wire]);
        add_pulse(&marks->wires.wires[tcs_wire(port, TCS_CLOCK_PAIR)], slot.strobe_fs,
                  tcs_boundary_fs(rise_fs, period_fs, n + 1));
        *strobe_fs = slot.strobe_fs;
    }
}

void tcs_edge_marks_read(tcs_edge_marks *marks, const tcs_panel *panel, const tcs_connector *connector,
                         tcs_window window)
{
    tcs_connector_trim(&marks->wires);
    marks->wires.horizon_fs = connector->horizon_fs;
    size_t next_edges[TCS_MAX_WIRES] = {0};
    for (uint32_t port = 0; port < panel->ports; port++) {
        const tcs_edges *clock = &connector->wires[tcs_wire(port, TCS_CLOCK_PAIR)];
        for (size_t i = tcs_edges_after(clock, marks->ports[port].rise_fs);
             i < clock->count && clock->times_fs[i] < connector->horizon_fs; i++) {
            if (tcs_level_before(clock, i))
                continue;
            const tcs_window period = {marks->ports[port].rise_fs, clock->times_fs[i]};
            /* A little beyond the window, so that the strobes at its ends have their true neighbours. */
            if (period.from_fs > 0 && period.to_fs - period.from_fs <= TCS_CLOCK_STOP_FS &&
                period.to_fs + TCS_CLOCK_STOP_FS >= window.from_fs &&
                period.from_fs - TCS_CLOCK_STOP_FS <= window.to_fs)
                mark_period(marks, panel, connector, port, period, next_edges);
            else
                marks->ports[port].strobe_fs = 0;
            marks->ports[port].rise_fs = period.to_fs;
        }
    }
}
