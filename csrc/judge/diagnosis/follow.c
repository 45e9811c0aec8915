/* Each slot, and each bit that was sent, becomes a trace with one bit for each clock of the sample. */
#include "diagnosis/follow.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/vector.h"

enum {
    MOST_CHUNKS = 512,
    LEAST_ROWS = 8,
    MARGIN = TCS_REACH_CLOCKS + 1,
    SHIFTS = 2 * TCS_REACH_CLOCKS + 1,
    DATA_SLOTS = TCS_MAX_PAIRS * TCS_SLOTS,
    SENT_TRACES = TCS_SIGNAL_DE + 2,
    TOLERATED_SHARE = 16
};

/* Traces beyond the bits of a word or a pixel. The last two say which clocks count. */
enum { ZERO_TRACE = TCS_SIGNAL_DE + 1, AROUND_LINE = 62, IN_LINE = 63, TRACES = 64 };
enum { UNASKED, MISSES, NEARLY_FITS, FITS };

struct tcs_follower {
    tcs_rows rows[1]; /* a copy, without its items */
    tcs_row middle;
    bool tolerant;
    size_t chunks;         /* of a trace, with an empty one at each end */
    uint64_t *seen, *sent; /* by port, trace and chunk */
    tcs_word ever_high[TCS_MAX_PORTS], ever_low[TCS_MAX_PORTS];
    uint8_t *answers;       /* by shift, then for any; two bits for upright and two for inverted */
    size_t *first_chunks;   /* by slot: the last to refute a bit, which is likely to refute the next */
    uint8_t *orphan_states; /* by slot */
    uint8_t *pixel_states;  /* by slot, port and shift: MISSES if it follows no bit of that pixel */
};

/* Bit j of block[i] changes places with bit i of block[j]. */
TCS_HOT_LOOP static void transpose(uint64_t block[TRACES])
{
    uint64_t mask = UINT32_MAX;
#pragma GCC unroll 6
    for (size_t width = 32; width > 0; width /= 2, mask ^= mask << width) {
        for (uint64_t *low = block; low < block + TRACES; low += 2 * width) {
            for (size_t i = 0; i < width; i++) {
                const uint64_t difference = (low[i] >> width ^ low[i + width]) & mask;
                low[i] ^= difference << width;
                low[i + width] ^= difference;
            }
        }
    }
}

static const uint64_t *trace_of(const tcs_follower *follower, const uint64_t *side, uint32_t port,
                                uint32_t trace)
{
    return side + ((size_t)port * TRACES + trace) * follower->chunks;
}

static void store(const tcs_follower *follower, uint64_t *side, uint32_t port, size_t chunk,
                  uint64_t block[TRACES])
{
    transpose(block);
    const size_t chunks = follower->chunks;
    for (size_t trace = 0; trace < TRACES; trace++)
        side[((size_t)port * TRACES + trace) * chunks + chunk] = block[trace];
}

static void take_chunk(tcs_follower *follower, const tcs_row *row, const tcs_pixel *pixels, uint32_t port,
                       int32_t first_clock, size_t chunk, bool is_onset)
{
    const int32_t clocks = (int32_t)follower->rows->clocks;
    uint64_t seen[TRACES] = {0};
    uint64_t sent[TRACES] = {0};
    for (int32_t i = 0, clock = first_clock; i < TRACES; i++, clock++) {
        seen[i] = tcs_row_word(follower->rows, row, port, clock);
        sent[i] = (uint64_t)(clock >= (is_onset ? 0 : -1) && clock <= clocks) << AROUND_LINE;
        if (clock >= 0 && clock <= clocks) {
            follower->ever_high[port] |= seen[i];
            follower->ever_low[port] |= ~seen[i];
        }
        if (clock < 0 || clock >= clocks)
            continue;
        const tcs_pixel pixel = pixels[(uint32_t)clock * follower->rows->ports + port];
        sent[i] |=
            (uint64_t)1 << TCS_SIGNAL_DE | (pixel == TCS_ANY_PIXEL ? 0 : pixel | (uint64_t)1 << IN_LINE);
        seen[i] |= (uint64_t)1 << IN_LINE;
    }
    store(follower, follower->seen, port, chunk, seen);
    store(follower, follower->sent, port, chunk, sent);
}

static size_t pick_row(const tcs_rows *rows, tcs_row_range range, size_t index, size_t count)
{
    const size_t evenly = range.first + index * (range.end - range.first - 1) / (count > 1 ? count - 1 : 1);
    if (count == range.end - range.first || index % 2 != 0)
        return evenly;
    const size_t wrong = tcs_first_wrong_row(rows, evenly);
    return wrong < range.end ? wrong : evenly;
}

tcs_follower *tcs_follow_rows(const tcs_rows *rows, tcs_row_range range, size_t needed,
                              const tcs_placement *placement, bool tolerant)
{
    const size_t row_chunks = (rows->clocks + 2 * MARGIN + TRACES - 1) / TRACES;
    const size_t most = MOST_CHUNKS / row_chunks > LEAST_ROWS ? MOST_CHUNKS / row_chunks : LEAST_ROWS;
    const size_t count = range.end - range.first < most ? range.end - range.first : most;
    const size_t slots = (size_t)rows->ports * DATA_SLOTS;
    tcs_follower *follower = tcs_alloc(1, sizeof *follower);
    *follower = (tcs_follower){.rows = {*rows},
                               .middle = rows->items[range.first],
                               .tolerant = tolerant,
                               .chunks = count * row_chunks + 2};
    follower->rows->items = NULL;
    follower->seen = tcs_alloc(2 * follower->chunks * rows->ports * TRACES, sizeof(uint64_t));
    follower->sent = follower->seen + follower->chunks * rows->ports * TRACES;
    follower->first_chunks = tcs_alloc(slots, sizeof(size_t));
    follower->orphan_states =
        tcs_alloc(slots * (1 + (size_t)rows->ports * (SENT_TRACES + 1) * (SHIFTS + 1)), 1);
    follower->pixel_states = follower->orphan_states + slots;
    follower->answers = follower->pixel_states + slots * rows->ports * SHIFTS;
    tcs_pixel *pixels = tcs_alloc(tcs_picture_canvas(rows->picture)->width, sizeof *pixels);
    const bool adds_needed = count < range.end - range.first && needed >= range.first && needed < range.end;
    for (size_t i = 0; i < count; i++) {
        const tcs_row *row = &rows->items[i == 1 && adds_needed ? needed : pick_row(rows, range, i, count)];
        if (tcs_row_is_wrong(row) && (i <= count / 2 || !tcs_row_is_wrong(&follower->middle)))
            follower->middle = *row;
        tcs_place_row(rows, row, placement, pixels);
        /* The blank before a fault's first line is still sound. */
        const bool is_onset = row > rows->items && row->is_misframed && !row[-1].is_misframed;
        for (size_t n = 0; n < row_chunks * rows->ports; n++)
            take_chunk(follower, row, pixels, (uint32_t)(n / row_chunks),
                       (int32_t)(n % row_chunks * TRACES) - MARGIN, 1 + i * row_chunks + n % row_chunks,
                       is_onset);
    }
    free(pixels);
    return follower;
}

void tcs_follower_free(tcs_follower *follower)
{
    if (follower == NULL)
        return;
    free(follower->seen);
    free(follower->first_chunks);
    free(follower->orphan_states);
    free(follower);
}

const tcs_rows *tcs_followed_rows(const tcs_follower *follower)
{
    return follower->rows;
}

const tcs_row *tcs_followed_row(const tcs_follower *follower)
{
    return &follower->middle;
}

static uint64_t shifted(const uint64_t *chunk, int32_t later)
{
    return later == 0  ? *chunk
           : later > 0 ? *chunk >> later | chunk[1] << (TRACES - later)
                       : *chunk << -later | chunk[-1] >> (TRACES + later);
}

static size_t slot_index(uint32_t wire, uint32_t slot)
{
    return wire / TCS_PORT_WIRES * DATA_SLOTS + wire % TCS_PORT_WIRES * TCS_SLOTS + slot;
}

/* Colours count only where DE covers them, since a blank may hold anything. */
TCS_HOT_LOOP static uint32_t compare(const tcs_follower *follower, uint32_t wire, uint32_t slot,
                                     tcs_origin origin)
{
    const uint32_t port = wire / TCS_PORT_WIRES;
    const bool is_de = origin.signal == TCS_SIGNAL_DE;
    const uint64_t *seen = trace_of(follower, follower->seen, port, 8 * (wire % TCS_PORT_WIRES) + 6 - slot);
    const uint64_t *in_line = trace_of(follower, follower->seen, port, IN_LINE);
    const uint64_t *sent = trace_of(follower, follower->sent, origin.port, origin.signal);
    const uint64_t *known = trace_of(follower, follower->sent, origin.port, is_de ? AROUND_LINE : IN_LINE);
    const size_t tolerated = follower->tolerant && !is_de ? (follower->chunks - 2) * 40 / TOLERATED_SHARE : 0;
    size_t wrong = 0;
    size_t *first = &follower->first_chunks[slot_index(wire, slot)];
    for (size_t left = follower->chunks - 2, i = *first + 1; left > 0 && wrong <= tolerated;
         left--, i = i + 2 < follower->chunks ? i + 1 : 1) {
        const uint64_t differing =
            seen[i] ^ shifted(sent + i, origin.clocks_later) ^ (origin.inverted ? UINT64_MAX : 0);
        const uint64_t counted =
            differing & shifted(known + i, origin.clocks_later) & (is_de ? UINT64_MAX : in_line[i]);
        wrong += counted == 0 ? 0 : tolerated == 0 ? 1 : (size_t)__builtin_popcountll(counted);
        *first = counted != 0 ? i - 1 : *first;
    }
    return wrong == 0 ? FITS : wrong <= tolerated ? NEARLY_FITS : MISSES;
}

static uint8_t *answers_of(const tcs_follower *follower, uint32_t wire, uint32_t slot, tcs_origin origin)
{
    const size_t trace = origin.signal == TCS_SIGNAL_ZERO ? ZERO_TRACE : origin.signal;
    return follower->answers +
           ((slot_index(wire, slot) * follower->rows->ports + origin.port) * SENT_TRACES + trace) *
               (SHIFTS + 1);
}

static inline uint32_t ask(const tcs_follower *follower, uint32_t wire, uint32_t slot, tcs_origin origin)
{
    if (origin.signal > TCS_SIGNAL_DE && origin.signal != TCS_SIGNAL_ZERO)
        return FITS;
    const uint32_t reach = (uint32_t)abs(origin.clocks_later);
    if (reach > TCS_REACH_CLOCKS || (reach > 1 && 4 * reach > follower->rows->clocks))
        return MISSES;
    uint8_t *answer = answers_of(follower, wire, slot, origin) + origin.clocks_later + TCS_REACH_CLOCKS;
    origin.signal = origin.signal == TCS_SIGNAL_ZERO ? ZERO_TRACE : origin.signal;
    const uint32_t place = origin.inverted ? 2 : 0;
    if ((*answer >> place & 3) == UNASKED)
        *answer |= (uint8_t)(compare(follower, wire, slot, origin) << place);
    return *answer >> place & 3U;
}

bool tcs_follows(const tcs_follower *follower, uint32_t wire, uint32_t slot, tcs_origin origin)
{
    return ask(follower, wire, slot, origin) != MISSES;
}

bool tcs_follows_in_any_word(const tcs_follower *follower, uint32_t wire, uint32_t slot, tcs_origin origin)
{
    if (origin.signal > TCS_SIGNAL_DE && origin.signal != TCS_SIGNAL_ZERO)
        return true;
    uint8_t *answer = answers_of(follower, wire, slot, origin) + SHIFTS;
    const uint32_t place = origin.inverted ? 2 : 0;
    if ((*answer >> place & 3) == UNASKED) {
        origin.clocks_later = -TCS_REACH_CLOCKS;
        while (origin.clocks_later <= TCS_REACH_CLOCKS && !tcs_follows(follower, wire, slot, origin))
            origin.clocks_later++;
        *answer |= (uint8_t)((origin.clocks_later <= TCS_REACH_CLOCKS ? FITS : MISSES) << place);
    }
    return (*answer >> place & 3) == FITS;
}

/* A bit for each signal of the pixel, and 32 places higher for its inverse: those that one chunk does not
 * rule out for the slot. DE is always among them. */
static uint64_t likely_signals(const tcs_follower *follower, uint32_t wire, uint32_t slot, tcs_origin origin)
{
    const uint32_t port = wire / TCS_PORT_WIRES;
    const size_t chunks = follower->chunks;
    const size_t at = follower->first_chunks[slot_index(wire, slot)] + 1;
    const uint64_t seen =
        trace_of(follower, follower->seen, port, 8 * (wire % TCS_PORT_WIRES) + 6 - slot)[at];
    const uint64_t *sent = trace_of(follower, follower->sent, origin.port, 0) + at;
    const uint64_t counted = shifted(sent + IN_LINE * chunks, origin.clocks_later) &
                             trace_of(follower, follower->seen, port, IN_LINE)[at];
    const uint64_t upright = 1;
    const uint64_t inverse = upright << 32;
    uint64_t likely = (upright | inverse) << TCS_SIGNAL_DE;
    for (uint32_t signal = 0; signal < TCS_SIGNAL_DE; signal++) {
        const uint64_t differing = (seen ^ shifted(sent + signal * chunks, origin.clocks_later)) & counted;
        if (differing == 0 || differing == counted)
            likely |= ((differing == 0 ? upright : 0) | (differing == counted ? inverse : 0)) << signal;
    }
    return likely;
}

static bool find_in_pixel(const tcs_follower *follower, uint32_t wire, uint32_t slot, tcs_origin *origin)
{
    uint8_t *state = follower->pixel_states +
                     (slot_index(wire, slot) * follower->rows->ports + origin->port) * SHIFTS +
                     origin->clocks_later + TCS_REACH_CLOCKS;
    for (uint64_t left = *state != MISSES ? likely_signals(follower, wire, slot, *origin) : 0; left != 0;
         left &= left - 1) {
        origin->signal = (uint32_t)__builtin_ctzll(left) % 32;
        origin->inverted = __builtin_ctzll(left) >= 32;
        if (origin->signal % 10 < follower->rows->panel->bits && ask(follower, wire, slot, *origin) == FITS)
            return true;
    }
    *state = MISSES;
    return false;
}

bool tcs_find_origin(const tcs_follower *follower, uint32_t wire, uint32_t slot, tcs_origin near,
                     tcs_origin *found)
{
    uint8_t *state = &follower->orphan_states[slot_index(wire, slot)];
    for (uint32_t level = 0; level < 2; level++) {
        *found = (tcs_origin){wire / TCS_PORT_WIRES, TCS_SIGNAL_ZERO, 0, level != 0};
        if (ask(follower, wire, slot, *found) == FITS)
            return true;
    }
    for (uint32_t i = 0; i < 2 * SHIFTS * follower->rows->ports && *state != MISSES; i++) {
        const int32_t step = (int32_t)(i / follower->rows->ports);
        found->port = (near.port + i) % follower->rows->ports;
        found->clocks_later = near.clocks_later + (step % 2 == 0 ? step / 2 : -(step + 1) / 2);
        if (abs(found->clocks_later) <= TCS_REACH_CLOCKS && find_in_pixel(follower, wire, slot, found))
            return true;
    }
    *state = MISSES;
    return false;
}

bool tcs_has_orphans(const tcs_follower *follower)
{
    const tcs_rows *rows = follower->rows;
    const uint32_t pairs = tcs_panel_pairs(rows->panel);
    /* HS, VS and the reserved bits; and a pair from another port may bring its own. */
    const uint32_t spare = pairs - 1 + (rows->ports > 1 ? 2 : 0);
    uint32_t on_link = 0;
    for (uint32_t port = 0; port < rows->ports; port++) {
        uint32_t orphans = 0;
        for (uint32_t i = 0; i < pairs * TCS_SLOTS; i++) {
            tcs_origin found;
            if (!tcs_find_origin(follower, tcs_wire(port, i / TCS_SLOTS), i % TCS_SLOTS,
                                 (tcs_origin){.port = port}, &found) &&
                ++orphans > spare)
                return true;
        }
        on_link += orphans;
    }
    return on_link > rows->ports * (pairs - 1);
}

bool tcs_is_mostly_right(const tcs_follower *follower)
{
    const tcs_rows *rows = follower->rows;
    uint32_t right = 0;
    for (uint32_t i = 0; i < TCS_MAX_PAIRS * TCS_SLOTS; i++) {
        const tcs_origin due = {.signal = tcs_slot_signal(rows->mapping, i / TCS_SLOTS, i % TCS_SLOTS)};
        right +=
            due.signal < TCS_SIGNAL_DE && tcs_follows(follower, i / TCS_SLOTS, i % TCS_SLOTS, due) ? 1 : 0;
    }
    return 2 * right > 3 * rows->panel->bits;
}

int32_t tcs_followed_level(const tcs_follower *follower, uint32_t wire)
{
    const uint32_t port = wire / TCS_PORT_WIRES;
    const uint32_t pair = wire % TCS_PORT_WIRES;
    return tcs_word_pair(follower->ever_high[port], pair) == 0  ? 0
           : tcs_word_pair(follower->ever_low[port], pair) == 0 ? 1
                                                                : -1;
}

/* Whether a bit of port 0 is the same as another throughout, or its inverse. */
static bool are_alike(const tcs_follower *follower, uint32_t bit, tcs_origin other)
{
    const uint64_t *own = trace_of(follower, follower->sent, 0, bit);
    const uint64_t *own_known = trace_of(follower, follower->sent, 0, IN_LINE);
    const uint64_t *twin = trace_of(follower, follower->sent, other.port, other.signal);
    const uint64_t *twin_known = trace_of(follower, follower->sent, other.port, IN_LINE);
    uint64_t differing = 0;
    uint64_t agreeing = 0;
    for (size_t i = 1; i + 1 < follower->chunks && (differing == 0 || agreeing == 0); i++) {
        const uint64_t difference = own[i] ^ shifted(twin + i, other.clocks_later);
        const uint64_t known = own_known[i] & shifted(twin_known + i, other.clocks_later);
        differing |= difference & known;
        agreeing |= ~difference & known;
    }
    return differing == 0 || agreeing == 0;
}

tcs_pixel tcs_telling_bits(const tcs_follower *follower)
{
    enum { SIGNALS = TCS_SIGNAL_DE + 1, NEARBY = 2 };
    const uint32_t ports = follower->rows->ports;
    tcs_pixel bits = 0;
    for (uint32_t bit = 0; bit < TCS_SIGNAL_DE; bit++) {
        bool has_twin = false;
        for (uint32_t i = 0; i < SIGNALS * ports * (2 * NEARBY + 1) && !has_twin; i++) {
            const tcs_origin other = {i / SIGNALS % ports, i % SIGNALS,
                                      (int32_t)(i / SIGNALS / ports) - NEARBY, false};
            has_twin = (other.signal != bit || other.port != 0 || other.clocks_later != 0) &&
                       are_alike(follower, bit, other);
        }
        bits |= has_twin ? 0 : 1U << bit;
    }
    return bits;
}
