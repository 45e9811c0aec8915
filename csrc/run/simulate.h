/* Steps a design through a bench until the run is over. */
#ifndef TCS_RUN_SIMULATE_H
#define TCS_RUN_SIMULATE_H

#include "run/bench.h"
#include "waves/recorder.h"

/* `wave_path` may be NULL. Fails if the design stops the run, and then `*stopped_fs` says when. */
bool tcs_simulate(tcs_bench *bench, const tcs_design *design, const char *wave_path, tcs_window window,
                  int64_t *stopped_fs, tcs_error *error);

#endif
