/* The words that describe a run, on the command line and in scenario files alike. They stay text
 * until a panel is known, because "max" means something else on each. */
#ifndef TCS_RUN_OPTIONS_H
#define TCS_RUN_OPTIONS_H

#include "base/text.h"
#include "base/units.h"

typedef enum {
    TCS_OPT_CLOCK,
    TCS_OPT_HTOTAL,
    TCS_OPT_VTOTAL,
    TCS_OPT_HACTIVE,
    TCS_OPT_VACTIVE,
    TCS_OPT_FRAME_RATE,
    TCS_OPT_BAND,
    TCS_OPT_CORNER,
    TCS_OPT_MAPPING,
    TCS_OPT_SELECT,
    TCS_OPT_PATTERN,
    TCS_OPT_IMAGE,
    TCS_OPT_FRAMES,
    TCS_OPT_LINES,
    TCS_OPT_LEAD_IN,
    TCS_OPT_RESERVED_BITS,
    TCS_OPT_SYNC_BITS,
    TCS_OPT_BLANK_PIXELS,
    TCS_OPT_SSC,
    TCS_OPT_SSC_RATE,
    TCS_OPT_SSC_SHAPE,
    TCS_OPT_JITTER,
    TCS_OPT_JITTER_RMS,
    TCS_OPT_JITTER_SINE,
    TCS_OPT_SKEW,
    TCS_OPT_SKEW_RULE,
    TCS_OPT_PORT_SKEW,
    TCS_OPT_DATA_JITTER,
    TCS_OPT_DATA_JITTER_RMS,
    TCS_OPT_DCD,
    TCS_OPT_ISI,
    TCS_OPT_FAULT,
    TCS_OPT_FAULT_LINES,
    TCS_OPT_PLL_FN,
    TCS_OPT_PLL_DAMPING,
    TCS_OPT_APERTURE,
    TCS_OPT_SEED,
    TCS_OPT_SWING,
    TCS_OPT_COMMON_MODE,
    TCS_OPT_RISE_TIME,
    TCS_OPT_VCC,
    TCS_OPT_GLASS,
    TCS_OPT_DITHER,
    TCS_OPT_STRIP,
    TCS_OPT_POWER,
    TCS_OPT_I2C,
    TCS_OPT_BOARD_FAULT,
    TCS_OPT_DATA_MIRROR,
    TCS_OPTIONS
} tcs_option_id;

typedef struct {
    const char *name, *argument, *about;
    bool repeatable;
} tcs_option_type;

/* Indexed by tcs_option_id. */
const tcs_option_type *tcs_option_types(void);
/* Whether its value is "[WIRES=]VALUE". */
bool tcs_option_takes_wires(tcs_option_id id);
/* The trimmed WIRES of such a value; empty if it has no '='. The caller frees. */
char *tcs_option_wires(const char *value);

typedef struct {
    tcs_option_id id;
    char *value;
    char *origin; /* for errors: "--clock", or "file:line: clock" */
} tcs_option;

/* Starts as {0}. Where an option that does not repeat comes twice, the last counts. */
typedef struct {
    tcs_option *items;
    size_t count, capacity;
} tcs_options;

/* With `origin` NULL it is taken to come from the command line. */
void tcs_options_add(tcs_options *options, tcs_option_id id, const char *value, const char *origin);
void tcs_options_add_all(tcs_options *options, const tcs_options *more);
void tcs_options_free(tcs_options *options);
const tcs_option *tcs_options_find(const tcs_options *options, tcs_option_id id);
/* Adds "--name=value" for each. */
void tcs_options_spell(const tcs_options *options, tcs_strings *words);

typedef bool (*tcs_option_parser)(void *target, const char *value, tcs_error *error);
/* Parses the option's last value, or every value if it repeats, and says where a bad one stands. */
bool tcs_options_apply(const tcs_options *options, tcs_option_id id, tcs_option_parser parse, void *target,
                       tcs_error *error);

/* Reads a quantity, or min, typ or max of `limit` with an optional offset: "max+2ps", "min-5%".
 * An end that is not stated reads as typ, or with an offset is "not applicable". The value must lie
 * within `bounds`. */
bool tcs_parse_figure(const char *text, tcs_unit unit, tcs_limit limit, tcs_limit bounds, double *value,
                      tcs_error *error);

#endif
