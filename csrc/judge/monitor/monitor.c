#include "monitor/monitor.h"

#include <endian.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/vector.h"
#include "monitor/slot_grid.h"

/* A word's first five slots come in one period, and its last two in the next. */
enum { EARLY_SLOTS = TCS_CLOCK_RISE_SLOT };

typedef struct {
    tcs_port_figures figures;
    uint64_t next_rise; /* an edge number of the clock pair */
    int64_t period_fs;  /* the last; 0 when the clock has just started */
    int64_t last_strobe_fs, word_start_fs;
    uint8_t early_levels[EARLY_SLOTS];
    bool is_twin;    /* its clock has so far equalled that of the port before it */
    bool has_broken; /* its clock has stopped, or the record of it has */
} port_state;

struct tcs_monitor {
    tcs_panel panel;
    port_state ports[TCS_MAX_PORTS];
    tcs_port_meter *port_meter;
    bool is_recording;
    uint32_t unrecorded;
    tcs_word_sink sink;
    void *sink_context;
    tcs_slot_grid grid;
    int64_t *rises_fs;
    uint8_t *levels;
    tcs_word *words;
    size_t rise_capacity, level_capacity, word_capacity;
};

/* After a change to longer lines, a legal blank may outlast the line before it, and is still not vertical. */
static uint32_t least_line(const tcs_panel *panel)
{
    const double longest_blank = fmax(panel->h_total.max, panel->h_total.typ) - panel->h_active.typ;
    return (uint32_t)fmax(panel->h_active.typ, fmin(longest_blank, tcs_panel_frame_gap(panel)));
}

tcs_monitor *tcs_monitor_new(const tcs_panel *panel)
{
    tcs_monitor *monitor = tcs_alloc(1, sizeof *monitor);
    monitor->panel = *panel;
    for (size_t port = 0; port < TCS_MAX_PORTS; port++) {
        tcs_port_figures *figures = &monitor->ports[port].figures;
        for (size_t pair = 0; pair < TCS_MAX_PAIRS; pair++)
            figures->pairs[pair] = (tcs_pair_figures){TCS_EMPTY_EXTENT, TCS_EMPTY_EXTENT, TCS_EMPTY_EXTENT};
        monitor->ports[port].is_twin = port > 0;
        figures->period_step_fs = TCS_EMPTY_EXTENT;
        figures->excursions = tcs_excursion_meter_new(&monitor->panel);
        figures->first_rise_fs = figures->last_rise_fs = TCS_UNKNOWN;
        tcs_raster_meter_init(&figures->raster, tcs_panel_frame_gap(panel), least_line(panel));
        tcs_sync_meter_init(&figures->sync, tcs_panel_frame_gap(panel), least_line(panel));
    }
    monitor->port_meter = tcs_port_meter_new(&monitor->panel, tcs_monitor_first_gap(monitor));
    return monitor;
}

void tcs_monitor_free(tcs_monitor *monitor)
{
    for (size_t port = 0; port < TCS_MAX_PORTS; port++) {
        tcs_port_figures *figures = &monitor->ports[port].figures;
        for (size_t pair = 0; pair < TCS_MAX_PAIRS; pair++) {
            tcs_extent_free(&figures->pairs[pair].setup_fs);
            tcs_extent_free(&figures->pairs[pair].hold_fs);
            tcs_extent_free(&figures->pairs[pair].skew_fs);
        }
        tcs_extent_free(&figures->period_step_fs);
        free(figures->excursions);
        tcs_raster_meter_free(&figures->raster);
        tcs_sync_meter_free(&figures->sync);
    }
    tcs_port_meter_free(monitor->port_meter);
    tcs_slot_grid_free(&monitor->grid);
    free(monitor->rises_fs);
    free(monitor->levels);
    free(monitor->words);
    free(monitor);
}

void tcs_monitor_set_word_sink(tcs_monitor *monitor, tcs_word_sink sink, void *context)
{
    monitor->sink = sink;
    monitor->sink_context = context;
}

const tcs_port_figures *tcs_monitor_port(const tcs_monitor *monitor, uint32_t port)
{
    return &monitor->ports[port].figures;
}

const tcs_panel *tcs_monitor_panel(const tcs_monitor *monitor)
{
    return &monitor->panel;
}

const tcs_port_meter *tcs_monitor_port_meter(const tcs_monitor *monitor)
{
    return monitor->port_meter;
}

static int64_t most(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

/* Turns toggles[0..count), a bit for each wire that changed since the strobe before, into levels. It goes
 * eight at a time, and so up to seven too far. */
static void toggles_to_levels(uint8_t *toggles, size_t count, uint8_t levels)
{
    const uint64_t each_byte = 0x0101010101010101U;
    uint64_t before = levels * each_byte;
    for (size_t i = 0; i < count; i += sizeof before) {
        uint64_t eight = 0;
        memcpy(&eight, toggles + i, sizeof eight);
        eight = le64toh(eight);
        eight ^= eight << 8;
        eight ^= eight << 16;
        eight ^= eight << 32;
        const uint64_t now = htole64(eight ^ before);
        memcpy(toggles + i, &now, sizeof now);
        before ^= (eight >> 56) * each_byte;
    }
}

/* Seven slots of six wires become six wires of seven slots: an 8 x 8 transpose of bits. */
TCS_HOT_LOOP static void levels_to_words(const uint8_t *levels, tcs_word *words, size_t count)
{
    for (size_t k = 0; k < count; k++)
        memcpy(&words[k], levels + k * TCS_SLOTS, sizeof *words);
    for (size_t k = 0; k < count; k++) {
        tcs_word word = be64toh(words[k]) >> 8;
        tcs_word swap = (word ^ word >> 7) & 0x00aa00aa00aa00aaU;
        word ^= swap ^ swap << 7;
        swap = (word ^ word >> 14) & 0x0000cccc0000ccccU;
        word ^= swap ^ swap << 14;
        swap = (word ^ word >> 28) & 0x00000000f0f0f0f0U;
        words[k] = word ^ swap ^ swap << 28;
    }
}

static void read_words(tcs_monitor *monitor, const tcs_connector *connector, uint32_t index,
                       int64_t *rises_fs, size_t count)
{
    port_state *port = &monitor->ports[index];
    const size_t slots = count * TCS_SLOTS;
    monitor->levels =
        tcs_reserve(monitor->levels, &monitor->level_capacity, EARLY_SLOTS + slots + sizeof(uint64_t), 1);
    monitor->words = tcs_reserve(monitor->words, &monitor->word_capacity, count, sizeof(tcs_word));
    uint8_t *toggles = monitor->levels + EARLY_SLOTS - 1;
    memset(toggles, 0, 1 + slots + sizeof(uint64_t));
    uint8_t levels = 0;
    for (uint32_t pair = 0; pair < TCS_PORT_WIRES; pair++) {
        const uint8_t bit = (uint8_t)(1U << pair);
        tcs_pair_figures *figures = pair == TCS_CLOCK_PAIR ? NULL : &port->figures.pairs[pair];
        if (tcs_slot_grid_measure(&monitor->grid, &connector->wires[tcs_wire(index, pair)], bit, figures,
                                  &port->figures.latest, toggles))
            levels |= bit;
    }
    toggles_to_levels(toggles + 1, slots, levels);
    memcpy(monitor->levels, port->early_levels, EARLY_SLOTS);
    memcpy(port->early_levels, monitor->levels + slots, EARLY_SLOTS);

    /* Each period completes the word that began in the one before, if there was one. */
    const size_t first = port->period_fs > 0 ? 0 : 1;
    levels_to_words(monitor->levels, monitor->words, count);
    for (size_t k = first; monitor->panel.mirrored && k < count; k++)
        monitor->words[k] = tcs_mirrored(monitor->words[k]);
    const tcs_polarity de_polarity = monitor->panel.sync.polarities[TCS_DE];
    for (size_t k = first; de_polarity == TCS_ACTIVE_LOW && k < count; k++)
        monitor->words[k] ^= TCS_WORD_DE;
    rises_fs[-1] = port->word_start_fs;
    port->word_start_fs = rises_fs[count - 1];
    tcs_raster_meter_add(&port->figures.raster, monitor->words + first, rises_fs + first - 1, count - first);
    if (first > 0)
        tcs_port_meter_break(monitor->port_meter, index);
    if (monitor->panel.ports > 1)
        tcs_port_meter_add(monitor->port_meter, index, monitor->words + first, rises_fs + first - 1,
                           count - first);
    if (de_polarity != TCS_POLARITY_UNSTATED || tcs_panel_needs_sync(&monitor->panel))
        tcs_sync_meter_add(&port->figures.sync, monitor->words + first, rises_fs + first - 1, count - first);
    if (monitor->sink != NULL)
        monitor->sink(monitor->sink_context, index, monitor->words + first, rises_fs + first - 1,
                      count - first);
}

/* Whether the port before it has just read these same periods, so that its strobes are still in place. */
static bool follows_its_twin(const tcs_monitor *monitor, const port_state *port, const int64_t *rises_fs,
                             size_t count)
{
    return port[-1].figures.spread.periods == port->figures.spread.periods + count && !port[-1].has_broken &&
           !port->has_broken && port[-1].figures.last_rise_fs == rises_fs[count] &&
           tcs_slot_grid_is_of(&monitor->grid, rises_fs, count);
}

static void measure_period_steps(port_state *port, const int64_t *rises_fs, size_t count)
{
    tcs_block_figures *latest = &port->figures.latest;
    int64_t before_fs = port->period_fs;
    int64_t widest_fs = latest->period_step_fs;
    for (size_t k = 0; k < count; k++) {
        const int64_t period_fs = rises_fs[k + 1] - rises_fs[k];
        if (before_fs > 0) {
            tcs_extent_add(&port->figures.period_step_fs, period_fs - before_fs, rises_fs[k + 1]);
            widest_fs = most(widest_fs, llabs(period_fs - before_fs));
        }
        before_fs = period_fs;
    }
    port->period_fs = before_fs;
    latest->period_step_fs = widest_fs;
    latest->periods += (int64_t)count;
    latest->periods_fs += rises_fs[count] - rises_fs[0];
}

/* `count` unbroken periods. rises_fs[-1] is scratch. */
static void read_periods(tcs_monitor *monitor, const tcs_connector *connector, uint32_t index,
                         int64_t *rises_fs, size_t count)
{
    if (count == 0)
        return;
    port_state *port = &monitor->ports[index];
    port->is_twin = port->is_twin && follows_its_twin(monitor, port, rises_fs, count);
    if (port->is_twin) {
        port->figures.spread = port[-1].figures.spread;
    } else {
        tcs_slot_grid_place(&monitor->grid, rises_fs, count,
                            port->period_fs > 0 ? port->last_strobe_fs
                                                : tcs_strobe_before_first_fs(
                                                      rises_fs[0], (uint64_t)(rises_fs[1] - rises_fs[0])));
        tcs_spread_meter_add(&port->figures.spread, rises_fs, count);
        if (port->period_fs == 0)
            tcs_excursion_meter_restart(port->figures.excursions);
        tcs_excursion_meter_add(port->figures.excursions, &port->figures.spread, rises_fs, count);
    }
    port->last_strobe_fs = monitor->grid.strobes.times_fs[monitor->grid.strobes.count];
    read_words(monitor, connector, index, rises_fs, count);
    measure_period_steps(port, rises_fs, count);
}

/* Called while a stop lasts, and once more as it ends. */
static void note_stop(port_state *port, int64_t from_fs, int64_t to_fs)
{
    tcs_port_figures *figures = &port->figures;
    if (figures->stop_length_fs == 0 || figures->stop_fs == from_fs) {
        figures->stop_fs = from_fs;
        figures->stop_length_fs = to_fs - from_fs;
    }
    tcs_extent_add(&figures->period_step_fs, to_fs - from_fs - figures->spread.period_before_fs, from_fs);
    port->has_broken = true;
    tcs_spread_meter_restart(&figures->spread);
    tcs_sync_meter_resume(&figures->sync);
    port->period_fs = 0;
}

static void note_lasting_stop(port_state *port, int64_t now_fs)
{
    const int64_t last_rise_fs = port->figures.last_rise_fs;
    if (last_rise_fs != TCS_UNKNOWN && now_fs - last_rise_fs > TCS_CLOCK_STOP_FS)
        note_stop(port, last_rise_fs, now_fs);
}

static void read_port(tcs_monitor *monitor, const tcs_connector *connector, uint32_t index)
{
    port_state *port = &monitor->ports[index];
    tcs_port_figures *figures = &port->figures;
    const tcs_edges *clock = &connector->wires[tcs_wire(index, TCS_CLOCK_PAIR)];
    const size_t end = tcs_edges_after(clock, connector->horizon_fs - 1);
    monitor->rises_fs = tcs_reserve(monitor->rises_fs, &monitor->rise_capacity, end / 2 + 3, sizeof(int64_t));
    int64_t *rises_fs = monitor->rises_fs + 1;
    size_t count = 0;
    figures->latest = (tcs_block_figures){
        .setup_fs = INT64_MAX, .hold_fs = INT64_MAX, .early_fs = INT64_MAX, .late_fs = INT64_MIN};
    rises_fs[0] = figures->last_rise_fs;
    size_t next = (size_t)(port->next_rise - clock->dropped);
    for (; next < end; next += 2) {
        const int64_t rise_fs = clock->times_fs[next];
        if (rises_fs[count] == TCS_UNKNOWN) {
            figures->first_rise_fs = figures->first_rise_fs == TCS_UNKNOWN ? rise_fs : figures->first_rise_fs;
        } else if (rise_fs - rises_fs[count] > TCS_CLOCK_STOP_FS) {
            read_periods(monitor, connector, index, rises_fs, count);
            note_stop(port, rises_fs[count], rise_fs);
            count = 0;
        } else {
            count++;
        }
        rises_fs[count] = rise_fs;
    }
    port->next_rise = clock->dropped + next;
    read_periods(monitor, connector, index, rises_fs, count);
    figures->last_rise_fs = rises_fs[count];
    if (!monitor->is_recording)
        note_lasting_stop(port, connector->horizon_fs);
}

void tcs_monitor_read(tcs_monitor *monitor, const tcs_connector *connector)
{
    for (uint32_t port = 0; port < monitor->panel.ports; port++)
        read_port(monitor, connector, port);
    tcs_port_meter_end_block(monitor->port_meter);
}

uint32_t tcs_monitor_first_gap(const tcs_monitor *monitor)
{
    /* Two of the shortest legal lines, less the words that are lost while the clock is picked up. */
    enum { LOST_WORDS = 4 };
    const tcs_panel *panel = &monitor->panel;
    const double two_lines = 2 * fmin(panel->h_total.min, panel->h_total.typ) - LOST_WORDS;
    const double longest_h_blank = fmax(panel->h_total.max, panel->h_total.typ) - panel->h_active.typ;
    return (uint32_t)fmin(fmax(two_lines, longest_h_blank + 1), tcs_panel_frame_gap(panel));
}

void tcs_monitor_expect_recording(tcs_monitor *monitor, int64_t tick_fs, bool from_top)
{
    monitor->is_recording = true;
    if (from_top)
        tcs_port_meter_expect_top(monitor->port_meter);
    for (uint32_t index = 0; index < monitor->panel.ports; index++) {
        tcs_port_figures *figures = &monitor->ports[index].figures;
        figures->spread.tick_fs = tick_fs;
        figures->raster.next_is_top = from_top;
        figures->raster.most_rows = (int32_t)fmax(monitor->panel.v_active.max, monitor->panel.v_active.typ);
        tcs_raster_meter_resume(&figures->raster, tcs_monitor_first_gap(monitor));
    }
}

void tcs_monitor_set_unrecorded(tcs_monitor *monitor, uint32_t wires)
{
    monitor->unrecorded = wires;
}

uint32_t tcs_monitor_unrecorded(const tcs_monitor *monitor)
{
    return monitor->unrecorded;
}

void tcs_monitor_cut(tcs_monitor *monitor, int64_t time_fs, bool switched_off)
{
    const tcs_panel *panel = &monitor->panel;
    for (uint32_t index = 0; index < panel->ports; index++) {
        port_state *port = &monitor->ports[index];
        if (!switched_off) {
            note_lasting_stop(port, time_fs);
            tcs_raster_meter_cut(&port->figures.raster, fmax(panel->h_active.max, panel->h_active.typ),
                                 panel->v_total.max);
        }
        tcs_raster_meter_resume(&port->figures.raster, tcs_monitor_first_gap(monitor));
        tcs_spread_meter_resume(&port->figures.spread);
        tcs_sync_meter_resume(&port->figures.sync);
        port->figures.last_rise_fs = TCS_UNKNOWN;
        port->period_fs = 0;
    }
}

void tcs_monitor_locate(const tcs_monitor *monitor, int64_t origin_fs, tcs_where *where)
{
    const uint32_t port = where->wire != TCS_UNKNOWN ? (uint32_t)where->wire / TCS_PORT_WIRES : 0;
    const tcs_port_figures *figures = &monitor->ports[port].figures;
    if (where->time_fs == TCS_UNKNOWN || figures->spread.periods == 0)
        return;
    tcs_raster_meter_locate(&figures->raster, figures->spread.total_fs / (double)figures->spread.periods,
                            where);
    for (size_t i = 0; i < figures->raster.frame_count && figures->raster.frames[i].start_fs < origin_fs; i++)
        where->frame -= where->frame != TCS_UNKNOWN ? 1 : 0;
    if (where->pixel != TCS_UNKNOWN)
        where->pixel = where->pixel * (int32_t)monitor->panel.ports + (int32_t)port;
}
