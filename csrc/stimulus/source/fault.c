#include "source/fault.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/random.h"

#define CONTROL_BITS (TCS_WORD_DE | TCS_WORD_VS | TCS_WORD_HS | TCS_WORD_PAIR(TCS_CLOCK_PAIR))

struct tcs_injector {
    tcs_fault faults[TCS_MAX_FAULTS];
    size_t count;
    tcs_mapper intended, wrong[TCS_MAX_FAULTS];
    tcs_word words_before[TCS_MAX_FAULTS][TCS_MAX_PORTS][TCS_MOST_DELAY_CLOCKS + 2]; /* the latest first */
    uint32_t stopped_clocks_left;
    tcs_random random, noise;
};

int32_t tcs_fault_last_line(const tcs_fault *fault, const tcs_signal *signal)
{
    if (fault->kind == TCS_FAULT_MODE_CHANGE)
        return fault->first_line;
    if (fault->end_line == TCS_FOR_EVER)
        return TCS_FOR_EVER;
    const uint32_t run_over = fault->kind == TCS_FAULT_CLOCK_STOP ? signal->h_active / 2 + fault->first : 0;
    return fault->end_line - 1 + (int32_t)(run_over / signal->h_total);
}

bool tcs_fault_is_outage(const tcs_fault *fault, const tcs_signal *signal, int32_t line)
{
    const uint32_t port_0s = 1U << TCS_CLOCK_PAIR | 1U << 2;
    const uint32_t vital_wires =
        port_0s | port_0s << tcs_wire(1, 0) | port_0s << tcs_wire(2, 0) | port_0s << tcs_wire(3, 0);
    const bool is_vital = fault->kind == TCS_FAULT_STUCK
                              ? (fault->wires & vital_wires) != 0
                              : fault->kind >= TCS_FAULT_DE_INVERT && fault->kind <= TCS_FAULT_CLOCK_PATTERN;
    return is_vital && line >= fault->first_line && line <= tcs_fault_last_line(fault, signal);
}

tcs_injector *tcs_injector_new(const tcs_fault *faults, size_t count, const tcs_signal *signal, uint64_t seed)
{
    tcs_injector *injector = tcs_alloc(1, sizeof *injector);
    memcpy(injector->faults, faults, count * sizeof *faults);
    injector->count = count;
    injector->random = tcs_random_stream(seed, TCS_STREAM_BLANKING, 0);
    injector->noise = tcs_random_stream(seed, TCS_STREAM_BLANKING, 1);
    for (size_t i = 0; i < count; i++) {
        if (faults[i].kind == TCS_FAULT_MAPPING || faults[i].kind == TCS_FAULT_DEPTH) {
            tcs_mapper_init(&injector->intended, signal->mapping);
            tcs_mapper_init(&injector->wrong[i], (tcs_mapping)faults[i].first);
        }
    }
    return injector;
}

void tcs_injector_free(tcs_injector *injector)
{
    free(injector);
}

bool tcs_fault_is_active(const tcs_fault *fault, int32_t line)
{
    return line >= fault->first_line && (line < fault->end_line || fault->kind == TCS_FAULT_MODE_CHANGE);
}

void tcs_inject_signal(tcs_injector *injector, int32_t line, tcs_signal *signal)
{
    for (const tcs_fault *fault = injector->faults; fault < injector->faults + injector->count; fault++) {
        if (!tcs_fault_is_active(fault, line))
            continue;
        if (fault->kind == TCS_FAULT_SKEW) {
            for (uint32_t wire = 0; wire < TCS_MAX_WIRES; wire++)
                signal->cable.skew_fs[wire] += (fault->wires >> wire & 1) * fault->amount;
        } else if (fault->kind == TCS_FAULT_SSC) {
            signal->clock.ssc_low_percent = -fault->amount;
            signal->clock.ssc_high_percent = fault->amount;
            signal->clock.ssc_rate_hz = fault->rate_hz;
        } else if (fault->kind == TCS_FAULT_MODE_CHANGE) {
            signal->clock.frequency_hz = fault->rate_hz;
            signal->h_total = fault->first;
            signal->v_total = fault->second;
        } else if (fault->kind == TCS_FAULT_BLANK_VARY) {
            const uint32_t longer =
                signal->h_total + tcs_random_below(&injector->random, 2 * fault->first + 1);
            signal->h_total =
                longer > signal->h_active + fault->first ? longer - fault->first : signal->h_active + 1;
        }
    }
}

static tcs_word remapped(const tcs_injector *injector, size_t index, const tcs_signal *signal, tcs_word word)
{
    const uint32_t bits = tcs_mapping_bits((tcs_mapping)injector->faults[index].first);
    const uint32_t top = (1U << bits) - 1;
    const tcs_pixel pixel =
        tcs_unmap(&injector->intended, word) >> (tcs_mapping_bits(signal->mapping) - bits);
    return (word & CONTROL_BITS) | tcs_map(&injector->wrong[index], pixel & tcs_rgb(top, top, top));
}

static tcs_word pairs_of(uint32_t wires, uint32_t port)
{
    tcs_word mask = 0;
    for (uint32_t pair = 0; pair < TCS_PORT_WIRES; pair++)
        mask |= (wires >> tcs_wire(port, pair) & 1) * TCS_WORD_PAIR(pair);
    return mask;
}

/* Nothing can be sent before its time, so to be early is to have all else wait. */
static int32_t clocks_of_waiting(int32_t slots_late)
{
    return slots_late < 0 ? (TCS_SLOTS - 1 - slots_late) / TCS_SLOTS : 0;
}

static tcs_word slipped(const tcs_fault *fault, const tcs_signal *signal, uint32_t port,
                        const tcs_word *words)
{
    const int32_t late = fault->wires != 0 ? fault->late : -(int32_t)fault->first;
    tcs_word result = words[0] & ~TCS_WORD_DATA_PAIRS;
    for (uint32_t pair = 0; pair < TCS_MAX_PAIRS; pair++) {
        const bool slips = fault->wires == 0 || (fault->wires >> tcs_wire(port, pair) & 1) != 0;
        const int32_t delay = clocks_of_waiting(late) * TCS_SLOTS + (slips ? late : 0);
        const tcs_word *at = words + delay / TCS_SLOTS;
        const tcs_word both = tcs_word_pair(signal->mirrored ? tcs_mirrored(at[1]) : at[1], pair)
                                  << TCS_SLOTS |
                              tcs_word_pair(signal->mirrored ? tcs_mirrored(at[0]) : at[0], pair);
        result |= (both >> delay % TCS_SLOTS & 0x7f) << (8 * pair);
    }
    return signal->mirrored ? tcs_mirrored(result) : result;
}

static tcs_word offset(const tcs_fault *fault, uint32_t port, const tcs_word *words)
{
    const int32_t waiting = clocks_of_waiting(fault->late * TCS_SLOTS);
    const tcs_word moved = fault->slots & pairs_of(fault->wires, port);
    return (words[0] & ~TCS_WORD_DATA_PAIRS) | (words[waiting] & TCS_WORD_DATA_PAIRS & ~moved) |
           (words[waiting + fault->late] & moved);
}

/* `amount` is the share of a pair's words, in percent, in which one slot is wrong. */
static tcs_word noise(tcs_injector *injector, const tcs_fault *fault, uint32_t port)
{
    tcs_word flips = 0;
    for (uint32_t pair = 0; pair < TCS_PORT_WIRES; pair++) {
        if ((fault->wires >> tcs_wire(port, pair) & 1) != 0 &&
            50 * (tcs_random_signed(&injector->noise) + 1) < fault->amount)
            flips |= TCS_WORD_BIT(pair, tcs_random_below(&injector->noise, TCS_SLOTS));
    }
    return flips;
}

/* Swaps the bits under `mask` at the two shifts. The words may be the same one. */
static void swap_bits(tcs_word *a, uint32_t a_shift, tcs_word *b, uint32_t b_shift, tcs_word mask)
{
    const tcs_word difference = (*a >> a_shift ^ *b >> b_shift) & mask;
    *a ^= difference << a_shift;
    *b ^= difference << b_shift;
}

static tcs_word spoil_word(tcs_injector *injector, size_t index, const tcs_signal *signal, uint32_t port,
                           uint32_t clock, tcs_word word)
{
    const tcs_fault *fault = &injector->faults[index];
    tcs_word *words = injector->words_before[index][port];
    if (fault->kind == TCS_FAULT_BIT_SLIP || fault->kind == TCS_FAULT_WORD_OFFSET ||
        fault->kind == TCS_FAULT_DE_OFFSET)
        memmove(words + 1, words, sizeof injector->words_before[0][0] - sizeof word);
    words[0] = word;
    const uint32_t middle = signal->h_active / 2;
    switch (fault->kind) {
    case TCS_FAULT_MAPPING:
    case TCS_FAULT_DEPTH:
        return remapped(injector, index, signal, word);
    case TCS_FAULT_MIRROR:
        return tcs_mirrored(word);
    case TCS_FAULT_BIT_SWAP:
        swap_bits(&word, fault->first, &word, fault->second, 1);
        return word;
    case TCS_FAULT_INVERT:
        return word ^ pairs_of(fault->wires, port);
    case TCS_FAULT_STUCK:
        return fault->first != 0 ? word | pairs_of(fault->wires, port) : word & ~pairs_of(fault->wires, port);
    case TCS_FAULT_BIT_SLIP:
        return slipped(fault, signal, port, words);
    case TCS_FAULT_WORD_OFFSET:
    case TCS_FAULT_DE_OFFSET:
        return offset(fault, port, words);
    case TCS_FAULT_INTERMITTENT:
        return word ^ noise(injector, fault, port);
    case TCS_FAULT_STRAY_SYNC:
        return clock == middle ? word ^ (fault->slots & pairs_of(fault->wires, port)) : word;
    case TCS_FAULT_DE_INVERT:
        return word ^ TCS_WORD_DE;
    case TCS_FAULT_DE_GLITCH:
        return clock >= middle && clock < middle + fault->first ? word & ~TCS_WORD_DE : word;
    case TCS_FAULT_SHORT_LINE:
        return clock + fault->first >= signal->h_active ? word & ~TCS_WORD_DE : word;
    case TCS_FAULT_CLOCK_PATTERN:
        return (word & TCS_WORD_DATA_PAIRS) | (tcs_word)fault->first << (8 * TCS_CLOCK_PAIR);
    default:
        return word;
    }
}

static void stop_clocks(tcs_injector *injector, const tcs_signal *signal, uint32_t clock,
                        tcs_word *const words[TCS_MAX_PORTS])
{
    for (; injector->stopped_clocks_left > 0 && clock < signal->h_total; clock++) {
        /* The last stopped word keeps its rising edge, so the clock starts with a whole period. */
        const tcs_word rise = --injector->stopped_clocks_left == 0 ? (tcs_word)3 << (8 * TCS_CLOCK_PAIR) : 0;
        for (uint32_t port = 0; port < signal->ports; port++)
            words[port][clock] &= TCS_WORD_DATA_PAIRS | rise;
    }
}

/* A fault that moves slots, or holds them, acts on DE as it is on the wires. */
static void turn_de_over(const tcs_fault *fault, const tcs_signal *signal,
                         tcs_word *const words[TCS_MAX_PORTS])
{
    const bool is_of_wires = fault->kind >= TCS_FAULT_MIRROR && fault->kind <= TCS_FAULT_BIT_SLIP;
    for (uint32_t k = 0;
         is_of_wires && signal->sync.is_active_low[TCS_DE] && k < signal->h_total * signal->ports; k++)
        words[k % signal->ports][k / signal->ports] ^= TCS_WORD_DE;
}

static void inject_one(tcs_injector *injector, size_t index, const tcs_signal *signal,
                       tcs_word *const words[TCS_MAX_PORTS])
{
    const tcs_fault *fault = &injector->faults[index];
    const uint32_t a = fault->first;
    const uint32_t b = fault->second;
    if (fault->kind == TCS_FAULT_CLOCK_STOP) {
        injector->stopped_clocks_left = fault->first + 1;
        stop_clocks(injector, signal, signal->h_active / 2, words);
        return;
    }
    turn_de_over(fault, signal, words);
    for (uint32_t clock = 0; clock < signal->h_total; clock++) {
        if (fault->kind == TCS_FAULT_PORT_SWAP)
            swap_bits(&words[a][clock], 0, &words[b][clock], 0, ~(tcs_word)0);
        else if (fault->kind == TCS_FAULT_LANE_SWAP)
            swap_bits(&words[a / TCS_PORT_WIRES][clock], 8 * (a % TCS_PORT_WIRES),
                      &words[b / TCS_PORT_WIRES][clock], 8 * (b % TCS_PORT_WIRES), 0x7f);
        for (uint32_t port = 0; port < signal->ports; port++)
            words[port][clock] = spoil_word(injector, index, signal, port, clock, words[port][clock]);
    }
    turn_de_over(fault, signal, words);
}

void tcs_inject_words(tcs_injector *injector, int32_t line, const tcs_signal *signal,
                      tcs_word *const words[TCS_MAX_PORTS])
{
    stop_clocks(injector, signal, 0, words);
    for (size_t i = 0; i < injector->count; i++) {
        if (tcs_fault_is_active(&injector->faults[i], line))
            inject_one(injector, i, signal, words);
    }
}
