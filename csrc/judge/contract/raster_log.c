/* The frames on the wires, and the upsets that show in their words. An upset counts from the start of the
 * line or blank that turns out wrong, since a design may notice before its end. */
#include "base/memory.h"
#include "base/vector.h"
#include "contract/link_log.h"
#include "link/word_runs.h"

#define SYNC_BITS (TCS_WORD_HS | TCS_WORD_VS)
#define FRAME_RATE_SLACK_HZ 0.001

/* A blank this near the frame gap may be taken either way. */
enum { GAP_DOUBT_CLOCKS = 16 };

static bool breaks(tcs_limit limit, int64_t value)
{
    return (double)value < limit.min || (double)value > limit.max;
}

/* With no limit stated, only the typical value is surely legal, and no flag is owed for another. */
static void hold_to_limit(tcs_link_log *log, uint32_t port, tcs_flag flag, tcs_limit limit, int64_t value,
                          int64_t from_fs)
{
    const double figure = (double)value;
    if (figure >= fmin(limit.min, limit.typ) && figure <= fmax(limit.max, limit.typ))
        return;
    const bool is_flagged = port == 0 && breaks(limit, value);
    tcs_link_log_upset(log, (tcs_upset){from_fs + 1, log->ports[port].word_fs, TCS_UPSET_ILLEGAL,
                                        is_flagged ? flag : TCS_FLAGS});
}

static void note_illegal(tcs_link_log *log, uint32_t port, int64_t from_fs)
{
    tcs_link_log_upset(log, (tcs_upset){from_fs + 1, log->ports[port].word_fs, TCS_UPSET_ILLEGAL, TCS_FLAGS});
}

static void refuse(tcs_wire_frame *frame, uint32_t row, const char *why)
{
    if (frame->refusal == NULL) {
        frame->refusal = why;
        frame->refused_row = row;
    }
}

static void add_to_span(tcs_span *span, int64_t value)
{
    span->min = span->max == 0 || value < span->min ? (uint32_t)value : span->min;
    span->max = value > span->max ? (uint32_t)value : span->max;
}

static void add_levels(tcs_levels_seen *all, tcs_levels_seen *more)
{
    all->high |= more->high;
    all->low |= more->low;
    *more = (tcs_levels_seen){0};
}

static bool is_legal_rate(const tcs_panel *panel, double rate_hz)
{
    for (const tcs_limit *band = panel->frame_rate_hz; band < panel->frame_rate_hz + panel->band_count;
         band++) {
        if (!(tcs_margin(rate_hz, band->min, band->max) < -FRAME_RATE_SLACK_HZ))
            return true;
    }
    return panel->band_count == 0;
}

/* Returns whether its total surely breaks the limit. */
static bool end_frame(tcs_link_log *log, uint32_t port)
{
    const tcs_panel *panel = log->terms.panel;
    tcs_port_log *own = &log->ports[port];
    tcs_wire_frame *frame = &own->frame;
    const bool is_clear = own->clock - own->fall_clock > log->frame_gap + GAP_DOUBT_CLOCKS;
    const bool is_even = frame->h_total.max > 0 && frame->h_total.min == frame->h_total.max;
    const double line_clocks =
        frame->h_total.max > 0 ? (frame->h_total.min + frame->h_total.max) / 2.0 : panel->h_total.typ;
    const int64_t v_total = frame->rows - 1 + llround((double)(own->clock - own->rise_clock) / line_clocks);
    frame->v_total = is_even ? (uint32_t)v_total : 0;
    hold_to_limit(log, port, is_clear ? TCS_FLAG_V_ACTIVE : TCS_FLAGS, panel->v_active, frame->rows,
                  own->fall_fs);
    hold_to_limit(log, port, is_clear && is_even ? TCS_FLAG_V_TOTAL : TCS_FLAGS, panel->v_total, v_total,
                  own->fall_fs);
    /* Lines of uneven length leave the number of blank ones open. */
    if (!is_even || !is_legal_rate(panel, TCS_FS_PER_S / (double)(own->word_fs - frame->start_fs)))
        note_illegal(log, port, own->fall_fs);
    return is_clear && is_even && breaks(panel->v_total, v_total);
}

/* Port 0's frame, as far as it has got. */
static void publish_frame(tcs_link_log *log, uint32_t port)
{
    if (port != 0 || !log->ports[0].in_frame)
        return;
    tcs_wire_frame *shown = &log->frames[log->frame_count - 1];
    log->ports[0].frame.is_over_skewed = shown->is_over_skewed;
    *shown = log->ports[0].frame;
}

/* Whether a design that goes by HS and VS has had them: at rest in lines, and pulsing in the blank. */
static bool has_needed_sync(const tcs_link_log *log, const tcs_port_log *own, bool is_vertical)
{
    const bool pulses_high = log->terms.sync_bits == TCS_FILL_PULSE_HIGH;
    const tcs_word in_line = (pulses_high ? own->in_line.high : own->in_line.low) & SYNC_BITS;
    const tcs_word in_blank = (pulses_high ? own->in_blank.high : own->in_blank.low) & SYNC_BITS;
    return log->terms.sync_bits == TCS_FILL_LOW ||
           (in_line == 0 && in_blank == (is_vertical ? SYNC_BITS : TCS_WORD_HS));
}

static void start_line(tcs_link_log *log, uint32_t port)
{
    const tcs_panel *panel = log->terms.panel;
    tcs_port_log *own = &log->ports[port];
    const int64_t blank = own->clock - own->fall_clock;
    const bool is_vertical = blank > log->frame_gap;
    if (own->has_line && !has_needed_sync(log, own, is_vertical))
        note_illegal(log, port, own->rise_fs);
    add_levels(&own->frame.in_lines, &own->in_line);
    add_levels(&own->frame.in_blanks, &own->in_blank);
    if (is_vertical) {
        const bool follows_wrong_total = own->in_frame && end_frame(log, port);
        publish_frame(log, port);
        own->in_frame = true;
        own->frame = (tcs_wire_frame){.start_fs = own->word_fs,
                                      .blank_from_fs = own->fall_fs,
                                      .line_fs = llround(panel->h_total.typ * log->period_fs)};
        if (follows_wrong_total)
            refuse(&own->frame, 0, "a frame whose total is outside the limits");
        if (port == 0) {
            log->frames =
                tcs_reserve(log->frames, &log->frame_capacity, log->frame_count + 1, sizeof *log->frames);
            log->frames[log->frame_count++] = own->frame;
        }
    } else if (own->has_line) {
        const int64_t h_total = own->clock - own->rise_clock;
        hold_to_limit(log, port, (double)blank < panel->h_active.typ ? TCS_FLAG_H_TOTAL : TCS_FLAGS,
                      panel->h_total, h_total, own->rise_fs);
        /* The total is known only as this line starts, which may still be shown. */
        if ((double)blank < panel->h_active.typ && breaks(panel->h_total, h_total))
            refuse(&own->frame, own->frame.rows + 1, "a line whose total is outside the limits");
        add_to_span(&own->frame.h_total, h_total);
        own->frame.line_fs = own->word_fs - own->rise_fs;
    }
    if (++own->frame.rows > fmax(panel->v_active.max, panel->v_active.typ))
        note_illegal(log, port, own->word_fs);
    own->has_line = true;
    own->rise_clock = own->clock;
    own->rise_fs = own->word_fs;
    publish_frame(log, port);
}

static void count_silent_pair(const tcs_panel *panel, tcs_port_log *own)
{
    const tcs_word moved = own->in_line.high & own->in_line.low;
    uint32_t silent = 0;
    for (uint32_t pair = 0; pair < tcs_panel_pairs(panel); pair++)
        silent |= tcs_word_pair(moved, pair) == 0 ? 1U << pair : 0;
    if (__builtin_popcount(silent) == 1)
        own->silent_pairs[__builtin_ctz(silent)]++;
}

static void end_line(tcs_link_log *log, uint32_t port)
{
    tcs_port_log *own = &log->ports[port];
    own->fall_clock = own->clock;
    own->fall_fs = own->word_fs;
    if (!own->has_line)
        return;
    hold_to_limit(log, port, TCS_FLAG_H_ACTIVE, log->terms.panel->h_active, own->clock - own->rise_clock,
                  own->rise_fs);
    if ((double)(own->clock - own->rise_clock) != log->terms.panel->h_active.typ)
        refuse(&own->frame, own->frame.rows - 1, "a line that is not as wide as the glass");
    add_to_span(&own->frame.h_active, own->clock - own->rise_clock);
    count_silent_pair(log->terms.panel, own);
    publish_frame(log, port);
}

/* What was under way stays unfinished, and is no more legal than the loss. */
static void resume(tcs_link_log *log, uint32_t port, int64_t time_fs)
{
    tcs_port_log *own = &log->ports[port];
    tcs_link_log_upset(log, (tcs_upset){own->word_fs, time_fs, TCS_UPSET_LOST, port});
    if (own->has_line)
        tcs_link_log_upset(log, (tcs_upset){own->de ? own->rise_fs + 1 : own->fall_fs, own->word_fs,
                                            TCS_UPSET_ILLEGAL, TCS_FLAGS});
    own->de = true;
    own->in_frame = own->has_line = false;
    own->frame = (tcs_wire_frame){0};
}

TCS_HOT_LOOP static void see_levels(tcs_levels_seen *seen, const tcs_word *words, size_t count)
{
    tcs_word high = seen->high;
    tcs_word never_low = ~seen->low;
    for (size_t k = 0; k < count; k++) {
        high |= words[k];
        never_low &= words[k];
    }
    *seen = (tcs_levels_seen){high, ~never_low};
}

void tcs_link_log_words(tcs_link_log *log, uint32_t port, const tcs_word *words, const int64_t *times_fs,
                        size_t count)
{
    tcs_port_log *own = &log->ports[port];
    const tcs_word forbidden = log->terms.panel->sync_rule == TCS_SYNC_MUST_BE_LOW ? SYNC_BITS : 0;
    if (count > 0 && own->word_fs != TCS_UNKNOWN && times_fs[0] - own->word_fs > TCS_CLOCK_STOP_FS)
        resume(log, port, times_fs[0]);
    for (size_t k = 0, run = 0; k < count; k += run) {
        const tcs_word word = words[k];
        own->word_fs = times_fs[k];
        if (((word & TCS_WORD_DE) != 0) != own->de) {
            own->de = !own->de;
            (own->de ? start_line : end_line)(log, port);
        }
        run = 1;
        if ((word & TCS_WORD_PAIR(TCS_CLOCK_PAIR)) != TCS_WORD_CLOCK)
            tcs_link_log_upset(log, (tcs_upset){times_fs[k], times_fs[k], TCS_UPSET_UNREADABLE, 0});
        else if ((word & forbidden) != 0)
            tcs_link_log_upset(
                log, (tcs_upset){times_fs[k] + 1, times_fs[k] + 1, TCS_UPSET_ILLEGAL, TCS_FLAG_SYNC});
        else
            run = tcs_word_run(words + k, count - k, TCS_WORD_DE | TCS_WORD_PAIR(TCS_CLOCK_PAIR) | forbidden,
                               word);
        see_levels(own->de ? &own->in_line : &own->in_blank, words + k, run);
        own->word_fs = times_fs[k + run - 1];
        own->clock += (int64_t)run;
    }
}

void tcs_link_log_end(tcs_link_log *log)
{
    for (const tcs_port_log *own = log->ports; own < log->ports + log->terms.panel->ports; own++) {
        const int64_t open_fs = !own->has_line ? own->word_fs : own->de ? own->rise_fs + 1 : own->fall_fs;
        tcs_link_log_upset(log, (tcs_upset){open_fs, INT64_MAX, TCS_UPSET_ILLEGAL, TCS_FLAGS});
    }
}
