#include "parts/schedule.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/random.h"
#include "parts/tap.h"

enum { FREE_CLOCKS = TCS_MAX_EXTRA_CLOCKS + 1, FIRST_FREE_PIN = __builtin_ctzll(TCS_PIN_EXTRA_CLOCK(0)) };
/* The survey's pin moves at least this often, and each pulse checks the inputs of the parts. */
enum { STEPS_PER_SURVEY_EDGE = 19 };
/* A PLL looks a cycle ahead of the one that it starts: more than two periods of the slowest clock. */
#define LOOK_AHEAD_FS ((int64_t)600 * TCS_FS_PER_NS)

/* A pin of the design, or the output of a delay line. */
typedef struct {
    tcs_tap tap;
    int32_t pin;   /* of its source */
    uint32_t word; /* with `bit`, its place in a step's levels */
    uint64_t bit;
    const tcs_part *delay; /* or NULL */
} net;

/* All that a step moves on. */
typedef struct {
    net *nets;
    tcs_synthesizer *plls;
    tcs_planned_step last;
    uint64_t net_levels[TCS_PLANNED_WORDS];
    uint32_t steps_to_survey;
    int64_t cycle_fs; /* the start of the first PLL's last cycle */
} progress;

struct tcs_schedule {
    const tcs_parts *parts;
    const tcs_connector *connector;
    tcs_connector silence;
    bool is_deaf;
    int64_t known_fs;
    int64_t insertion_fs; /* by which logic sees the pairs later than a PLL does */
    double half_periods_fs[FREE_CLOCKS];
    tcs_edges free_clocks[FREE_CLOCKS];
    /* The nets are the free clocks, then the clock pairs, then the data pairs. Only the clocks' edges are
     * steps. */
    size_t free_clock_end, clock_end, net_count;
    size_t pll_count;
    progress now, before; /* after the last stretch, and before it */
    tcs_strobes instants; /* of its steps */
};

static const tcs_edges *edges_of(const tcs_schedule *schedule, int32_t pin)
{
    if (pin == TCS_NO_PIN)
        return &schedule->silence.wires[0];
    return pin < TCS_MAX_WIRES ? &schedule->connector->wires[pin]
                               : &schedule->free_clocks[pin - FIRST_FREE_PIN];
}

static void add_nets(tcs_schedule *schedule, int32_t pin, tcs_tap tap, tcs_random *noise)
{
    const tcs_parts *parts = schedule->parts;
    net *nets = schedule->now.nets;
    tap.noise_key = tcs_random_next(noise);
    nets[schedule->net_count++] = (net){tap, pin, TCS_PLANNED_PINS, TCS_PIN(pin), NULL};
    for (const tcs_part *part = parts->items; part < parts->items + parts->count; part++) {
        if (part->kind != TCS_PART_DELAY || part->source != pin)
            continue;
        tap.noise_key = tcs_random_next(noise);
        nets[schedule->net_count++] =
            (net){tap, pin, TCS_PLANNED_DELAYS + part->line / 64, TCS_PIN(part->line % 64), part};
    }
}

static void list_nets(tcs_schedule *schedule, const tcs_receiver_settings *settings,
                      const tcs_clocking *clocking, uint32_t ports, uint64_t seed)
{
    tcs_random noise = tcs_random_stream(seed, TCS_STREAM_APERTURE, 0);
    const double aperture_fs = settings->aperture_fs + settings->slow_edge_fs;
    /* Part of the aperture is an insertion delay that is constant on one board, and differs on the next. */
    const tcs_tap on_pair = {.aperture_fs = llround(aperture_fs),
                             .middle_fs = llround(tcs_random_signed(&noise) * aperture_fs / 2)};
    const double *range_fs = clocking->insertion_delay_fs;
    schedule->insertion_fs =
        llround(range_fs[0] + (range_fs[1] - range_fs[0]) * (1 + tcs_random_signed(&noise)) / 2);
    schedule->now.nets = tcs_alloc(FREE_CLOCKS + TCS_MAX_WIRES + schedule->parts->count, sizeof(net));
    for (int32_t i = 0; i < FREE_CLOCKS; i++) {
        if (schedule->half_periods_fs[i] > 0)
            add_nets(schedule, FIRST_FREE_PIN + i, (tcs_tap){0}, &noise);
    }
    schedule->free_clock_end = schedule->net_count;
    for (uint32_t port = 0; port < ports; port++)
        add_nets(schedule, (int32_t)tcs_wire(port, TCS_CLOCK_PAIR), on_pair, &noise);
    schedule->clock_end = schedule->net_count;
    for (uint32_t wire = 0; wire < ports * TCS_PORT_WIRES; wire++) {
        if (wire % TCS_PORT_WIRES != TCS_CLOCK_PAIR)
            add_nets(schedule, (int32_t)wire, on_pair, &noise);
    }
}

static bool is_on_a_pair(const tcs_part *part)
{
    return part->source != TCS_NO_PIN && part->source < TCS_MAX_WIRES;
}

static void add_plls(tcs_schedule *schedule, const tcs_receiver_settings *settings, bool on_pairs)
{
    const tcs_parts *parts = schedule->parts;
    for (uint32_t i = 0; i < parts->count; i++) {
        if (parts->items[i].kind != TCS_PART_PLL || is_on_a_pair(&parts->items[i]) != on_pairs)
            continue;
        tcs_synthesizer *pll = &schedule->now.plls[schedule->pll_count++];
        tcs_synthesizer_init(pll, parts, i, &settings->pll);
        if (settings->pll_basis == TCS_BASIS_DEFAULT)
            tcs_synthesizer_take_bandwidth(pll);
    }
}

tcs_schedule *tcs_schedule_new(const tcs_parts *parts, const tcs_receiver_settings *settings,
                               const tcs_clocking *clocking, uint32_t ports, uint64_t seed)
{
    tcs_schedule *schedule = tcs_alloc(1, sizeof *schedule);
    schedule->parts = parts;
    schedule->is_deaf = settings->is_deaf;
    schedule->known_fs = -1;
    for (size_t i = 0; i < FREE_CLOCKS; i++) {
        const double clock_hz =
            i < TCS_MAX_EXTRA_CLOCKS ? clocking->extra_clocks_hz[i] : clocking->oscillator_hz;
        schedule->half_periods_fs[i] = clock_hz > 0 ? TCS_FS_PER_S / 2 / clock_hz : 0;
    }
    list_nets(schedule, settings, clocking, ports, seed);
    schedule->now.plls = tcs_alloc(parts->count, sizeof(tcs_synthesizer));
    add_plls(schedule, settings, true);
    add_plls(schedule, settings, false);
    memcpy(&schedule->now.net_levels[TCS_PLANNED_DELAYS], parts->delayed_levels,
           sizeof parts->delayed_levels);
    schedule->before.nets = tcs_alloc(schedule->net_count, sizeof(net));
    schedule->before.plls = tcs_alloc(schedule->pll_count, sizeof(tcs_synthesizer));
    return schedule;
}

static void free_progress(const tcs_schedule *schedule, progress *at)
{
    for (size_t i = 0; i < schedule->pll_count; i++)
        tcs_synthesizer_free(&at->plls[i]);
    free(at->nets);
    free(at->plls);
}

void tcs_schedule_free(tcs_schedule *schedule)
{
    free_progress(schedule, &schedule->now);
    free_progress(schedule, &schedule->before);
    for (size_t i = 0; i < FREE_CLOCKS; i++)
        free(schedule->free_clocks[i].times_fs);
    tcs_strobes_free(&schedule->instants);
    free(schedule);
}

tcs_synthesizer *tcs_schedule_plls(tcs_schedule *schedule, size_t *count)
{
    *count = schedule->pll_count;
    return schedule->now.plls;
}

static void extend_free_clock(tcs_schedule *schedule, size_t index)
{
    tcs_edges *edges = &schedule->free_clocks[index];
    tcs_edges_forget(edges, schedule->now.last.time_fs - TCS_READER_LAG_FS);
    for (;;) {
        const int64_t edge_fs =
            (int64_t)((double)(edges->dropped + edges->count + 1) * schedule->half_periods_fs[index]);
        if (edge_fs >= schedule->known_fs)
            return;
        *tcs_edges_room(edges, 1) = edge_fs;
        edges->count++;
    }
}

static void show(progress *now, const net *at)
{
    const bool level = tcs_tap_level(&at->tap) != (at->delay != NULL && at->delay->inverted);
    now->net_levels[at->word] = (now->net_levels[at->word] & ~at->bit) | (level ? at->bit : 0);
}

static void refresh_net(tcs_schedule *schedule, net *at)
{
    at->tap.edges = edges_of(schedule, at->pin);
    at->tap.delay_fs = at->pin < TCS_MAX_WIRES ? schedule->insertion_fs : 0;
    if (at->delay != NULL)
        at->tap.delay_fs += at->delay->delay_fs + tcs_part_delay_fs(schedule->parts, at->delay);
    tcs_tap_refresh(&at->tap);
    show(&schedule->now, at);
}

int64_t tcs_schedule_read(tcs_schedule *schedule, const tcs_connector *connector, bool has_changed)
{
    progress *now = &schedule->now;
    const bool has_new_edges = schedule->known_fs != connector->horizon_fs;
    schedule->connector = schedule->is_deaf ? &schedule->silence : connector;
    schedule->known_fs = connector->horizon_fs;
    for (size_t i = 0; has_new_edges && i < FREE_CLOCKS; i++) {
        if (schedule->half_periods_fs[i] > 0)
            extend_free_clock(schedule, i);
    }
    for (size_t i = 0; (has_new_edges || has_changed) && i < schedule->net_count; i++)
        refresh_net(schedule, &now->nets[i]);
    for (tcs_synthesizer *pll = now->plls; has_changed && pll < now->plls + schedule->pll_count; pll++)
        tcs_synthesizer_plan(pll, edges_of(schedule, pll->part->source), now->last.time_fs);
    return schedule->known_fs - LOOK_AHEAD_FS;
}

static int64_t earlier(int64_t a_fs, int64_t b_fs)
{
    return a_fs < b_fs ? a_fs : b_fs;
}

/* No net from `first` up to `end` moves before this. */
static int64_t still_until_fs(const net *first, const net *end)
{
    int64_t until_fs = TCS_NO_EDGE_FS;
    for (const net *at = first; at < end; at++)
        until_fs = earlier(until_fs, earlier(at->tap.edge_fs, at->tap.seen_fs));
    return until_fs;
}

/* The pins that are no net: the reset, and those of the PLLs. */
typedef struct {
    uint64_t pins;
    int64_t edge_fs; /* when they next move */
    bool is_steady;  /* the reset is over and every PLL runs, so nothing happens before that */
} made_pins;

static void start_plls(tcs_schedule *schedule, int64_t now_fs, made_pins *made)
{
    made->is_steady = now_fs >= TCS_FABRIC_RESET_FS;
    made->edge_fs = made->is_steady ? TCS_NO_EDGE_FS : now_fs == 0 ? TCS_FS_PER_PS : TCS_FABRIC_RESET_FS;
    for (tcs_synthesizer *pll = schedule->now.plls; pll < schedule->now.plls + schedule->pll_count; pll++) {
        if (!pll->has_cycle)
            tcs_synthesizer_plan(pll, edges_of(schedule, pll->part->source), now_fs);
        made->is_steady &= pll->has_cycle;
        made->edge_fs = earlier(made->edge_fs, pll->due_fs);
    }
}

static void move_plls(tcs_schedule *schedule, int64_t now_fs, tcs_stretch *stretch, made_pins *made)
{
    tcs_synthesizer *const plls = schedule->now.plls;
    tcs_synthesizer *const end = plls + schedule->pll_count;
    made->pins = now_fs < TCS_FABRIC_RESET_FS ? TCS_PIN_RESET : 0;
    made->edge_fs = TCS_NO_EDGE_FS;
    for (tcs_synthesizer *pll = plls; pll < end; pll++) {
        if (pll->due_fs == now_fs)
            tcs_synthesizer_act(pll, edges_of(schedule, pll->part->source), now_fs);
        made->pins |= pll->pins;
        made->edge_fs = earlier(made->edge_fs, pll->due_fs);
    }
    if (plls == end)
        return;
    made->pins |= plls->cycle.locked ? TCS_PIN_PLL_LOCKED(0) : 0;
    if (plls->cycle.start_fs != schedule->now.cycle_fs) {
        schedule->now.cycle_fs = plls->cycle.start_fs;
        stretch->cycle_steps_fs[stretch->cycle_count] = now_fs;
        stretch->cycles[stretch->cycle_count++] = plls->cycle;
    }
}

/* A clock pair's edge keeps its true time, unless another clock's edge has yet to read the old level. */
static int64_t clock_pair_due_fs(const tcs_tap *tap, int64_t own_edge_fs)
{
    return own_edge_fs < tap->seen_fs ? TCS_NO_EDGE_FS : tap->edge_fs;
}

/* Returns until when they are still again. */
static inline int64_t move_clocks(net *first, net *end, int64_t own_edge_fs, tcs_planned_step *step)
{
    const int64_t now_fs = step->time_fs;
    for (net *at = first; at < end; at++) {
        if (at->tap.seen_fs > now_fs && clock_pair_due_fs(&at->tap, own_edge_fs) > now_fs)
            continue;
        const uint64_t before = at->tap.next;
        tcs_tap_advance(&at->tap, now_fs);
        step->levels[at->word] ^= (at->tap.next - before) % 2 * at->bit;
    }
    return still_until_fs(first, end);
}

/* Gives each step its time, the clock nets that flip, and the levels of the pins that are no net. */
static size_t place_steps(tcs_schedule *schedule, size_t most, tcs_stretch *stretch, uint64_t *pins)
{
    net *const free_clocks = schedule->now.nets;
    net *const pairs = free_clocks + schedule->free_clock_end;
    net *const end = free_clocks + schedule->clock_end;
    const int64_t until_fs = schedule->known_fs - LOOK_AHEAD_FS;
    int64_t free_edge_fs = still_until_fs(free_clocks, pairs);
    int64_t pair_edge_fs = still_until_fs(pairs, end);
    int64_t now_fs = schedule->now.last.time_fs;
    made_pins made = {0};
    for (size_t count = 0; count < most; count++) {
        const bool was_steady = made.is_steady;
        if (!was_steady)
            start_plls(schedule, now_fs, &made);
        const int64_t own_edge_fs = earlier(free_edge_fs, made.edge_fs);
        int64_t time_fs = own_edge_fs;
        for (const net *at = pairs; pair_edge_fs <= own_edge_fs && at < end; at++)
            time_fs = earlier(time_fs, clock_pair_due_fs(&at->tap, own_edge_fs));
        now_fs = time_fs > now_fs ? time_fs : now_fs + 1;
        if (now_fs >= until_fs)
            return count;
        tcs_planned_step *step = &stretch->steps[1 + count];
        *step = (tcs_planned_step){.time_fs = now_fs};
        if (free_edge_fs <= now_fs)
            free_edge_fs = move_clocks(free_clocks, pairs, own_edge_fs, step);
        if (pair_edge_fs <= now_fs)
            pair_edge_fs = move_clocks(pairs, end, own_edge_fs, step);
        if (made.edge_fs <= now_fs || !was_steady)
            move_plls(schedule, now_fs, stretch, &made);
        pins[count] = made.pins;
    }
    return most;
}

static void add_data_flips(tcs_schedule *schedule, tcs_stretch *stretch)
{
    int64_t *times_fs = tcs_strobes_begin(&schedule->instants, stretch->count);
    for (size_t i = 0; i < stretch->count; i++)
        times_fs[i] = stretch->steps[1 + i].time_fs;
    tcs_strobes_index(&schedule->instants, times_fs[0] - 1, times_fs[stretch->count - 1]);
    net *const nets = schedule->now.nets;
    for (net *at = nets + schedule->clock_end; at < nets + schedule->net_count; at++)
        tcs_tap_sample(&at->tap, &schedule->instants, stretch->steps, at->word, at->bit);
}

static void turn_flips_into_levels(progress *now, tcs_stretch *stretch, const uint64_t *made)
{
    uint64_t levels[TCS_PLANNED_WORDS];
    memcpy(levels, now->net_levels, sizeof levels);
    uint64_t last_pins = now->last.levels[TCS_PLANNED_PINS];
    uint32_t steps_to_survey = now->steps_to_survey;
    for (size_t i = 0; i < stretch->count; i++) {
        tcs_planned_step *step = &stretch->steps[1 + i];
#pragma GCC unroll 3
        for (size_t word = 0; word < TCS_PLANNED_WORDS; word++)
            step->levels[word] = levels[word] ^= step->levels[word];
        uint64_t pins = levels[TCS_PLANNED_PINS] | made[i] | (last_pins & TCS_PIN_SURVEY);
        /* An engine may wake only for a pin, and the output of a delay is none. */
        if (pins == last_pins || steps_to_survey-- == 0) {
            pins ^= TCS_PIN_SURVEY;
            steps_to_survey = STEPS_PER_SURVEY_EDGE - 1;
        }
        step->levels[TCS_PLANNED_PINS] = last_pins = pins;
    }
    memcpy(now->net_levels, levels, sizeof levels);
    now->steps_to_survey = steps_to_survey;
    now->last = stretch->steps[stretch->count];
}

static void plan(tcs_schedule *schedule, size_t most, tcs_stretch *stretch)
{
    uint64_t made[TCS_STEPS_AT_ONCE];
    stretch->steps[0] = schedule->now.last;
    stretch->cycle_count = 0;
    stretch->count = place_steps(schedule, most, stretch, made);
    if (stretch->count == 0)
        return;
    add_data_flips(schedule, stretch);
    turn_flips_into_levels(&schedule->now, stretch, made);
}

static void copy_progress(const tcs_schedule *schedule, progress *to, const progress *from)
{
    net *nets = memcpy(to->nets, from->nets, schedule->net_count * sizeof(net));
    tcs_synthesizer *plls = to->plls;
    for (size_t i = 0; i < schedule->pll_count; i++)
        tcs_synthesizer_copy(&plls[i], &from->plls[i]);
    *to = *from;
    to->nets = nets;
    to->plls = plls;
}

void tcs_schedule_extend(tcs_schedule *schedule, size_t most, tcs_stretch *stretch)
{
    if (most > 1)
        copy_progress(schedule, &schedule->before, &schedule->now);
    plan(schedule, most, stretch);
}

void tcs_schedule_cut(tcs_schedule *schedule, size_t count, tcs_stretch *stretch)
{
    copy_progress(schedule, &schedule->now, &schedule->before);
    plan(schedule, count, stretch);
}
