#include "parts/fabric.h"

#include <stdlib.h>

#include "base/memory.h"
#include "parts/schedule.h"

/* It plans one step ahead for every so many since the design last set something, so that little is planned
 * in vain. */
enum { CALM_STEPS_PER_PLANNED = 4 };

/* Where the survey says that a part's input is among a step's levels. */
typedef struct {
    uint32_t word;
    uint64_t bit; /* 0 if it is nowhere */
    bool inverted;
} traced_input;

struct tcs_fabric {
    tcs_parts *parts;
    traced_input *inputs; /* by part */
    tcs_schedule *schedule;
    tcs_synthesizer *plls; /* the schedule's */
    size_t pll_count;
    bool is_deaf, overrides_bandwidth;
    tcs_step_plan plan;
    tcs_stretch stretch;
    size_t asked_steps; /* for which the schedule has looked ahead */
    size_t told_cycles; /* of the stretch */
    uint64_t calm_steps;
    int64_t until_fs;
    tcs_step step;
};

static size_t taken_steps(const tcs_fabric *fabric)
{
    return (size_t)(fabric->plan.next - &fabric->stretch.steps[1]);
}

/* Ends the plan with the step that the design is taking. */
static void interrupt(void *context)
{
    tcs_fabric *fabric = context;
    const size_t taken = taken_steps(fabric);
    if (taken > 0 && taken < fabric->asked_steps)
        tcs_schedule_cut(fabric->schedule, taken, &fabric->stretch);
    fabric->plan.end = fabric->plan.next;
    fabric->asked_steps = fabric->calm_steps = 0;
}

static traced_input trace_input(const tcs_parts *parts, const tcs_part *part)
{
    for (uint32_t i = 0; i < part->delay_count; i++) {
        const tcs_part *before = &parts->items[part->delays[i]];
        if (before->delay_count + 1 == part->delay_count)
            return (traced_input){TCS_PLANNED_DELAYS + before->line / 64, TCS_PIN(before->line % 64),
                                  before->inverted != part->inverted};
    }
    return (traced_input){TCS_PLANNED_PINS, part->source != TCS_NO_PIN ? TCS_PIN(part->source) : 0,
                          part->inverted};
}

static void hear(tcs_fabric *fabric, const tcs_part *part, int64_t now_fs)
{
    interrupt(fabric);
    for (tcs_synthesizer *pll = fabric->plls; pll < fabric->plls + fabric->pll_count; pll++) {
        if (pll->part == part)
            tcs_synthesizer_hear(pll, now_fs);
    }
}

static bool is_running(const tcs_fabric *fabric, const tcs_planned_step *step)
{
    return fabric->pll_count > 0 ? (step->levels[TCS_PLANNED_PINS] & TCS_PIN_PLL_LOCKED(0)) != 0
                                 : step->time_fs > TCS_FABRIC_RESET_FS;
}

static bool see_input(void *context, uint32_t index, bool level)
{
    tcs_fabric *fabric = context;
    const tcs_part *part = &fabric->parts->items[index];
    const traced_input *input = &fabric->inputs[index];
    const tcs_planned_step *step = &fabric->plan.next[-1];
    const bool is_as_traced = ((step->levels[input->word] & input->bit) != 0) == (level != input->inverted);
    if (part->source == TCS_NO_PIN && part->kind != TCS_PART_DELAY)
        hear(fabric, part, step->time_fs);
    else if (!is_as_traced && is_running(fabric, step))
        tcs_parts_refuse(fabric->parts, part,
                         part->source != TCS_NO_PIN
                             ? "a path from the pins that changes while running is not modelled"
                             : "a delay of anything but a pair or an extra clock is not modelled");
    return level;
}

tcs_fabric *tcs_fabric_new(tcs_parts *parts, const tcs_receiver_settings *settings,
                           const tcs_clocking *clocking, uint32_t ports, uint64_t seed)
{
    for (const tcs_part *part = parts->items; part < parts->items + parts->count; part++) {
        if (part->kind == TCS_PART_DELAY)
            tcs_parts_show_delayed(parts, part, part->inverted);
    }
    tcs_fabric *fabric = tcs_alloc(1, sizeof *fabric);
    fabric->parts = parts;
    fabric->inputs = tcs_alloc(parts->count, sizeof *fabric->inputs);
    for (size_t i = 0; i < parts->count; i++)
        fabric->inputs[i] = trace_input(parts, &parts->items[i]);
    fabric->is_deaf = settings->is_deaf;
    fabric->overrides_bandwidth = settings->pll_basis != TCS_BASIS_DEFAULT;
    fabric->schedule = tcs_schedule_new(parts, settings, clocking, ports, seed);
    fabric->plls = tcs_schedule_plls(fabric->schedule, &fabric->pll_count);
    fabric->plan =
        (tcs_step_plan){&fabric->stretch.steps[1], &fabric->stretch.steps[1], parts->delayed_levels};
    parts->sample = see_input;
    parts->interrupt = interrupt;
    parts->sample_context = fabric;
    return fabric;
}

void tcs_fabric_free(tcs_fabric *fabric)
{
    if (fabric == NULL)
        return;
    fabric->parts->sample = NULL;
    fabric->parts->interrupt = NULL;
    tcs_schedule_free(fabric->schedule);
    free(fabric->inputs);
    free(fabric);
}

tcs_step_plan *tcs_fabric_plan(tcs_fabric *fabric, const tcs_connector *connector)
{
    tcs_step_plan *plan = &fabric->plan;
    if (plan->next < plan->end)
        return plan;
    fabric->until_fs = tcs_schedule_read(fabric->schedule, connector, fabric->parts->has_changed);
    fabric->parts->has_changed = false;
    const uint64_t steps = 1 + fabric->calm_steps / CALM_STEPS_PER_PLANNED;
    fabric->asked_steps = steps < TCS_STEPS_AT_ONCE ? steps : TCS_STEPS_AT_ONCE;
    tcs_schedule_extend(fabric->schedule, fabric->asked_steps, &fabric->stretch);
    fabric->calm_steps += fabric->stretch.count;
    fabric->told_cycles = 0;
    plan->next = &fabric->stretch.steps[1];
    plan->end = plan->next + fabric->stretch.count;
    return plan;
}

const tcs_pll_cycle *tcs_fabric_new_cycles(tcs_fabric *fabric, size_t *count)
{
    const tcs_stretch *stretch = &fabric->stretch;
    const size_t first = fabric->told_cycles;
    while (fabric->told_cycles < stretch->cycle_count &&
           stretch->cycle_steps_fs[fabric->told_cycles] <= fabric->plan.next[-1].time_fs)
        fabric->told_cycles++;
    *count = fabric->told_cycles - first;
    return &stretch->cycles[first];
}

tcs_drive tcs_fabric_step(tcs_fabric *fabric, const tcs_connector *connector)
{
    tcs_step_plan *plan = tcs_fabric_plan(fabric, connector);
    if (plan->next == plan->end)
        return (tcs_drive){.until_fs = fabric->until_fs};
    fabric->step = tcs_take_planned_step(plan);
    size_t count = 0;
    const tcs_pll_cycle *cycles = tcs_fabric_new_cycles(fabric, &count);
    return (tcs_drive){&fabric->step, 1, fabric->step.time_fs + 1, true, {{cycles, count}}};
}

int64_t tcs_fabric_peak_error_fs(const tcs_fabric *fabric)
{
    int64_t peak_fs = 0;
    for (size_t i = 0; i < fabric->pll_count; i++)
        peak_fs = fabric->plls[i].peak_error_fs > peak_fs ? fabric->plls[i].peak_error_fs : peak_fs;
    return peak_fs;
}

void tcs_fabric_list_warnings(const tcs_fabric *fabric, tcs_strings *warnings)
{
    tcs_strings_add_all(warnings, &fabric->parts->warnings);
    for (const tcs_synthesizer *pll = fabric->plls; pll < fabric->plls + fabric->pll_count; pll++) {
        const tcs_part *part = pll->part;
        if (part->bandwidth_hz > 0 && fabric->overrides_bandwidth)
            tcs_strings_add(warnings,
                            "%s sets a bandwidth of %g MHz, but ran with the PLL that was asked for",
                            part->path, part->bandwidth_hz / 1e6);
        if (pll->wrong_vco_hz > 0)
            tcs_strings_add(
                warnings, "%s did not lock with its VCO at %.0f MHz: the range is %.0f to %.0f MHz",
                part->path, pll->wrong_vco_hz / 1e6, part->least_vco_hz / 1e6, part->most_vco_hz / 1e6);
        if (pll->has_stopped && part->stays_unlocked)
            tcs_strings_add(warnings,
                            "%s lost its input clock and got no reset after that, so it stays unlocked",
                            part->path);
        if (part->source == TCS_NO_PIN && pll->heard_period_fs == 0 && !fabric->is_deaf)
            tcs_strings_add(warnings, "no clock reached the input of %s", part->path);
    }
}

double tcs_fabric_own_pll_hz(const tcs_fabric *fabric)
{
    double least_hz = 0;
    for (const tcs_synthesizer *pll = fabric->plls; pll < fabric->plls + fabric->pll_count; pll++) {
        const bool is_own = pll->part->bandwidth_hz > 0 && !fabric->overrides_bandwidth;
        if (is_own && pll->part->source < TCS_MAX_WIRES &&
            (least_hz == 0 || pll->tracking.natural_hz < least_hz))
            least_hz = pll->tracking.natural_hz;
    }
    return least_hz;
}
