/* What one run found. Plain data, so that it can cross from a worker process. */
#ifndef TCS_VERDICT_RESULT_H
#define TCS_VERDICT_RESULT_H

#include "check/check.h"
#include "contract/bins.h"
#include "diagnosis/diagnosis.h"
#include "score/scoreboard.h"

enum { TCS_MAX_FRAMES = 1000 };

enum { TCS_MAX_WARNINGS = 8 };

/* The note of the checks that only a simulation can make. */
#define TCS_NOT_IN_CAPTURE "a capture does not show it"

enum { TCS_MAX_I2C_KINDS = 24 };

/* The kinds of I2C transfer, and how many variants of each were tried. */
typedef struct {
    struct {
        char name[48];
        uint32_t tried, variants;
    } kinds[TCS_MAX_I2C_KINDS];
    uint32_t kind_count;
    uint32_t timings_tried, timings;
    uint32_t refusals; /* of the address, during a write cycle */
} tcs_i2c_coverage;

/* Of a transmitter under test. */
typedef struct {
    bool is_wrong; /* a failure lies on its wires, and not just in the receiver behind them */
    /* The further skew that keeps each data pair within the datasheet; NAN if the pair never moved. */
    tcs_limit room_fs[TCS_MAX_WIRES];
} tcs_transmitter_result;

typedef struct {
    tcs_check checks[TCS_CHECKS];
    tcs_frame_score frames[TCS_MAX_FRAMES];
    uint32_t frame_count;
    tcs_diagnosis diagnosis;
    uint32_t flags; /* the design's at the end, a bit for each tcs_flag */
    int64_t pll_peak_error_fs;
    int64_t end_fs;
    char warnings[TCS_MAX_WARNINGS][300]; /* what is doubtful, but fails nothing */
    uint32_t warning_count;
    tcs_bins bins; /* a story's */
    tcs_i2c_coverage i2c;
    double own_pll_hz; /* the natural frequency, if a primitive's bandwidth set it; else 0 */
    tcs_transmitter_result transmitter;
    char simulator[16]; /* the engine, unless it is one of Verilator's */
} tcs_result;

void tcs_result_warn(tcs_result *result, const char *format, ...) TCS_PRINTF(2, 3);
/* The sum over all frames, with frame 0's times. */
tcs_frame_score tcs_result_totals(const tcs_result *result);
/* The failed check that failed earliest among those in `ids`, or NULL. */
const tcs_check *tcs_result_first_failure(const tcs_result *result, tcs_check_set ids);

#endif
