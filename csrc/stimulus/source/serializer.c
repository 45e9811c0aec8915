#include "source/serializer.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/vector.h"

enum { PERIODS_AT_ONCE = 512 };

tcs_limit tcs_cable_spread_fs(const tcs_cable_settings *cable, uint32_t wire)
{
    const double either_way_fs = (cable->jitter_fs[wire] + fabs(cable->dcd_fs[wire])) / 2;
    return (tcs_limit){-either_way_fs, 0, either_way_fs + cable->isi_fs[wire]};
}

tcs_limit tcs_cable_skew_left_fs(const tcs_cable_settings *cable, uint32_t wire, tcs_limit allowed_fs)
{
    const tcs_limit spread_fs = tcs_cable_spread_fs(cable, wire);
    return (tcs_limit){allowed_fs.min - spread_fs.min, 0, allowed_fs.max - spread_fs.max};
}

int64_t tcs_cable_lead_fs(const tcs_cable_settings *cable)
{
    double earliest_fs = 0;
    for (uint32_t wire = 0; wire < TCS_MAX_WIRES; wire++)
        earliest_fs = fmin(earliest_fs, cable->skew_fs[wire] + tcs_cable_spread_fs(cable, wire).min -
                                            TCS_GAUSSIAN_LIMIT * cable->jitter_rms_fs[wire]);
    return 1 - (int64_t)earliest_fs;
}

void tcs_serializer_init(tcs_serializer *serializer, uint64_t seed)
{
    *serializer = (tcs_serializer){0};
    for (uint32_t wire = 0; wire < TCS_MAX_WIRES; wire++) {
        serializer->wires[wire].random = tcs_random_stream(seed, TCS_STREAM_DATA_JITTER, wire);
        /* So that the clock's first edge is a whole period's rise. */
        if (wire % TCS_PORT_WIRES == TCS_CLOCK_PAIR)
            serializer->wires[wire].last_slots = 3;
    }
    for (uint32_t slots = 0; slots < TCS_COUNT(serializer->slot_lists); slots++) {
        uint16_t *list = serializer->slot_lists[slots];
        for (uint32_t n = 0; n < TCS_SLOTS; n++) {
            if ((slots >> (TCS_SLOTS - 1 - n) & 1) != 0)
                list[list[TCS_SLOTS]++] = (uint16_t)n;
        }
    }
}

void tcs_serializer_free(tcs_serializer *serializer)
{
    free(serializer->slots_fs);
}

void tcs_serializer_set_clock(tcs_serializer *serializer, const int64_t *rises_fs, size_t count)
{
    /* n sevenths of what is left of a period after seven equal slots, rounded. */
    static const int8_t shares_of_rest[TCS_SLOTS][TCS_SLOTS] = {
        {0, 0, 0, 0, 0, 0, 0}, {0, 0, 0, 0, 1, 1, 1}, {0, 0, 1, 1, 1, 1, 2}, {0, 0, 1, 1, 2, 2, 3},
        {0, 1, 1, 2, 2, 3, 3}, {0, 1, 1, 2, 3, 4, 4}, {0, 1, 2, 3, 3, 4, 5}};
    int64_t *slots_fs =
        tcs_reserve(serializer->slots_fs, &serializer->slot_capacity, count * TCS_SLOTS, sizeof *slots_fs);
    serializer->slots_fs = slots_fs;
    serializer->period_count = count;
    for (size_t k = 0; k < count; k++) {
        const uint64_t period_fs = (uint64_t)(rises_fs[k + 1] - rises_fs[k]);
        const int64_t slot_fs = (int64_t)(period_fs / TCS_SLOTS);
        const int8_t *rest_fs = shares_of_rest[period_fs % TCS_SLOTS];
        int64_t start_fs = rises_fs[k];
#pragma GCC unroll 7
        for (size_t n = 0; n < TCS_SLOTS; n++, start_fs += slot_fs)
            *slots_fs++ = start_fs + rest_fs[n];
    }
}

static void impair(tcs_serializer *serializer, const tcs_cable_settings *cable, uint32_t wire, double slot_fs,
                   bool level, int64_t *times_fs, size_t count)
{
    const double jitter_fs = cable->jitter_fs[wire] / 2;
    const double rms_fs = cable->jitter_rms_fs[wire];
    const double isi_fs = cable->isi_fs[wire];
    double dcd_fs = (level ? 0.5 : -0.5) * cable->dcd_fs[wire];
    int64_t last_ideal_fs = serializer->wires[wire].last_ideal_fs;
    tcs_random random = serializer->wires[wire].random;
    for (size_t i = 0; i < count; i++) {
        double shift_fs = dcd_fs;
        dcd_fs = -dcd_fs;
        if (jitter_fs > 0)
            shift_fs += jitter_fs * tcs_random_signed(&random);
        if (rms_fs > 0)
            shift_fs += rms_fs * tcs_random_gaussian(&random);
        if (isi_fs > 0) {
            const int64_t run = (int64_t)((double)(times_fs[i] - last_ideal_fs) / slot_fs - 0.5);
            shift_fs += isi_fs - isi_fs / (double)(1 << (run < 0 ? 0 : run > 30 ? 30 : run));
        }
        last_ideal_fs = times_fs[i];
        times_fs[i] += (int64_t)shift_fs;
    }
    serializer->wires[wire].last_ideal_fs = last_ideal_fs;
    serializer->wires[wire].random = random;
}

/* A pulse squeezed to nothing keeps a width of 1 fs, so that edges stay in order. */
static void keep_order(int64_t last_fs, int64_t *times_fs, size_t count, bool only_at_start)
{
    for (size_t i = 0; i < count && !(only_at_start && times_fs[i] > last_fs); i++) {
        last_fs = times_fs[i] > last_fs ? times_fs[i] : last_fs + 1;
        times_fs[i] = last_fs;
    }
}

static void distort(tcs_serializer *serializer, const tcs_cable_settings *cable, uint32_t wire,
                    double slot_fs, bool first_level, int64_t *times_fs, size_t count)
{
    const bool impaired = tcs_cable_spread_fs(cable, wire).max > 0 || cable->jitter_rms_fs[wire] > 0;
    if (impaired)
        impair(serializer, cable, wire, slot_fs, first_level, times_fs, count);
    keep_order(serializer->wires[wire].last_edge_fs, times_fs, count, !impaired);
    if (count > 0)
        serializer->wires[wire].last_edge_fs = times_fs[count - 1];
}

/* Lists the slots at which the pair changes, and then looks up their times: data would defeat a branch. It
 * takes up to PERIODS_AT_ONCE periods. `latest` holds the pair's last three slots. Returns how many edges it
 * wrote; it may spoil one more. */
TCS_HOT_LOOP static size_t write_edges(const tcs_serializer *serializer, const tcs_word *words, size_t from,
                                       size_t periods, uint32_t pair, int64_t skew_fs, uint32_t *latest,
                                       int64_t *restrict times_fs)
{
    uint16_t slots[1 + PERIODS_AT_ONCE];
    uint16_t changes[PERIODS_AT_ONCE];
    slots[0] = (uint16_t)*latest;
    for (size_t k = 0; k < periods; k++)
        slots[1 + k] = (uint16_t)tcs_word_pair(words[from + k], pair);
    *latest = slots[periods];
    for (size_t k = 0; k < periods; k++) {
        const uint16_t stream = (uint16_t)(slots[k] << TCS_SLOTS | slots[1 + k]);
        changes[k] = (stream ^ stream >> 1) >> (TCS_SLOTS - TCS_CLOCK_RISE_SLOT) & 0x7f;
    }

    uint16_t changed[PERIODS_AT_ONCE * TCS_SLOTS + 1];
    size_t count = 0;
    tcs_u16x8 first_slot = {0};
#pragma GCC unroll 4
    for (size_t k = 0; k < periods; k++, first_slot += TCS_SLOTS) {
        const uint16_t *listed = serializer->slot_lists[changes[k]];
        tcs_u16x8 list;
        memcpy(&list, listed, sizeof list);
        list += first_slot;
        memcpy(changed + count, &list, sizeof list);
        count += listed[TCS_SLOTS];
    }
    changed[count] = 0;

    const int64_t *slots_fs = serializer->slots_fs + from * TCS_SLOTS;
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i += 2) {
        const tcs_i64x2 two_fs = (tcs_i64x2){slots_fs[changed[i]], slots_fs[changed[i + 1]]} + skew_fs;
        memcpy(times_fs + i, &two_fs, sizeof two_fs);
    }
    return count;
}

void tcs_serialize(tcs_serializer *serializer, const tcs_cable_settings *cable, uint32_t wire,
                   const tcs_word *words, tcs_edges *edges)
{
    int64_t *times_fs = tcs_edges_room(edges, serializer->period_count * TCS_SLOTS + 1);
    const int64_t skew_fs = llround(cable->skew_fs[wire]);
    const bool first_level = tcs_level_before(edges, edges->count);
    uint32_t *latest = &serializer->wires[wire].last_slots;
    *latest = (first_level ? 4U : 0U) | (*latest & 3);
    size_t count = 0;
    for (size_t from = 0; from < serializer->period_count; from += PERIODS_AT_ONCE) {
        const size_t left = serializer->period_count - from;
        count += write_edges(serializer, words, from, left < PERIODS_AT_ONCE ? left : PERIODS_AT_ONCE,
                             wire % TCS_PORT_WIRES, skew_fs, latest, times_fs + count);
    }
    const double slot_fs =
        (double)(serializer->slots_fs[TCS_SLOTS - 1] - serializer->slots_fs[0]) / (TCS_SLOTS - 1);
    distort(serializer, cable, wire, slot_fs, first_level, times_fs, count);
    edges->count += count;
}

void tcs_displace_edges(tcs_serializer *serializer, const tcs_cable_settings *cable, uint32_t wire,
                        double slot_fs, tcs_edges *edges, size_t first)
{
    const int64_t skew_fs = llround(cable->skew_fs[wire]);
    for (size_t i = first; skew_fs != 0 && i < edges->count; i++)
        edges->times_fs[i] += skew_fs;
    if (first < edges->count)
        distort(serializer, cable, wire, slot_fs, tcs_level_before(edges, first), edges->times_fs + first,
                edges->count - first);
}
