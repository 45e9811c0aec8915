/* A pair or a clock as logic sees it at one point of the design: late by that point's delay, and with each
 * edge somewhere within the aperture. Edges move and none is added, so the same net serves as data and as a
 * clock. */
#ifndef TCS_PARTS_TAP_H
#define TCS_PARTS_TAP_H

#include "design/engine.h"
#include "link/strobes.h"
#include "link/wires.h"

typedef struct {
    const tcs_edges *edges;
    int64_t aperture_fs;
    int64_t middle_fs; /* half of the edges are seen before this, which lies within the aperture */
    uint64_t noise_key;
    int64_t delay_fs;
    uint64_t next;   /* the number of the first edge that is not seen yet */
    int64_t edge_fs; /* its time with the delay, or TCS_NO_EDGE_FS if it is not known yet */
    int64_t seen_fs; /* from when on a flip-flop reads the new level */
} tcs_tap;

#define TCS_NO_EDGE_FS (INT64_MAX / 2)

/* Call when its edges or its delay have changed. */
void tcs_tap_refresh(tcs_tap *tap);
/* Takes the next edge as seen, and all others that are seen by then. */
void tcs_tap_advance(tcs_tap *tap, int64_t now_fs);
/* Takes all edges that are seen by the last strobe. Each flips that bit of the levels in the step that has
 * the number of the first strobe to see it. */
void tcs_tap_sample(tcs_tap *tap, const tcs_strobes *strobes, tcs_planned_step *steps, uint32_t word,
                    uint64_t bit);

static inline bool tcs_tap_level(const tcs_tap *tap)
{
    return (tap->next & 1) != 0;
}

#endif
