/* The check of the clock crossings, as one entry of a regression. */
#ifndef TCS_REGRESS_CROSSINGS_ENTRY_H
#define TCS_REGRESS_CROSSINGS_ENTRY_H

#include "regress/plan.h"

/* Runs the check, unless there is a reason to leave it unrun. */
json_t *tcs_crossings_entry_new(const tcs_regress_request *request, const tcs_design *design,
                                const char *unrun_reason);
/* As a job beside the scenarios: fills the cache, so that the entry need not wait for Yosys. Returns true. */
bool tcs_trace_crossings_early(const tcs_design *design);

#endif
