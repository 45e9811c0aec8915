/* Scores a receiver against the lines that the stream says it sends. */
#include "verdict/judge_state.h"

enum { SPARE_LINES = 2 };

/* The wires are not looked at while the last lines drain. */
static tcs_contract *running_contract(const tcs_judge *judge)
{
    return judge->announced.lines_draining == 0 ? judge->announced.contract : NULL;
}

static void see_words(void *context, uint32_t port, const tcs_word *words, const int64_t *times_fs,
                      size_t count)
{
    tcs_judge *judge = context;
    tcs_evidence_see_words(judge, port, words, times_fs, count);
    if (judge->settings.stream.is_under_test)
        tcs_transmitted_see_words(judge, port, words, times_fs, count);
    if (running_contract(judge) != NULL)
        tcs_contract_see_words(judge->announced.contract, port, words, times_fs, count);
}

static void open_contract(tcs_judge *judge)
{
    const tcs_judge_settings *settings = &judge->settings;
    const tcs_receiver_facts *receiver = &judge->receiver;
    tcs_announced *announced = &judge->announced;
    const tcs_contract_terms terms = {
        .link = {settings->panel, receiver->aperture_fs, receiver->ready_clocks, receiver->sync_bits},
        .mapping = settings->mapping,
        .outputs = receiver->outputs,
        .pixels_per_clock = settings->score.pixels_per_clock,
        .latency_frames = settings->score.latency_frames - settings->stream.latency_frames,
        .watched_ports = receiver->watched_ports,
        .lock_falls_clocks = receiver->lock_falls_clocks,
        .deskews_ports = receiver->deskews_ports,
        .glass_bits =
            receiver->glass != NULL && !receiver->glass_has_fault ? receiver->glass->glass_bits : 0};
    announced->contract = tcs_contract_new(&terms);
    if (terms.glass_bits > 0)
        tcs_glass_score_watch_rows(announced->glass, tcs_contract_see_row, announced->contract);
}

void tcs_announced_open(tcs_judge *judge)
{
    const tcs_judge_settings *settings = &judge->settings;
    tcs_announced *announced = &judge->announced;
    announced->scoreboard =
        tcs_scoreboard_new(&settings->score, settings->picture, settings->frame_sink, settings->sink_context);
    if (judge->receiver.glass != NULL)
        announced->glass = tcs_glass_score_new(judge->receiver.glass, settings->picture, settings->glass_sink,
                                               settings->sink_context);
    announced->fault_end_frame = TCS_UNKNOWN;
    tcs_status_watch_init(&announced->status);
    tcs_monitor_set_word_sink(judge->monitor, see_words, judge);
    if (settings->receiver != NULL || !settings->stream.is_under_test)
        tcs_scoreboard_set_row_sink(announced->scoreboard, tcs_evidence_see_row, judge);
    if (!settings->pixels_only && settings->receiver != NULL)
        open_contract(judge);
}

void tcs_announced_close(tcs_announced *announced)
{
    tcs_contract_free(announced->contract);
    tcs_glass_score_free(announced->glass);
    tcs_scoreboard_free(announced->scoreboard);
}

void tcs_announced_expect(tcs_judge *judge, const tcs_block *block)
{
    const tcs_score_settings *score = &judge->settings.score;
    const tcs_sent_line *line = &block->line;
    tcs_announced *announced = &judge->announced;
    announced->lines_draining += announced->last_due_fs != 0 ? 1 : 0;
    tcs_scoreboard_expect(announced->scoreboard, line);
    if (running_contract(judge) != NULL)
        tcs_contract_expect(announced->contract, line);
    if (announced->glass != NULL)
        tcs_glass_score_expect(announced->glass, line, block->is_outage);
    if (judge->block.connector == NULL)
        announced->first_edge_fs = line->start_fs;
    tcs_evidence_expect(judge, block);
    if (line->number == 0)
        announced->status.due_fs = line->start_fs;
    if (block->ends_fault)
        announced->fault_end_frame = line->frame;
    /* The first line of one more frame is what shows the last frame's total. */
    if (score->lines > 0 ? line->number == (int32_t)score->lines - 1
                         : line->frame == (int32_t)score->frames && line->line == 0)
        announced->last_due_fs = line->end_fs;
}

void tcs_judge_see_pll(tcs_judge *judge, int64_t error_fs)
{
    if (running_contract(judge) != NULL)
        tcs_contract_see_pll(judge->announced.contract, judge->monitor, error_fs);
}

static void see_outputs(tcs_judge *judge, tcs_sample *samples, size_t count)
{
    tcs_announced *announced = &judge->announced;
    size_t video = announced->glass != NULL ? 0 : count;
    for (const tcs_sample *sample = samples + video; sample < samples + count; sample++) {
        if ((sample->status & TCS_OUT_GLASS) == 0)
            samples[video++] = *sample;
        else if ((sample->status & TCS_OUT_IN_RESET) == 0)
            tcs_glass_score_clock(announced->glass, sample);
    }
    tcs_scoreboard_receive(announced->scoreboard, samples, video);
    tcs_status_watch_add(&announced->status, samples, video);
    if (running_contract(judge) != NULL)
        tcs_contract_see_video(announced->contract, samples, video);
}

static void see_in_four_states(tcs_judge *judge, tcs_sample *sample)
{
    const uint32_t unknown = sample->status & TCS_UNKNOWN_OUTPUTS;
    const uint32_t column = tcs_scoreboard_place(judge->announced.scoreboard).column;
    sample->status &= ~unknown;
    tcs_unknowns_see(judge, sample, unknown);
    if ((unknown & TCS_UNKNOWN_CLOCK) != 0)
        return;
    see_outputs(judge, sample, 1);
    if ((sample->status & TCS_OUT_GLASS) == 0)
        tcs_unknowns_see_scored(judge, sample, column);
}

void tcs_judge_see_outputs(tcs_judge *judge, tcs_sample *samples, size_t count)
{
    if (!judge->receiver.has_four_states)
        see_outputs(judge, samples, count);
    for (size_t i = 0; judge->receiver.has_four_states && i < count; i++)
        see_in_four_states(judge, &samples[i]);
}

bool tcs_judge_has_wrong_pixel(const tcs_judge *judge)
{
    return tcs_scoreboard_has_failed(judge->announced.scoreboard);
}

/* After the last line that counts, the stream goes on for as long as the design may still owe
 * pixels: its own latency once that is known, else up to a frame more than it declares. */
static bool has_drained(const tcs_judge *judge, const tcs_scoreboard *scoreboard, int64_t scored_fs)
{
    const tcs_announced *announced = &judge->announced;
    if (tcs_scoreboard_is_complete(scoreboard))
        return true;
    const tcs_frame_score *first = tcs_scoreboard_frame(scoreboard, 0);
    const uint32_t v_total = judge->settings.score.signal.v_total;
    const uint32_t patience = judge->settings.patience_lines;
    const int64_t waited_fs = scored_fs - announced->last_due_fs;
    if (announced->lines_draining < SPARE_LINES || waited_fs < TCS_READER_LAG_FS)
        return false;
    if (first->arrived || judge->receiver.latency_fs > 0)
        return waited_fs >
               (first->arrived ? first->latency_fs : judge->receiver.latency_fs) + TCS_READER_LAG_FS;
    return announced->status.first_unlocked_fs != TCS_UNKNOWN ||
           announced->lines_draining >
               judge->settings.score.latency_frames * v_total + (patience > 0 ? patience : v_total);
}

bool tcs_judge_needs_more_lines(const tcs_judge *judge)
{
    return judge->announced.last_due_fs == 0;
}

bool tcs_judge_has_seen_enough(const tcs_judge *judge)
{
    const tcs_announced *announced = &judge->announced;
    const tcs_transmitted *sent = &judge->transmitted;
    const int64_t end_fs = judge->block.line.end_fs;
    if (tcs_judge_needs_more_lines(judge) ||
        (announced->glass != NULL && announced->lines_draining <= TCS_GLASS_LAG_LINES))
        return false;
    return has_drained(judge, announced->scoreboard, end_fs) &&
           (sent->lines == NULL ||
            has_drained(judge, sent->scoreboard, tcs_lines_joined_fs(sent->lines, end_fs)));
}

static tcs_check judge_recovery(const tcs_judge *judge, const tcs_result *result)
{
    const tcs_announced *announced = &judge->announced;
    if (announced->fault_end_frame == TCS_UNKNOWN)
        return tcs_check_skipped("no fault ends within the run");
    int32_t good_from = (int32_t)result->frame_count;
    while (good_from > announced->fault_end_frame + 1 &&
           tcs_frame_errors(&result->frames[good_from - 1]) == 0 &&
           result->frames[good_from - 1].sent_fs > announced->status.last_unlocked_fs)
        good_from--;
    tcs_check check =
        tcs_check_judged(good_from - announced->fault_end_frame, NAN, TCS_MOST_RECOVERY_FRAMES, 0);
    if (check.status == TCS_PASS && good_from >= (int32_t)result->frame_count)
        return tcs_check_skipped("the run ends too soon after the fault");
    if (check.status == TCS_FAIL) {
        check.where = (tcs_where){result->frames[good_from - 1].sent_fs, TCS_UNKNOWN, good_from - 1,
                                  TCS_UNKNOWN, TCS_UNKNOWN};
        tcs_print(check.note, sizeof check.note, "frame %d is still wrong; the fault ended in frame %d",
                  good_from - 1, announced->fault_end_frame);
    }
    return check;
}

static void judge_status(const tcs_judge *judge, tcs_check checks[TCS_CHECKS])
{
    const tcs_announced *announced = &judge->announced;
    const tcs_raster_meter *wires = &tcs_monitor_port(judge->monitor, 0)->raster;
    const uint32_t lines = judge->settings.score.lines;
    const uint32_t figures = lines == 0 ? 4 : lines == 1 ? 1 : 2;
    checks[TCS_CHECK_RX_LOCK] = tcs_judge_lock(&announced->status, announced->first_edge_fs);
    checks[TCS_CHECK_RX_TIMING] = tcs_judge_timing(&announced->status, wires, figures);
    checks[TCS_CHECK_RX_FLAGS] = tcs_judge_flags(&announced->status, wires, figures, checks);

    const tcs_check_set of_picture = TCS_CHECK_BIT(TCS_CHECK_RX_MARKERS) |
                                     TCS_CHECK_BIT(TCS_CHECK_RX_TIMING) | TCS_CHECK_BIT(TCS_CHECK_RX_FLAGS);
    if (checks[TCS_CHECK_RX_PIXELS].status != TCS_PASS || announced->status.first_unlocked_fs != TCS_UNKNOWN)
        tcs_skip_checks(checks, of_picture, "the picture is wrong");
    else if (judge->settings.pixels_only)
        tcs_skip_checks(checks, of_picture, "only pixels were looked at");
    for (tcs_check_id id = 0; id < TCS_CHECKS; id++) {
        const tcs_check_type *type = &tcs_check_types()[id];
        if (type->group == TCS_GROUP_RX && (type->needs & ~judge->receiver.outputs) != 0)
            checks[id] = tcs_check_skipped("the design has no such output");
    }
}

/* A long warm-up shows whole frames even in a short run, whose timing was not chosen for them. */
static void skip_unreal_timing(const tcs_judge_settings *settings, tcs_check checks[TCS_CHECKS])
{
    for (tcs_check_id id = 0; id < TCS_CHECKS; id++) {
        if (tcs_check_types()[id].group == TCS_GROUP_LINE && settings->is_narrow &&
            checks[id].status != TCS_FAIL)
            checks[id] = tcs_check_skipped("only a strip of the panel was run");
        if (tcs_check_types()[id].group != TCS_GROUP_FRAME)
            continue;
        if (settings->score.lines > 0)
            checks[id] = tcs_check_skipped("no whole frame was checked");
        else if ((settings->is_strip || settings->is_narrow) && checks[id].status != TCS_FAIL)
            checks[id] = tcs_check_skipped("only a strip of the panel was run");
    }
}

void tcs_announced_conclude(tcs_judge *judge, tcs_result *result)
{
    const tcs_announced *announced = &judge->announced;
    tcs_check *checks = result->checks;
    tcs_scoreboard_finish(announced->scoreboard, checks);
    result->frame_count = judge->settings.score.frames;
    for (uint32_t frame = 0; frame < result->frame_count; frame++)
        result->frames[frame] = *tcs_scoreboard_frame(announced->scoreboard, frame);
    judge_status(judge, checks);

    skip_unreal_timing(&judge->settings, checks);
    checks[TCS_CHECK_RX_RECOVERY] = judge_recovery(judge, result);
    if (announced->contract != NULL)
        tcs_contract_finish(announced->contract, checks);
    tcs_unknowns_conclude(judge, checks);
    if (judge->settings.is_under_threshold)
        tcs_skip_checks(checks, tcs_checks_in(TCS_GROUP_CONTRACT), "the swing is under the threshold");
    result->bins.count = 0;
    if (announced->contract != NULL && judge->settings.is_story)
        tcs_contract_count_bins(announced->contract, &result->bins);
    result->flags = announced->status.last.status >> TCS_OUT_FLAGS_SHIFT;
    result->end_fs = judge->block.line.end_fs;
    if (judge->settings.patience_lines > 0 && !result->frames[0].arrived &&
        announced->status.first_unlocked_fs == TCS_UNKNOWN)
        tcs_result_warn(result,
                        "the picture was awaited for only %u lines; if the design takes longer, raise "
                        "`latency` under [simulator] in design.ini",
                        judge->settings.patience_lines);
    if (judge->settings.stream.is_under_test)
        tcs_transmitted_conclude(judge, result);
}

void tcs_announced_conclude_glass(const tcs_judge *judge, tcs_result *result)
{
    tcs_glass_score_finish(judge->announced.glass, result->checks);
    for (uint32_t frame = 0; frame < result->frame_count; frame++)
        result->frames[frame].glass_crc = tcs_glass_score_crc(judge->announced.glass, frame);
    const tcs_check_set of_picture =
        TCS_CHECK_BIT(TCS_CHECK_DRIVER_DATA) | TCS_CHECK_BIT(TCS_CHECK_DRIVER_DC_BALANCE) |
        TCS_CHECK_BIT(TCS_CHECK_FRC_LEVELS) | TCS_CHECK_BIT(TCS_CHECK_FRC_STEADY) |
        TCS_CHECK_BIT(TCS_CHECK_FRC_FLICKER);
    if (!judge->settings.has_picture)
        tcs_skip_checks(result->checks, of_picture, "it takes --pattern or --image");
}
