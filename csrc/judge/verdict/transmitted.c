/* A transmitter under test is judged by the picture on its wires, as a receiver with ideal strobes reads it,
 * whatever other receiver there may be. */
#include <inttypes.h>
#include <string.h>

#include "verdict/judge_state.h"

static void see_line(void *context, const tcs_whole_line *line)
{
    const tcs_judge *judge = context;
    const tcs_wire_tap *tap = judge->settings.wire_tap;
    tcs_scoreboard *board = judge->transmitted.scoreboard;
    if (tap == NULL)
        tcs_scoreboard_receive(board, line->samples, line->count);
    for (size_t k = 0; tap != NULL && k < line->count; k++) {
        tcs_scoreboard_receive(board, &line->samples[k], 1);
        tap->see_sample(tap->context, board, &line->samples[k]);
    }
}

void tcs_transmitted_open(tcs_judge *judge)
{
    const tcs_judge_settings *settings = &judge->settings;
    tcs_transmitted *sent = &judge->transmitted;
    tcs_score_settings score = settings->score;
    score.pixels_per_clock = settings->panel->ports;
    score.latency_frames = settings->stream.latency_frames;
    sent->scoreboard = settings->receiver != NULL ? tcs_scoreboard_new(&score, settings->picture, NULL, NULL)
                                                  : judge->announced.scoreboard;
    if (!settings->has_picture) {
        tcs_scoreboard_accept_any_colour(sent->scoreboard);
        tcs_scoreboard_accept_any_colour(judge->announced.scoreboard);
    }
    sent->lines = tcs_lines_new(settings->panel, settings->mapping, see_line, judge);
    sent->clock = sent->unknown = sent->legs = sent->lasting = tcs_check_judged(0, NAN, 0, 0);
    sent->last_upset_frame = TCS_UNKNOWN;
}

void tcs_transmitted_close(tcs_judge *judge)
{
    tcs_lines_free(judge->transmitted.lines);
    tcs_pace_free(&judge->transmitted.pace);
    if (judge->transmitted.scoreboard != judge->announced.scoreboard)
        tcs_scoreboard_free(judge->transmitted.scoreboard);
}

/* As for rx.recovery, the picture is owed again from the second frame after an upset. */
static bool is_excused(const tcs_judge *judge, int32_t frame)
{
    const int32_t upset = judge->transmitted.last_upset_frame;
    return upset != TCS_UNKNOWN && frame <= upset + 1 + (int32_t)judge->settings.stream.latency_frames;
}

static void add_error(tcs_judge *judge, tcs_check *check, tcs_where where, const char *note)
{
    tcs_check_add_error(check, where, "%s", note);
    if (!is_excused(judge, judge->block.line.frame))
        tcs_check_add_error(
            &judge->transmitted.lasting,
            (tcs_where){where.time_fs, where.wire, judge->block.line.frame, TCS_UNKNOWN, TCS_UNKNOWN}, "%s",
            note);
}

void tcs_transmitted_expect(tcs_judge *judge, const tcs_block *block)
{
    tcs_transmitted *sent = &judge->transmitted;
    const int32_t frame = block->line.frame;
    if (sent->scoreboard != judge->announced.scoreboard)
        tcs_scoreboard_expect(sent->scoreboard, &block->line);
    sent->had_outage |= block->is_outage;
    if (judge->settings.stream.keeps_pace)
        tcs_pace_expect(&sent->pace,
                        (tcs_where){block->line.start_fs, TCS_UNKNOWN, frame, (int32_t)block->line.line, 0},
                        block->clocks, block->line.line < judge->settings.score.signal.v_active);
    if (block->upset != NULL) {
        sent->last_upset_frame = frame;
        sent->last_upset = block->upset;
    }
    if (frame >= 0 && frame < TCS_MAX_FRAMES)
        sent->upset_before[frame] = sent->last_upset;
    /* A design that holds frames back may lose those too. */
    for (int32_t held = frame - (int32_t)judge->settings.stream.latency_frames;
         is_excused(judge, frame) && held <= frame; held++) {
        if (held >= 0 && held < TCS_MAX_FRAMES)
            sent->is_excused[held] = true;
    }
}

/* Before the first frame is due on the wires, x and z are start-up. */
static int64_t unknown_counts_from_fs(const tcs_judge *judge)
{
    const int64_t due_fs =
        tcs_scoreboard_frame(judge->transmitted.scoreboard, judge->settings.stream.latency_frames)->sent_fs;
    return due_fs != 0 ? due_fs : INT64_MAX;
}

static void add_unknown(tcs_judge *judge, tcs_where where)
{
    tcs_check *unknown = &judge->transmitted.unknown;
    add_error(judge, unknown, where, "DE, the clock or a visible pixel is x or z on the wires");
    unknown->where = where.time_fs < unknown->where.time_fs ? where : unknown->where;
}

static void see_unknown_bits(tcs_judge *judge, uint32_t port, const tcs_word *words, const int64_t *times_fs,
                             size_t count)
{
    const int64_t from_fs = unknown_counts_from_fs(judge);
    size_t first = 0;
    while (first < count && times_fs[first] < from_fs)
        first++;
    tcs_undefined_count tally = {.period_fs = judge->transmitted.period_fs};
    tally.de_edges[port] = 2;
    tcs_count_undefined(&tally, judge->settings.panel, judge->block.unknown, port, words + first,
                        times_fs + first, count - first);
    judge->transmitted.period_fs = tally.period_fs;
    if (tally.words > 0)
        add_unknown(judge, tally.first);
}

/* When the wire is first high within the block's line, from that time on; else INT64_MAX. */
static int64_t first_high_fs(const tcs_edges *wire, const tcs_block *block, int64_t from_fs)
{
    from_fs = from_fs > block->line.start_fs ? from_fs : block->line.start_fs;
    const size_t next = tcs_edges_after(wire, from_fs);
    const int64_t high_fs = tcs_level_before(wire, next) ? from_fs
                            : next < wire->count         ? wire->times_fs[next]
                                                         : INT64_MAX;
    return high_fs < block->line.end_fs ? high_fs : INT64_MAX;
}

void tcs_transmitted_see_words(tcs_judge *judge, uint32_t port, const tcs_word *words,
                               const int64_t *times_fs, size_t count)
{
    for (size_t k = 0; k < count; k++) {
        if ((words[k] & TCS_WORD_PAIR(TCS_CLOCK_PAIR)) != TCS_WORD_CLOCK)
            add_error(judge, &judge->transmitted.clock,
                      tcs_where_at(times_fs[k], (int32_t)tcs_wire(port, TCS_CLOCK_PAIR)),
                      "the clock pair is not 1100011, which marks the words");
    }
    see_unknown_bits(judge, port, words, times_fs, count);
    if (port == 0)
        tcs_pace_see_words(&judge->transmitted.pace, words, times_fs, count);
    tcs_lines_add(judge->transmitted.lines, port, words, times_fs, count);
}

void tcs_transmitted_see_block(tcs_judge *judge, const tcs_block *block)
{
    for (uint32_t wire = 0; wire < TCS_MAX_WIRES; wire++) {
        const int64_t equal_fs = first_high_fs(&block->undefined->wires[wire], block, 0);
        if (equal_fs < INT64_MAX)
            add_error(judge, &judge->transmitted.legs, tcs_where_at(equal_fs, (int32_t)wire),
                      "a pair's N leg is not the complement of its P leg");
        /* On a clock, however short it is, an x may be an edge. */
        const int64_t unknown_fs =
            first_high_fs(&block->unknown->wires[wire], block, unknown_counts_from_fs(judge));
        if (unknown_fs < INT64_MAX && wire % TCS_PORT_WIRES == TCS_CLOCK_PAIR)
            add_unknown(judge, tcs_where_at(unknown_fs, (int32_t)wire));
    }
    if (judge->settings.wire_tap != NULL)
        judge->settings.wire_tap->see_block(judge->settings.wire_tap->context, block);
    tcs_lines_join(judge->transmitted.lines, block->connector->horizon_fs);
}

/* What is wrong on the wires though each line that came out may match. */
static void judge_pairs(const tcs_transmitted *sent, tcs_check *pixels)
{
    const tcs_line_figures *lines = tcs_lines_figures(sent->lines);
    char note[200];
    tcs_print(note, sizeof note, "%" PRIu64 " times a port lacks a line that another has", lines->unmatched);
    if (sent->unknown.status == TCS_FAIL) {
        *pixels = tcs_check_skipped("");
        tcs_check_fail(pixels, sent->unknown.where, sent->unknown.note);
    } else if (sent->legs.status == TCS_FAIL) {
        *pixels = tcs_check_skipped("");
        tcs_check_fail(pixels, sent->legs.where, sent->legs.note);
    } else if (lines->unmatched > 0 && pixels->status != TCS_FAIL) {
        *pixels = tcs_check_skipped("");
        tcs_check_fail(pixels, lines->first_unmatched, note);
    }
}

static tcs_check judge_pace(const tcs_judge *judge, const tcs_check *pixels)
{
    const tcs_transmitted *sent = &judge->transmitted;
    if (!judge->settings.stream.keeps_pace)
        return tcs_check_skipped("the design has timing of its own");
    if (sent->had_outage || sent->last_upset != NULL)
        return tcs_check_skipped("the run breaks the timing on purpose");
    return pixels->status == TCS_PASS ? sent->pace.slips : tcs_check_skipped("the picture is wrong");
}

/* Without an upset it would only repeat what rx.pixels says. */
static tcs_check judge_owed_frames(const tcs_judge *judge, const tcs_check *pixels)
{
    const tcs_transmitted *sent = &judge->transmitted;
    if (sent->last_upset_frame == TCS_UNKNOWN)
        return pixels->status == TCS_PASS ? tcs_check_judged(0, NAN, 0, 0)
                                          : tcs_check_skipped("nothing upset the design; see rx.pixels");
    tcs_check check = sent->lasting;
    bool any_is_owed = false;
    for (uint32_t frame = 0; frame < judge->settings.score.frames; frame++) {
        const tcs_frame_score *score = tcs_scoreboard_frame(sent->scoreboard, frame);
        any_is_owed |= !sent->is_excused[frame];
        if (!sent->is_excused[frame] && tcs_frame_errors(score) > 0)
            tcs_check_add_error(
                &check, (tcs_where){score->sent_fs, TCS_UNKNOWN, (int32_t)frame, 0, 0},
                "frame %u is wrong on the wires, though it and the frame before went in sound", frame);
    }
    return any_is_owed ? check : tcs_check_skipped("no frame was clear of the upsets");
}

void tcs_transmitted_conclude(tcs_judge *judge, tcs_result *result)
{
    tcs_transmitted *sent = &judge->transmitted;
    tcs_check *checks = result->checks;
    const bool is_alone = sent->scoreboard == judge->announced.scoreboard;
    tcs_check wires[TCS_CHECKS];
    memcpy(wires, checks, sizeof wires);
    if (!is_alone)
        tcs_scoreboard_finish(sent->scoreboard, wires);
    judge_pairs(sent, &wires[TCS_CHECK_RX_PIXELS]);
    wires[TCS_CHECK_RX_TIMING] = judge_pace(judge, &wires[TCS_CHECK_RX_PIXELS]);
    wires[TCS_CHECK_CONTRACT_PIXELS] = judge_owed_frames(judge, &wires[TCS_CHECK_RX_PIXELS]);
    wires[TCS_CHECK_RX_LOCK] = tcs_check_skipped("the clock does not run");
    if (sent->clock.status == TCS_FAIL)
        tcs_check_fail(&wires[TCS_CHECK_RX_LOCK], sent->clock.where, sent->clock.note);
    else if (tcs_monitor_port(judge->monitor, 0)->spread.periods > 0)
        wires[TCS_CHECK_RX_LOCK] = (tcs_check){
            TCS_PASS, NAN, NAN, NAN, 0, checks[TCS_CHECK_RX_LOCK].where, "the clock pair marks every word"};

    for (uint32_t wire = 0; wire < TCS_MAX_WIRES; wire++)
        result->transmitter.room_fs[wire] = tcs_monitor_skew_room_fs(judge->monitor, wire);
    const bool has_upsets = sent->last_upset_frame != TCS_UNKNOWN;
    result->transmitter.is_wrong =
        has_upsets ? wires[TCS_CHECK_CONTRACT_PIXELS].status == TCS_FAIL
                   : tcs_any_failed(wires, TCS_LOCK_AND_PIXELS | TCS_CHECK_BIT(TCS_CHECK_RX_TIMING) |
                                               tcs_checks_in(TCS_GROUPS_OF_WIRES));
    for (uint32_t frame = 0; !is_alone && result->transmitter.is_wrong && frame < result->frame_count;
         frame++) {
        if (tcs_frame_errors(tcs_scoreboard_frame(sent->scoreboard, frame)) > 0)
            result->frames[frame] = *tcs_scoreboard_frame(sent->scoreboard, frame);
    }
    /* A receiver's verdicts stand, but never a pass in place of a failure. */
    static const tcs_check_id shared[] = {TCS_CHECK_RX_LOCK, TCS_CHECK_RX_PIXELS, TCS_CHECK_RX_TIMING,
                                          TCS_CHECK_CONTRACT_PIXELS};
    for (size_t i = 0; i < sizeof shared / sizeof *shared; i++) {
        if (is_alone || wires[shared[i]].status == TCS_FAIL)
            checks[shared[i]] = wires[shared[i]];
    }
    if (!judge->settings.has_picture && checks[TCS_CHECK_RX_PIXELS].status == TCS_PASS) {
        checks[TCS_CHECK_RX_PIXELS] = tcs_check_skipped("it takes --pattern or --image");
        if (is_alone)
            checks[TCS_CHECK_CONTRACT_PIXELS] = checks[TCS_CHECK_RX_PIXELS];
    }
}
