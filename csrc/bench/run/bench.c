#include "run/bench.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/pool.h"
#include "base/progress.h"
#include "board/board_fault.h"
#include "parts/fabric.h"
#include "receiver/true_edges.h"
#include "rig/replay.h"
#include "sender/live_stream.h"
#include "source/fault_output.h"

struct tcs_bench {
    const tcs_settings *settings;
    tcs_bench_options options;
    tcs_picture *picture;
    tcs_edge_stream stream;
    tcs_block block;
    bool is_ahead; /* the stream and the front end have already made the next two */
    tcs_block next_block;
    tcs_drive next_drive;
    tcs_judge *judge;
    tcs_trace *trace; /* or NULL */
    tcs_receiver_facts receiver;
    tcs_glass_settings glass;
    /* A design has one of these four. */
    tcs_front_end *front_end;
    tcs_true_edges *true_edges;
    tcs_fabric *fabric;
    tcs_replay *replay;
    tcs_output_spoiler *spoiler; /* or NULL */
    uint32_t gate_clocks;
    bool failed;
    tcs_error error;
};

static void describe_receiver(tcs_bench *bench, const tcs_design *design)
{
    const tcs_settings *settings = bench->settings;
    const tcs_signal *signal = &settings->source.signal;
    const bool has_glass = settings->board.inversion != TCS_GLASS_OFF && !bench->options.pixels_only;
    bench->glass = (tcs_glass_settings){
        settings->panel.glass_bits,
        settings->frames,
        settings->lines,
        settings->board.inversion == TCS_DOT_INVERSION,
        llround(TCS_FS_PER_S * signal->h_total * signal->v_total / signal->clock.frequency_hz),
        llround(TCS_FS_PER_S * settings->board.patience_s)};
    bench->receiver =
        (tcs_receiver_facts){.outputs = design->outputs,
                             .aperture_fs = settings->receiver.aperture_fs + settings->receiver.slow_edge_fs,
                             .latency_fs = bench->options.latency_fs,
                             .glass = has_glass ? &bench->glass : NULL,
                             .ready_clocks = settings->ready_clocks,
                             .lock_falls_clocks = design->lock_falls_clocks,
                             .watched_ports = design->clocking.shared_pll ? 1 : signal->ports,
                             .sync_bits = design->sync_bits,
                             .deskews_ports = design->deskews_ports,
                             .has_four_states = design->external != NULL,
                             .glass_has_fault = (settings->board.faults & TCS_GLASS_FAULTS) != 0};
}

/* Another simulator would take minutes to wait a frame for a picture that never comes. */
static uint32_t patience_lines(const tcs_design *design)
{
    return design != NULL && design->external != NULL ? design->simulator.latency_lines : 0;
}

static void open_judge(tcs_bench *bench, const tcs_design *transmitter, const tcs_design *design)
{
    const tcs_settings *settings = bench->settings;
    const tcs_bench_options *options = &bench->options;
    tcs_judge_settings judge = {.panel = &settings->panel,
                                .mapping = settings->panel.mappings[settings->select],
                                .picture = bench->picture,
                                .has_picture =
                                    !options->picture_is_unknown && !settings->transmitter.picture_is_unknown,
                                .score = {settings->source.signal, settings->frames, settings->lines,
                                          settings->panel.ports, bench->stream.traits.latency_frames},
                                .stream = bench->stream.traits,
                                .is_strip = settings->board.is_strip,
                                .is_narrow = settings->is_narrow,
                                .is_story = settings->source.story.kind != TCS_NO_STORY,
                                .pixels_only = options->pixels_only,
                                .required = options->required,
                                .frame_sink = options->frame_sink,
                                .glass_sink = options->glass_sink,
                                .unplaced_sink = options->unplaced_sink,
                                .edge_sink = options->edge_sink,
                                .sink_context = options->sink_context,
                                .wire_tap = options->wire_tap,
                                .patience_lines = patience_lines(transmitter)};
    if (design != NULL) {
        describe_receiver(bench, design);
        judge.receiver = &bench->receiver;
        judge.patience_lines += patience_lines(design);
        judge.score.latency_frames += design->latency_frames;
        if (design->pixels_per_clock > 0)
            judge.score.pixels_per_clock = design->pixels_per_clock;
    }
    if (bench->stream.traits.announces_lines) {
        judge.levels = settings->board.levels;
        judge.given_levels = settings->board.given_levels;
        judge.is_under_threshold = settings->receiver.is_deaf;
    }
    bench->judge = tcs_judge_new(&judge);
    bench->spoiler = tcs_output_spoiler_new(&settings->source, judge.score.pixels_per_clock);
}

static void allow_line(void *context, const tcs_whole_line *line)
{
    tcs_replay_allow(((tcs_bench *)context)->replay, line);
}

static void open_front_end(tcs_bench *bench, const tcs_design *design)
{
    const tcs_settings *settings = bench->settings;
    const uint32_t ports = settings->panel.ports;
    tcs_clocking clocking = design->clocking;
    clocking.stops_unlocked = settings->pll_stops;
    clocking.oscillator_hz = bench->receiver.glass != NULL ? settings->board.oscillator_hz : 0;
    if (!bench->stream.traits.announces_lines)
        bench->replay =
            tcs_replay_new(settings, design, tcs_judge_receiver_screen(bench->judge, allow_line, bench));
    else if (design->external != NULL)
        bench->true_edges = tcs_true_edges_new(&settings->receiver, &clocking, ports, settings->source.seed);
    else if (bench->options.parts != NULL)
        bench->fabric = tcs_fabric_new(bench->options.parts, &settings->receiver, &clocking, ports,
                                       settings->source.seed);
    else
        bench->front_end = tcs_front_end_new(&settings->receiver, &clocking, ports, settings->source.seed);
}

static tcs_bench *assemble(tcs_edge_stream stream, tcs_picture *picture, const tcs_settings *settings,
                           const tcs_design *design, const tcs_bench_options *options)
{
    tcs_bench *bench = tcs_alloc(1, sizeof *bench);
    *bench = (tcs_bench){.settings = settings, .options = *options, .picture = picture, .stream = stream};
    const tcs_design *receiver = tcs_design_receiver(design);
    open_judge(bench, receiver != design ? design : NULL, receiver);
    if (receiver != NULL)
        open_front_end(bench, receiver);
    return bench;
}

tcs_bench *tcs_bench_new(const tcs_settings *settings, const tcs_design *design,
                         const tcs_bench_options *options, tcs_error *error)
{
    tcs_picture *picture = tcs_picture_new(&settings->picture, error);
    if (picture == NULL)
        return NULL;
    const tcs_picture *sent = options->scan_out != NULL ? options->scan_out : picture;
    const tcs_edge_stream stream = settings->transmitter.is_present
                                       ? tcs_live_stream_open(settings, design, sent)
                                       : tcs_generator_open(&settings->source, sent);
    return assemble(stream, picture, settings, design, options);
}

tcs_bench *tcs_bench_open(tcs_edge_stream stream, const tcs_settings *settings, const tcs_design *design,
                          const tcs_bench_options *options, tcs_error *error)
{
    tcs_picture *picture = tcs_picture_new(&settings->picture, error);
    if (picture != NULL)
        return assemble(stream, picture, settings, design, options);
    stream.close(stream.context);
    return NULL;
}

void tcs_bench_free(tcs_bench *bench)
{
    tcs_replay_free(bench->replay);
    tcs_fabric_free(bench->fabric);
    tcs_true_edges_free(bench->true_edges);
    if (bench->front_end != NULL)
        tcs_front_end_free(bench->front_end);
    tcs_trace_free(bench->trace);
    free(bench->spoiler);
    tcs_judge_free(bench->judge);
    bench->stream.close(bench->stream.context);
    tcs_picture_free(bench->picture);
    free(bench);
}

const tcs_picture *tcs_bench_picture(const tcs_bench *bench)
{
    return bench->picture;
}

const tcs_judge *tcs_bench_judge(const tcs_bench *bench)
{
    return bench->judge;
}

const tcs_trace *tcs_bench_start_trace(tcs_bench *bench, tcs_window window)
{
    return bench->trace = tcs_trace_new(&bench->settings->panel, tcs_judge_scoreboard(bench->judge), window);
}

const tcs_trace *tcs_bench_trace(const tcs_bench *bench)
{
    return bench->trace;
}

static void show_progress(const tcs_bench *bench)
{
    const tcs_settings *settings = bench->settings;
    const tcs_signal *signal = &settings->source.signal;
    const double lines = settings->lines > 0 ? settings->lines : (double)settings->frames * signal->v_total;
    const double done = fmin(fmax(bench->block.line.number, 0), lines - 1);
    tcs_progress_show("frame %.0f of %u: %.0f %%", floor(done / signal->v_total) + 1, settings->frames,
                      floor(100 * done / lines));
}

static void pull_block(tcs_bench *bench, tcs_block *block)
{
    bench->failed =
        !bench->stream.next(bench->stream.context, tcs_judge_taps(bench->judge), block, &bench->error);
}

const tcs_connector *tcs_bench_send(tcs_bench *bench)
{
    /* Only a design can hang, and a replay minds its own. */
    if (bench->stream.traits.announces_lines)
        tcs_pool_heartbeat();
    if (tcs_judge_has_seen_enough(bench->judge) ||
        (bench->options.stop_at_first_error && tcs_judge_has_wrong_pixel(bench->judge)))
        return NULL;
    if (bench->is_ahead)
        bench->block = bench->next_block;
    else
        pull_block(bench, &bench->block);
    if (bench->failed || bench->block.connector == NULL)
        return NULL;
    if (bench->stream.traits.announces_lines && tcs_progress_is_due())
        show_progress(bench);
    tcs_judge_expect(bench->judge, &bench->block);
    return bench->block.connector;
}

void tcs_bench_monitor(tcs_bench *bench)
{
    const tcs_block *block = &bench->block;
    tcs_judge_see_wires(bench->judge, block);
    if (bench->trace != NULL)
        tcs_trace_see_wires(bench->trace, block);
    if (bench->replay != NULL)
        tcs_replay_read(bench->replay, block->connector);
    if (block->cut == TCS_NO_CUT)
        return;
    if (bench->replay != NULL)
        tcs_replay_cut(bench->replay, block->connector);
    tcs_judge_cut(bench->judge, block);
}

/* Our PLL is lost only if the link is to blame. A design's own may be held in reset, which excuses nothing.
 */
static void report_pll_error(const tcs_bench *bench, const tcs_drive *drive)
{
    int64_t peak_fs = -1;
    for (size_t pll = 0; pll < TCS_MAX_PORTS; pll++) {
        if (pll > 0 && drive->plls[pll].cycles == drive->plls[pll - 1].cycles)
            continue;
        for (size_t k = 0; k < drive->plls[pll].count; k++) {
            const tcs_pll_cycle *cycle = &drive->plls[pll].cycles[k];
            const int64_t error_fs = cycle->locked           ? abs(cycle->error_fs)
                                     : bench->fabric == NULL ? cycle->period_fs
                                                             : 0;
            peak_fs = error_fs > peak_fs ? error_fs : peak_fs;
        }
    }
    if (peak_fs >= 0)
        tcs_judge_see_pll(bench->judge, peak_fs);
}

static tcs_drive make_steps(const tcs_bench *bench)
{
    const tcs_connector *connector = bench->block.connector;
    if (bench->fabric != NULL)
        return tcs_fabric_step(bench->fabric, connector);
    return bench->true_edges != NULL ? tcs_true_edges_read(bench->true_edges, connector)
                                     : tcs_front_end_read(bench->front_end, connector);
}

tcs_drive tcs_bench_drive(tcs_bench *bench)
{
    const tcs_drive drive = bench->is_ahead ? bench->next_drive : make_steps(bench);
    bench->is_ahead = false;
    report_pll_error(bench, &drive);
    return drive;
}

bool tcs_bench_may_use_two_cores(const tcs_bench *bench)
{
    return bench->options.may_use_two_cores && bench->front_end != NULL && bench->trace == NULL &&
           !bench->stream.traits.is_under_test && !bench->options.stop_at_first_error;
}

bool tcs_bench_drive_ahead(tcs_bench *bench, tcs_drive *drive)
{
    if (!tcs_judge_needs_more_lines(bench->judge))
        return false;
    bench->is_ahead = true;
    pull_block(bench, &bench->next_block);
    if (bench->failed || bench->next_block.connector == NULL)
        return false;
    *drive = bench->next_drive = tcs_front_end_read(bench->front_end, bench->next_block.connector);
    return true;
}

tcs_step_plan *tcs_bench_plan(tcs_bench *bench)
{
    return bench->fabric != NULL ? tcs_fabric_plan(bench->fabric, bench->block.connector) : NULL;
}

static void report_planned_pll_error(const tcs_bench *bench)
{
    size_t count = 0;
    const tcs_pll_cycle *cycles = tcs_fabric_new_cycles(bench->fabric, &count);
    if (count > 0)
        report_pll_error(bench, &(tcs_drive){.plls = {{cycles, count}}});
}

/* Returns how many samples are left. */
static size_t spoil_glass_samples(tcs_bench *bench, tcs_sample *samples, size_t count)
{
    const uint32_t faults = bench->settings->board.faults;
    const bool frozen = bench->block.is_outage && tcs_has_board_fault(faults, TCS_BOARD_FROZEN);
    size_t left = 0;
    for (const tcs_sample *sample = samples; sample < samples + count; sample++) {
        if ((sample->status & (TCS_OUT_GLASS | TCS_OUT_IN_RESET)) != TCS_OUT_GLASS)
            samples[left++] = *sample;
        else if (!frozen)
            samples[left++] = tcs_spoil_glass_pins(faults, &bench->gate_clocks, *sample);
    }
    return left;
}

void tcs_bench_score(tcs_bench *bench, tcs_sample *samples, size_t count)
{
    if (bench->fabric != NULL)
        report_planned_pll_error(bench);
    if (bench->settings->board.faults != 0)
        count = spoil_glass_samples(bench, samples, count);
    if (bench->spoiler != NULL)
        tcs_spoil_outputs(bench->spoiler, bench->block.line.number, samples, count);
    tcs_judge_see_outputs(bench->judge, samples, count);
    if (bench->trace != NULL)
        tcs_trace_see_outputs(bench->trace, samples, count);
}

static void warn_of_primitives(const tcs_fabric *fabric, tcs_result *result)
{
    tcs_strings warnings = {0};
    tcs_fabric_list_warnings(fabric, &warnings);
    for (size_t i = 0; i < warnings.count; i++)
        tcs_result_warn(result, "%s", warnings.items[i]);
    tcs_strings_free(&warnings);
}

void tcs_bench_finish(tcs_bench *bench, tcs_result *result)
{
    if (bench->replay != NULL) {
        bench->failed |= !tcs_replay_judge(bench->replay, result, &bench->error);
        tcs_judge_take_lock(bench->judge, &result->checks[TCS_CHECK_RX_LOCK]);
    } else if (bench->fabric != NULL) {
        result->pll_peak_error_fs = tcs_fabric_peak_error_fs(bench->fabric);
        result->own_pll_hz = tcs_fabric_own_pll_hz(bench->fabric);
    } else if (bench->true_edges != NULL) {
        result->pll_peak_error_fs = tcs_true_edges_peak_error_fs(bench->true_edges);
    } else if (bench->front_end != NULL) {
        result->pll_peak_error_fs = tcs_front_end_peak_error_fs(bench->front_end);
    }
    tcs_pool_rest();
    tcs_judge_conclude(bench->judge, result);
    if (bench->fabric != NULL)
        warn_of_primitives(bench->fabric, result);
    if (bench->stream.traits.is_under_test)
        bench->failed |= !tcs_live_stream_finish(&bench->stream, result, &bench->error);
    const tcs_settings *settings = bench->settings;
    if (bench->stream.traits.announces_lines && !tcs_receiver_is_rated(settings))
        tcs_result_warn(result, "the receiver %s is not rated for a clock of %g MHz", settings->receiver.name,
                        settings->source.signal.clock.frequency_hz / 1e6);
}

bool tcs_bench_is_sound(const tcs_bench *bench, tcs_error *error)
{
    if (bench->failed)
        *error = bench->error;
    return !bench->failed;
}
