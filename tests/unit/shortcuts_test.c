/* The loops that guess or skip, against their definitions worked out one item at a time. */
#include "unit.h"

#include <stdlib.h>

#include "base/random.h"
#include "contract/link_log.h"
#include "monitor/slot_grid.h"

enum { PERIODS = 60, SLOTS = PERIODS * TCS_SLOTS, BIT = 4 };

typedef struct {
    int64_t rises_fs[PERIODS + 1], boundaries_fs[SLOTS + 1], strobes_fs[SLOTS + 1];
} slots;

/* It starts just before the times pass a multiple of 2^32. */
static void draw_clock(tcs_random *random, uint32_t least_fs, uint32_t scatter_fs, slots *clock)
{
    clock->rises_fs[0] = ((int64_t)5 << 32) - least_fs;
    for (size_t k = 0; k < PERIODS; k++) {
        const uint32_t period_fs = least_fs + tcs_random_below(random, scatter_fs);
        clock->rises_fs[k + 1] = clock->rises_fs[k] + period_fs;
        for (size_t n = 0; n < TCS_SLOTS; n++) {
            clock->boundaries_fs[1 + k * TCS_SLOTS + n] = tcs_boundary_fs(clock->rises_fs[k], period_fs, n);
            clock->strobes_fs[1 + k * TCS_SLOTS + n] = tcs_ideal_strobe_fs(clock->rises_fs[k], period_fs, n);
        }
    }
    clock->strobes_fs[0] = tcs_strobe_before_first_fs(clock->rises_fs[0], least_fs);
}

/* Up to two edges in each slot, as far from its boundary as `reach` of the way to a strobe. */
static void check_pair(tcs_random *random, const slots *clock, double reach)
{
    tcs_edges edges = {0};
    uint8_t due[SLOTS + 2] = {0};
    tcs_block_figures extremes = {
        .setup_fs = INT64_MAX, .hold_fs = INT64_MAX, .early_fs = INT64_MAX, .late_fs = INT64_MIN};
    tcs_block_figures latest = extremes;
    const tcs_block_figures none = extremes;
    for (size_t n = 1; n <= SLOTS; n++) {
        for (int late = 0; late < 2; late++) {
            const int64_t boundary_fs = clock->boundaries_fs[n];
            const int64_t room_fs =
                (late ? clock->strobes_fs[n] : clock->strobes_fs[n - 1] + 1) - boundary_fs;
            const int64_t edge_fs =
                boundary_fs + (int64_t)((double)room_fs * fmin(reach * tcs_random_signed(random), 1));
            if (late ? edge_fs <= boundary_fs : edge_fs > boundary_fs)
                continue;
            *tcs_edges_room(&edges, 1) = edge_fs;
            edges.count++;
            due[n] ^= BIT;
            extremes.setup_fs =
                (int64_t)fmin((double)extremes.setup_fs, (double)(clock->strobes_fs[n] - edge_fs));
            extremes.hold_fs =
                (int64_t)fmin((double)extremes.hold_fs, (double)(edge_fs - clock->strobes_fs[n - 1]));
            extremes.early_fs = (int64_t)fmin((double)extremes.early_fs, (double)(edge_fs - boundary_fs));
            extremes.late_fs = (int64_t)fmax((double)extremes.late_fs, (double)(edge_fs - boundary_fs));
        }
    }
    tcs_slot_grid grid = {0};
    tcs_slot_grid_place(&grid, clock->rises_fs, PERIODS, clock->strobes_fs[0]);
    tcs_pair_figures figures = {TCS_EMPTY_EXTENT, TCS_EMPTY_EXTENT, TCS_EMPTY_EXTENT};
    /* The second time no record is set, and so only a wrong guess makes it look closer. */
    for (int turn = 0; turn < 2; turn++, latest = none) {
        uint8_t toggles[SLOTS + 2] = {0};
        tcs_slot_grid_measure(&grid, &edges, BIT, &figures, &latest, toggles);
        assert_memory_equal(toggles, due, sizeof due);
        assert_memory_equal(&latest, &extremes, sizeof latest);
        assert_true(figures.setup_fs.min == extremes.setup_fs && figures.skew_fs.max == extremes.late_fs);
    }
    tcs_extent_free(&figures.setup_fs);
    tcs_extent_free(&figures.hold_fs);
    tcs_extent_free(&figures.skew_fs);
    tcs_slot_grid_free(&grid);
    free(edges.times_fs);
}

TEST(edges_fall_in_their_slots_on_any_clock)
{
    static const uint32_t periods_fs[][2] = {
        {13468013, 1}, {13000000, 900000}, {4000000, 100}, {100, 399000000}, {399000000, 1000000}};
    tcs_random random = {1};
    for (size_t i = 0; i < sizeof periods_fs / sizeof *periods_fs; i++) {
        for (int tenths = 1; tenths < 14; tenths += 3) {
            slots clock;
            draw_clock(&random, periods_fs[i][0], periods_fs[i][1], &clock);
            check_pair(&random, &clock, tenths / 10.0);
        }
    }
}

/* Given one period at a time, it can skip none. */
TEST(the_spread_is_the_same_in_blocks_of_any_length)
{
    enum { CYCLES = 9000 };
    static int64_t rises_fs[CYCLES + 1];
    static tcs_spread_meter singly;
    static tcs_spread_meter at_once;
    tcs_random random = {2};
    for (size_t k = 0; k <= CYCLES; k++)
        rises_fs[k] =
            llround(13e6 * (double)(k + 1) + 2e7 * sin((double)k / 70) + 5e4 * tcs_random_signed(&random));
    for (size_t k = 0; k < CYCLES; k++)
        tcs_spread_meter_add(&singly, rises_fs + k, 1);
    tcs_spread_meter_add(&at_once, rises_fs, 1001);
    tcs_spread_meter_add(&at_once, rises_fs + 1001, CYCLES - 1001);
    for (size_t i = 0; i < TCS_SPREAD_WIDTHS; i++) {
        const tcs_spread_filter *a = &singly.filters[i];
        const tcs_spread_filter *b = &at_once.filters[i];
        assert_true(a->low == b->low && a->high == b->high && a->low_fs == b->low_fs &&
                    a->high_fs == b->high_fs);
        assert_true(a->crossings == b->crossings && a->last_crossing_fs == b->last_crossing_fs);
    }
    assert_near(tcs_spread_meter_read(&at_once).rate_hz, 1e15 / 13e6 / 70 / (2 * M_PI), 500);
}

TEST(old_upsets_are_still_found)
{
    tcs_link_log log = {0};
    tcs_random random = {3};
    for (int64_t now_fs = 0; now_fs < 20000; now_fs += 50) {
        const int64_t start_fs = now_fs - tcs_random_below(&random, 300);
        tcs_link_log_upset(
            &log, (tcs_upset){start_fs, start_fs + tcs_random_below(&random, now_fs % 1000 == 0 ? 3000 : 40),
                              (tcs_upset_kind)(1 << tcs_random_below(&random, 3)), 0});
        const uint32_t kinds = now_fs % 100 == 0 ? TCS_ANY_UPSET : TCS_UPSET_LOST;
        const int64_t to_fs = now_fs - tcs_random_below(&random, 2000);
        const int64_t from_fs = to_fs - tcs_random_below(&random, 200);
        const tcs_upset *last = NULL;
        for (const tcs_upset *each = log.upsets; each < log.upsets + log.upset_count; each++) {
            if ((each->kind & kinds) != 0 && each->from_fs <= to_fs && each->to_fs >= from_fs &&
                (last == NULL || each->to_fs > last->to_fs))
                last = each;
        }
        assert_ptr_equal(tcs_upset_within(&log, kinds, from_fs, to_fs), last);
    }
    assert_true(log.settled.count > 100);
    tcs_link_log_free(&log);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(edges_fall_in_their_slots_on_any_clock),
        cmocka_unit_test(the_spread_is_the_same_in_blocks_of_any_length),
        cmocka_unit_test(old_upsets_are_still_found),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
