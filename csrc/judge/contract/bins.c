/* Coverage: counts, from the wires, what a run put the design through. Only bins that the panel and the
 * design allow are listed. */
#include <string.h>

#include "contract/contract_state.h"

static void count(tcs_bins *bins, const char *name, uint32_t hits)
{
    uint32_t bin = 0;
    while (bin < bins->count && strcmp(bins->bins[bin].name, name) != 0)
        bin++;
    if (bin == bins->count && bins->count < TCS_MAX_BINS) {
        tcs_print(bins->bins[bin].name, sizeof bins->bins[bin].name, "%s", name);
        bins->bins[bins->count++].hits = 0;
    }
    if (bin < bins->count)
        bins->bins[bin].hits += hits;
}

static void count_sync(tcs_bins *bins, const tcs_wire_frame *frame, bool owed, tcs_word bit,
                       const char *signal)
{
    static const char *const styles[] = {"rests low", "rests high", "pulses high", "pulses low",
                                         "moves in lines"};
    const bool rests_high = (frame->in_lines.low & bit) == 0;
    const bool pulses = ((rests_high ? frame->in_blanks.low : frame->in_blanks.high) & bit) != 0;
    const uint32_t style = (frame->in_lines.low & frame->in_lines.high & bit) != 0
                               ? 4
                               : (pulses ? 2U : 0U) + (rests_high ? 1U : 0U);
    for (uint32_t i = 0; i < 5; i++) {
        tcs_label name;
        tcs_print(name.text, sizeof name.text, "%s %s", signal, styles[i]);
        count(bins, name.text, owed && i == style);
    }
}

static void count_frame(const tcs_contract *contract, int32_t index, tcs_bins *bins)
{
    const tcs_link_log *log = &contract->log;
    const tcs_panel *panel = log->terms.panel;
    const tcs_wire_frame *frame = &log->frames[index];
    const tcs_frame_account *account = &contract->accounts[index];
    const bool owed = tcs_is_owed(log, index, frame[1].start_fs);
    const bool follows = owed && tcs_is_owed(log, index - 1, frame[1].start_fs);
    const tcs_pixel white = tcs_rgb(1, 1, 1) * ((1U << panel->bits) - 1);
    const tcs_word constant = frame->in_lines.high ^ frame->in_lines.low;
    count(bins, "legal frame", owed);
    count(bins, "black frame", owed && account->is_flat && account->colour == 0);
    count(bins, "white frame", owed && account->is_flat && account->colour == white);
    count(bins, "flat colour", owed && account->is_flat && account->colour != 0 && account->colour != white);
    count(bins, "still picture", follows && !account->is_flat && account->sum == account[-1].sum);
    count(bins, "data like the clock",
          owed && tcs_word_pair(constant, 0) == 0x7f &&
              tcs_word_pair(frame->in_lines.high, 0) == tcs_word_pair(TCS_WORD_CLOCK, TCS_CLOCK_PAIR));
    if (panel->sync_rule != TCS_SYNC_MUST_BE_LOW && !tcs_panel_needs_sync(panel) &&
        log->terms.sync_bits == TCS_FILL_LOW) {
        count_sync(bins, frame, owed, TCS_WORD_HS, "HS");
        count_sync(bins, frame, owed, TCS_WORD_VS, "VS");
    }
    if (panel->h_total.min < panel->h_total.max)
        count(bins, "new h_total", follows && frame->h_total.max != frame[-1].h_total.max);
    if (panel->v_total.min < panel->v_total.max)
        count(bins, "new v_total", follows && frame->v_total != frame[-1].v_total);
}

/* Only an upset counts after which a frame was owed again. */
static void count_upset(const tcs_contract *contract, const tcs_upset *upset, tcs_bins *bins)
{
    const tcs_link_log *log = &contract->log;
    const bool is_flagged = upset->kind == TCS_UPSET_ILLEGAL && upset->detail < TCS_FLAGS;
    if (!is_flagged && upset->kind != TCS_UPSET_LOST)
        return;
    const int32_t before = tcs_frame_at(log, upset->from_fs);
    const int32_t after = tcs_frame_at(log, upset->to_fs) + 1;
    int32_t owed = after;
    while (owed < (int32_t)log->frame_count && !tcs_is_owed(log, owed, 0))
        owed++;
    if (before < 0 || owed == (int32_t)log->frame_count)
        return;
    tcs_label name;
    if (is_flagged) {
        tcs_print(name.text, sizeof name.text, "illegal %s", tcs_flag_names[upset->detail]);
        count(bins, name.text, 1);
    } else {
        const tcs_wire_frame *cut = &log->frames[before];
        const double lines = (double)(upset->to_fs - upset->from_fs) / (double)contract->line_fs;
        const bool in_picture =
            (double)(upset->from_fs - cut->start_fs) < log->terms.panel->height * (double)cut->line_fs;
        const bool ends_in_picture = log->frames[after].blank_from_fs > upset->to_fs + TCS_CLOCK_STOP_FS;
        tcs_print(name.text, sizeof name.text, "port %u lost", upset->detail);
        count(bins, name.text, 1);
        count(bins, in_picture ? "lost in the picture" : "lost in the blank", 1);
        count(bins, ends_in_picture ? "back in the picture" : "back in the blank", 1);
        count(bins, lines < 1 ? "lost for under a line" : "lost for lines", 1);
        count(bins, "lost for frames", lines > log->terms.panel->v_total.typ);
    }
}

static void list_upsets(const tcs_contract *contract, tcs_bins *bins)
{
    static const char *const losses[] = {
        "lost in the picture",   "lost in the blank", "back in the picture", "back in the blank",
        "lost for under a line", "lost for lines",    "lost for frames"};
    const tcs_panel *panel = contract->terms.link.panel;
    for (size_t i = 0; i < sizeof losses / sizeof *losses; i++)
        count(bins, losses[i], 0);
    for (uint32_t port = 0; port < panel->ports; port++) {
        tcs_label name;
        tcs_print(name.text, sizeof name.text, "port %u lost", port);
        count(bins, name.text, 0);
        /* Without d2 there is no DE, and so no line to be silent in. */
        for (uint32_t pair = 0; pair < tcs_panel_pairs(panel); pair++) {
            tcs_print(name.text, sizeof name.text, "%s silent", tcs_wire_name(tcs_wire(port, pair)));
            if (pair != 2)
                count(bins, name.text, contract->log.ports[port].silent_pairs[pair]);
        }
    }
}

void tcs_contract_count_bins(const tcs_contract *contract, tcs_bins *bins)
{
    bins->count = 0;
    for (int32_t frame = 0; frame + 1 < (int32_t)contract->log.frame_count; frame++)
        count_frame(contract, frame, bins);
    list_upsets(contract, bins);
    for (size_t i = 0; i < contract->log.upset_count; i++)
        count_upset(contract, &contract->log.upsets[i], bins);
}
