/* The design's pins, clock by clock: its lock and flags, and the lines that it puts out. */
#include "base/memory.h"
#include "contract/contract_state.h"
#include "score/sample_runs.h"

enum { MARKERS = TCS_OUT_LINE_START | TCS_OUT_FRAME_START };

static tcs_where here(tcs_contract *contract, int64_t time_fs)
{
    return tcs_contract_place(contract, tcs_frame_at(&contract->log, time_fs), time_fs, TCS_UNKNOWN);
}

static void watch_lock_and_flags(tcs_contract *contract, const tcs_sample *sample)
{
    const int64_t time_fs = sample->time_fs;
    const int32_t frame = tcs_frame_at(&contract->log, time_fs);
    if ((sample->status & TCS_OUT_LOCK) != 0) {
        tcs_uphold(contract, TCS_CHECK_CONTRACT_LOCK, frame, time_fs);
    } else if (frame >= 0) {
        tcs_account_of(contract, frame)->lock_fell = true;
        tcs_suspect(contract, TCS_CHECK_CONTRACT_LOCK, frame, time_fs, here(contract, time_fs),
                    "lock is low on a legal link");
    }
    tcs_uphold(contract, TCS_CHECK_CONTRACT_FLAGS, frame, time_fs);
    for (tcs_flag flag = 0; flag < TCS_FLAGS; flag++) {
        const uint32_t bit = 1U << (TCS_OUT_FLAGS_SHIFT + flag);
        if ((sample->status & bit) != 0 && contract->raised_fs[flag] == INT64_MAX)
            contract->raised_fs[flag] = time_fs;
        else if ((contract->status & ~sample->status & bit) != 0 && contract->raised_fs[flag] != INT64_MAX)
            tcs_check_add_error(&contract->sticky, here(contract, time_fs),
                                "the %s flag fell without a reset", tcs_flag_names[flag]);
    }
}

static bool is_lit(const tcs_contract *contract, const tcs_sample *sample)
{
    tcs_pixel any = 0;
    for (uint32_t n = 0; n < contract->terms.pixels_per_clock; n++)
        any |= sample->pixels[n];
    return (sample->status & TCS_OUT_DE) != 0 && any != 0;
}

/* A black raster is no garbage, and a frame buffer may go on showing its last frame. */
static void watch_loss(tcs_contract *contract, const tcs_upset *loss, const tcs_sample *samples, size_t count)
{
    const tcs_contract_terms *terms = &contract->terms;
    const int64_t latency_fs =
        contract->latency_fs != TCS_UNKNOWN && terms->latency_frames == 0 ? contract->latency_fs : 0;
    const int64_t noticed_fs =
        loss->from_fs + llround(terms->lock_falls_clocks * contract->log.period_fs) + latency_fs;
    const bool may_drain = terms->latency_frames > 0 || contract->latency_fs == TCS_UNKNOWN;
    for (const tcs_sample *sample = samples; sample < samples + count; sample++) {
        if (sample->time_fs <= noticed_fs || sample->time_fs >= loss->to_fs ||
            (sample->status & TCS_OUT_IN_RESET) != 0)
            continue;
        contract->saw_loss = true;
        const bool is_locked = (sample->status & TCS_OUT_LOCK) != 0;
        if (contract->blamed_loss_fs[loss->detail] > loss->from_fs ||
            !(is_locked || (!may_drain && is_lit(contract, sample))))
            continue;
        contract->blamed_loss_fs[loss->detail] = sample->time_fs;
        tcs_where where = tcs_contract_place(contract, TCS_NO_FRAME, sample->time_fs, TCS_UNKNOWN);
        where.wire = (int32_t)tcs_wire(loss->detail, TCS_CLOCK_PAIR);
        tcs_check_add_error(&contract->loss, where,
                            "%s %.0f clocks after port %u lost its clock; lock_falls_within allows %u",
                            is_locked ? "lock is high" : "pixels come out",
                            (double)(sample->time_fs - loss->from_fs) / contract->log.period_fs, loss->detail,
                            terms->lock_falls_clocks);
    }
}

static void watch_losses(tcs_contract *contract, const tcs_sample *samples, size_t count)
{
    /* One that still lasts is among the latest. */
    enum { RECENT_UPSETS = 32 };
    const tcs_link_log *log = &contract->log;
    for (size_t back = 1; back <= log->upset_count && back <= RECENT_UPSETS; back++) {
        const tcs_upset *loss = &log->upsets[log->upset_count - back];
        if (loss->kind == TCS_UPSET_LOST && loss->detail < contract->terms.watched_ports &&
            loss->to_fs > samples[0].time_fs)
            watch_loss(contract, loss, samples, count);
    }
}

static void add_pixels(tcs_contract *contract, const tcs_sample *samples, size_t count)
{
    const uint32_t shift = 10 - contract->terms.link.panel->bits;
    const tcs_pixel mask = tcs_rgb(1, 1, 1) * (0x3ffU >> shift);
    const uint32_t pixels_per_clock = contract->terms.pixels_per_clock;
    tcs_kept_line *line = &contract->open_line;
    uint32_t filled = line->count;
    const size_t needed = filled + (count + 1) * TCS_MAX_PORTS;
    if (line->pixels == NULL || needed > contract->open_capacity)
        line->pixels = tcs_reserve(line->pixels, &contract->open_capacity,
                                   needed + contract->terms.link.panel->width, sizeof(tcs_pixel));
    for (size_t k = 0; k < count && filled <= TCS_MAX_PORTS * TCS_MAX_TOTAL; k++, filled += pixels_per_clock)
        tcs_unpack_pixels(&samples[k], shift, mask, line->pixels + filled);
    line->count = filled;
}

static void see_change(tcs_contract *contract, const tcs_sample *sample)
{
    const bool de = (sample->status & TCS_OUT_DE) != 0;
    const bool had_de = (contract->status & TCS_OUT_DE) != 0;
    tcs_kept_line *line = &contract->open_line;
    if (sample->time_fs >= contract->log.due_fs)
        watch_lock_and_flags(contract, sample);
    if (((sample->status | ~contract->status) & TCS_OUT_LOCK) == 0)
        contract->lock_fell_fs = sample->time_fs;
    else if ((sample->status & TCS_OUT_LOCK) != 0)
        contract->lock_fell_fs = 0;
    if (de && !had_de) {
        *line = (tcs_kept_line){.start_fs = sample->time_fs,
                                .follows_gap = sample->time_fs - contract->de_fell_fs > contract->gap_fs,
                                .was_locked = (sample->status & TCS_OUT_LOCK) != 0,
                                .unlocked_fs =
                                    contract->lock_fell_fs > 0 ? sample->time_fs - contract->lock_fell_fs : 0,
                                .markers = sample->status & MARKERS};
    } else if ((sample->status & MARKERS) != 0) {
        tcs_suspect(contract, TCS_CHECK_CONTRACT_MARKERS, tcs_frame_at(&contract->log, sample->time_fs),
                    sample->time_fs, here(contract, sample->time_fs),
                    "a line or frame start is not on a line's first pixel");
    }
    if (had_de && !de) {
        line->end_fs = contract->de_fell_fs = sample->time_fs;
        line->timing = sample->timing;
        tcs_queue_add(&contract->put_out, line);
        *line = (tcs_kept_line){0};
        contract->open_capacity = 0;
    }
    contract->status = sample->status;
}

void tcs_contract_see_video(tcs_contract *contract, const tcs_sample *samples, size_t count)
{
    if (count > 0 && tcs_design_has(contract, TCS_HAS_LOCK))
        watch_losses(contract, samples, count);
    for (size_t k = 0, run = 0; k < count; k += run) {
        const tcs_sample *sample = &samples[k];
        run = (sample->status & MARKERS) != 0 ? 1 : tcs_status_run(sample, count - k);
        if ((sample->status & TCS_OUT_IN_RESET) != 0)
            continue;
        /* The first of a batch too, so that a level which stays is seen in every frame. */
        if (sample->status != contract->status || (sample->status & MARKERS) != 0 || k == 0)
            see_change(contract, sample);
        if ((sample->status & TCS_OUT_DE) != 0)
            add_pixels(contract, sample, run);
    }
}
