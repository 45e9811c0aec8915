#include "transmitter/pads.h"

/* `kind` is TCS_STEP_OF_UNKNOWNS or 0. */
static void add_edges(tcs_edges *edges, uint64_t kind, uint32_t place, const tcs_step *changes, size_t count)
{
    const uint64_t mask = TCS_STEP_OF_UNKNOWNS | TCS_PIN(place);
    int64_t *times_fs = tcs_edges_room(edges, count + 1);
    size_t added = 0;
    /* Every time is written and only changes are kept: data would defeat a branch. */
    for (size_t i = 0; i < count; i++) {
        times_fs[added] = changes[i].time_fs;
        added += (changes[i].flips & mask) == (kind | TCS_PIN(place));
    }
    edges->count += added;
}

void tcs_pads_add(tcs_pads *pads, uint32_t wires, const tcs_step *changes, size_t count)
{
    uint64_t moved = 0;
    for (size_t i = 0; i < count; i++)
        moved |= changes[i].flips;
    for (; wires != 0; wires &= wires - 1) {
        const uint32_t wire = (uint32_t)__builtin_ctz(wires);
        if ((moved & TCS_PIN(wire)) != 0)
            add_edges(&pads->pairs.wires[wire], 0, wire, changes, count);
        if ((moved & TCS_PIN(TCS_PAD_AT_EQUAL_LEGS + wire)) != 0)
            add_edges(&pads->equal_legs.wires[wire], 0, TCS_PAD_AT_EQUAL_LEGS + wire, changes, count);
        if ((moved & TCS_STEP_OF_UNKNOWNS) != 0)
            add_edges(&pads->unknown.wires[wire], TCS_STEP_OF_UNKNOWNS, wire, changes, count);
    }
}

void tcs_pads_forget(tcs_pads *pads, int64_t before_fs)
{
    for (size_t wire = 0; wire < TCS_MAX_WIRES; wire++) {
        tcs_edges_forget(&pads->pairs.wires[wire], before_fs);
        tcs_edges_forget(&pads->equal_legs.wires[wire], before_fs);
        tcs_edges_forget(&pads->unknown.wires[wire], before_fs);
    }
}

void tcs_pads_free(tcs_pads *pads)
{
    tcs_connector_free(&pads->pairs);
    tcs_connector_free(&pads->equal_legs);
    tcs_connector_free(&pads->unknown);
}
