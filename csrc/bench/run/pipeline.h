/* One run on two cores. The design stays on the caller's thread, and a second one works the bench a block
 * ahead of it. The judge sees what it would on one thread, in the same order and the same batches. */
#ifndef TCS_RUN_PIPELINE_H
#define TCS_RUN_PIPELINE_H

#include "rig/rig.h"
#include "run/bench.h"

/* Plays the whole video, whose time zero is the rig's present. The bench's sinks and `score` are called on
 * the second thread. Returns false, with nothing done, if there is no such thread to be had. */
bool tcs_play_pipelined(tcs_rig *rig, tcs_bench *bench,
                        void (*score)(void *context, tcs_sample *samples, size_t count), void *context);

#endif
