/* A receiver or transmitter under test, as its folder's design.ini describes it. See docs/your-own-rtl.md. */
#ifndef TCS_DESIGN_DESIGN_H
#define TCS_DESIGN_DESIGN_H

#include "base/text.h"
#include "design/engine.h"
#include "link/signal.h"
#include "profile/profile.h"

enum { TCS_MAX_EXTRA_CLOCKS = 3, TCS_ANY_SLOT = -1 };

typedef enum { TCS_WAY_SERIAL_DDR, TCS_WAY_SERIAL_SDR, TCS_WAY_WORDS, TCS_WAY_PINS } tcs_way_in;

/* The clocks that a design wants. */
typedef struct {
    tcs_way_in way_in;
    bool shared_pll;              /* port 0's PLL serves every port */
    double phase_slots, phase_fs; /* both delay the clocks from the middle of the slot */
    int32_t word_clock_slot;      /* on whose strobe the word clock rises, or TCS_ANY_SLOT: by the seed */
    double extra_clocks_hz[TCS_MAX_EXTRA_CLOCKS];
    uint32_t extra_clock_count;
    double oscillator_hz;         /* 0 if it does not run */
    bool stops_unlocked;          /* a PLL that has lost its lock gives no clocks */
    double insertion_delay_fs[2]; /* with `way = pins`: the least and the most; the seed picks one */
} tcs_clocking;

/* Of a transmitter's wrapper. */
enum { TCS_TAKES_PICTURE = 1 << 0, TCS_TAKES_CLOCK = 1 << 1, TCS_TAKES_RESET = 1 << 2 };

/* For the engines that are other simulators. See docs/simulators.md. */
typedef struct {
    tcs_strings models, icarus_flags, ghdl_flags;
    char *build, *run;                    /* shell scripts; each may be NULL */
    char *error_pattern, *ignore_pattern; /* likewise */
    double timeout_s, budget_clocks;
    uint32_t latency_lines;
} tcs_simulator_settings;

typedef struct tcs_design {
    char *folder, *description_path, *top;
    char *layout_path; /* its part of the GTKWave layout, or NULL */
    tcs_strings sources, parameters, verilator_arguments;
    uint32_t port_counts; /* bit n: supports n ports */
    uint32_t mappings;    /* a bit for each tcs_mapping */
    uint32_t depths;      /* bit n: supports n bits */
    bool deskews_ports, mirrors;
    tcs_clocking clocking;
    tcs_fill sync_bits; /* TCS_FILL_LOW if it needs no pulses */
    uint32_t warm_up_clocks, latency_frames;
    uint32_t pixels_per_clock; /* 0: as many as the link has ports */
    uint32_t outputs;
    bool starts_at_zero;

    bool uses_systemc;        /* set before loading */
    const tcs_engine *engine; /* once loaded */
    size_t engine_row;        /* see design/engines.h */
    bool takes_de_low;
    uint32_t lock_falls_clocks; /* the most that it takes to notice that a clock is gone */

    bool enforces_cdc;
    tcs_strings waived_crossings, waiver_reasons; /* one reason for each */

    tcs_profile receiver; /* without a name if design.ini gives none */

    bool is_transmitter;
    bool retimes;            /* it sends the picture with blanks of its own */
    uint32_t takes;          /* TCS_TAKES_ bits, once it is loaded */
    struct tcs_design *into; /* the receiver that it feeds; or NULL */
    /* Of one that draws its own picture, as a user would type them; each may be NULL. */
    char *own_clock, *own_pattern, *own_image;
    bool takes_stopped_clocks;

    tcs_strings warnings; /* about its sources, once loaded */

    /* Bit n: it will meet n-port panels. If this is set before loading, fewer ports than it has may get a
     * narrow model each, and `engine` is loaded only if a panel needs it. */
    uint32_t port_counts_in_use;
    const tcs_engine *narrow_engines[TCS_MAX_PORTS]; /* by port count */

    tcs_simulator_settings simulator;
    struct tcs_external_build *external; /* once loaded for another simulator, in place of `engine` */
} tcs_design;

/* With `folder` NULL, the project's own receiver. */
bool tcs_design_read(const char *folder, tcs_design *design, tcs_error *error);
void tcs_design_free(tcs_design *design);
/* The error, if any, is "not applicable". */
bool tcs_design_supports(const tcs_design *design, uint32_t ports, tcs_mapping mapping, tcs_error *error);
/* Compiles it, unless the cache holds a build of just these sources, and loads it. */
bool tcs_design_load(tcs_design *design, tcs_error *error);
/* Likewise, for panels of just that many ports. */
bool tcs_design_load_for(tcs_design *design, uint32_t ports, tcs_error *error);
const tcs_engine *tcs_design_engine_for(const tcs_design *design, uint32_t ports);

/* Names the project's own receiver, where a folder is expected. */
#define TCS_OUR_RECEIVER "tcon"
/* Call it before any settings are worked out: what a transmitter takes is known only once it is loaded, which
 * this does. `into` is the folder of a receiver for it to feed, or NULL. */
bool tcs_design_connect(tcs_design *design, const char *into, tcs_error *error);
/* The design itself, the one that it feeds, or NULL. */
const tcs_design *tcs_design_receiver(const tcs_design *design);
/* The same receiver, narrowed to what its transmitter supports too. The copy owns nothing. */
tcs_design tcs_design_both_ends(const tcs_design *design);

/* The wrapper's ports are sized for the largest link that it supports. */
uint32_t tcs_design_max_ports(const tcs_design *design);
uint32_t tcs_design_max_bits(const tcs_design *design);

#endif
