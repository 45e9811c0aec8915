/* The front end for a design that takes the connector's pins and makes its own clocks. What the
 * design sets decides when its next clock edge comes, so its steps are a plan, which ends as soon as it sets
 * something anew. */
#ifndef TCS_PARTS_FABRIC_H
#define TCS_PARTS_FABRIC_H

#include "parts/parts.h"
#include "receiver/front_end.h"

typedef struct tcs_fabric tcs_fabric;

/* The parts must have been surveyed, and must outlive it. */
tcs_fabric *tcs_fabric_new(tcs_parts *parts, const tcs_receiver_settings *settings,
                           const tcs_clocking *clocking, uint32_t ports, uint64_t seed);
void tcs_fabric_free(tcs_fabric *fabric);
/* The steps that come next; none, if more edges are needed. Only then may the connector change. */
tcs_step_plan *tcs_fabric_plan(tcs_fabric *fabric, const tcs_connector *connector);
/* The first PLL's cycles that have begun in the steps taken since the last call. Call before the next plan.
 */
const tcs_pll_cycle *tcs_fabric_new_cycles(tcs_fabric *fabric, size_t *count);
/* Both of those, for one step, which the design must take before the next call. */
tcs_drive tcs_fabric_step(tcs_fabric *fabric, const tcs_connector *connector);
int64_t tcs_fabric_peak_error_fs(const tcs_fabric *fabric);
/* Adds what is doubtful about the design's primitives. */
void tcs_fabric_list_warnings(const tcs_fabric *fabric, tcs_strings *warnings);
/* The natural frequency of the slowest PLL on the link whose primitive sets its bandwidth; or 0. */
double tcs_fabric_own_pll_hz(const tcs_fabric *fabric);

#endif
