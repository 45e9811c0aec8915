/* Other simulators are a hundred times slower, so a regression on one runs a selection. It depends on the
 * plan alone, and so is the same on every machine and in every shard. */
#ifndef TCS_REGRESS_PICK_H
#define TCS_REGRESS_PICK_H

#include "regress/plan.h"

/* Skips the cases that do not fit into that many clocks, with TCS_LEFT_OUT_REASON. */
void tcs_plan_pick(tcs_plan *plan, double budget_clocks);

#endif
