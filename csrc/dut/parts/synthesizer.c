#include "parts/synthesizer.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "profile/profile.h"

/* Places are rounded to this grid, so that edges of two outputs that should meet do meet. */
#define TICKS_PER_CYCLE ((int64_t)1024 * 9 * 5 * 49)
enum { KEPT_EDGES = 64, STOPPED_CYCLES = 2 };
/* A VCO is taken to work this far outside its range, so that a spread around a legal frequency does. */
#define VCO_TOLERANCE 0.03

void tcs_synthesizer_init(tcs_synthesizer *pll, const tcs_parts *parts, uint32_t index,
                          const tcs_pll_settings *settings)
{
    *pll = (tcs_synthesizer){
        .parts = parts, .part = &parts->items[index], .acquiring = *settings, .tracking = *settings};
    tcs_pll_init(&pll->loop, settings);
    for (const tcs_part *part = parts->items; part < parts->items + parts->count; part++) {
        if (part->kind == TCS_PART_PLL_OUTPUT && part->pll == index && part->pin != TCS_NO_PIN &&
            pll->output_count < TCS_MAX_PLL_OUTPUTS)
            pll->outputs[pll->output_count++].part = part;
        if (part->kind == TCS_PART_PLL_STOPPED && part->pll == index && part->pin != TCS_NO_PIN)
            pll->stopped_pins |= TCS_PIN(part->pin);
    }
}

void tcs_synthesizer_take_bandwidth(tcs_synthesizer *pll)
{
    if (pll->part->bandwidth_hz > 0)
        pll->tracking.natural_hz = pll->part->bandwidth_hz / tcs_bandwidth_ratio(pll->tracking.damping);
}

void tcs_synthesizer_free(tcs_synthesizer *pll)
{
    free(pll->reference.times_fs);
}

void tcs_synthesizer_copy(tcs_synthesizer *to, const tcs_synthesizer *from)
{
    const tcs_edges *edges = &from->reference;
    tcs_edges copy = {
        .times_fs = to->reference.times_fs, .capacity = to->reference.capacity, .dropped = edges->dropped};
    if (edges->count > 0)
        memcpy(tcs_edges_room(&copy, edges->count), edges->times_fs, edges->count * sizeof(int64_t));
    copy.count = edges->count;
    *to = *from;
    to->reference = copy;
}

static void add_rise(tcs_synthesizer *pll, int64_t rise_fs)
{
    if (pll->part->in_reset || (pll->has_stopped && pll->part->stays_unlocked))
        return;
    int64_t *pulse_fs = tcs_edges_room(&pll->reference, 2);
    pulse_fs[0] = pulse_fs[1] = rise_fs;
    pll->reference.count += 2;
}

/* The loop needs each rise half a cycle before it comes, so it gets the one that the last two foretell. */
void tcs_synthesizer_hear(tcs_synthesizer *pll, int64_t now_fs)
{
    const int64_t period_fs = pll->heard_rise_fs > 0 ? now_fs - pll->heard_rise_fs : 0;
    if (period_fs > pll->heard_period_fs / 2 && period_fs < 2 * pll->heard_period_fs)
        add_rise(pll, now_fs + period_fs);
    pll->heard_rise_fs = now_fs;
    pll->heard_period_fs = period_fs;
}

/* Hands the loop the source's rises before `until_fs`, with the delay that is set now. */
static void feed(tcs_synthesizer *pll, const tcs_edges *source, int64_t until_fs)
{
    tcs_edges *reference = &pll->reference;
    const size_t used = (size_t)(pll->loop.next_rise - reference->dropped);
    if (used > KEPT_EDGES) {
        reference->count -= used;
        reference->dropped += used;
        memmove(reference->times_fs, reference->times_fs + used, reference->count * sizeof(int64_t));
    }
    const int64_t delay_fs = tcs_part_delay_fs(pll->parts, pll->part);
    pll->next_edge = pll->next_edge > source->dropped ? pll->next_edge : source->dropped;
    for (size_t i = (size_t)(pll->next_edge - source->dropped);
         i < source->count && source->times_fs[i] + delay_fs < until_fs; i++, pll->next_edge++) {
        if (tcs_level_before(source, i) == pll->part->inverted)
            add_rise(pll, source->times_fs[i] + delay_fs);
    }
}

static void check_vco(tcs_synthesizer *pll)
{
    const tcs_part *part = pll->part;
    const double vco_hz = part->vco_ratio * TCS_FS_PER_S / pll->loop.period_fs;
    if (vco_hz < part->least_vco_hz * (1 - VCO_TOLERANCE) ||
        (part->most_vco_hz > 0 && vco_hz > part->most_vco_hz * (1 + VCO_TOLERANCE))) {
        pll->wrong_vco_hz = vco_hz;
        pll->cycle.locked = false;
    }
}

static void next_cycle(tcs_synthesizer *pll, const tcs_edges *source)
{
    feed(pll, source, pll->loop.start_fs + (int64_t)pll->loop.period_fs);
    pll->loop.settings = pll->cycle.locked ? pll->tracking : pll->acquiring;
    tcs_pll_next(&pll->loop, &pll->reference, INT64_MAX, &pll->cycle);
    if (pll->loop.peak_error_fs > pll->peak_error_fs)
        pll->peak_error_fs = pll->loop.peak_error_fs;
    if (pll->cycle.locked && pll->part->vco_ratio > 0)
        check_vco(pll);
    pll->has_stopped =
        pll->loop.missed_cycles >= STOPPED_CYCLES || (pll->has_stopped && pll->part->stays_unlocked);
    const uint64_t lock = pll->part->pin != TCS_NO_PIN ? TCS_PIN(pll->part->pin) : 0;
    pll->pins &= ~(lock | pll->stopped_pins);
    pll->pins |= (pll->cycle.locked ? lock : 0) | (pll->has_stopped ? pll->stopped_pins : 0);
}

static void try_to_start(tcs_synthesizer *pll, const tcs_edges *source, int64_t now_fs)
{
    feed(pll, source, now_fs + 1);
    tcs_pll_next(&pll->loop, &pll->reference, now_fs + 1, &pll->cycle);
    if (!pll->loop.running)
        return;
    pll->has_cycle = true;
    pll->cycle_number = 0;
    next_cycle(pll, source);
    for (uint32_t i = 0; i < pll->output_count; i++) {
        const tcs_part *output = pll->outputs[i].part;
        pll->outputs[i].set_phase = output->phase;
        pll->outputs[i].phase = output->phase - output->period * floor(output->phase / output->period);
        pll->outputs[i].periods = 0;
    }
}

static void take_phase(tcs_synthesizer *pll, uint32_t index)
{
    const tcs_part *output = pll->outputs[index].part;
    if (output->phase != pll->outputs[index].set_phase) {
        pll->outputs[index].phase += remainder(output->phase - pll->outputs[index].set_phase, output->period);
        pll->outputs[index].set_phase = output->phase;
    }
}

static inline int64_t plan_output(const tcs_synthesizer *pll, uint32_t index, int64_t now_fs)
{
    const tcs_part *output = pll->outputs[index].part;
    const bool is_high = (pll->pins >> output->pin & 1) != 0;
    const double cycles =
        ((double)pll->outputs[index].periods + (is_high ? output->duty : 0)) * output->period -
        (double)pll->cycle_number + pll->outputs[index].phase;
    const int64_t ticks = (int64_t)(cycles * (double)TICKS_PER_CYCLE + 0.5);
    if (ticks >= TICKS_PER_CYCLE)
        return INT64_MAX;
    const int64_t due_fs = pll->cycle.start_fs + ticks * pll->cycle.period_fs / TICKS_PER_CYCLE;
    return due_fs > now_fs ? due_fs : now_fs + 1;
}

static int64_t next_cycle_fs(const tcs_synthesizer *pll, int64_t now_fs)
{
    return pll->loop.start_fs > now_fs ? pll->loop.start_fs : now_fs + 1;
}

int64_t tcs_synthesizer_plan(tcs_synthesizer *pll, const tcs_edges *source, int64_t now_fs)
{
    if (pll->part->in_reset && !pll->was_reset) {
        tcs_pll_init(&pll->loop, &pll->acquiring);
        pll->reference.count = pll->reference.dropped = 0;
        pll->has_cycle = pll->has_stopped = pll->cycle.locked = false;
    }
    pll->was_reset = pll->part->in_reset;
    if (!pll->has_cycle && pll->pins != 0)
        return pll->due_fs = now_fs + 1;
    if (!pll->has_cycle)
        try_to_start(pll, source, now_fs);
    if (!pll->has_cycle)
        return pll->due_fs = INT64_MAX;
    pll->due_fs = next_cycle_fs(pll, now_fs);
    for (uint32_t i = 0; i < pll->output_count; i++) {
        take_phase(pll, i);
        pll->outputs[i].due_fs = plan_output(pll, i, now_fs);
        pll->due_fs = pll->outputs[i].due_fs < pll->due_fs ? pll->outputs[i].due_fs : pll->due_fs;
    }
    return pll->due_fs;
}

static void begin_cycle(tcs_synthesizer *pll, const tcs_edges *source, int64_t now_fs)
{
    pll->cycle_number++;
    next_cycle(pll, source);
    for (uint32_t i = 0; i < pll->output_count; i++)
        pll->outputs[i].due_fs = plan_output(pll, i, now_fs - 1);
}

void tcs_synthesizer_act(tcs_synthesizer *pll, const tcs_edges *source, int64_t now_fs)
{
    if (!pll->has_cycle) {
        pll->pins = 0;
        return;
    }
    if (now_fs >= pll->loop.start_fs)
        begin_cycle(pll, source, now_fs);
    int64_t first_fs = next_cycle_fs(pll, now_fs);
    for (uint32_t i = 0; i < pll->output_count; i++) {
        if (pll->outputs[i].due_fs == now_fs) {
            const int32_t pin = pll->outputs[i].part->pin;
            pll->outputs[i].periods += (int64_t)(pll->pins >> pin & 1);
            pll->pins ^= TCS_PIN(pin);
            pll->outputs[i].due_fs = plan_output(pll, i, now_fs);
        }
        first_fs = pll->outputs[i].due_fs < first_fs ? pll->outputs[i].due_fs : first_fs;
    }
    pll->due_fs = first_fs;
}
