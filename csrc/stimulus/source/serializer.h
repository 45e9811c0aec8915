/* The 7:1 serializer and the cable: words become edges, which each pair then displaces. */
#ifndef TCS_SOURCE_SERIALIZER_H
#define TCS_SOURCE_SERIALIZER_H

#include "base/random.h"
#include "link/signal.h"

/* The most that a wire's bounded impairments, skew apart, move an edge: early (min) and late (max). */
tcs_limit tcs_cable_spread_fs(const tcs_cable_settings *cable, uint32_t wire);
/* What those leave of an allowance for skew. */
tcs_limit tcs_cable_skew_left_fs(const tcs_cable_settings *cable, uint32_t wire, tcs_limit allowed_fs);
/* No edge comes earlier than its ideal time by more than this. */
int64_t tcs_cable_lead_fs(const tcs_cable_settings *cable);

typedef struct {
    int64_t *slots_fs;
    size_t period_count, slot_capacity;
    struct {
        uint32_t last_slots;
        int64_t last_ideal_fs, last_edge_fs;
        tcs_random random;
    } wires[TCS_MAX_WIRES];
    /* For each set of a period's slots, first slot on top: their numbers, and in the last place how many. */
    uint16_t slot_lists[1 << TCS_SLOTS][TCS_SLOTS + 1];
} tcs_serializer;

void tcs_serializer_init(tcs_serializer *serializer, uint64_t seed);
void tcs_serializer_free(tcs_serializer *serializer);
/* Cuts each of `count` periods into seven equal slots, for the calls to tcs_serialize that follow. */
void tcs_serializer_set_clock(tcs_serializer *serializer, const int64_t *rises_fs, size_t count);
/* Adds one wire's edges. Word k starts two slots into period k. */
void tcs_serialize(tcs_serializer *serializer, const tcs_cable_settings *cable, uint32_t wire,
                   const tcs_word *words, tcs_edges *edges);

/* The cable alone, for edges that were made elsewhere: those from `first` on. */
void tcs_displace_edges(tcs_serializer *serializer, const tcs_cable_settings *cable, uint32_t wire,
                        double slot_fs, tcs_edges *edges, size_t first);

#endif
