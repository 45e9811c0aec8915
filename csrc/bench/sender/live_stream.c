#include "sender/live_stream.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "sender/frame_finder.h"
#include "sender/sender.h"
#include "source/cable.h"
#include "transmitter/pads.h"

/* A design with clocks of its own gets this many typical frames to start them. */
enum { CLOCK_PATIENCE_FRAMES = 1, STEADY_EDGES = 128 };

typedef struct {
    const tcs_settings *settings;
    tcs_sender sender;
    bool is_alone; /* it feeds no receiver */
    bool is_closed, stopped;
    tcs_error error;
    uint32_t wires;
    tcs_pads pads;
    tcs_step changes[2 * TCS_STEPS_AT_ONCE];
    tcs_cable *cable;         /* NULL during the start-up, which is not judged */
    tcs_frame_finder *finder; /* NULL unless the design draws its own picture */
    tcs_block *fed;           /* else these are announced: the lines that went in, and are not yet out */
    size_t fed_count, fed_capacity;
    const char *upset;
    int32_t upset_until_line;
} live_stream;

/* Simulates one more line of video. */
static tcs_sent_line run_line(live_stream *live)
{
    tcs_sender *sender = &live->sender;
    const tcs_video_line line = tcs_sender_feed(sender);
    size_t changed = 0;
    for (bool has_more = true; has_more && tcs_rig_is_running(&sender->rig);) {
        const tcs_drive drive = tcs_inputs_drive(sender->inputs);
        for (size_t done = 0; done < drive.count && tcs_rig_is_running(&sender->rig);
             done += TCS_STEPS_AT_ONCE) {
            const size_t left = drive.count - done;
            changed +=
                tcs_sender_step(sender, drive.steps + done, NULL,
                                left < TCS_STEPS_AT_ONCE ? left : TCS_STEPS_AT_ONCE, live->changes + changed);
            if (changed >= TCS_STEPS_AT_ONCE) {
                tcs_pads_add(&live->pads, live->wires, live->changes, changed);
                changed = 0;
            }
        }
        live->pads.pairs.horizon_fs = drive.until_fs;
        has_more = drive.has_more;
    }
    do
        tcs_pads_add(&live->pads, live->wires, live->changes, changed);
    while ((changed = tcs_sender_step(sender, NULL, NULL, 0, live->changes)) > 0);

    const tcs_transmitter_settings *own = &live->settings->transmitter;
    if (line.upset != NULL) {
        live->upset = line.upset;
        live->upset_until_line = line.line.number + (int32_t)own->start_lines;
    } else if (line.line.number > live->upset_until_line) {
        live->upset = NULL;
    }
    if (!own->draws_picture && line.line.number >= own->first_line) {
        live->fed = tcs_reserve(live->fed, &live->fed_capacity, live->fed_count + 1, sizeof(tcs_block));
        live->fed[live->fed_count++] =
            (tcs_block){.line = line.line, .clocks = (uint32_t)line.clocks, .upset = live->upset};
    }
    return line.line;
}

static void run_until(live_stream *live, int64_t time_fs)
{
    while (live->pads.pairs.horizon_fs <= time_fs && tcs_rig_is_running(&live->sender.rig))
        run_line(live);
}

static void start_up(live_stream *live)
{
    const tcs_settings *settings = live->settings;
    const tcs_transmitter_settings *own = &settings->transmitter;
    const tcs_edges *clock = &live->pads.pairs.wires[TCS_CLOCK_PAIR];
    const int32_t last_line =
        own->first_line + CLOCK_PATIENCE_FRAMES * (int32_t)settings->source.signal.v_total;
    uint64_t edges_in_reset = 0;
    tcs_sent_line line = {0};
    do {
        tcs_pads_forget(&live->pads, line.end_fs - TCS_READER_LAG_FS);
        line = run_line(live);
        if (line.number < own->first_line - 1)
            edges_in_reset = clock->dropped + clock->count;
    } while (tcs_rig_is_running(&live->sender.rig) &&
             (line.number < own->first_line - 1 ||
              (own->draws_picture && line.number < last_line &&
               clock->dropped + clock->count < edges_in_reset + STEADY_EDGES)));
    live->cable = tcs_cable_new(&settings->source, line.end_fs);
    if (own->draws_picture)
        live->finder =
            tcs_frame_finder_new(&settings->panel, &settings->source.signal, line.end_fs,
                                 (uint32_t)-own->first_line, tcs_cable_reach_fs(&settings->source));
}

static void announce(live_stream *live, tcs_block *block)
{
    if (live->finder != NULL) {
        run_until(live, tcs_frame_finder_reach_fs(live->finder));
        *block = (tcs_block){.line = tcs_frame_finder_next(live->finder, &live->pads.pairs)};
        return;
    }
    if (live->fed_count == 0)
        run_line(live);
    *block = live->fed[0];
    memmove(live->fed, live->fed + 1, --live->fed_count * sizeof(tcs_block));
}

static bool close_sender(live_stream *live, tcs_error *error)
{
    live->stopped |= !live->is_closed && !tcs_sender_close(&live->sender, &live->error);
    live->is_closed = true;
    if (live->stopped)
        *error = live->error;
    return !live->stopped;
}

static bool next_block(void *context, const tcs_supply_taps *taps, tcs_block *block, tcs_error *error)
{
    (void)taps;
    live_stream *live = context;
    const tcs_source_settings *source = &live->settings->source;
    if (live->cable == NULL)
        start_up(live);
    if (tcs_rig_is_running(&live->sender.rig)) {
        announce(live, block);
        run_until(live, block->line.end_fs + tcs_cable_reach_fs(source));
    }
    if (!tcs_rig_is_running(&live->sender.rig))
        return close_sender(live, error);
    tcs_pads_forget(&live->pads, block->line.start_fs - TCS_READER_LAG_FS);
    tcs_mark_faults(source, block);
    block->connector = tcs_cable_carry(live->cable, &live->pads.pairs, &block->line);
    block->undefined = &live->pads.equal_legs;
    block->unknown = &live->pads.unknown;
    return true;
}

static void close_stream(void *context)
{
    live_stream *live = context;
    tcs_error ignored;
    close_sender(live, &ignored);
    tcs_pads_free(&live->pads);
    tcs_cable_free(live->cable);
    free(live->finder);
    free(live->fed);
    free(live);
}

tcs_edge_stream tcs_live_stream_open(const tcs_settings *settings, const tcs_design *design,
                                     const tcs_picture *picture)
{
    live_stream *live = tcs_alloc(1, sizeof *live);
    live->settings = settings;
    live->is_alone = design->into == NULL;
    live->wires = tcs_data_wires(settings->panel.ports, tcs_panel_pairs(&settings->panel));
    for (uint32_t port = 0; port < settings->panel.ports; port++)
        live->wires |= 1U << tcs_wire(port, TCS_CLOCK_PAIR);
    tcs_sender_open(&live->sender, settings, design, picture, NULL, TCS_WHOLE_RUN);
    const tcs_stream_traits traits = {.announces_lines = true,
                                      .is_under_test = true,
                                      .keeps_pace = !settings->transmitter.draws_picture &&
                                                    !design->retimes && design->latency_frames == 0,
                                      .latency_frames = design->latency_frames,
                                      .has_own_picture = settings->transmitter.draws_picture};
    return (tcs_edge_stream){live, traits, next_block, close_stream};
}

static void report_primitives(const live_stream *live, tcs_result *result)
{
    const tcs_fabric *fabric = tcs_inputs_fabric(live->sender.inputs);
    tcs_strings warnings = {0};
    if (fabric != NULL)
        tcs_fabric_list_warnings(fabric, &warnings);
    else if (live->sender.rig.parts != NULL)
        tcs_strings_add_all(&warnings, &live->sender.rig.parts->warnings);
    for (size_t i = 0; i < warnings.count; i++)
        tcs_result_warn(result, "%s", warnings.items[i]);
    tcs_strings_free(&warnings);
    if (fabric != NULL && live->is_alone)
        result->own_pll_hz = tcs_fabric_own_pll_hz(fabric);
}

bool tcs_live_stream_finish(const tcs_edge_stream *stream, tcs_result *result, tcs_error *error)
{
    live_stream *live = stream->context;
    if (!live->is_closed)
        report_primitives(live, result);
    const bool ok = close_sender(live, error);
    if (live->sender.rig.warning[0] != '\0')
        tcs_result_warn(result, "%s", live->sender.rig.warning);
    if (!ok)
        result->end_fs = live->sender.rig.now_fs + 1;
    return ok;
}
