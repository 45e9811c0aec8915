/* The front end for a simulator with delays and four states. The pairs are not sampled for the design: they
 * change at their true times, and are x within the aperture. */
#ifndef TCS_RECEIVER_TRUE_EDGES_H
#define TCS_RECEIVER_TRUE_EDGES_H

#include "receiver/front_end.h"

typedef struct tcs_true_edges tcs_true_edges;

tcs_true_edges *tcs_true_edges_new(const tcs_receiver_settings *settings, const tcs_clocking *clocking,
                                   uint32_t ports, uint64_t seed);
void tcs_true_edges_free(tcs_true_edges *edges);
/* As the front end's. Some of the steps are TCS_STEP_OF_UNKNOWNS. */
tcs_drive tcs_true_edges_read(tcs_true_edges *edges, const tcs_connector *connector);
int64_t tcs_true_edges_peak_error_fs(const tcs_true_edges *edges);

#endif
