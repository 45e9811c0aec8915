#include "score/scoreboard.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "base/memory.h"
#include "base/text.h"
#include "score/sample_runs.h"

/* Output in the last lines of a blank lead-in is extra; before that the design is warming up. */
enum { QUIET_LINES = 2, NO_FRAME = -1 };
typedef enum { IGNORE, COMPARE, EXTRA } treatment;

struct tcs_scoreboard {
    tcs_score_settings settings;
    const tcs_picture *picture;
    tcs_canvas checked;
    tcs_frame_sink sink;
    void *sink_context;
    tcs_received_row_sink row_sink;
    void *row_context;
    tcs_frame_score *frames; /* the checked ones, and those sent while they drain */
    uint32_t frame_capacity, frames_sent, rows_sent, frames_handed_on;
    bool lead_in_has_picture, blind;
    int64_t quiet_from_fs, line_fs;

    int32_t frame;
    treatment of_frame, of_row;
    uint32_t row, column;
    bool de, closed;
    int64_t de_fell_fs, de_rose_fs, de_lasted_fs;
    tcs_pixel *expected, *received; /* a row; a row, or with a sink a frame */
    tcs_pixel *received_row;

    tcs_check failure, markers;
    bool excuses_top; /* on the next line */
};

tcs_scoreboard *tcs_scoreboard_new(const tcs_score_settings *settings, const tcs_picture *picture,
                                   tcs_frame_sink sink, void *sink_context)
{
    tcs_scoreboard *board = tcs_alloc(1, sizeof *board);
    *board = (tcs_scoreboard){.settings = *settings,
                              .picture = picture,
                              .checked = *tcs_picture_canvas(picture),
                              .sink = sink,
                              .sink_context = sink_context,
                              .frame_capacity = settings->frames + settings->latency_frames + 1,
                              .quiet_from_fs = INT64_MAX,
                              .frame = NO_FRAME,
                              .de_fell_fs = INT64_MIN / 2,
                              .failure = tcs_check_judged(0, NAN, 0, 0),
                              .markers = tcs_check_judged(0, NAN, 0, 0)};
    if (settings->lines > 0)
        board->checked.height = settings->lines;
    board->frames = tcs_alloc(board->frame_capacity, sizeof *board->frames);
    for (uint32_t frame = 0; frame < settings->frames; frame++) {
        board->frames[frame].expected = (uint64_t)board->checked.width * board->checked.height;
        board->frames[frame].missing = board->frames[frame].expected;
        board->frames[frame].missing_lines = board->checked.height;
    }
    board->expected = tcs_alloc(board->checked.width, sizeof(tcs_pixel));
    board->received = tcs_alloc((size_t)board->checked.width * (sink != NULL ? board->checked.height : 1),
                                sizeof(tcs_pixel));
    return board;
}

void tcs_scoreboard_free(tcs_scoreboard *board)
{
    free(board->frames);
    free(board->expected);
    free(board->received);
    free(board);
}

void tcs_scoreboard_excuse_first_top(tcs_scoreboard *board)
{
    board->excuses_top = true;
}

void tcs_scoreboard_set_row_sink(tcs_scoreboard *board, tcs_received_row_sink sink, void *context)
{
    board->row_sink = sink;
    board->row_context = context;
}

void tcs_scoreboard_expect(tcs_scoreboard *board, const tcs_sent_line *line)
{
    const bool active = line->line < board->settings.signal.v_active;
    board->line_fs = line->end_fs - line->start_fs;
    if (line->number >= -QUIET_LINES && line->start_fs < board->quiet_from_fs)
        board->quiet_from_fs = line->start_fs;
    board->lead_in_has_picture |= line->frame < 0 && active;
    board->rows_sent += line->frame == 0 && active ? 1 : 0;
    if (line->frame >= 0 && line->line == 0 && board->frames_sent < board->frame_capacity)
        board->frames[board->frames_sent++].sent_fs = line->start_fs;
}

static bool is_first_failure(tcs_check *check, tcs_where where)
{
    if (check->status == TCS_FAIL && check->where.time_fs <= where.time_fs)
        return false;
    check->status = TCS_FAIL;
    check->where = where;
    return true;
}

static void fail(tcs_scoreboard *board, tcs_where where, const char *what)
{
    if (is_first_failure(&board->failure, where))
        tcs_print(board->failure.note, sizeof board->failure.note, "%s", what);
}

static tcs_where here(const tcs_scoreboard *board, int64_t time_fs)
{
    return (tcs_where){time_fs, TCS_UNKNOWN, board->frame, (int32_t)board->row, (int32_t)board->column};
}

static int32_t wire_carrying(const tcs_signal *signal, uint32_t column, uint32_t bit)
{
    for (uint32_t slot = 0; slot < TCS_MAX_PAIRS * TCS_SLOTS; slot++) {
        if (tcs_slot_signal(signal->mapping, slot / TCS_SLOTS, slot % TCS_SLOTS) == bit)
            return (int32_t)tcs_wire(column % signal->ports, slot / TCS_SLOTS);
    }
    return TCS_UNKNOWN;
}

static void note_difference(tcs_scoreboard *board, int64_t time_fs, tcs_pixel got)
{
    const tcs_pixel sent = board->expected[board->column];
    board->frames[board->frame].differing_bits += (uint64_t)__builtin_popcount(got ^ sent);
    if (board->frames[board->frame].differing++ > 0)
        return;
    tcs_where where = here(board, time_fs);
    where.wire = wire_carrying(&board->settings.signal, board->column, (uint32_t)__builtin_ctz(got ^ sent));
    char what[100];
    tcs_print(what, sizeof what, "sent RGB %u %u %u, got %u %u %u", tcs_channel(sent, 0),
              tcs_channel(sent, 1), tcs_channel(sent, 2), tcs_channel(got, 0), tcs_channel(got, 1),
              tcs_channel(got, 2));
    fail(board, where, what);
}

/* Closes the books on every checked frame before `end`. */
static void hand_on_frames(tcs_scoreboard *board, uint32_t end)
{
    for (; board->frames_handed_on < end && board->frames_handed_on < board->settings.frames;
         board->frames_handed_on++) {
        const uint32_t frame = board->frames_handed_on;
        const tcs_frame_score *score = &board->frames[frame];
        const uint32_t row = board->checked.height - score->missing_lines;
        if (score->missing_lines > 0 && frame < board->frames_sent)
            fail(board,
                 (tcs_where){score->sent_fs + (row + 1) * board->line_fs, TCS_UNKNOWN, (int32_t)frame,
                             (int32_t)row, 0},
                 score->arrived ? "the frame ends early" : "the frame never came out");
        if (board->sink != NULL) {
            board->sink(board->sink_context, frame, &board->checked, board->received);
            memset(board->received, 0, score->expected * sizeof(tcs_pixel));
        }
    }
}

static void start_frame(tcs_scoreboard *board, int64_t time_fs)
{
    uint32_t begun = board->frames_sent;
    while (begun > 0 && board->frames[begun - 1].sent_fs > time_fs)
        begun--;
    const int32_t frame = (int32_t)begun - 1 - (int32_t)board->settings.latency_frames;
    board->row = 0;
    board->frame = frame > 0 ? frame : 0;
    if (frame < 0) {
        const bool unasked = time_fs >= board->quiet_from_fs && !board->lead_in_has_picture &&
                             board->settings.latency_frames == 0;
        board->of_frame = unasked ? EXTRA : IGNORE;
    } else if (frame >= (int32_t)board->settings.frames) {
        board->of_frame = IGNORE;
        board->closed = true;
    } else {
        board->of_frame = board->frames[frame].arrived ? EXTRA : COMPARE;
    }
    tcs_frame_score *score = &board->frames[board->frame];
    hand_on_frames(board, (uint32_t)board->frame);
    if (board->of_frame == COMPARE) {
        score->arrived = true;
        score->latency_fs = time_fs - score->sent_fs;
    } else if (board->of_frame == EXTRA) {
        score->extra_frames++;
        fail(board, here(board, time_fs), "a frame came out that was not sent");
    }
}

static void start_row(tcs_scoreboard *board, int64_t time_fs)
{
    board->of_row = board->of_frame;
    if (board->of_row == COMPARE && board->row >= board->checked.height)
        board->of_row = board->settings.lines > 0 && board->row < board->rows_sent ? IGNORE : EXTRA;
    if (board->of_row == COMPARE) {
        tcs_picture_row(board->picture, board->frame, board->row, board->expected);
        board->received_row =
            board->received + (board->sink != NULL ? (size_t)board->row * board->checked.width : 0);
    } else if (board->of_row == EXTRA) {
        board->frames[board->frame].extra_lines++;
        fail(board, here(board, time_fs), "a line came out that was not sent");
    }
}

static void end_row(tcs_scoreboard *board, int64_t time_fs)
{
    const uint32_t width = board->checked.width;
    if (board->of_row == COMPARE) {
        tcs_frame_score *score = &board->frames[board->frame];
        const uint32_t received = board->column < width ? board->column : width;
        score->missing -= received;
        score->missing_lines--;
        score->extra += board->column - received;
        score->crc = (uint32_t)crc32(score->crc, (const Bytef *)board->received_row,
                                     received * (uInt)sizeof(tcs_pixel));
        if (board->failure.status == TCS_FAIL && board->column == width && board->row_sink != NULL)
            board->row_sink(board->row_context, board->frame, board->row, board->received_row);
        const bool too_long = board->column > width;
        board->column = received;
        if (too_long || received < width)
            fail(board, here(board, time_fs), too_long ? "the line is too long" : "the line ends early");
    } else if (board->of_row == EXTRA) {
        board->frames[board->frame].extra += board->column;
    }
    board->row++;
    board->column = 0;
    board->de_fell_fs = time_fs;
}

static void take_pixels(tcs_scoreboard *board, const tcs_sample *sample)
{
    const uint32_t shift = 10 - board->checked.bits;
    const tcs_pixel mask = tcs_rgb(1, 1, 1) * (0x3ffU >> shift);
    for (uint32_t n = 0; n < board->settings.pixels_per_clock; n++) {
        /* A line that does not fill its last clock is padded, and the padding is not picture. */
        if (board->column == board->checked.width && n > 0)
            return;
        if (board->of_row == COMPARE && board->column < board->checked.width) {
            const tcs_pixel got = sample->pixels[n] >> shift & mask;
            board->received_row[board->column] = got;
            if (got != board->expected[board->column] && !board->blind)
                note_difference(board, sample->time_fs, got);
        }
        board->column++;
    }
}

/* As take_pixels, for samples well inside the row that are all right. Returns how many it took. */
static size_t take_right_pixels(tcs_scoreboard *board, const tcs_sample *samples, size_t count)
{
    enum { AT_ONCE = 128 };
    const uint32_t shift = 10 - board->checked.bits;
    const tcs_pixel mask = tcs_rgb(1, 1, 1) * (0x3ffU >> shift);
    const size_t pixels_per_clock = board->settings.pixels_per_clock;
    if (board->of_row != COMPARE || board->column >= board->checked.width)
        return 0;
    const size_t fitting = (board->checked.width - board->column) / pixels_per_clock;
    count = count < fitting ? count : fitting;
    count = count < AT_ONCE ? count : AT_ONCE;
    tcs_pixel got[AT_ONCE * TCS_MAX_PORTS];
    for (size_t k = 0; k < count; k++)
        tcs_unpack_pixels(&samples[k], shift, mask, got + k * pixels_per_clock);
    const size_t size = count * pixels_per_clock * sizeof *got;
    if (!board->blind && memcmp(got, board->expected + board->column, size) != 0)
        return 0;
    memcpy(board->received_row + board->column, got, size);
    board->column += (uint32_t)(count * pixels_per_clock);
    return count;
}

static void take_run(tcs_scoreboard *board, const tcs_sample *samples, size_t count)
{
    size_t k = 0;
    for (size_t taken = 1; k < count && taken > 0; k += taken)
        taken = take_right_pixels(board, samples + k, count - k);
    for (; k < count; k++)
        take_pixels(board, &samples[k]);
}

/* Longer than any line's blank, and shorter than a blank line with it. */
static int64_t vertical_gap_fs(const tcs_scoreboard *board)
{
    const tcs_signal *signal = &board->settings.signal;
    /* The share of DE is less than the settings say once the lines have grown. */
    const int64_t active_fs = board->line_fs * signal->h_active / signal->h_total;
    return board->line_fs -
           (board->de_lasted_fs > 0 && board->de_lasted_fs < active_fs ? board->de_lasted_fs : active_fs) / 2;
}

/* Returns the markers that belong on this sample. */
static uint32_t follow_de(tcs_scoreboard *board, int64_t time_fs, uint32_t status)
{
    board->de = !board->de;
    if (!board->de) {
        board->de_lasted_fs = time_fs - board->de_rose_fs;
        end_row(board, time_fs);
        return 0;
    }
    board->de_rose_fs = time_fs;
    const bool new_frame = time_fs - board->de_fell_fs > vertical_gap_fs(board);
    if (new_frame)
        start_frame(board, time_fs);
    start_row(board, time_fs);
    const uint32_t top = board->excuses_top ? status & TCS_OUT_FRAME_START : TCS_OUT_FRAME_START;
    board->excuses_top = false;
    return TCS_OUT_LINE_START | (new_frame ? top : 0);
}

void tcs_scoreboard_receive(tcs_scoreboard *board, const tcs_sample *samples, size_t count)
{
    for (size_t k = 0, run = 0; k < count; k += run) {
        const tcs_sample *sample = &samples[k];
        const uint32_t markers = sample->status & (TCS_OUT_LINE_START | TCS_OUT_FRAME_START);
        const bool de = (sample->status & (TCS_OUT_DE | TCS_OUT_IN_RESET)) == TCS_OUT_DE;
        const uint32_t due = de != board->de ? follow_de(board, sample->time_fs, sample->status) : 0;
        if (markers != due && board->frames[0].arrived) {
            board->markers.measured++;
            if (is_first_failure(&board->markers, here(board, sample->time_fs)))
                tcs_print(board->markers.note, sizeof board->markers.note,
                          "line or frame start disagrees with DE");
        }
        run = markers != 0 ? 1 : tcs_status_run(sample, count - k);
        if (de)
            take_run(board, sample, run);
    }
}

void tcs_scoreboard_accept_any_colour(tcs_scoreboard *board)
{
    board->blind = true;
}

void tcs_scoreboard_cut_frame(tcs_scoreboard *board, uint32_t rows)
{
    if (board->frames_sent == 0 || rows >= board->checked.height)
        return;
    tcs_frame_score *score = &board->frames[board->frames_sent - 1];
    const uint32_t unsent = board->checked.height - rows;
    const uint32_t lines = unsent < score->missing_lines ? unsent : score->missing_lines;
    score->expected -= (uint64_t)lines * board->checked.width;
    score->missing -= (uint64_t)lines * board->checked.width;
    score->missing_lines -= lines;
}

void tcs_scoreboard_expect_no_more(tcs_scoreboard *board)
{
    board->settings.frames = board->frames_sent;
    board->closed = true;
}

bool tcs_scoreboard_is_complete(const tcs_scoreboard *board)
{
    return board->settings.lines > 0 ? board->frames[0].missing_lines == 0 : board->closed && !board->de;
}

bool tcs_scoreboard_has_failed(const tcs_scoreboard *board)
{
    return board->failure.status == TCS_FAIL;
}

static void describe_totals(const tcs_scoreboard *board, tcs_check *check)
{
    tcs_frame_score sum = {0};
    for (const tcs_frame_score *score = board->frames; score < board->frames + board->settings.frames;
         score++) {
        sum.differing += score->differing;
        sum.missing += score->missing;
        sum.extra += score->extra;
    }
    check->measured = (double)tcs_frame_errors(&sum);
    if (check->status == TCS_FAIL)
        tcs_append(check->note, sizeof check->note,
                   "; in all %" PRIu64 " differ, %" PRIu64 " are missing, %" PRIu64 " are extra",
                   sum.differing, sum.missing, sum.extra);
}

void tcs_scoreboard_finish(tcs_scoreboard *board, tcs_check checks[TCS_CHECKS])
{
    const int64_t end_fs = board->frames[board->frames_sent > 0 ? board->frames_sent - 1 : 0].sent_fs;
    if (board->de) {
        const bool whole = board->column == board->checked.width;
        end_row(board, end_fs + (board->row + 1) * board->line_fs);
        if (whole && board->of_row == COMPARE)
            fail(board, here(board, board->de_fell_fs), "DE never fell after the last line");
    }
    hand_on_frames(board, board->settings.frames);
    if (board->settings.lines == 0 && !board->closed && board->failure.status != TCS_FAIL)
        fail(board, (tcs_where){end_fs, TCS_UNKNOWN, (int32_t)board->settings.frames, 0, 0},
             "the next frame never began");
    describe_totals(board, &board->failure);
    if (board->failure.measured > 0)
        board->failure.status = TCS_FAIL;
    checks[TCS_CHECK_RX_PIXELS] = board->failure;
    checks[TCS_CHECK_RX_MARKERS] = board->markers;
}

const tcs_frame_score *tcs_scoreboard_frame(const tcs_scoreboard *board, uint32_t frame)
{
    return &board->frames[frame];
}

tcs_score_place tcs_scoreboard_place(const tcs_scoreboard *board)
{
    return (tcs_score_place){.de = board->de,
                             .is_compared = board->of_row == COMPARE,
                             .is_extra = board->of_row == EXTRA,
                             .frame = board->frame > 0 || board->frames[0].arrived ? board->frame : NO_FRAME,
                             .row = board->row,
                             .column = board->column,
                             .width = board->checked.width,
                             .bits = board->checked.bits,
                             .pixels_per_clock = board->settings.pixels_per_clock,
                             .expected = board->expected};
}
