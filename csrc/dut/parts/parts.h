/* The analogue side of the vendor primitives in sim/primitives: which pair each one is wired to, and
 * how it is set. See docs/primitives.md. */
#ifndef TCS_PARTS_PARTS_H
#define TCS_PARTS_PARTS_H

#include "base/text.h"
#include "design/engine.h"
#include "link/wires.h"

/* As in sim/primitives/common/tconsim_parts.sv. */
typedef enum {
    TCS_PART_DELAY,
    TCS_PART_SAMPLER,
    TCS_PART_PLL,
    TCS_PART_PLL_OUTPUT,
    TCS_PART_PLL_STOPPED
} tcs_part_kind;

enum { TCS_MAX_DELAYS_IN_A_ROW = 4, TCS_NO_PIN = -1, TCS_MAX_DELAYS = 128 };

typedef struct {
    tcs_part_kind kind;
    char *path;
    /* What the survey found at its input. */
    int32_t source; /* the pin of a pair or an extra clock, or TCS_NO_PIN */
    bool inverted;
    uint32_t delays[TCS_MAX_DELAYS_IN_A_ROW], delay_count;
    bool level, to_flip;
    /* As the design last set them. */
    int64_t delay_fs;
    bool in_reset;
    uint32_t pll;               /* an output's */
    double period, phase, duty; /* the first two in cycles of its PLL's reference */
    int32_t pin;                /* that carries an output, or a PLL's lock; TCS_NO_PIN if nothing reads it */
    uint32_t line;              /* a delay's bit in `delayed_levels` */
    /* A PLL's. A figure that is 0 is not given. */
    double bandwidth_hz;
    bool stays_unlocked;
    double vco_ratio, least_vco_hz, most_vco_hz;
} tcs_part;

typedef struct tcs_parts tcs_parts;
struct tcs_parts {
    tcs_part_host host;
    tcs_part *items;
    size_t count, capacity;
    uint64_t free_pins;
    char refusal[400]; /* why the design cannot be simulated; or "" */
    /* Set by whatever plays the link. It is told of each rise at a PLL's input, and now and then of the level
     * at a traced part's. */
    bool (*sample)(void *context, uint32_t part, bool level);
    void *sample_context;
    uint64_t delayed_levels[TCS_MAX_DELAYS / 64];
    uint32_t line_count;
    bool has_changed; /* the design has set something anew */
    tcs_strings warnings;
    /* Set with `sample`. It is called before a setting changes, and at a refusal. */
    void (*interrupt)(void *context);
};

tcs_parts *tcs_parts_new(void);
void tcs_parts_free(tcs_parts *parts);
void tcs_parts_refuse(tcs_parts *parts, const tcs_part *part, const char *why);
void tcs_parts_show_delayed(tcs_parts *parts, const tcs_part *delay, bool level);
/* Finds each part's source by flipping every pair, clock and delay in turn. `flip` evaluates the
 * design with those pins changed. */
void tcs_parts_survey(tcs_parts *parts, void (*flip)(void *context, uint64_t pins), void *context);
int64_t tcs_part_delay_fs(const tcs_parts *parts, const tcs_part *part);

#endif
