#include "run/options.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

static const tcs_option_type types[TCS_OPTIONS] = {
    [TCS_OPT_CLOCK] = {"clock", "80MHz", "nominal LVDS clock", false},
    [TCS_OPT_HTOTAL] = {"htotal", "N", "clocks in a line", false},
    [TCS_OPT_VTOTAL] = {"vtotal", "N", "lines in a frame", false},
    [TCS_OPT_HACTIVE] = {"hactive", "N", "clocks of DE in a line", false},
    [TCS_OPT_VACTIVE] = {"vactive", "N", "lines with DE in a frame", false},
    [TCS_OPT_FRAME_RATE] = {"frame-rate", "60Hz", "solve the timing not given for this rate", false},
    [TCS_OPT_BAND] = {"band", "50Hz", "the frame-rate band to solve in", false},
    [TCS_OPT_CORNER] = {"corner", "clock=max,htotal=min",
                        "solve for legal timing with these goals, or 'legal'", false},
    [TCS_OPT_MAPPING] = {"mapping", "vesa-24",
                         "the link's mapping, with the select pin to match; or vesa, jeida", false},
    [TCS_OPT_SELECT] = {"select", "high|low|open", "the select pin", false},
    [TCS_OPT_PATTERN] = {"pattern", "NAME[,NAME]",
                         "the picture, a frame each in turn; a run's default is prbs", true},
    [TCS_OPT_IMAGE] = {"image", "FILE.png", "the same from a file of the picture's size", true},
    [TCS_OPT_FRAMES] = {"frames", "N", "checked frames; default 1", false},
    [TCS_OPT_LINES] = {"lines", "N", "a short run of the picture's top N lines", false},
    [TCS_OPT_LEAD_IN] = {"lead-in", "N", "start N lines before the previous frame's blank", false},
    [TCS_OPT_RESERVED_BITS] = {"reserved-bits", "low|high|random", "the reserved slots", false},
    [TCS_OPT_SYNC_BITS] = {"sync-bits", "low|high|random|any", "HS and VS; also pulse-high, pulse-low",
                           false},
    [TCS_OPT_BLANK_PIXELS] = {"blank-pixels", "low|high|random", "the colour bits while DE is low", false},
    [TCS_OPT_SSC] = {"ssc", "-2%:+2%", "spread spectrum; also +-2%, max, off", false},
    [TCS_OPT_SSC_RATE] = {"ssc-rate", "200kHz", "its rate; default 100kHz", false},
    [TCS_OPT_SSC_SHAPE] = {"ssc-shape", "triangle|sine|hershey-kiss", "its profile", false},
    [TCS_OPT_JITTER] = {"jitter", "200ps", "bounded source jitter, cycle to cycle", false},
    [TCS_OPT_JITTER_RMS] = {"jitter-rms", "10ps", "Gaussian source jitter", false},
    [TCS_OPT_JITTER_SINE] = {"jitter-sine", "100ps@5MHz", "periodic source jitter, peak", false},
    [TCS_OPT_SKEW] = {"skew", "[WIRES=]300ps", "data against clock; late is positive", true},
    [TCS_OPT_SKEW_RULE] = {"skew-rule", "setup-hold|skew", "the one rule that skew's min and max refer to",
                           false},
    [TCS_OPT_PORT_SKEW] = {"port-skew", "[p1=]5ns", "a whole port; or in clock periods, as 1T", true},
    [TCS_OPT_DATA_JITTER] = {"data-jitter", "[WIRES=]100ps", "bounded jitter of a pair, peak to peak", true},
    [TCS_OPT_DATA_JITTER_RMS] = {"data-jitter-rms", "[WIRES=]10ps", "Gaussian jitter of a pair", true},
    [TCS_OPT_DCD] = {"dcd", "[WIRES=]50ps", "duty-cycle distortion: high pulses longer", true},
    [TCS_OPT_ISI] = {"isi", "[WIRES=]50ps", "intersymbol interference: edges late after a long run", true},
    [TCS_OPT_FAULT] = {"fault", "NAME[=ARG]", "an injected fault", true},
    [TCS_OPT_FAULT_LINES] = {"fault-lines", "FROM:TO",
                             "the lines with the faults, from the top of frame 0; 2F is frame 2's top",
                             false},
    [TCS_OPT_PLL_FN] = {"pll-fn", "2MHz", "the PLL's natural frequency (an assumption)", false},
    [TCS_OPT_PLL_DAMPING] = {"pll-damping", "0.707", "the PLL's damping (an assumption)", false},
    [TCS_OPT_APERTURE] = {"aperture", "200ps", "a pair reads as random this near an edge (an assumption)",
                          false},
    [TCS_OPT_SEED] = {"seed", "N", "decides everything random; default 1", false},
    [TCS_OPT_SWING] = {"swing", "350mV", "the pairs' differential level", false},
    [TCS_OPT_COMMON_MODE] = {"common-mode", "1.2V", "their common mode", false},
    [TCS_OPT_RISE_TIME] = {"rise-time", "300ps", "their edges, from end to end; default 0", false},
    [TCS_OPT_VCC] = {"vcc", "12V", "the supply", false},
    [TCS_OPT_GLASS] = {"glass", "dot|column|off", "drive the glass too, with this inversion", false},
    [TCS_OPT_DITHER] = {"dither", "hi-frc|plain", "how the T-CON drops two bits", false},
    [TCS_OPT_STRIP] = {"strip", "N", "cut the panel down to N rows, for many short frames", false},
    [TCS_OPT_POWER] = {"power", "TIMELINE", "as in 'vcc-on 5ms, wait 20ms, lvds-on'; or 'cycle'", true},
    [TCS_OPT_I2C] = {"i2c", "400kHz", "exercise the EEPROM after the video", false},
    [TCS_OPT_BOARD_FAULT] = {"board-fault", "NAME", "an injected fault behind the receiver", true},
    [TCS_OPT_DATA_MIRROR] = {"data-mirror", "yes|no",
                             "in place of the panel's: each pair carries slot 6 first", false},
};

const tcs_option_type *tcs_option_types(void)
{
    return types;
}

bool tcs_option_takes_wires(tcs_option_id id)
{
    return id == TCS_OPT_SKEW || id == TCS_OPT_PORT_SKEW || id == TCS_OPT_DATA_JITTER ||
           id == TCS_OPT_DATA_JITTER_RMS || id == TCS_OPT_DCD || id == TCS_OPT_ISI;
}

char *tcs_option_wires(const char *value)
{
    const char *equals = strchr(value, '=');
    char *front = tcs_format("%.*s", equals != NULL ? (int)(equals - value) : 0, value);
    char *wires = tcs_format("%s", tcs_trim(front));
    free(front);
    return wires;
}

void tcs_options_add(tcs_options *options, tcs_option_id id, const char *value, const char *origin)
{
    options->items = tcs_reserve(options->items, &options->capacity, options->count + 1, sizeof(tcs_option));
    options->items[options->count++] =
        (tcs_option){id, tcs_format("%s", value),
                     origin != NULL ? tcs_format("%s", origin) : tcs_format("--%s", types[id].name)};
}

void tcs_options_add_all(tcs_options *options, const tcs_options *more)
{
    for (size_t i = 0; i < more->count; i++)
        tcs_options_add(options, more->items[i].id, more->items[i].value, more->items[i].origin);
}

void tcs_options_free(tcs_options *options)
{
    for (size_t i = 0; i < options->count; i++) {
        free(options->items[i].value);
        free(options->items[i].origin);
    }
    free(options->items);
    *options = (tcs_options){0};
}

const tcs_option *tcs_options_find(const tcs_options *options, tcs_option_id id)
{
    for (size_t i = options->count; i-- > 0;) {
        if (options->items[i].id == id)
            return &options->items[i];
    }
    return NULL;
}

static bool counts(const tcs_options *options, const tcs_option *option)
{
    return types[option->id].repeatable || tcs_options_find(options, option->id) == option;
}

void tcs_options_spell(const tcs_options *options, tcs_strings *words)
{
    for (size_t i = 0; i < options->count; i++) {
        if (counts(options, &options->items[i]))
            tcs_strings_add(words, "--%s=%s", types[options->items[i].id].name, options->items[i].value);
    }
}

bool tcs_options_apply(const tcs_options *options, tcs_option_id id, tcs_option_parser parse, void *target,
                       tcs_error *error)
{
    for (size_t i = 0; i < options->count; i++) {
        const tcs_option *option = &options->items[i];
        if (option->id == id && counts(options, option) && !parse(target, option->value, error))
            return tcs_error_in(error, "%s", option->origin);
    }
    return true;
}

static bool add_offset(const char *text, tcs_unit unit, double *value, tcs_error *error)
{
    const bool relative = unit != TCS_UNIT_PERCENT && strchr(text, '%') != NULL;
    const bool plus = *text == '+';
    const size_t sign_length = plus || *text == '-' ? 1 : strncmp(text, "\u2212", 3) == 0 ? 3 : 0;
    double offset = 0;
    if (sign_length == 0)
        return tcs_bad_input(error, "expected + or - before '%s'", text);
    if (!tcs_parse_quantity(text + sign_length, relative ? TCS_UNIT_PERCENT : unit, &offset, error))
        return false;
    /* In this order, less 100 % is exactly zero. */
    *value += (plus ? 1 : -1) * (relative ? offset / 100 * fabs(*value) : offset);
    if (unit == TCS_UNIT_CLOCKS || unit == TCS_UNIT_LINES)
        *value = round(*value);
    return true;
}

bool tcs_parse_figure(const char *text, tcs_unit unit, tcs_limit limit, tcs_limit bounds, double *value,
                      tcs_error *error)
{
    static const char *const ends[] = {"min", "typ", "max"};
    size_t end = 0;
    while (end < TCS_COUNT(ends) && strncasecmp(text, ends[end], 3) != 0)
        end++;
    if (end == TCS_COUNT(ends))
        return tcs_parse_bounded(text, unit, bounds.min, bounds.max, value, error);

    const char *offset = text + 3 + strspn(text + 3, " \t");
    *value = (const double[]){limit.min, limit.typ, limit.max}[end];
    if (*offset == '\0' && isnan(*value))
        *value = limit.typ;
    if (*offset != '\0' && !add_offset(offset, unit, value, error))
        return false;
    if (isnan(*value))
        return tcs_not_applicable(error, "the datasheet states no %s", ends[end]);
    if (tcs_check_bounds(*value, unit, bounds.min, bounds.max, error))
        return true;
    error->kind = TCS_ERROR_NOT_APPLICABLE;
    return false;
}
