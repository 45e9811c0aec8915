/* Holds the lines that the design puts out to the lines on the wires. */
#include <string.h>

#include "base/memory.h"
#include "contract/contract_state.h"
#include "glass/glass_score.h"
#include "score/sample_runs.h"

/* "A period apart", with room for spread and jitter; and what rounding makes of none. */
#define CLAIMED_SKEW_PERIODS 1.1
#define NO_SKEW_FS 2000.0

enum { SPARE_LINES = 8 };

static void note_skew(tcs_contract *contract, int32_t frame, const tcs_whole_line *line)
{
    const bool deskews = contract->terms.deskews_ports;
    const bool is_over =
        (double)line->port_skew_fs > (deskews ? CLAIMED_SKEW_PERIODS * contract->log.period_fs : NO_SKEW_FS);
    if (line->is_ragged || (is_over && !(deskews && tcs_design_has(contract, TCS_HAS_FLAGS))))
        tcs_link_log_upset(&contract->log, (tcs_upset){line->start_fs - line->port_skew_fs, line->end_fs,
                                                       TCS_UPSET_UNREADABLE, 0});
    else if (is_over && frame >= 0)
        contract->log.frames[frame].is_over_skewed = true;
}

static void add_to_account(tcs_frame_account *account, const tcs_kept_line *line, const tcs_sent_line *sent)
{
    if (account->rows_joined++ == 0) {
        account->number = sent != NULL ? sent->frame : TCS_UNKNOWN;
        account->colour = line->pixels[0];
        account->is_flat = true;
    }
    tcs_pixel differences = 0;
    uint64_t sum = 0;
    for (uint32_t x = 0; x < line->count; x++) {
        differences |= line->pixels[x] ^ account->colour;
        sum += line->pixels[x];
    }
    account->is_flat &= differences == 0;
    account->sum += sum;
    account->last_end_fs = line->end_fs;
}

void tcs_keep_wire_line(void *context, const tcs_whole_line *line)
{
    tcs_contract *contract = context;
    const tcs_panel *panel = contract->terms.link.panel;
    const tcs_sent_line *sent = tcs_sent_at(contract, line->start_fs + (line->end_fs - line->start_fs) / 4);
    const size_t clocks = line->count - 1;
    const size_t ports = panel->ports;
    const uint32_t shift = 10 - panel->bits;
    tcs_kept_line kept = {.start_fs = line->start_fs,
                          .end_fs = line->end_fs,
                          .pixels = tcs_alloc(clocks * ports + TCS_MAX_PORTS, sizeof(tcs_pixel)),
                          .count = (uint32_t)(clocks * ports),
                          .frame = tcs_frame_at(&contract->log, line->start_fs),
                          .sent_row = sent != NULL ? sent->line : UINT32_MAX};
    for (size_t k = 0; k < clocks; k++)
        tcs_unpack_pixels(&line->samples[k], shift, UINT32_MAX, kept.pixels + k * ports);
    note_skew(contract, kept.frame, line);
    if (kept.frame >= 0) {
        tcs_frame_account *account = tcs_account_of(contract, kept.frame);
        kept.row = account->rows_joined;
        add_to_account(account, &kept, sent);
    }
    tcs_queue_add(&contract->on_wires, &kept);
}

const tcs_kept_line *tcs_wire_line(const tcs_contract *contract, int32_t frame, uint32_t row)
{
    for (size_t i = contract->on_wires.end; i-- > contract->on_wires.first;) {
        if (contract->on_wires.items[i].frame == frame && contract->on_wires.items[i].row == row)
            return &contract->on_wires.items[i];
    }
    return NULL;
}

/* A line that does not fill its last clock is padded. */
static bool has_length_of(const tcs_contract *contract, const tcs_kept_line *out, const tcs_kept_line *sent)
{
    return out->count >= sent->count && out->count - sent->count < contract->terms.pixels_per_clock;
}

static bool is_same(const tcs_contract *contract, const tcs_kept_line *out, const tcs_kept_line *sent)
{
    return has_length_of(contract, out, sent) &&
           memcmp(out->pixels, sent->pixels, sent->count * sizeof(tcs_pixel)) == 0;
}

/* As from a design that locks, or stops, in mid-line. */
static bool is_end_of(const tcs_kept_line *out, const tcs_kept_line *sent)
{
    const size_t bytes = out->count * sizeof(tcs_pixel);
    return out->count < sent->count &&
           (memcmp(out->pixels, sent->pixels, bytes) == 0 ||
            memcmp(out->pixels, sent->pixels + sent->count - out->count, bytes) == 0);
}

bool tcs_is_black(const tcs_kept_line *line)
{
    tcs_pixel any = 0;
    for (uint32_t x = 0; x < line->count; x++)
        any |= line->pixels[x];
    return any == 0;
}

static void suspect_pixels(tcs_contract *contract, const tcs_kept_line *out, const tcs_kept_line *sent,
                           tcs_where where)
{
    uint32_t x = 0;
    while (x < out->count && x < sent->count && out->pixels[x] == sent->pixels[x])
        x++;
    where.pixel = (int32_t)x;
    where.time_fs = out->start_fs + (x > 0 ? (out->end_fs - out->start_fs) * x / out->count : 0);
    if (x == out->count || x == sent->count)
        tcs_suspect(contract, TCS_CHECK_CONTRACT_PIXELS, sent->frame, out->end_fs, where,
                    "the line has %u pixels, and %u on the wires", out->count, sent->count);
    else
        tcs_suspect(contract, TCS_CHECK_CONTRACT_PIXELS, sent->frame, out->end_fs, where,
                    "the wires have RGB %u %u %u, the design %u %u %u", tcs_channel(sent->pixels[x], 0),
                    tcs_channel(sent->pixels[x], 1), tcs_channel(sent->pixels[x], 2),
                    tcs_channel(out->pixels[x], 0), tcs_channel(out->pixels[x], 1),
                    tcs_channel(out->pixels[x], 2));
}

/* By its place in its frame, as the scoreboard does. */
static void match_in_place(tcs_contract *contract, const tcs_kept_line *out)
{
    if (out->follows_gap) {
        const int32_t begun =
            tcs_frame_at(&contract->log, out->start_fs) - (int32_t)contract->terms.latency_frames;
        contract->out_frame = begun >= 0 ? begun : TCS_NO_FRAME;
        contract->out_row = 0;
    }
    const int32_t frame = contract->out_frame;
    const uint32_t row = contract->out_row++;
    if (frame < 0)
        return;
    tcs_frame_account *account = tcs_account_of(contract, frame);
    const tcs_where where = {out->start_fs, TCS_UNKNOWN, account->number, (int32_t)account->rows_out,
                             TCS_UNKNOWN};
    if (row != account->rows_out || row >= account->rows_joined) {
        tcs_suspect(contract, TCS_CHECK_CONTRACT_PIXELS, frame, out->end_fs, where,
                    account->rows_out < account->rows_joined ? "the frame breaks off, and starts again"
                                                             : "a line comes out that is not on the wires");
        return;
    }
    account->rows_out++;
    if (out->markers != (row == 0 ? TCS_OUT_LINE_START | TCS_OUT_FRAME_START : TCS_OUT_LINE_START))
        tcs_suspect(contract, TCS_CHECK_CONTRACT_MARKERS, frame, out->end_fs, where,
                    "line or frame start disagrees with the line's place");
    else
        tcs_uphold(contract, TCS_CHECK_CONTRACT_MARKERS, frame, out->start_fs);
    const tcs_kept_line *sent = tcs_wire_line(contract, frame, row);
    if (sent == NULL) {
        tcs_suspect(contract, TCS_CHECK_CONTRACT_PIXELS, frame, out->end_fs, where,
                    "the line comes out far later than any before it");
    } else if (!is_same(contract, out, sent)) {
        suspect_pixels(contract, out, sent, where);
    } else if (tcs_is_owed(&contract->log, frame, out->end_fs)) {
        tcs_uphold(contract, TCS_CHECK_CONTRACT_PIXELS, frame, out->end_fs);
        const int64_t latency_fs =
            llround(fmax((double)(out->start_fs - sent->start_fs), (double)(out->end_fs - sent->end_fs)));
        contract->latency_fs = latency_fs > contract->latency_fs ? latency_fs : contract->latency_fs;
    }
}

/* Between an upset and the first frame that is owed, the design may leave lines out. But what it does put out
 * must be on the wires, and where its markers say. */
static void match_in_recovery(tcs_contract *contract, const tcs_kept_line *out)
{
    const tcs_link_log *log = &contract->log;
    const tcs_upset *upset = tcs_upset_within(log, TCS_ANY_UPSET, INT64_MIN, out->end_fs);
    const int32_t frame = tcs_frame_at(log, out->start_fs);
    if (upset == NULL || contract->latency_fs == TCS_UNKNOWN || contract->terms.latency_frames > 0 ||
        upset->to_fs >= out->start_fs - contract->latency_fs || tcs_is_owed(log, frame, out->end_fs) ||
        (!out->was_locked && tcs_is_black(out)))
        return;
    const tcs_kept_line *source = NULL;
    bool is_placed = false;
    for (size_t i = contract->on_wires.first; i < contract->on_wires.end; i++) {
        const tcs_kept_line *sent = &contract->on_wires.items[i];
        const bool is_whole = is_same(contract, out, sent);
        if (sent->start_fs > out->start_fs || !(is_whole || is_end_of(out, sent)))
            continue;
        source = sent;
        /* The wires may show a vertical blank that the source never meant. */
        is_placed |= is_whole && (sent->sent_row == contract->marked_row ||
                                  (sent->frame >= 0 && sent->row == contract->marked_row &&
                                   log->frames[sent->frame].start_fs > upset->to_fs));
    }
    tcs_suspicion suspicion = {.frame = TCS_NO_FRAME,
                               .from_fs = out->start_fs - contract->latency_fs,
                               .until_fs = out->end_fs,
                               .where =
                                   tcs_contract_place(contract, TCS_NO_FRAME, out->start_fs, TCS_UNKNOWN)};
    const tcs_upset *loss =
        tcs_upset_within(log, TCS_UPSET_LOST, upset->to_fs - 3 * contract->line_fs, out->start_fs);
    if (loss == NULL || loss->detail >= contract->terms.watched_ports ||
        (double)(loss->to_fs - loss->from_fs) < contract->terms.lock_falls_clocks * log->period_fs)
        return;
    if (source == NULL && contract->garbage_fs != upset->to_fs) {
        contract->garbage_fs = upset->to_fs;
        suspicion.id = TCS_CHECK_CONTRACT_LOSS;
        tcs_print(suspicion.note, sizeof suspicion.note,
                  "after the link's return, a line comes out that is not on the wires");
        tcs_add_suspicion(contract, &suspicion);
    } else if (source != NULL && !is_placed && contract->misplaced_fs != upset->to_fs) {
        contract->misplaced_fs = upset->to_fs;
        suspicion.id = TCS_CHECK_CONTRACT_MARKERS;
        tcs_print(suspicion.note, sizeof suspicion.note,
                  "after the link's return, %sline %u comes out as line %u",
                  is_same(contract, out, source) ? "" : "part of ", source->sent_row, contract->marked_row);
        tcs_add_suspicion(contract, &suspicion);
    }
}

/* As from an aligner that is searching, with DE not gated. A true picture is no fault, whatever lock says. */
static void suspect_unlocked_line(tcs_contract *contract, const tcs_kept_line *out)
{
    const int64_t fell_fs = out->start_fs - out->unlocked_fs;
    if (contract->latency_fs == TCS_UNKNOWN || contract->terms.latency_frames > 0 ||
        (double)(out->unlocked_fs - contract->latency_fs) <=
            contract->terms.lock_falls_clocks * contract->log.period_fs ||
        contract->garbage_fs == fell_fs || tcs_is_black(out))
        return;
    for (size_t i = contract->on_wires.first; i < contract->on_wires.end; i++) {
        if (is_same(contract, out, &contract->on_wires.items[i]) ||
            is_end_of(out, &contract->on_wires.items[i]))
            return;
    }
    contract->garbage_fs = fell_fs;
    tcs_check_add_error(&contract->loss,
                        tcs_contract_place(contract, TCS_NO_FRAME, out->start_fs, TCS_UNKNOWN),
                        "pixels that are not on the wires come out %.0f clocks after lock fell",
                        (double)out->unlocked_fs / contract->log.period_fs);
}

void tcs_match_lines(tcs_contract *contract, int64_t before_fs)
{
    tcs_line_queue *queue = &contract->put_out;
    while (queue->first < queue->end && queue->items[queue->first].end_fs < before_fs) {
        const tcs_kept_line *out = &queue->items[queue->first];
        if (out->is_on_glass) {
            tcs_match_row(contract, out);
        } else {
            contract->marked_row = (out->markers & TCS_OUT_FRAME_START) != 0 ? 0 : contract->marked_row + 1;
            match_in_place(contract, out);
            match_in_recovery(contract, out);
            suspect_unlocked_line(contract, out);
            tcs_suspect_timing(contract, out);
        }
        tcs_queue_drop(queue);
    }
    const int64_t latency_fs = tcs_longest_latency_fs(contract);
    const int64_t kept_fs = (contract->latency_fs != TCS_UNKNOWN ? latency_fs / 2 : 0) + latency_fs +
                            SPARE_LINES * contract->line_fs;
    for (queue = &contract->on_wires;
         queue->first < queue->end && queue->items[queue->first].end_fs < before_fs - kept_fs;)
        tcs_queue_drop(queue);
}

void tcs_suspect_missing_lines(tcs_contract *contract)
{
    for (int32_t frame = 0; frame < (int32_t)contract->log.frame_count; frame++) {
        const tcs_wire_frame *sent = &contract->log.frames[frame];
        const tcs_frame_account account = *tcs_account_of(contract, frame);
        const int64_t out_fs = sent->start_fs + tcs_longest_latency_fs(contract) + contract->line_fs;
        const int64_t line_due_fs = out_fs + account.rows_out * sent->line_fs;
        const int64_t row_due_fs = out_fs + (account.rows_on_glass + TCS_GLASS_LAG_LINES) * sent->line_fs;
        /* A run ends before the design has been given the last edges, and lines may differ in length. */
        const bool is_last_cut =
            account.rows_out + 1 == account.rows_joined && contract->latency_fs != TCS_UNKNOWN &&
            account.last_end_fs + contract->latency_fs + TCS_READER_LAG_FS > contract->log.horizon_fs;
        if (account.rows_out < account.rows_joined && !is_last_cut)
            tcs_suspect(contract, TCS_CHECK_CONTRACT_PIXELS, frame, line_due_fs,
                        tcs_contract_place(contract, frame, line_due_fs, (int32_t)account.rows_out),
                        account.rows_out > 0 ? "the frame ends early" : "the frame never comes out");
        if (account.rows_on_glass < account.rows_joined && contract->terms.glass_bits > 0)
            tcs_suspect(contract, TCS_CHECK_CONTRACT_GLASS, frame, row_due_fs,
                        tcs_contract_place(contract, frame, row_due_fs, (int32_t)account.rows_on_glass),
                        "the row never reaches the glass");
    }
}
