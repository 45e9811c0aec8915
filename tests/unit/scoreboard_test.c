/* The scoreboard, fed by a stand-in receiver that gets the picture wrong in each way it can. */
#include "unit.h"

#include "score/scoreboard.h"

enum { WIDTH = 8, H_TOTAL = 12, HEIGHT = 4, V_TOTAL = 10, CLOCK_FS = 1000 };
typedef enum {
    FAITHFUL,
    WRONG_BIT,
    DROP_PIXEL,
    ADD_PIXEL,
    DROP_LINE,
    ADD_LINE,
    DROP_FRAME,
    ADD_FRAME,
    SILENT
} mistake;

static uint32_t clocks_of_de(mistake kind, const tcs_sent_line *line)
{
    const bool here = line->frame == 1;
    if (kind == SILENT || line->frame < 0 ||
        (here && (kind == DROP_FRAME || (kind == DROP_LINE && line->line == 3))))
        return 0;
    if (line->line >= HEIGHT)
        return here && ((kind == ADD_LINE && line->line == HEIGHT) || (kind == ADD_FRAME && line->line == 7))
                   ? WIDTH
                   : 0;
    return here && line->line == 2 ? (uint32_t)(WIDTH + (kind == ADD_PIXEL) - (kind == DROP_PIXEL)) : WIDTH;
}

static tcs_frame_score second_frame(mistake kind, tcs_status wanted)
{
    tcs_error error;
    tcs_picture_settings content = {.canvas = {WIDTH, HEIGHT, 10, 1}, .content_count = 1};
    assert_true(tcs_pattern_find("prbs", &content.contents[0].pattern, &error));
    tcs_picture *picture = tcs_picture_new(&content, &error);
    const tcs_score_settings settings = {
        .signal = {1, TCS_VESA_30, WIDTH, H_TOTAL, HEIGHT, V_TOTAL}, .frames = 2, .pixels_per_clock = 1};
    tcs_scoreboard *board = tcs_scoreboard_new(&settings, picture, NULL, NULL);
    for (int32_t number = -3; number <= 2 * V_TOTAL; number++) {
        const int64_t start_fs = (int64_t)(number + 9) * H_TOTAL * CLOCK_FS;
        const tcs_sent_line line = {(number + V_TOTAL) / V_TOTAL - 1, (uint32_t)(number + V_TOTAL) % V_TOTAL,
                                    number, start_fs, start_fs + H_TOTAL * CLOCK_FS};
        tcs_scoreboard_expect(board, &line);
        tcs_pixel row[H_TOTAL] = {0};
        tcs_picture_row(picture, line.frame, line.line % HEIGHT, row);
        row[5] ^= kind == WRONG_BIT && number == V_TOTAL + 1 ? 1 : 0;
        for (uint32_t x = 0; x < H_TOTAL; x++) {
            const tcs_sample sample = {
                start_fs + x * CLOCK_FS, 0, {row[x]}, x < clocks_of_de(kind, &line) ? TCS_OUT_DE : 0};
            tcs_scoreboard_receive(board, &sample, 1);
        }
    }
    tcs_check checks[TCS_CHECKS];
    tcs_scoreboard_finish(board, checks);
    assert_int_equal(checks[TCS_CHECK_RX_PIXELS].status, wanted);
    const tcs_frame_score score = *tcs_scoreboard_frame(board, 1);
    tcs_scoreboard_free(board);
    tcs_picture_free(picture);
    return score;
}

TEST(a_faithful_receiver_passes)
{
    assert_int_equal(second_frame(FAITHFUL, TCS_PASS).expected, WIDTH * HEIGHT);
}

TEST(every_mistake_fails_and_is_counted)
{
    assert_int_equal(second_frame(WRONG_BIT, TCS_FAIL).differing, 1);
    assert_int_equal(second_frame(DROP_PIXEL, TCS_FAIL).missing, 1);
    assert_int_equal(second_frame(ADD_PIXEL, TCS_FAIL).extra, 1);
    assert_int_equal(second_frame(DROP_LINE, TCS_FAIL).missing_lines, 1);
    assert_int_equal(second_frame(ADD_LINE, TCS_FAIL).extra_lines, 1);
    assert_int_equal(second_frame(DROP_FRAME, TCS_FAIL).missing, WIDTH * HEIGHT);
    assert_int_equal(second_frame(ADD_FRAME, TCS_FAIL).extra_frames, 1);
    assert_int_equal(second_frame(SILENT, TCS_FAIL).missing, WIDTH * HEIGHT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_faithful_receiver_passes),
                                       cmocka_unit_test(every_mistake_fails_and_is_counted)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
