/* The boundary between the C testbench and a compiled design. sim/binding.cpp implements it, in a
 * shared object that exports a tcs_engine named TCS_ENGINE_SYMBOL. The pin and status bits mirror
 * sim/harness.sv. */
#ifndef TCS_DESIGN_ENGINE_H
#define TCS_DESIGN_ENGINE_H

#include <stddef.h>
#include <stdint.h>

/* Pins 0 to 23 are the pairs, numbered as wires. */
#define TCS_PIN_BIT_CLOCK(pll) ((uint64_t)1 << (24 + (pll)))
#define TCS_PIN_WORD_CLOCK(pll) ((uint64_t)1 << (28 + (pll)))
#define TCS_PIN_PLL_LOCKED(pll) ((uint64_t)1 << (32 + (pll)))
#define TCS_PIN_RESET ((uint64_t)1 << 36)
#define TCS_PIN_EXTRA_CLOCK(index) ((uint64_t)1 << (37 + (index)))

/* One evaluation of the design. All pins start low. */
typedef struct {
    int64_t time_fs;
    uint64_t flips; /* the pins that change */
} tcs_step;

/* What the waves show beside the design, at one step. */
typedef struct {
    uint32_t wires;
    int32_t pll_khz[4], pll_error_fs[4];
} tcs_probe;

enum {
    TCS_OUT_DE = 1 << 0,
    TCS_OUT_LOCK = 1 << 1,
    TCS_OUT_LINE_START = 1 << 2,
    TCS_OUT_FRAME_START = 1 << 3,
    TCS_OUT_IN_RESET = 1 << 4,
    TCS_OUT_FLAGS_SHIFT = 8
};

/* The design's outputs at a rising edge of its pixel clock. */
typedef struct {
    int64_t time_fs;
    uint64_t timing;    /* {v_total, v_active, h_total, h_active} */
    uint32_t pixels[4]; /* ten bits a colour, left-aligned */
    uint32_t status;
} tcs_sample;

typedef struct tcs_model tcs_model;

typedef struct {
    /* `plusargs` ends with NULL. `wave_path` may be NULL. */
    tcs_model *(*open)(const char *const *plusargs, int32_t seed, const char *wave_path);
    /* Writes at most one sample a step, and returns how many. With `probes`, one for each step, it
     * records waves. */
    size_t (*advance)(tcs_model *model, const tcs_step *steps, const tcs_probe *probes, size_t count,
                      tcs_sample *samples);
    /* Why the design can go no further ($finish, $stop, an assertion), or NULL. */
    const char *(*stopped)(const tcs_model *model);
    void (*close)(tcs_model *model);
} tcs_engine;

#define TCS_ENGINE_SYMBOL "tcs_design_engine"

#endif
