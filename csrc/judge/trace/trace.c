#include "trace/trace.h"

#include <stdlib.h>

#include "base/memory.h"
#include "monitor/monitor.h"
#include "trace/edge_marks.h"

/* A pixel that comes out later than this many lines is not followed back to the wires. */
enum { REMEMBERED_LINES = 8 };

typedef struct {
    tcs_sent_line line;
    tcs_edges rises[TCS_MAX_PORTS]; /* of each port's clock: one before each word */
} remembered_line;

struct tcs_trace {
    const tcs_panel *panel;
    const tcs_scoreboard *scoreboard;
    tcs_window window;
    tcs_edge_marks marks;
    remembered_line lines[REMEMBERED_LINES];
    size_t line_count;
    uint64_t clock_edges[TCS_MAX_PORTS]; /* in the lines so far */
    tcs_score_place place;
    tcs_judged_sample judged;
    tcs_first_mismatch first;
};

tcs_trace *tcs_trace_new(const tcs_panel *panel, const tcs_scoreboard *scoreboard, tcs_window window)
{
    tcs_trace *trace = tcs_alloc(1, sizeof *trace);
    trace->panel = panel;
    trace->scoreboard = scoreboard;
    trace->window = window;
    trace->judged.frame = -1;
    return trace;
}

void tcs_trace_free(tcs_trace *trace)
{
    if (trace == NULL)
        return;
    for (size_t i = 0; i < REMEMBERED_LINES; i++) {
        for (size_t port = 0; port < TCS_MAX_PORTS; port++)
            free(trace->lines[i].rises[port].times_fs);
    }
    tcs_connector_free(&trace->marks.wires);
    free(trace);
}

void tcs_trace_see_wires(tcs_trace *trace, const tcs_block *block)
{
    tcs_edge_marks_read(&trace->marks, trace->panel, block->connector, trace->window);
    remembered_line *line = &trace->lines[trace->line_count++ % REMEMBERED_LINES];
    line->line = block->line;
    for (uint32_t port = 0; port < trace->panel->ports; port++) {
        const tcs_edges *clock = &block->connector->wires[tcs_wire(port, TCS_CLOCK_PAIR)];
        tcs_edges *rises = &line->rises[port];
        rises->count = 0;
        tcs_edges_room(rises, clock->count);
        for (size_t i = trace->clock_edges[port] - clock->dropped; i < clock->count; i++) {
            if (!tcs_level_before(clock, i))
                rises->times_fs[rises->count++] = clock->times_fs[i];
        }
        trace->clock_edges[port] = clock->dropped + clock->count;
    }
}

const tcs_connector *tcs_trace_marks(const tcs_trace *trace)
{
    return &trace->marks.wires;
}

static void find_violations(tcs_trace *trace, tcs_window word)
{
    for (uint32_t pair = 0; pair < TCS_MAX_PAIRS; pair++) {
        const tcs_edges *marks = &trace->marks.wires.wires[tcs_wire(trace->first.port, pair)];
        size_t i = tcs_edges_after(marks, word.from_fs);
        i += tcs_level_before(marks, i) ? 1 : 0;
        if (i < marks->count && marks->times_fs[i] <= word.to_fs)
            trace->first.violations_fs[pair] = marks->times_fs[i];
    }
}

static void follow_back(tcs_trace *trace, uint32_t column)
{
    const uint32_t port = trace->first.port = column % trace->panel->ports;
    const size_t clock = column / trace->panel->ports;
    for (const remembered_line *sent = trace->lines; sent < trace->lines + REMEMBERED_LINES; sent++) {
        const tcs_edges *rises = &sent->rises[port];
        if (sent->line.frame != trace->judged.frame || (int32_t)sent->line.line != trace->judged.line ||
            clock + 1 >= rises->count)
            continue;
        const int64_t period_fs = rises->times_fs[clock + 1] - rises->times_fs[clock];
        const int64_t word_fs =
            tcs_boundary_fs(rises->times_fs[clock], (uint64_t)period_fs, TCS_SLOTS - TCS_CLOCK_RISE_SLOT);
        const int64_t half_slot_fs = period_fs / TCS_SLOTS / 2;
        trace->first.word_fs = word_fs;
        find_violations(trace, (tcs_window){word_fs - half_slot_fs, word_fs + period_fs + half_slot_fs});
    }
}

static tcs_verdict verdict_of(const tcs_score_place *before, const tcs_score_place *now, uint32_t column)
{
    if (!now->de)
        return before->de && before->is_compared && column < now->width ? TCS_VERDICT_MISSING
                                                                        : TCS_VERDICT_BLANK;
    if (now->is_extra || (now->is_compared && column >= now->width))
        return TCS_VERDICT_EXTRA;
    return now->is_compared ? TCS_VERDICT_RIGHT : TCS_VERDICT_UNCHECKED;
}

/* Returns the place of the first pixel that is wrong, or 0. */
static uint32_t judge_sample(tcs_judged_sample *judged, const tcs_score_place *before,
                             const tcs_score_place *now, const tcs_sample *sample)
{
    const uint32_t column = before->de ? before->column : 0;
    const tcs_verdict verdict = verdict_of(before, now, column);
    const tcs_score_place *place = now->de ? now : before;
    if (verdict == TCS_VERDICT_BLANK) {
        *judged = (tcs_judged_sample){verdict, judged->frame, judged->line, judged->pixel, {0}, {0}};
        return 0;
    }
    *judged = (tcs_judged_sample){verdict, place->frame, (int32_t)place->row, (int32_t)column, {0}, {0}};
    const uint32_t shift = 10 - now->bits;
    const tcs_pixel mask = tcs_rgb(1, 1, 1) * (0x3ffU >> shift << shift);
    uint32_t first_wrong = 0;
    for (uint32_t n = 0; n < now->pixels_per_clock; n++) {
        const bool is_owed = place->is_compared && column + n < now->width;
        judged->expected[n] = is_owed ? place->expected[column + n] << shift : 0;
        /* What pads a line's last clock is not picture. */
        judged->received[n] =
            now->de && (is_owed || verdict != TCS_VERDICT_RIGHT) ? sample->pixels[n] & mask : 0;
        if (judged->received[n] != 0 && sample->pixels[n] == TCS_UNKNOWN_PIXEL)
            judged->received[n] = TCS_UNKNOWN_PIXEL;
        if (judged->verdict == TCS_VERDICT_RIGHT && judged->received[n] != judged->expected[n]) {
            judged->verdict = TCS_VERDICT_WRONG;
            first_wrong = n;
        }
    }
    return first_wrong;
}

void tcs_trace_see_outputs(tcs_trace *trace, const tcs_sample *samples, size_t count)
{
    const tcs_score_place before = trace->place;
    trace->place = tcs_scoreboard_place(trace->scoreboard);
    const tcs_sample *sample = samples;
    while (sample < samples + count && (sample->status & TCS_OUT_GLASS) != 0)
        sample++;
    if (sample == samples + count || sample->time_fs < trace->window.from_fs ||
        sample->time_fs > trace->window.to_fs)
        return;
    const uint32_t wrong = judge_sample(&trace->judged, &before, &trace->place, sample);
    if (trace->judged.verdict < TCS_VERDICT_WRONG || trace->first.sampled_fs != 0)
        return;
    trace->first = (tcs_first_mismatch){
        .sampled_fs = sample->time_fs, .verdict = (tcs_verdict)trace->judged.verdict, .place = wrong};
    if (trace->judged.verdict != TCS_VERDICT_EXTRA)
        follow_back(trace, (uint32_t)trace->judged.pixel + wrong);
}

const tcs_judged_sample *tcs_trace_judged(const tcs_trace *trace)
{
    return &trace->judged;
}

tcs_first_mismatch tcs_trace_first_mismatch(const tcs_trace *trace, int64_t origin_fs)
{
    tcs_first_mismatch first = trace->first;
    first.sampled_fs += first.sampled_fs != 0 ? origin_fs : 0;
    first.word_fs += first.word_fs != 0 ? origin_fs : 0;
    for (size_t pair = 0; pair < TCS_MAX_PAIRS; pair++)
        first.violations_fs[pair] += first.violations_fs[pair] != 0 ? origin_fs : 0;
    return first;
}
