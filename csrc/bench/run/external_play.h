/* The bench's loop for a design in another simulator. Every exchange with that costs time, so it gets a whole
 * block of steps at once, and the waves are given the verdicts afterwards. */
#ifndef TCS_RUN_EXTERNAL_PLAY_H
#define TCS_RUN_EXTERNAL_PLAY_H

#include "rig/rig.h"
#include "run/bench.h"

/* Plays the whole video, whose time zero is the rig's present. `recorder` is NULL without waves. */
void tcs_play_external(tcs_rig *rig, tcs_bench *bench, tcs_recorder *recorder,
                       void (*score)(void *context, tcs_sample *samples, size_t count), void *context);

#endif
