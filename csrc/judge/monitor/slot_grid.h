/* The slots of a port's clock over some unbroken periods, and where a wire's edges fall in them. */
#ifndef TCS_MONITOR_SLOT_GRID_H
#define TCS_MONITOR_SLOT_GRID_H

#include "link/strobes.h"
#include "monitor/monitor.h"

/* Starts as {0}. */
typedef struct {
    tcs_strobes strobes;
    /* Strobe n is at [2 n], and the slot boundary before it at [2 n - 1]. Modulo 2^32, since only an edge's
     * distance from the nearest ones is taken. */
    uint32_t *marks_fs;
    int64_t *rises_fs;
    size_t mark_capacity, rise_capacity;
} tcs_slot_grid;

/* For the `count` periods between these rises, and the edges after the strobe at `from_fs`. */
void tcs_slot_grid_place(tcs_slot_grid *grid, const int64_t *rises_fs, size_t count, int64_t from_fs);
bool tcs_slot_grid_is_of(const tcs_slot_grid *grid, const int64_t *rises_fs, size_t count);
/* Sets `bit` in toggles[n] if the wire changed between strobes n - 1 and n, and returns its level before them
 * all. There must be room for one strobe more. Unless `figures` is NULL, it widens them and `latest`. */
bool tcs_slot_grid_measure(const tcs_slot_grid *grid, const tcs_edges *edges, uint8_t bit,
                           tcs_pair_figures *figures, tcs_block_figures *latest, uint8_t *toggles);
void tcs_slot_grid_free(tcs_slot_grid *grid);

#endif
