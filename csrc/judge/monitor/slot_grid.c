#include "monitor/slot_grid.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/vector.h"

/* A period has a mark at each half slot. More fill the vectors, and are written over. */
enum { MARKS = 2 * TCS_SLOTS, MARKS_AT_ONCE = 16 };
/* An edge less four marks in a row, from the strobe before it on. */
enum { HOLD_LANE, SKEW_LANE, MINUS_SETUP_LANE };

/* As tcs_boundary_fs and tcs_ideal_strobe_fs have them, with one division for each period. */
TCS_HOT_LOOP static void place_marks(const int64_t *rises_fs, size_t count, uint32_t *restrict marks_fs,
                                     int64_t *restrict strobes_fs)
{
    uint32_t shares_of_rest[MARKS][MARKS_AT_ONCE];
    for (uint32_t rest_fs = 0; rest_fs < MARKS; rest_fs++) {
        for (uint32_t n = 0; n < MARKS_AT_ONCE; n++)
            shares_of_rest[rest_fs][n] = (n * rest_fs + MARKS / 2) / MARKS;
    }
    for (size_t k = 0; k < count; k++) {
        const int64_t rise_fs = rises_fs[k];
        const uint32_t period_fs = (uint32_t)(rises_fs[k + 1] - rise_fs);
        const uint32_t *rest_fs = shares_of_rest[period_fs % MARKS];
        const uint32_t half_slot_fs = period_fs / MARKS;
        for (uint32_t n = 0; n < MARKS_AT_ONCE; n++)
            marks_fs[k * MARKS + n] = (uint32_t)rise_fs + n * half_slot_fs + rest_fs[n];
        int64_t strobe_fs = rise_fs + half_slot_fs;
#pragma GCC unroll 7
        for (size_t n = 0; n < TCS_SLOTS; n++, strobe_fs += 2 * (int64_t)half_slot_fs)
            strobes_fs[k * TCS_SLOTS + n] = strobe_fs + rest_fs[2 * n + 1];
    }
}

void tcs_slot_grid_place(tcs_slot_grid *grid, const int64_t *rises_fs, size_t count, int64_t from_fs)
{
    const size_t end = 1 + count * MARKS;
    grid->marks_fs = tcs_reserve(grid->marks_fs, &grid->mark_capacity, end + 3, sizeof *grid->marks_fs);
    grid->rises_fs = tcs_reserve(grid->rises_fs, &grid->rise_capacity, count + 1, sizeof *rises_fs);
    memcpy(grid->rises_fs, rises_fs, (count + 1) * sizeof *rises_fs);
    grid->marks_fs[0] = (uint32_t)from_fs;
    grid->marks_fs[end + 2] = 0;
    int64_t *strobes_fs = tcs_strobes_begin(&grid->strobes, count * TCS_SLOTS);
    place_marks(rises_fs, count, grid->marks_fs + 1, strobes_fs);
    tcs_strobes_index(&grid->strobes, from_fs, strobes_fs[count * TCS_SLOTS - 1]);
}

bool tcs_slot_grid_is_of(const tcs_slot_grid *grid, const int64_t *rises_fs, size_t count)
{
    return grid->strobes.count == count * TCS_SLOTS &&
           memcmp(grid->rises_fs, rises_fs, (count + 1) * sizeof *rises_fs) == 0;
}

void tcs_slot_grid_free(tcs_slot_grid *grid)
{
    tcs_strobes_free(&grid->strobes);
    free(grid->marks_fs);
    free(grid->rises_fs);
}

/* The extremes of some edges' distances from their marks. */
typedef struct {
    tcs_i32x4 least_fs, most_fs;
} distances;

static const distances no_distances = {{INT32_MAX, INT32_MAX, INT32_MAX, INT32_MAX},
                                       {INT32_MIN, INT32_MIN, INT32_MIN, INT32_MIN}};

/* For an edge before strobe `next`. */
static tcs_i32x4 add_distances(distances *all, const uint32_t *marks_fs, size_t next, int64_t edge_fs)
{
    tcs_u32x4 around_fs;
    memcpy(&around_fs, marks_fs + 2 * (next - 1), sizeof around_fs);
    const tcs_i32x4 apart_fs = (tcs_i32x4)((uint32_t)edge_fs - around_fs);
    *all = (distances){tcs_least_lanes(all->least_fs, apart_fs), tcs_most_lanes(all->most_fs, apart_fs)};
    return apart_fs;
}

/* Puts each edge in the slot that is guessed for it. */
TCS_HOT_LOOP static distances skim(const tcs_slot_grid *grid, const int64_t *restrict times_fs, size_t count,
                                   uint8_t bit, uint8_t *restrict toggles)
{
    const tcs_strobes strobes = grid->strobes;
    const uint32_t *marks_fs = grid->marks_fs;
    distances all = no_distances;
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++) {
        const size_t next = tcs_strobes_guess(&strobes, times_fs[i]);
        add_distances(&all, marks_fs, next, times_fs[i]);
        toggles[next] ^= bit;
    }
    return all;
}

static bool was_guessed_right(const distances *found)
{
    return found->least_fs[HOLD_LANE] > 0 && found->most_fs[MINUS_SETUP_LANE] <= 0;
}

/* The same without a guess. It also notes when each record was set, in `figures` unless that is NULL. */
TCS_HOT_LOOP static distances scrutinize(const tcs_slot_grid *grid, const int64_t *restrict times_fs,
                                         size_t count, uint8_t bit, uint8_t *restrict toggles,
                                         tcs_pair_figures *figures)
{
    const tcs_strobes strobes = grid->strobes;
    const uint32_t *marks_fs = grid->marks_fs;
    distances all = no_distances;
    for (size_t i = 0; i < count; i++) {
        const int64_t edge_fs = times_fs[i];
        const size_t next = tcs_strobes_find(&strobes, edge_fs);
        const tcs_i32x4 apart_fs = add_distances(&all, marks_fs, next, edge_fs);
        toggles[next] ^= bit;
        if (figures == NULL)
            continue;
        tcs_extent_add(&figures->setup_fs, -apart_fs[MINUS_SETUP_LANE], edge_fs);
        tcs_extent_add(&figures->hold_fs, apart_fs[HOLD_LANE], edge_fs);
        tcs_extent_add(&figures->skew_fs, apart_fs[SKEW_LANE], edge_fs);
    }
    return all;
}

static bool widens(const tcs_extent *extent, int64_t least_fs, int64_t most_fs)
{
    return least_fs < extent->min || most_fs > extent->max;
}

static bool sets_record(const distances *found, const tcs_pair_figures *figures)
{
    return widens(&figures->setup_fs, -found->most_fs[MINUS_SETUP_LANE],
                  -found->least_fs[MINUS_SETUP_LANE]) ||
           widens(&figures->hold_fs, found->least_fs[HOLD_LANE], found->most_fs[HOLD_LANE]) ||
           widens(&figures->skew_fs, found->least_fs[SKEW_LANE], found->most_fs[SKEW_LANE]);
}

static int64_t least(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static void widen_block(tcs_block_figures *block, const distances *found)
{
    block->setup_fs = least(block->setup_fs, -found->most_fs[MINUS_SETUP_LANE]);
    block->hold_fs = least(block->hold_fs, found->least_fs[HOLD_LANE]);
    block->early_fs = least(block->early_fs, found->least_fs[SKEW_LANE]);
    block->late_fs = found->most_fs[SKEW_LANE] > block->late_fs ? found->most_fs[SKEW_LANE] : block->late_fs;
}

bool tcs_slot_grid_measure(const tcs_slot_grid *grid, const tcs_edges *edges, uint8_t bit,
                           tcs_pair_figures *figures, tcs_block_figures *latest, uint8_t *toggles)
{
    const size_t slots = grid->strobes.count;
    const size_t first = tcs_edges_after(edges, grid->strobes.times_fs[0]);
    const size_t count = tcs_edges_after(edges, grid->strobes.times_fs[slots]) - first;
    if (count == 0)
        return tcs_level_before(edges, first);
    distances found = skim(grid, edges->times_fs + first, count, bit, toggles);
    if (!was_guessed_right(&found) || (figures != NULL && sets_record(&found, figures))) {
        for (size_t n = 0; n <= slots + 1; n++)
            toggles[n] &= (uint8_t)~bit;
        found = scrutinize(grid, edges->times_fs + first, count, bit, toggles, figures);
    }
    if (figures != NULL)
        widen_block(latest, &found);
    return tcs_level_before(edges, first);
}
