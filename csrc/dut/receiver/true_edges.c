#include "receiver/true_edges.h"

#include <stdlib.h>

#include "base/memory.h"
#include "receiver/steps.h"

/* For a design with its own PLLs, as with our primitives. */
#define OWN_CLOCKS_RESET_FS ((int64_t)TCS_FS_PER_US)
enum { CLOCK_QUEUE = TCS_MAX_WIRES, OWN_QUEUE, QUEUES };

struct tcs_true_edges {
    tcs_front_end *front_end; /* for the clocks */
    uint32_t wires;           /* how many are played */
    bool has_own_clocks, shares_pll;
    int64_t aperture_fs, until_fs;
    uint64_t pins, near_edge, unknown;
    tcs_steps queues[QUEUES], levels, apertures, scratch, steps;
};

tcs_true_edges *tcs_true_edges_new(const tcs_receiver_settings *settings, const tcs_clocking *clocking,
                                   uint32_t ports, uint64_t seed)
{
    tcs_true_edges *edges = tcs_alloc(1, sizeof *edges);
    edges->has_own_clocks = clocking->way_in == TCS_WAY_PINS;
    edges->shares_pll = clocking->shared_pll;
    edges->wires = settings->is_deaf ? 0 : ports * TCS_PORT_WIRES;
    edges->aperture_fs = llround(settings->aperture_fs + settings->slow_edge_fs);
    /* A deaf front end runs only the free clocks. */
    tcs_receiver_settings for_clocks = *settings;
    for_clocks.is_deaf |= edges->has_own_clocks;
    edges->front_end = tcs_front_end_new(&for_clocks, clocking, ports, seed);
    return edges;
}

void tcs_true_edges_free(tcs_true_edges *edges)
{
    if (edges == NULL)
        return;
    tcs_front_end_free(edges->front_end);
    for (size_t i = 0; i < QUEUES; i++)
        free(edges->queues[i].steps);
    free(edges->levels.steps);
    free(edges->apertures.steps);
    free(edges->scratch.steps);
    free(edges->steps.steps);
    free(edges);
}

static bool is_within(int64_t time_fs, int64_t from_fs, int64_t until_fs)
{
    return time_fs >= from_fs && time_fs < until_fs;
}

/* Flips the wire's bit where an aperture begins or ends. Those that overlap are one. */
static void list_apertures(tcs_true_edges *edges, const tcs_edges *wire_edges, uint32_t wire,
                           int64_t until_fs)
{
    const int64_t *times_fs = wire_edges->times_fs;
    const int64_t half_fs = edges->aperture_fs;
    const size_t end = tcs_edges_after(wire_edges, until_fs + half_fs);
    for (size_t i = tcs_edges_after(wire_edges, edges->until_fs - half_fs - 1); i < end; i++) {
        const int64_t begin_fs = times_fs[i] >= half_fs ? times_fs[i] - half_fs : 0;
        if ((i == 0 || times_fs[i] - times_fs[i - 1] > 2 * half_fs) &&
            is_within(begin_fs, edges->until_fs, until_fs))
            tcs_steps_add(&edges->queues[wire], begin_fs, TCS_PIN(wire));
        if ((i + 1 == wire_edges->count || times_fs[i + 1] - times_fs[i] > 2 * half_fs) &&
            is_within(times_fs[i] + half_fs, edges->until_fs, until_fs))
            tcs_steps_add(&edges->queues[wire], times_fs[i] + half_fs, TCS_PIN(wire));
    }
}

/* The last step, which flips nothing, takes a design with its own clocks through a silence. */
static void merge_levels(tcs_true_edges *edges, const tcs_connector *connector, const tcs_drive *clocks)
{
    for (uint32_t wire = 0; wire < edges->wires; wire++) {
        const tcs_edges *wire_edges = &connector->wires[wire];
        const size_t end = tcs_edges_after(wire_edges, clocks->until_fs - 1);
        for (size_t i = tcs_edges_after(wire_edges, edges->until_fs - 1); i < end; i++)
            tcs_steps_add(&edges->queues[wire], wire_edges->times_fs[i], TCS_PIN(wire));
    }
    for (size_t i = 0; i < clocks->count; i++)
        tcs_steps_add(&edges->queues[CLOCK_QUEUE], clocks->steps[i].time_fs,
                      clocks->steps[i].flips & ~TCS_PAIR_PINS);
    const bool ends_reset =
        edges->has_own_clocks && is_within(OWN_CLOCKS_RESET_FS, edges->until_fs, clocks->until_fs);
    if (ends_reset)
        tcs_steps_add(&edges->queues[OWN_QUEUE], OWN_CLOCKS_RESET_FS, TCS_PIN_RESET);
    if (clocks->until_fs - 1 > (ends_reset ? OWN_CLOCKS_RESET_FS : edges->until_fs))
        tcs_steps_add(&edges->queues[OWN_QUEUE], clocks->until_fs - 1, 0);
    tcs_steps_merge(edges->queues, QUEUES, INT64_MAX, &edges->levels, &edges->scratch);
}

/* An x would be two edges to a PLL's model. And behind a PLL of ours that has no lock, an x would stay in
 * registers where hardware has a harmless random bit. */
static uint64_t pairs_that_blur(const tcs_true_edges *edges)
{
    if (edges->has_own_clocks)
        return tcs_data_wires(TCS_MAX_PORTS, TCS_MAX_PAIRS);
    uint64_t pairs = 0;
    for (uint32_t port = 0; port < TCS_MAX_PORTS; port++) {
        if ((edges->pins & TCS_PIN_PLL_LOCKED(edges->shares_pll ? 0 : port)) != 0)
            pairs |= (TCS_PIN(TCS_PORT_WIRES) - 1) << tcs_wire(port, 0);
    }
    return pairs;
}

static void interleave(tcs_true_edges *edges)
{
    const tcs_step *level = tcs_steps_room(&edges->levels, 1) - edges->levels.count;
    const tcs_step *const levels_end = level + edges->levels.count;
    const tcs_step *aperture = tcs_steps_room(&edges->apertures, 1) - edges->apertures.count;
    const tcs_step *const apertures_end = aperture + edges->apertures.count;
    edges->steps.count = 0;
    while (level < levels_end || aperture < apertures_end) {
        const bool is_level =
            aperture == apertures_end || (level < levels_end && level->time_fs < aperture->time_fs);
        const tcs_step step = is_level ? *level++ : *aperture++;
        *(is_level ? &edges->pins : &edges->near_edge) ^= step.flips;
        if (is_level)
            tcs_steps_add(&edges->steps, step.time_fs, step.flips);
        const uint64_t unknown = TCS_STEP_OF_UNKNOWNS | (edges->near_edge & pairs_that_blur(edges));
        if (unknown != edges->unknown)
            tcs_steps_add(&edges->steps, step.time_fs, edges->unknown = unknown);
    }
}

tcs_drive tcs_true_edges_read(tcs_true_edges *edges, const tcs_connector *connector)
{
    tcs_drive drive = tcs_front_end_read(edges->front_end, connector);
    drive.until_fs = drive.until_fs > edges->until_fs ? drive.until_fs : edges->until_fs;
    merge_levels(edges, connector, &drive);
    for (uint32_t wire = 0; edges->aperture_fs > 0 && wire < edges->wires; wire++)
        list_apertures(edges, &connector->wires[wire], wire, drive.until_fs);
    tcs_steps_merge(edges->queues, TCS_MAX_WIRES, INT64_MAX, &edges->apertures, &edges->scratch);
    interleave(edges);
    edges->until_fs = drive.until_fs;
    drive.steps = edges->steps.steps;
    drive.count = edges->steps.count;
    return drive;
}

int64_t tcs_true_edges_peak_error_fs(const tcs_true_edges *edges)
{
    return tcs_front_end_peak_error_fs(edges->front_end);
}
