/* A transmitter's output pins, as edges. */
#ifndef TCS_TRANSMITTER_PADS_H
#define TCS_TRANSMITTER_PADS_H

#include "design/engine.h"
#include "link/wires.h"

/* Starts as {0}. */
typedef struct {
    tcs_connector pairs;      /* as their P legs have them */
    tcs_connector equal_legs; /* high while a pair's N leg is not the complement */
    tcs_connector unknown;    /* high while either leg is x or z */
} tcs_pads;

/* `changes` are an engine's. Only the pairs in `wires`, a bit each, are connected. */
void tcs_pads_add(tcs_pads *pads, uint32_t wires, const tcs_step *changes, size_t count);
void tcs_pads_forget(tcs_pads *pads, int64_t before_fs);
void tcs_pads_free(tcs_pads *pads);

#endif
