#include "parts/parts.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"

enum { EXTRA_CLOCKS = 3, MOST_WARNINGS = 8 };

static int32_t add(void *context, int32_t kind, const char *path)
{
    tcs_parts *parts = context;
    parts->items = tcs_reserve(parts->items, &parts->capacity, parts->count + 1, sizeof(tcs_part));
    parts->items[parts->count] = (tcs_part){
        .kind = (tcs_part_kind)kind, .path = tcs_format("%s", path), .source = TCS_NO_PIN, .pin = TCS_NO_PIN};
    if (kind == TCS_PART_DELAY && parts->line_count == TCS_MAX_DELAYS)
        tcs_parts_refuse(parts, &parts->items[parts->count], "more than 128 delay lines are not modelled");
    else if (kind == TCS_PART_DELAY)
        parts->items[parts->count].line = parts->line_count++;
    return (int32_t)parts->count++;
}

static void interrupt(const tcs_parts *parts)
{
    if (parts->interrupt != NULL)
        parts->interrupt(parts->sample_context);
}

static void announce_if(tcs_parts *parts, bool will_change)
{
    if (!will_change)
        return;
    interrupt(parts);
    parts->has_changed = true;
}

/* The design may say the same at every step. */
static void set(void *context, int32_t index, double value, double period, double phase, double duty)
{
    tcs_parts *parts = context;
    tcs_part *part = &parts->items[index];
    if (part->kind == TCS_PART_DELAY) {
        const int64_t delay_fs = (int64_t)(value * TCS_FS_PER_PS + 0.5);
        announce_if(parts, delay_fs != part->delay_fs);
        part->delay_fs = delay_fs;
    } else if (part->kind == TCS_PART_PLL) {
        announce_if(parts, (value != 0) != part->in_reset);
        part->in_reset = value != 0;
    } else {
        announce_if(parts, period != part->period || phase != part->phase || duty != part->duty);
        part->pll = (uint32_t)value;
        part->period = period;
        part->phase = phase;
        part->duty = duty;
    }
}

static void set_loop(void *context, int32_t index, double bandwidth_mhz, bool stays_unlocked,
                     double vco_ratio, double least_vco_mhz, double most_vco_mhz)
{
    tcs_part *part = &((tcs_parts *)context)->items[index];
    part->bandwidth_hz = bandwidth_mhz * 1e6;
    part->stays_unlocked = stays_unlocked;
    part->vco_ratio = vco_ratio;
    part->least_vco_hz = least_vco_mhz * 1e6;
    part->most_vco_hz = most_vco_mhz * 1e6;
}

void tcs_parts_show_delayed(tcs_parts *parts, const tcs_part *delay, bool level)
{
    uint64_t *word = &parts->delayed_levels[delay->line / 64];
    *word = (*word & ~((uint64_t)1 << delay->line % 64)) | (uint64_t)level << delay->line % 64;
}

static bool sample(void *context, int32_t index, bool level)
{
    const tcs_parts *parts = context;
    return parts->sample != NULL ? parts->sample(parts->sample_context, (uint32_t)index, level) : level;
}

/* While no link is played, a delay passes its input on at each pulse of the survey. */
static bool sense(void *context, int32_t index, bool level)
{
    tcs_parts *parts = context;
    tcs_part *part = &parts->items[index];
    part->level = level;
    if (part->kind == TCS_PART_DELAY && parts->sample == NULL)
        tcs_parts_show_delayed(parts, part, level != part->to_flip);
    else if (part->kind == TCS_PART_DELAY || part->source != TCS_NO_PIN)
        sample(parts, index, level);
    return part->to_flip;
}

static int32_t pin_of(void *context, int32_t index)
{
    tcs_parts *parts = context;
    tcs_part *part = &parts->items[index];
    if (part->kind == TCS_PART_DELAY)
        return (int32_t)part->line;
    if (part->pin == TCS_NO_PIN && parts->free_pins == 0) {
        tcs_parts_refuse(parts, part, "more than 26 outputs of PLLs are in use, which is not modelled");
        return 0;
    }
    if (part->pin == TCS_NO_PIN) {
        part->pin = 63 - __builtin_clzll(parts->free_pins);
        parts->free_pins ^= (uint64_t)1 << part->pin;
    }
    return part->pin;
}

static void refuse(void *context, const char *why)
{
    tcs_parts *parts = context;
    interrupt(parts);
    if (parts->refusal[0] == '\0')
        tcs_print(parts->refusal, sizeof parts->refusal, "%s", why);
}

static void warn(void *context, const char *what)
{
    tcs_parts *parts = context;
    if (parts->warnings.count < MOST_WARNINGS && !tcs_strings_has(&parts->warnings, what))
        tcs_strings_add(&parts->warnings, "%s", what);
}

tcs_parts *tcs_parts_new(void)
{
    tcs_parts *parts = tcs_alloc(1, sizeof *parts);
    parts->host = (tcs_part_host){parts,  add,    set,  sense,    sample,
                                  pin_of, refuse, warn, set_loop, parts->delayed_levels};
    parts->free_pins = TCS_PART_PINS;
    return parts;
}

void tcs_parts_free(tcs_parts *parts)
{
    if (parts == NULL)
        return;
    for (size_t i = 0; i < parts->count; i++)
        free(parts->items[i].path);
    free(parts->items);
    tcs_strings_free(&parts->warnings);
    free(parts);
}

void tcs_parts_refuse(tcs_parts *parts, const tcs_part *part, const char *why)
{
    char *text = tcs_format("%s: %s", part->path, why);
    refuse(parts, text);
    free(text);
}

typedef struct {
    tcs_parts *parts;
    void (*flip)(void *context, uint64_t pins);
    void *context;
    bool *before, *follows;
} survey;

/* Each pulse takes a level through one delay, and the last reads its effect. */
static void look(const survey *all)
{
    for (int edge = 0; edge < 2 * (TCS_MAX_DELAYS_IN_A_ROW + 2); edge++)
        all->flip(all->context, TCS_PIN_SURVEY);
}

/* A part follows a source if it changes with it and changes back, which no flip-flop's output does. */
static void try_source(const survey *all, uint64_t pins, tcs_part *delay)
{
    tcs_part *items = all->parts->items;
    for (int back = 0; back < 2; back++) {
        for (size_t i = 0; i < all->parts->count; i++)
            all->before[i] = items[i].level;
        if (delay != NULL)
            delay->to_flip = back == 0;
        all->flip(all->context, pins);
        look(all);
        for (size_t i = 0; i < all->parts->count; i++)
            all->follows[i] = (back == 0 || all->follows[i]) && items[i].level != all->before[i];
    }
}

static void trace_pin(const survey *all, int32_t pin)
{
    try_source(all, (uint64_t)1 << pin, NULL);
    for (size_t i = 0; i < all->parts->count; i++) {
        tcs_part *part = &all->parts->items[i];
        if (!all->follows[i])
            continue;
        if (part->source != TCS_NO_PIN)
            tcs_parts_refuse(all->parts, part, "its input depends on two pairs, which is not modelled");
        part->source = pin;
    }
}

static void trace_delay(const survey *all, uint32_t index)
{
    tcs_part *delay = &all->parts->items[index];
    try_source(all, 0, delay);
    for (size_t i = 0; i < all->parts->count; i++) {
        tcs_part *part = &all->parts->items[i];
        if (all->follows[i] && part->delay_count == TCS_MAX_DELAYS_IN_A_ROW)
            tcs_parts_refuse(all->parts, part, "more than four delays in a row are not modelled");
        else if (all->follows[i])
            part->delays[part->delay_count++] = index;
    }
}

void tcs_parts_survey(tcs_parts *parts, void (*flip)(void *context, uint64_t pins), void *context)
{
    const survey all = {parts, flip, context, tcs_alloc(parts->count, sizeof(bool)),
                        tcs_alloc(parts->count, sizeof(bool))};
    look(&all);
    for (size_t i = 0; i < parts->count; i++)
        parts->items[i].inverted = parts->items[i].level;
    for (int32_t wire = 0; wire < TCS_MAX_WIRES; wire++)
        trace_pin(&all, wire);
    for (int32_t clock = 0; clock < EXTRA_CLOCKS; clock++)
        trace_pin(&all, __builtin_ctzll(TCS_PIN_EXTRA_CLOCK(clock)));
    for (uint32_t i = 0; i < parts->count; i++) {
        if (parts->items[i].kind == TCS_PART_DELAY)
            trace_delay(&all, i);
    }
    free(all.before);
    free(all.follows);
}

int64_t tcs_part_delay_fs(const tcs_parts *parts, const tcs_part *part)
{
    int64_t delay_fs = 0;
    for (uint32_t i = 0; i < part->delay_count; i++)
        delay_fs += parts->items[part->delays[i]].delay_fs;
    return delay_fs;
}
