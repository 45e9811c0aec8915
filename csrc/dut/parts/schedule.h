/* When the clocks of a design with primitives move, and what its pins and delay lines show then, if the parts
 * stay as they are set now. */
#ifndef TCS_PARTS_SCHEDULE_H
#define TCS_PARTS_SCHEDULE_H

#include "parts/synthesizer.h"
#include "receiver/front_end.h"

#define TCS_FABRIC_RESET_FS ((int64_t)TCS_FS_PER_US)

typedef struct {
    tcs_planned_step steps[1 + TCS_STEPS_AT_ONCE]; /* from [1] on, after the step before them */
    size_t count;
    /* Those of the first PLL that begin among the steps, and the time of the step that begins each. */
    tcs_pll_cycle cycles[TCS_STEPS_AT_ONCE];
    int64_t cycle_steps_fs[TCS_STEPS_AT_ONCE];
    size_t cycle_count;
} tcs_stretch;

typedef struct tcs_schedule tcs_schedule;

tcs_schedule *tcs_schedule_new(const tcs_parts *parts, const tcs_receiver_settings *settings,
                               const tcs_clocking *clocking, uint32_t ports, uint64_t seed);
void tcs_schedule_free(tcs_schedule *schedule);
/* Takes up the connector's new edges, and the parts' settings if those have changed. Returns the time up to
 * which it can then plan. */
int64_t tcs_schedule_read(tcs_schedule *schedule, const tcs_connector *connector, bool has_changed);
/* Replaces the stretch by the next steps: `most`, unless more edges are needed. */
void tcs_schedule_extend(tcs_schedule *schedule, size_t most, tcs_stretch *stretch);
/* Takes back all but the first `count` steps of the last stretch, at least one. The parts and the edges must
 * be as they were. */
void tcs_schedule_cut(tcs_schedule *schedule, size_t count, tcs_stretch *stretch);
/* Those on a pair first, as they are after the last step. */
tcs_synthesizer *tcs_schedule_plls(tcs_schedule *schedule, size_t *count);

#endif
