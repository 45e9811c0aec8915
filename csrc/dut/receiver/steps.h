/* Queues of changes to a design's input pins, and their merging into one order of time. */
#ifndef TCS_RECEIVER_STEPS_H
#define TCS_RECEIVER_STEPS_H

#include "design/engine.h"

/* Starts as {0}. Times rise strictly. */
typedef struct {
    tcs_step *steps;
    size_t count, capacity;
} tcs_steps;

/* Room for `more` at the end. The writer fills it and adds to `count`. */
tcs_step *tcs_steps_room(tcs_steps *queue, size_t more);
void tcs_steps_add(tcs_steps *queue, int64_t time_fs, uint64_t flips);
/* Replaces `merged` by all that the queues hold before `before_fs`, and takes it out of them. Steps
 * at one time become one step. */
void tcs_steps_merge(tcs_steps *queues, size_t queue_count, int64_t before_fs, tcs_steps *merged,
                     tcs_steps *scratch);

#endif
