/* A design's status stays the same through most of a line, so its samples are taken a run at a time. */
#ifndef TCS_SCORE_SAMPLE_RUNS_H
#define TCS_SCORE_SAMPLE_RUNS_H

#include <string.h>

#include "base/vector.h"
#include "link/mapping.h"
#include "link/sample.h"

/* How many samples have the status of the first. There must be one. */
static inline size_t tcs_status_run(const tcs_sample *samples, size_t count)
{
    size_t run = 1;
    while (run < count && samples[run].status == samples[0].status)
        run++;
    return run;
}

/* Writes all four of a sample's pixels, right-aligned. */
static inline void tcs_unpack_pixels(const tcs_sample *sample, uint32_t shift, tcs_pixel mask,
                                     tcs_pixel *pixels)
{
    tcs_u32x4 four;
    memcpy(&four, sample->pixels, sizeof four);
    four = four >> shift & mask;
    memcpy(pixels, &four, sizeof four);
}

#endif
