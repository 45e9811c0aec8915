#include "receiver/front_end.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/random.h"
#include "base/vector.h"
#include "link/strobes.h"
#include "receiver/steps.h"

/* The PLL runs this long before reset ends, so that synchronous resets take effect. */
enum { RESET_CYCLES = 48, WORD_CLOCK_HIGH_SLOTS = 4, MAX_EDGES_PER_CYCLE = 2 * TCS_SLOTS };
/* The extra clocks, then the oscillator. */
enum { FREE_CLOCKS = TCS_MAX_EXTRA_CLOCKS + 1 };
/* More than the widest aperture and the largest phase together. */
#define REACH_FS ((int64_t)60 * TCS_FS_PER_NS)

/* A PLL and the ports that it serves. */
typedef struct {
    tcs_pll pll;
    uint32_t first_port, end_port;
    uint64_t clock_flips[MAX_EDGES_PER_CYCLE]; /* at each edge of a cycle */
    uint64_t cycles_done;
    int64_t last_strobe_fs;
    bool is_locked, has_locked;
    bool is_twin; /* its clock has so far equalled that of the domain before it */
    tcs_random random, phases;
    uint32_t word_rise;
    uint64_t word_start;
    tcs_pll_cycle *cycles;
    size_t cycle_count, cycle_capacity;
} domain;

struct tcs_front_end {
    tcs_clocking clocking;
    int64_t aperture_fs;
    uint32_t edges_per_cycle;
    domain domains[TCS_MAX_PORTS];
    uint32_t domain_count;
    bool is_deaf;
    double free_clocks_hz[FREE_CLOCKS];
    uint64_t extra_edges[FREE_CLOCKS];
    tcs_steps queues[TCS_MAX_PORTS + FREE_CLOCKS], merged, scratch;
    tcs_strobes strobes;
    uint32_t levels;   /* of the pairs' pins, as last driven */
    uint32_t *toggles; /* for each strobe, the pins that change */
    uint8_t *doubts;   /* and the pairs of one port that move too near it */
    size_t toggle_capacity, doubt_capacity;
};

/* The word clock rises at that strobe of a cycle. Returns its pin if it has to start the cycle high. */
static uint64_t plan_clocks(const tcs_front_end *front_end, domain *plan, uint32_t rise)
{
    const uint32_t index = plan->first_port;
    const uint32_t edges_per_slot = front_end->edges_per_cycle / TCS_SLOTS;
    const uint32_t fall = (rise + WORD_CLOCK_HIGH_SLOTS) % TCS_SLOTS;
    for (uint32_t edge = 0; edge < front_end->edges_per_cycle; edge++)
        plan->clock_flips[edge] = TCS_PIN_BIT_CLOCK(index);
    plan->clock_flips[(size_t)rise * edges_per_slot] |= TCS_PIN_WORD_CLOCK(index);
    plan->clock_flips[(size_t)fall * edges_per_slot] |= TCS_PIN_WORD_CLOCK(index);
    plan->word_rise = rise;
    return plan->word_start = fall < rise ? TCS_PIN_WORD_CLOCK(index) : 0;
}

/* A divider that runs on without a lock comes back at any phase. Returns the flip that this takes. */
static uint64_t slip_word_clock(const tcs_front_end *front_end, domain *part)
{
    const uint64_t was = part->word_start;
    const uint32_t rise = (part->word_rise + 1 + tcs_random_below(&part->phases, TCS_SLOTS - 1)) % TCS_SLOTS;
    return was ^ plan_clocks(front_end, part, rise);
}

tcs_front_end *tcs_front_end_new(const tcs_receiver_settings *settings, const tcs_clocking *clocking,
                                 uint32_t ports, uint64_t seed)
{
    tcs_front_end *front_end = tcs_alloc(1, sizeof *front_end);
    front_end->clocking = *clocking;
    front_end->aperture_fs = llround(settings->aperture_fs + settings->slow_edge_fs);
    front_end->is_deaf = settings->is_deaf;
    memcpy(front_end->free_clocks_hz, clocking->extra_clocks_hz, sizeof clocking->extra_clocks_hz);
    front_end->free_clocks_hz[TCS_MAX_EXTRA_CLOCKS] = clocking->oscillator_hz;
    front_end->edges_per_cycle = clocking->way_in == TCS_WAY_SERIAL_SDR ? 2 * TCS_SLOTS : TCS_SLOTS;
    front_end->domain_count = clocking->shared_pll ? 1 : ports;
    uint64_t first_flips = TCS_PIN_RESET;
    for (uint32_t index = 0; index < front_end->domain_count; index++) {
        domain *plan = &front_end->domains[index];
        tcs_pll_init(&plan->pll, &settings->pll);
        plan->is_twin = index > 0;
        plan->first_port = index;
        plan->end_port = clocking->shared_pll ? ports : index + 1;
        plan->phases = tcs_random_stream(seed, TCS_STREAM_PLL, index);
        const int32_t slot = clocking->word_clock_slot;
        first_flips |= plan_clocks(front_end, plan,
                                   slot == TCS_ANY_SLOT
                                       ? tcs_random_below(&plan->phases, TCS_SLOTS)
                                       : ((uint32_t)slot + TCS_SLOTS - TCS_CLOCK_RISE_SLOT) % TCS_SLOTS);
        plan->random = tcs_random_stream(seed, TCS_STREAM_APERTURE, index);
    }
    /* Reset is asserted just after time zero, so that it has an edge. */
    tcs_steps_add(&front_end->queues[0], TCS_FS_PER_PS, first_flips);
    return front_end;
}

void tcs_front_end_free(tcs_front_end *front_end)
{
    for (size_t i = 0; i < TCS_MAX_PORTS; i++)
        free(front_end->domains[i].cycles);
    for (size_t i = 0; i < TCS_COUNT(front_end->queues); i++)
        free(front_end->queues[i].steps);
    free(front_end->merged.steps);
    free(front_end->scratch.steps);
    tcs_strobes_free(&front_end->strobes);
    free(front_end->toggles);
    free(front_end->doubts);
    free(front_end);
}

static void run_pll(domain *part, const tcs_connector *connector)
{
    const tcs_edges *clock = &connector->wires[tcs_wire(part->first_port, TCS_CLOCK_PAIR)];
    part->cycle_count = 0;
    do {
        part->cycles =
            tcs_reserve(part->cycles, &part->cycle_capacity, part->cycle_count + 1, sizeof *part->cycles);
        part->cycle_count +=
            tcs_pll_run(&part->pll, clock, connector->horizon_fs - REACH_FS, part->cycles + part->cycle_count,
                        part->cycle_capacity - part->cycle_count);
    } while (part->cycle_count == part->cycle_capacity);
}

/* Every edge of the bit clock is a strobe, since the RTL may sample on any of them. */
TCS_HOT_LOOP static void place_strobes(tcs_front_end *front_end, domain *part)
{
    enum { AT_ONCE = TCS_SLOTS + 1 };
    const uint32_t edges = front_end->edges_per_cycle;
    double shares[MAX_EDGES_PER_CYCLE + 1];
    for (uint32_t edge = 0; edge <= edges; edge++)
        shares[edge] = (double)edge / edges + (0.5 + front_end->clocking.phase_slots) / TCS_SLOTS;
    const int64_t phase_fs = llround(front_end->clocking.phase_fs);
    int64_t *const first_fs = tcs_strobes_begin(&front_end->strobes, part->cycle_count * edges);
    int64_t *strobes_fs = first_fs;
    int64_t last_fs = part->last_strobe_fs;
    const tcs_pll_cycle *end = part->cycles + part->cycle_count;
    for (const tcs_pll_cycle *cycle = part->cycles; cycle < end; cycle++, strobes_fs += edges) {
        const int64_t start_fs = cycle->start_fs + phase_fs;
        const double period_fs = cycle->period_fs;
        /* One too many fills the vectors, and is written over. */
        for (size_t from = 0; from < edges; from += TCS_SLOTS) {
            for (size_t n = 0; n < AT_ONCE; n++)
                strobes_fs[from + n] = start_fs + (int32_t)(shares[from + n] * period_fs);
        }
        for (uint32_t edge = 0; edge < edges && strobes_fs[edge] <= last_fs; edge++)
            strobes_fs[edge] = ++last_fs;
        last_fs = strobes_fs[edges - 1];
    }
    part->last_strobe_fs = last_fs;
    tcs_strobes_index(&front_end->strobes, *first_fs - front_end->aperture_fs - 1,
                      last_fs + front_end->aperture_fs);
}

/* Marks the strobes that the edge leaves in doubt. Returns the first at or after it. */
static size_t mark_doubts(const tcs_strobes *strobes, int64_t aperture_fs, int64_t edge_fs, uint8_t pair_bit,
                          uint8_t *doubts)
{
    const size_t next = tcs_strobes_find(strobes, edge_fs);
    for (size_t after = next; strobes->times_fs[after] - edge_fs < aperture_fs; after++)
        doubts[after] |= pair_bit;
    for (size_t before = next - 1; edge_fs - strobes->times_fs[before] < aperture_fs && before > 0; before--)
        doubts[before] |= pair_bit;
    return next;
}

/* Marks changes for as long as they are well clear of the strobes. Returns the first that may not be. */
TCS_HOT_LOOP static const int64_t *mark_clear_edges(const tcs_strobes *strobes, int64_t clear_fs,
                                                    const int64_t *edge_fs, const int64_t *end, uint32_t bit,
                                                    uint32_t *restrict toggles)
{
    const tcs_strobes own = *strobes;
#pragma GCC unroll 4
    for (; edge_fs < end; edge_fs++) {
        const size_t next = tcs_strobes_guess(&own, *edge_fs);
        if (own.times_fs[next] < *edge_fs + clear_fs || own.times_fs[next - 1] > *edge_fs - clear_fs)
            break;
        toggles[next] ^= bit;
    }
    return edge_fs;
}

/* Marks the wire's changes. Returns whether it may have left strobes in doubt. */
static bool sample_wire(const tcs_front_end *front_end, const tcs_edges *edges, uint32_t wire)
{
    enum { EDGES_IN_DOUBT = 16 }; /* Where one is, more are likely to follow. */
    const tcs_strobes strobes = front_end->strobes;
    const int64_t aperture_fs = front_end->aperture_fs;
    const uint32_t bit = 1U << wire;
    const uint8_t pair_bit = (uint8_t)(1U << wire % TCS_PORT_WIRES);
    uint32_t *toggles = front_end->toggles;
    const size_t first = tcs_edges_after(edges, strobes.times_fs[0]);
    const size_t count = tcs_edges_after(edges, strobes.times_fs[strobes.count] + aperture_fs) - first;
    toggles[1] ^= (front_end->levels & bit) ^ (tcs_level_before(edges, first) ? bit : 0);
    if (count == 0)
        return false;
    bool is_doubtful = false;
    for (const int64_t *edge_fs = edges->times_fs + first, *end = edge_fs + count; edge_fs < end;) {
        edge_fs = mark_clear_edges(&front_end->strobes, aperture_fs + 1, edge_fs, end, bit, toggles);
        is_doubtful |= edge_fs < end;
        for (size_t n = 0; n < EDGES_IN_DOUBT && edge_fs < end; n++)
            toggles[mark_doubts(&strobes, aperture_fs, *edge_fs++, pair_bit, front_end->doubts)] ^= bit;
    }
    return is_doubtful;
}

/* A strobe in doubt flips some pairs at random, and the next one flips them back. */
static void add_noise(const tcs_front_end *front_end, uint32_t port, uint64_t key)
{
    const size_t count = front_end->strobes.count;
    const uint8_t *doubts = front_end->doubts;
    uint32_t *toggles = front_end->toggles;
    for (size_t group = 0; group <= count; group += sizeof(uint64_t)) {
        uint64_t any = 0;
        memcpy(&any, doubts + group, sizeof any);
        for (size_t i = group; any != 0 && i < group + sizeof any && i <= count; i++) {
            const uint32_t noise = (doubts[i] & (uint32_t)tcs_hash(key + TCS_MAX_PORTS * i))
                                   << tcs_wire(port, 0);
            toggles[i] ^= noise;
            toggles[i + 1] ^= noise;
        }
    }
}

/* Adds to the toggles how the port's pairs change from one strobe to the next. */
static void sample_port(tcs_front_end *front_end, const domain *part, const tcs_connector *connector,
                        uint32_t port)
{
    const size_t size = front_end->strobes.count + 2 + sizeof(uint64_t);
    front_end->doubts = tcs_reserve(front_end->doubts, &front_end->doubt_capacity, size, 1);
    memset(front_end->doubts, 0, size);
    bool is_doubtful = false;
    for (uint32_t wire = tcs_wire(port, 0); wire < tcs_wire(port + 1, 0); wire++)
        is_doubtful |= sample_wire(front_end, &connector->wires[wire], wire);
    /* Hashing the strobe's number makes the draw independent of how the edges were cut into blocks. */
    if (is_doubtful)
        add_noise(front_end, port,
                  part->random.state + port + TCS_MAX_PORTS * part->cycles_done * front_end->edges_per_cycle);
}

/* Returns the flips that it takes. */
static uint64_t change_lock(const tcs_front_end *front_end, domain *part)
{
    const bool slips = part->is_locked && front_end->clocking.word_clock_slot == TCS_ANY_SLOT;
    part->is_locked = !part->is_locked;
    part->has_locked = true;
    return TCS_PIN_PLL_LOCKED(part->first_port) | (slips ? slip_word_clock(front_end, part) : 0);
}

/* The steps at `count` cycles' strobes, from strobe `first` on, while the locks stay as they are. */
TCS_HOT_LOOP static void write_steps(tcs_front_end *front_end, const domain *lead, const domain *end,
                                     size_t first, size_t count, tcs_step *restrict steps)
{
    const uint32_t edges = front_end->edges_per_cycle;
    const bool stands = front_end->clocking.stops_unlocked && lead->has_locked && !lead->is_locked;
    uint64_t clock_flips[MAX_EDGES_PER_CYCLE] = {0};
    for (const domain *part = lead; part < end && !stands; part++) {
        for (uint32_t edge = 0; edge < edges; edge++)
            clock_flips[edge] |= part->clock_flips[edge];
    }
    const int64_t *strobes_fs = front_end->strobes.times_fs + 1 + first;
    const uint32_t *toggles = front_end->toggles + 1 + first;
    size_t edge = 0;
    for (size_t i = 0; i < count * edges; i += TCS_SLOTS, edge = edges - TCS_SLOTS - edge) {
#pragma GCC unroll 7
        for (size_t n = 0; n < TCS_SLOTS; n++)
            steps[i + n] = (tcs_step){strobes_fs[i + n], clock_flips[edge + n] | toggles[i + n]};
    }
    uint32_t levels = front_end->levels;
    for (size_t i = 0; i < count * edges; i++)
        levels ^= toggles[i];
    front_end->levels = levels;
}

static void add_steps(tcs_front_end *front_end, domain *lead, const domain *end, tcs_steps *queue)
{
    const size_t edges = front_end->edges_per_cycle;
    tcs_step *steps = tcs_steps_room(queue, front_end->strobes.count);
    queue->count += front_end->strobes.count;
    for (size_t from = 0, to = 0; from < lead->cycle_count; from = to) {
        const bool locked = lead->cycles[from].locked;
        while (to < lead->cycle_count && lead->cycles[to].locked == locked)
            to++;
        uint64_t lock_flips = 0;
        for (domain *part = lead; part < end && part->is_locked != locked; part++)
            lock_flips |= change_lock(front_end, part);
        write_steps(front_end, lead, end, from * edges, to - from, steps + from * edges);
        steps[from * edges].flips ^= lock_flips;
    }
    if (lead->first_port == 0 && lead->cycles_done <= RESET_CYCLES &&
        RESET_CYCLES < lead->cycles_done + lead->cycle_count)
        steps[(RESET_CYCLES - lead->cycles_done) * edges].flips ^= TCS_PIN_RESET;
}

static bool has_same_clock(const domain *a, const domain *b, const tcs_connector *connector)
{
    const tcs_edges *first = &connector->wires[tcs_wire(a->first_port, TCS_CLOCK_PAIR)];
    const tcs_edges *second = &connector->wires[tcs_wire(b->first_port, TCS_CLOCK_PAIR)];
    return first->dropped == second->dropped && first->count == second->count &&
           (first->count == 0 ||
            memcmp(first->times_fs, second->times_fs, first->count * sizeof(int64_t)) == 0);
}

/* PLLs on equal clocks run alike, which is the usual case, and then share their cycles, strobes and steps.
 * Returns the domain after the last that goes with this one. */
static domain *drive_twins(tcs_front_end *front_end, domain *lead, const tcs_connector *connector)
{
    domain *end = lead + 1;
    while (end < front_end->domains + front_end->domain_count &&
           (end->is_twin = end->is_twin && has_same_clock(lead, end, connector)))
        end++;
    run_pll(lead, connector);
    if (lead->cycle_count > 0) {
        place_strobes(front_end, lead);
        const size_t size = front_end->strobes.count + 2;
        front_end->toggles =
            tcs_reserve(front_end->toggles, &front_end->toggle_capacity, size, sizeof *front_end->toggles);
        memset(front_end->toggles, 0, size * sizeof *front_end->toggles);
        for (const domain *part = lead; part < end; part++) {
            for (uint32_t port = part->first_port; port < part->end_port; port++)
                sample_port(front_end, part, connector, port);
        }
        add_steps(front_end, lead, end, &front_end->queues[lead->first_port]);
        lead->cycles_done += lead->cycle_count;
    }
    for (domain *twin = lead + 1; twin < end; twin++) {
        twin->pll = lead->pll;
        twin->last_strobe_fs = lead->last_strobe_fs;
        twin->cycles_done = lead->cycles_done;
    }
    return end;
}

static void drive_extra_clock(tcs_front_end *front_end, uint32_t index, int64_t until_fs)
{
    const double half_period_fs = TCS_FS_PER_S / 2 / front_end->free_clocks_hz[index];
    tcs_steps *queue = &front_end->queues[TCS_MAX_PORTS + index];
    for (;;) {
        const int64_t time_fs = (int64_t)((double)(front_end->extra_edges[index] + 1) * half_period_fs);
        if (time_fs >= until_fs)
            return;
        tcs_steps_add(queue, time_fs, TCS_PIN_EXTRA_CLOCK(index));
        front_end->extra_edges[index]++;
    }
}

tcs_drive tcs_front_end_read(tcs_front_end *front_end, const tcs_connector *connector)
{
    /* A PLL that is not running yet starts later than this. */
    tcs_drive drive = {.until_fs = connector->horizon_fs - 3 * REACH_FS};
    domain *part = front_end->domains;
    while (part < front_end->domains + front_end->domain_count && !front_end->is_deaf) {
        const domain *lead = part;
        for (const domain *end = drive_twins(front_end, part, connector); part < end; part++) {
            drive.plls[part->first_port].cycles = lead->cycles;
            drive.plls[part->first_port].count = lead->cycle_count;
        }
        if (lead->pll.running && lead->last_strobe_fs < drive.until_fs)
            drive.until_fs = lead->last_strobe_fs + 1;
    }
    for (uint32_t index = 0; index < FREE_CLOCKS; index++) {
        if (front_end->free_clocks_hz[index] > 0)
            drive_extra_clock(front_end, index, drive.until_fs);
    }
    tcs_steps_merge(front_end->queues, TCS_COUNT(front_end->queues), drive.until_fs, &front_end->merged,
                    &front_end->scratch);
    drive.steps = front_end->merged.steps;
    drive.count = front_end->merged.count;
    return drive;
}

int64_t tcs_front_end_peak_error_fs(const tcs_front_end *front_end)
{
    int64_t peak_fs = 0;
    for (uint32_t index = 0; index < front_end->domain_count; index++) {
        if (front_end->domains[index].pll.peak_error_fs > peak_fs)
            peak_fs = front_end->domains[index].pll.peak_error_fs;
    }
    return peak_fs;
}
