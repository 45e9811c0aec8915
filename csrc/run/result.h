/* What one run found. Plain data, so that it can cross from a worker process. */
#ifndef TCS_RUN_RESULT_H
#define TCS_RUN_RESULT_H

#include "check/check.h"
#include "diagnosis/diagnosis.h"
#include "run/settings.h"
#include "score/scoreboard.h"

typedef struct {
    tcs_check checks[TCS_CHECKS];
    tcs_frame_score frames[TCS_MAX_FRAMES];
    uint32_t frame_count;
    tcs_diagnosis diagnosis;
    uint32_t flags; /* the design's at the end, a bit for each tcs_flag */
    int64_t pll_peak_error_fs;
    int64_t end_fs;
} tcs_result;

/* The sum over all frames, with frame 0's times. */
tcs_frame_score tcs_result_totals(const tcs_result *result);
/* The failed check that failed earliest among those in `ids` (a bit each), or NULL. */
const tcs_check *tcs_result_first_failure(const tcs_result *result, uint64_t ids);
#define TCS_ALL_CHECKS (~(uint64_t)0)

#endif
