/* In four states, a receiver's outputs may be x or z until its first frame comes out, and no longer. */
#include <string.h>

#include "verdict/judge_state.h"

enum { CLOCK, DE, PIXEL = TCS_UNKNOWN_KINDS - 1 };

/* In the order of the TCS_UNKNOWN_ bits. */
static const struct {
    const char *what;
    tcs_check_id check;
} kinds[TCS_UNKNOWN_KINDS] = {{"pixel_clk_o", TCS_CHECK_RX_PIXELS},
                              {"de_o", TCS_CHECK_RX_PIXELS},
                              {"lock_o", TCS_CHECK_RX_LOCK},
                              {"line_start_o or frame_start_o", TCS_CHECK_RX_MARKERS},
                              {"flags_o", TCS_CHECK_RX_FLAGS},
                              {"a control pin of the drivers", TCS_CHECK_DRIVER_GATES},
                              {"a visible pixel of pixels_o", TCS_CHECK_RX_PIXELS}};

static void note(tcs_where *first, tcs_where where)
{
    if (first->time_fs == 0)
        *first = where;
}

/* Once it counts, an unknown DE is taken for a pixel that is wrong, so that no check can pass by luck. */
void tcs_unknowns_see(tcs_judge *judge, tcs_sample *sample, uint32_t unknown)
{
    const tcs_scoreboard *board = judge->announced.scoreboard;
    const tcs_frame_score *first_frame = tcs_scoreboard_frame(board, 0);
    const tcs_score_place place = tcs_scoreboard_place(board);
    if (first_frame->sent_fs == 0 || sample->time_fs < first_frame->sent_fs ||
        (sample->status & TCS_OUT_IN_RESET) != 0 || tcs_scoreboard_is_complete(board))
        return;
    const tcs_where where = {sample->time_fs, TCS_UNKNOWN, first_frame->arrived ? place.frame : 0,
                             (int32_t)place.row, (int32_t)place.column};
    for (uint32_t kind = 0; kind < PIXEL; kind++) {
        if ((unknown & (uint32_t)TCS_UNKNOWN_CLOCK << kind) != 0)
            note(first_frame->arrived ? &judge->unknowns.firsts[kind] : &judge->unknowns.early[kind], where);
    }
    if ((unknown & TCS_UNKNOWN_DE) != 0 && first_frame->arrived) {
        sample->status |= TCS_OUT_DE;
        sample->pixels[0] = TCS_UNKNOWN_PIXEL;
    }
}

void tcs_unknowns_see_scored(tcs_judge *judge, const tcs_sample *sample, uint32_t column_before)
{
    const tcs_score_place place = tcs_scoreboard_place(judge->announced.scoreboard);
    for (uint32_t n = 0; place.de && place.is_compared && n < place.pixels_per_clock; n++) {
        if (sample->pixels[n] == TCS_UNKNOWN_PIXEL && column_before + n < place.width)
            note(&judge->unknowns.firsts[PIXEL],
                 (tcs_where){sample->time_fs, TCS_UNKNOWN, place.frame, (int32_t)place.row,
                             (int32_t)(column_before + n)});
    }
}

/* One that lasted into the first frame's time counts if the picture is wrong from its top, or the lock late.
 */
static const tcs_where *first_that_counts(const tcs_judge *judge, uint32_t kind, const tcs_check *check)
{
    const tcs_unknown_outputs *seen = &judge->unknowns;
    const bool fails_at_top = check->status == TCS_FAIL && check->where.frame <= 0 && check->where.line <= 0;
    const tcs_where *first =
        fails_at_top && seen->early[kind].time_fs != 0 ? &seen->early[kind] : &seen->firsts[kind];
    return first->time_fs != 0 ? first : NULL;
}

void tcs_unknowns_conclude(tcs_judge *judge, tcs_check checks[TCS_CHECKS])
{
    tcs_unknown_outputs *seen = &judge->unknowns;
    tcs_check_set rewritten = 0;
    for (uint32_t kind = 0; kind < TCS_UNKNOWN_KINDS; kind++) {
        tcs_check *check = &checks[kinds[kind].check];
        const tcs_where *first = first_that_counts(judge, kind, check);
        if (first == NULL || (check->status == TCS_SKIP && check != &checks[TCS_CHECK_RX_PIXELS]))
            continue;
        if (seen->what == NULL || first->time_fs < seen->first.time_fs) {
            seen->what = kinds[kind].what;
            seen->first = *first;
        }
        const bool had_failed = check->status == TCS_FAIL;
        const bool is_rewritten = tcs_set_has(rewritten, kinds[kind].check);
        if (had_failed && (first != &seen->early[kind] || is_rewritten) &&
            check->where.time_fs + !is_rewritten <= first->time_fs)
            continue;
        const char *totals = had_failed && kind == PIXEL ? strchr(check->note, ';') : NULL;
        char text[sizeof check->note];
        tcs_print(text, sizeof text, "%s is x or z%s", kinds[kind].what, totals != NULL ? totals : "");
        if (!had_failed)
            *check = tcs_check_skipped("");
        tcs_check_fail(check, *first, text);
        rewritten |= TCS_CHECK_BIT(kinds[kind].check);
        seen->comes_first = true;
    }
    /* The contract has seen the stand-in for an x, and would quote it. */
    for (tcs_check_id id = 0; seen->what != NULL && id < TCS_CHECKS; id++) {
        if (tcs_check_types()[id].group == TCS_GROUP_CONTRACT && checks[id].status == TCS_FAIL &&
            seen->comes_first && checks[id].where.time_fs >= seen->first.time_fs)
            tcs_print(checks[id].note, sizeof checks[id].note, "%s is x or z, here or earlier", seen->what);
    }
}

/* What blames the design in general, or reads a pattern into unknown pixels, makes way. */
void tcs_unknowns_diagnose(const tcs_judge *judge, tcs_result *result)
{
    const tcs_unknown_outputs *seen = &judge->unknowns;
    for (uint32_t i = 0; seen->what == NULL && judge->receiver.has_four_states && i < result->diagnosis.count;
         i++) {
        if (strcmp(result->diagnosis.causes[i].id, "design") == 0)
            tcs_diagnosis_note(&result->diagnosis, i,
                               ". If it passes under Verilator, look for a delay, or for an x inside it");
    }
    if (seen->what == NULL)
        return;
    const tcs_diagnosis before = result->diagnosis;
    result->diagnosis = (tcs_diagnosis){0};
    for (uint32_t i = 0; i < before.count; i++) {
        const char *id = before.causes[i].id;
        if (!seen->comes_first || (strcmp(id, "design") != 0 && strcmp(id, "output") != 0))
            tcs_diagnosis_add(&result->diagnosis, id, "%s", before.causes[i].text);
    }
    tcs_diagnosis_add(
        &result->diagnosis, "undefined",
        "%s is x or z, first at %.4f us. Follow it back in the waves: to a register without a reset "
        "or an initial value, a net without a driver, or a pair sampled within the aperture",
        seen->what, (double)seen->first.time_fs / TCS_FS_PER_US);
}
