/* Everything that moves edges: spread spectrum, jitter and the cable. */
#include <stdlib.h>
#include <string.h>

#include "run/resolver.h"

#define DEFAULT_SSC_RATE_HZ 100e3
#define MOST_PAIR_SKEW_FS 2e7
#define MOST_PORT_SKEW_FS 2e8
#define MOST_JITTER_FS 5e6

static const tcs_limit nothing_stated = {NAN, 0, NAN};

static bool parse_ssc(void *target, const char *value, tcs_error *error)
{
    const tcs_resolver *in = target;
    tcs_clock_settings *clock = &in->signal->clock;
    const tcs_limit range = {in->panel->ssc_range_percent.min, 0, in->panel->ssc_range_percent.max};
    const tcs_limit bounds = {-15, 0, 15};
    const char *depth = tcs_after_plus_minus(value);
    if (depth != NULL) {
        const bool ok =
            tcs_parse_bounded(depth, TCS_UNIT_PERCENT, 0, bounds.max, &clock->ssc_high_percent, error);
        clock->ssc_low_percent = -clock->ssc_high_percent;
        return ok;
    }
    tcs_strings ends = {0};
    tcs_strings_split(&ends,
                      tcs_same_word(value, "max")   ? "min:max"
                      : tcs_same_word(value, "off") ? "0:0"
                                                    : value,
                      ":");
    const bool ok =
        (ends.count == 2 ||
         tcs_bad_input(error, "'%s' is not LOW:HIGH, as in -2%%:+2%% or -1%%:0%%", value)) &&
        tcs_parse_figure(ends.items[0], TCS_UNIT_PERCENT, range, bounds, &clock->ssc_low_percent, error) &&
        tcs_parse_figure(ends.items[1], TCS_UNIT_PERCENT, range, bounds, &clock->ssc_high_percent, error) &&
        (clock->ssc_low_percent <= clock->ssc_high_percent ||
         tcs_bad_input(error, "the low end must come first"));
    tcs_strings_free(&ends);
    return ok;
}

static bool parse_ssc_shape(void *target, const char *value, tcs_error *error)
{
    static const char *const shapes[] = {"triangle", "sine", "hershey-kiss"};
    size_t shape = TCS_SSC_HERSHEY_KISS;
    const bool ok = tcs_same_word(value, "hershey") || TCS_LOOKUP(value, shapes, "shape", &shape, error);
    *(tcs_ssc_shape *)target = (tcs_ssc_shape)shape;
    return ok;
}

bool tcs_resolve_spread(tcs_resolver *in)
{
    tcs_clock_settings *clock = &in->signal->clock;
    tcs_limit rate_hz = in->panel->ssc_rate_hz;
    if (isnan(rate_hz.typ))
        rate_hz.typ = fmax(fmin(DEFAULT_SSC_RATE_HZ, rate_hz.max), rate_hz.min);
    clock->ssc_rate_hz = rate_hz.typ;
    return tcs_options_apply(in->options, TCS_OPT_SSC, parse_ssc, in, in->error) &&
           tcs_resolve_figure(in, TCS_OPT_SSC_RATE, TCS_UNIT_HZ, rate_hz, (tcs_limit){500, 0, 5e6},
                              &clock->ssc_rate_hz) &&
           tcs_options_apply(in->options, TCS_OPT_SSC_SHAPE, parse_ssc_shape, &clock->ssc_shape, in->error);
}

static bool parse_sine_jitter(void *target, const char *value, tcs_error *error)
{
    tcs_clock_settings *clock = target;
    tcs_strings parts = {0};
    tcs_strings_split(&parts, value, "@");
    const bool ok =
        (parts.count == 2 || tcs_bad_input(error, "'%s' is not PEAK@FREQUENCY, as in 100ps@5MHz", value)) &&
        tcs_parse_bounded(parts.items[0], TCS_UNIT_FS, 0, 1e9, &clock->sine_jitter_fs, error) &&
        tcs_parse_bounded(parts.items[1], TCS_UNIT_HZ, 1e3, clock->frequency_hz / 2, &clock->sine_jitter_hz,
                          error) &&
        (2 * M_PI * clock->sine_jitter_hz * clock->sine_jitter_fs / TCS_FS_PER_S <= 0.5 ||
         tcs_bad_input(error, "'%s' would change the period by more than half", value));
    tcs_strings_free(&parts);
    return ok;
}

/* One of the options that set a time for each wire: "[WIRES=]VALUE". */
typedef struct {
    const tcs_resolver *in;
    double *values_fs;
    tcs_limit bounds_fs;
    tcs_limit legal_fs; /* for skew alone */
} per_wire;

/* Takes the "WIRES=" off the front of `*text`, if it is there. */
static bool take_wires(const tcs_signal *signal, const char **text, uint32_t *wires, tcs_error *error)
{
    const char *equals = strchr(*text, '=');
    if (equals == NULL)
        return true;
    char *names = tcs_option_wires(*text);
    const bool ok = tcs_parse_wires(names, signal->ports, tcs_signal_pairs(signal), wires, error);
    free(names);
    *text = equals + 1 + strspn(equals + 1, " \t");
    return ok;
}

static bool parse_per_wire(void *target, const char *value, tcs_error *error)
{
    const per_wire *option = target;
    const tcs_signal *signal = option->in->signal;
    uint32_t wires = tcs_data_wires(signal->ports, tcs_signal_pairs(signal));
    if (!take_wires(signal, &value, &wires, error))
        return false;
    for (uint32_t wire = 0; wire < TCS_MAX_WIRES; wire++) {
        const tcs_limit legal_fs = tcs_cable_skew_left_fs(&signal->cable, wire, option->legal_fs);
        if ((wires >> wire & 1) != 0 && !tcs_parse_figure(value, TCS_UNIT_FS, legal_fs, option->bounds_fs,
                                                          &option->values_fs[wire], error))
            return false;
    }
    return true;
}

static bool resolve_per_wire(const tcs_resolver *in, tcs_option_id id, per_wire option)
{
    option.in = in;
    return tcs_options_apply(in->options, id, parse_per_wire, &option, in->error);
}

static bool parse_skew_rule(void *target, const char *value, tcs_error *error)
{
    static const char *const rules[] = {"setup-hold", "skew"};
    tcs_panel *panel = target;
    size_t rule = 0;
    if (!TCS_LOOKUP(value, rules, "rule", &rule, error))
        return false;
    if (rule == 0)
        panel->skew_fs = nothing_stated;
    else
        panel->setup_fs = panel->hold_fs = nothing_stated;
    return true;
}

static bool parse_port_delay(const tcs_signal *signal, const char *text, double *delay_fs, tcs_error *error)
{
    const size_t length = strlen(text);
    if (length == 0 || (text[length - 1] != 'T' && text[length - 1] != 't'))
        return tcs_parse_quantity(text, TCS_UNIT_FS, delay_fs, error);
    char *periods = tcs_format("%.*s", (int)length - 1, text);
    const bool ok = tcs_parse_quantity(periods, TCS_UNIT_NUMBER, delay_fs, error);
    *delay_fs *= TCS_FS_PER_S / signal->clock.frequency_hz;
    free(periods);
    return ok;
}

typedef struct {
    const tcs_resolver *in;
    double delays_fs[TCS_MAX_PORTS];
} port_delays;

/* With no port named, the odd ports move against the even ones. */
static bool parse_port_skew(void *target, const char *value, tcs_error *error)
{
    port_delays *option = target;
    const tcs_signal *signal = option->in->signal;
    const uint32_t odd_ports = 1U << tcs_wire(1, 0) | 1U << tcs_wire(3, 0);
    uint32_t wires = odd_ports;
    double delay_fs = 0;
    if (!take_wires(signal, &value, &wires, error) || !parse_port_delay(signal, value, &delay_fs, error) ||
        !tcs_check_bounds(delay_fs, TCS_UNIT_FS, -MOST_PORT_SKEW_FS, MOST_PORT_SKEW_FS, error))
        return false;
    const uint32_t first = (uint32_t)__builtin_ctz(wires);
    if (wires != odd_ports &&
        (first % TCS_PORT_WIRES != 0 || wires != tcs_data_wires(1, tcs_signal_pairs(signal)) << first))
        return tcs_bad_input(error, "name a port, as in p1=5ns");
    for (uint32_t port = 0; port < signal->ports; port++) {
        if ((wires >> tcs_wire(port, 0) & 1) != 0)
            option->delays_fs[port] = delay_fs;
    }
    return signal->ports > 1 || tcs_not_applicable(error, "the link has one port");
}

static bool resolve_cable(const tcs_resolver *in)
{
    tcs_cable_settings *cable = &in->signal->cable;
    const tcs_limit jitter_bounds = {0, 0, MOST_JITTER_FS};
    tcs_panel rules = *in->panel;
    port_delays ports = {.in = in};
    const bool ok =
        resolve_per_wire(in, TCS_OPT_DATA_JITTER,
                         (per_wire){NULL, cable->jitter_fs, jitter_bounds, nothing_stated}) &&
        resolve_per_wire(in, TCS_OPT_DATA_JITTER_RMS,
                         (per_wire){NULL, cable->jitter_rms_fs, jitter_bounds, nothing_stated}) &&
        resolve_per_wire(in, TCS_OPT_ISI, (per_wire){NULL, cable->isi_fs, jitter_bounds, nothing_stated}) &&
        resolve_per_wire(
            in, TCS_OPT_DCD,
            (per_wire){NULL, cable->dcd_fs, {-MOST_JITTER_FS, 0, MOST_JITTER_FS}, nothing_stated}) &&
        tcs_options_apply(in->options, TCS_OPT_SKEW_RULE, parse_skew_rule, &rules, in->error) &&
        resolve_per_wire(
            in, TCS_OPT_SKEW,
            (per_wire){NULL,
                       cable->skew_fs,
                       {-MOST_PAIR_SKEW_FS, 0, MOST_PAIR_SKEW_FS},
                       tcs_panel_legal_skew_fs(&rules, tcs_clock_shortest_period_fs(&in->signal->clock))}) &&
        tcs_options_apply(in->options, TCS_OPT_PORT_SKEW, parse_port_skew, &ports, in->error);
    for (uint32_t wire = 0; wire < TCS_MAX_WIRES; wire++)
        cable->skew_fs[wire] += ports.delays_fs[wire / TCS_PORT_WIRES];
    return ok;
}

bool tcs_resolve_edges(tcs_resolver *in)
{
    tcs_clock_settings *clock = &in->signal->clock;
    const tcs_limit jitter_fs = {0, 0, tcs_panel_max_jitter_fs(in->panel, clock->frequency_hz)};
    const double period_fs = TCS_FS_PER_S / clock->frequency_hz;
    return tcs_resolve_figure(in, TCS_OPT_JITTER, TCS_UNIT_FS, jitter_fs,
                              (tcs_limit){0, 0, round(period_fs / 2)}, &clock->jitter_fs) &&
           tcs_resolve_figure(in, TCS_OPT_JITTER_RMS, TCS_UNIT_FS, nothing_stated,
                              (tcs_limit){0, 0, round(period_fs / 20)}, &clock->jitter_rms_fs) &&
           tcs_options_apply(in->options, TCS_OPT_JITTER_SINE, parse_sine_jitter, clock, in->error) &&
           resolve_cable(in);
}
