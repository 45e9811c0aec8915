/* The boundary between the C testbench and a compiled design. Each sim/<engine>/engine.cpp implements it, in
 * a shared object that exports a tcs_engine named TCS_ENGINE_SYMBOL. */
#ifndef TCS_DESIGN_ENGINE_H
#define TCS_DESIGN_ENGINE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "link/sample.h"

#define TCS_PIN(place) ((uint64_t)1 << (place))
#define TCS_PAIR_PINS (TCS_PIN(TCS_PIN_AT_BIT_CLOCKS) - 1)
#define TCS_PIN_BIT_CLOCK(pll) TCS_PIN(TCS_PIN_AT_BIT_CLOCKS + (pll))
#define TCS_PIN_WORD_CLOCK(pll) TCS_PIN(TCS_PIN_AT_WORD_CLOCKS + (pll))
#define TCS_PIN_PLL_LOCKED(pll) TCS_PIN(TCS_PIN_AT_PLL_LOCKS + (pll))
#define TCS_PIN_EXTRA_CLOCK(index) TCS_PIN(TCS_PIN_AT_EXTRA_CLOCKS + (index))
#define TCS_PIN_PIXEL_CLOCK TCS_PIN(TCS_PIN_AT_PIXEL_CLOCK)
#define TCS_PIN_RESET TCS_PIN(TCS_PIN_AT_RESET)
#define TCS_PIN_OSCILLATOR TCS_PIN(TCS_PIN_AT_OSCILLATOR)
#define TCS_PIN_VCC_LOW TCS_PIN(TCS_PIN_AT_VCC_LOW)
#define TCS_PIN_SCL_LOW TCS_PIN(TCS_PIN_AT_SCL_LOW)
#define TCS_PIN_SDA_LOW TCS_PIN(TCS_PIN_AT_SDA_LOW)
#define TCS_PIN_PROTECT TCS_PIN(TCS_PIN_AT_PROTECT)
#define TCS_PIN_SURVEY TCS_PIN(TCS_PIN_AT_SURVEY)
/* For the clocks of a design's own PLLs: the rest, and those of the PLLs that it does not use. */
#define TCS_PART_PINS (~(TCS_PIN(TCS_PIN_AT_SPARE) - 1) | (TCS_PIN_PLL_LOCKED(0) - TCS_PIN_BIT_CLOCK(0)))
/* Those that a front end drives. */
#define TCS_LINK_PINS ((TCS_PIN_VCC_LOW - 1) | TCS_PART_PINS)

/* Only for other simulators. Such a step flips nothing: its pairs are those that are x from then on. Of a
 * transmitter's outputs, they are those that become x or z, or cease to be. */
#define TCS_STEP_OF_UNKNOWNS TCS_PIN(63)

/* One evaluation of the design. All pins start low. */
typedef struct {
    int64_t time_fs;
    uint64_t flips; /* the pins that change */
} tcs_step;

/* What the waves show beside the design, at one step. */
typedef struct {
    uint32_t wires;
    int32_t pll_khz[4], pll_error_fs[4];
    uint32_t supply; /* Vcc in mV, and TCS_PROBE_BACKLIGHT */
    uint32_t marks;  /* by wire: a data pair's violation, or a clock pair's strobe */
    tcs_judged_sample judged;
} tcs_probe;

#define TCS_PROBE_BACKLIGHT ((uint32_t)1 << 31)

typedef struct {
    uint64_t pins;
    bool pulls_sda_low;
} tcs_levels;

/* Few enough steps that their samples stay in the cache, and that a stop is placed closely. */
enum { TCS_STEPS_AT_ONCE = 512, TCS_SAMPLES_PER_STEP = 2 };

/* The testbench's stages, for an engine that schedules them itself. For each line that `send` puts
 * out it calls `monitor`, then `drive` and `score` in turn until `drive` has no more steps. */
typedef struct {
    void *context;
    bool (*send)(void *context);
    void (*monitor)(void *context);
    size_t (*drive)(void *context, const tcs_step **steps, const tcs_probe **probes);
    void (*score)(void *context, tcs_sample *samples, size_t count);
} tcs_stages;

/* Serves the calls of sim/primitives/common/tconsim_parts.sv. */
typedef struct {
    void *context;
    int32_t (*add)(void *context, int32_t kind, const char *path);
    void (*set)(void *context, int32_t part, double value, double period, double phase, double duty);
    bool (*sense)(void *context, int32_t part, bool level);
    bool (*sample)(void *context, int32_t part, bool level);
    int32_t (*pin)(void *context, int32_t part);
    void (*refuse)(void *context, const char *why);
    void (*warn)(void *context, const char *what);
    void (*set_loop)(void *context, int32_t part, double bandwidth_mhz, bool stays_unlocked, double vco_ratio,
                     double least_vco_mhz, double most_vco_mhz);
    const uint64_t *delayed_levels; /* a bit for each delay line */
} tcs_part_host;

/* A step of a design with primitives: the levels of its pins, and then the two words of `delayed_levels`. */
enum { TCS_PLANNED_PINS, TCS_PLANNED_DELAYS, TCS_PLANNED_WORDS = 3 };
typedef struct {
    int64_t time_fs;
    uint64_t levels[TCS_PLANNED_WORDS];
} tcs_planned_step;

/* At most TCS_STEPS_AT_ONCE steps. If the design sets a part anew during one, `end` moves back to `next`. */
typedef struct {
    const tcs_planned_step *next, *end; /* next[-1] was taken last */
    uint64_t *delayed_levels;           /* the host's */
} tcs_step_plan;

/* Sets the delay lines for the next step, and returns the rest of it. */
static inline tcs_step tcs_take_planned_step(tcs_step_plan *plan)
{
    const tcs_planned_step *planned = plan->next++;
    plan->delayed_levels[0] = planned->levels[TCS_PLANNED_DELAYS];
    plan->delayed_levels[1] = planned->levels[TCS_PLANNED_DELAYS + 1];
    const tcs_step step = {planned->time_fs,
                           planned->levels[TCS_PLANNED_PINS] ^ planned[-1].levels[TCS_PLANNED_PINS]};
    return step;
}

typedef struct tcs_model tcs_model;

typedef struct {
    /* `plusargs` ends with NULL. `wave_path` may be NULL. Seed 0 starts all state at zero. */
    tcs_model *(*open)(const char *const *plusargs, int32_t seed, const char *wave_path,
                       const tcs_part_host *host);
    /* Returns how many samples it wrote. With `probes`, one for each step, it
     * records waves. */
    size_t (*advance)(tcs_model *model, const tcs_step *steps, const tcs_probe *probes, size_t count,
                      tcs_sample *samples);
    /* Why the design can go no further ($finish, $stop, an assertion), or NULL. */
    const char *(*stopped)(const tcs_model *model);
    void (*close)(tcs_model *model);
    tcs_levels (*levels)(const tcs_model *model);
    /* NULL unless it has a kernel of its own, which then runs one model in a process's life. */
    void (*play)(tcs_model *model, const tcs_stages *stages);
    /* Runs the design's final blocks, which may stop it. */
    void (*finish)(tcs_model *model);
    /* A transmitter's `advance`; NULL for a receiver. Each step at which the pixel clock falls takes
     * `**video`, and moves `*video` on. Returns how many changes of the outputs it wrote, at most one a step.
     */
    size_t (*transmit)(tcs_model *model, const tcs_step *steps, const tcs_probe *probes, size_t count,
                       const tcs_video **video, tcs_step *changes);
    /* May be NULL. As `advance` without probes, for the steps of a plan, each later by `origin_fs`. */
    size_t (*follow)(tcs_model *model, tcs_step_plan *plan, int64_t origin_fs, tcs_sample *samples);
    /* Whether the testbench may work on a thread of its own meanwhile. Calls still come from the opener's. */
    bool allows_pipeline;
} tcs_engine;

#define TCS_ENGINE_SYMBOL "tcs_design_engine"

#endif
