/* A receiver's PLL: second order, type II, updated once a cycle from its clock pair's rising edges.
 * Without edges it runs on at its last frequency and reports no lock. */
#ifndef TCS_RECEIVER_PLL_H
#define TCS_RECEIVER_PLL_H

#include "link/wires.h"

typedef struct {
    double natural_hz, damping;
} tcs_pll_settings;

typedef struct {
    int64_t start_fs; /* where the PLL puts the clock pair's rising edge */
    int32_t period_fs;
    int32_t error_fs; /* the real edge less start_fs; 0 if it did not come */
    bool locked;
} tcs_pll_cycle;

typedef struct {
    tcs_pll_settings settings;
    uint64_t next_rise; /* an edge number of the clock pair */
    uint32_t rises_seen;
    int64_t last_rise_fs;
    double reference_period_fs; /* the frequency detector's estimate */
    bool running;
    int64_t start_fs; /* of the next cycle */
    double fraction_fs, period_fs;
    double settled; /* in time constants since the last large error */
    uint32_t good_cycles, missed_cycles;
    int64_t peak_error_fs; /* while locked */
} tcs_pll;

void tcs_pll_init(tcs_pll *pll, const tcs_pll_settings *settings);
/* Gives the next cycle, unless `clock` is not yet known well past its end. */
bool tcs_pll_next(tcs_pll *pll, const tcs_edges *clock, int64_t horizon_fs, tcs_pll_cycle *cycle);
/* The same for up to `most` cycles. Returns how many it gave. */
size_t tcs_pll_run(tcs_pll *pll, const tcs_edges *clock, int64_t horizon_fs, tcs_pll_cycle *cycles,
                   size_t most);
/* About how long it takes to lock. */
uint32_t tcs_pll_lock_cycles(const tcs_pll_settings *settings, double clock_hz);

#endif
