#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/home.h"
#include "base/ini_file.h"
#include "base/memory.h"
#include "design/external_build.h"
#include "design/simulator_keys.h"
#include "design/source_list.h"

/* An assumption: time enough for a lock detector that looks once a line. */
enum { USUAL_LOCK_FALLS_CLOCKS = 4096 };

#define PARSER(name) static bool name(tcs_design *design, const char *value, tcs_error *error)
typedef bool (*parser)(tcs_design *design, const char *value, tcs_error *error);

static bool is_identifier(const char *text, size_t length)
{
    size_t i = 0;
    while (i < length && (isalnum((uint8_t)text[i]) || text[i] == '_'))
        i++;
    return i == length && length > 0 && !isdigit((uint8_t)text[0]);
}

PARSER(parse_top)
{
    design->top = tcs_format("%s", value);
    return is_identifier(value, strlen(value)) || tcs_bad_input(error, "'%s' is not a module's name", value);
}

PARSER(parse_file)
{
    return tcs_add_source(design, &design->sources, value, error);
}

PARSER(parse_define)
{
    tcs_strings_add(&design->verilator_arguments, "-D%s", value);
    return is_identifier(value, strcspn(value, "=")) ||
           tcs_bad_input(error, "'%s' is not NAME or NAME=VALUE", value);
}

PARSER(parse_parameter)
{
    const size_t length = strcspn(value, "= \t");
    const char *equals = value + length + strspn(value + length, " \t");
    if (!is_identifier(value, length) || equals[0] != '=' || equals[1] == '\0')
        return tcs_bad_input(error, "'%s' is not NAME=VALUE", value);
    tcs_strings_add(&design->parameters, ".%.*s(%s)", (int)length, value, equals + 1);
    return true;
}

PARSER(parse_verilator_flags)
{
    (void)error;
    tcs_strings_words(&design->verilator_arguments, value, " \t");
    return true;
}

PARSER(parse_layout)
{
    design->layout_path = tcs_path_from(design->folder, value);
    return tcs_is_file(design->layout_path) ||
           tcs_bad_input(error, "there is no file %s", design->layout_path);
}

static bool parse_power_of_two(const char *value, uint32_t *count, tcs_error *error)
{
    return (tcs_parse_count(value, 1, 4, count, error) && *count != 3) ||
           tcs_bad_input(error, "'%s' is not 1, 2 or 4", value);
}

PARSER(parse_ports)
{
    uint32_t ports = 0;
    const bool ok = parse_power_of_two(value, &ports, error);
    design->port_counts |= 1U << ports;
    return ok;
}

PARSER(parse_depth)
{
    uint32_t bits = 0;
    if (!tcs_parse_count(value, 6, 10, &bits, error) || bits % 2 != 0)
        return tcs_bad_input(error, "'%s' is not 6, 8 or 10", value);
    design->depths |= 1U << bits;
    return true;
}

PARSER(parse_mapping)
{
    tcs_mapping mapping = TCS_VESA_24;
    const bool ok = tcs_parse_mapping(value, &mapping, error);
    design->mappings |= 1U << mapping;
    return ok;
}

PARSER(parse_port_skew)
{
    return tcs_parse_yes_no(value, &design->deskews_ports, error);
}

PARSER(parse_data_mirror)
{
    return tcs_parse_yes_no(value, &design->mirrors, error);
}

PARSER(parse_de_active_low)
{
    return tcs_parse_yes_no(value, &design->takes_de_low, error);
}

PARSER(parse_stopped_clocks)
{
    return tcs_parse_yes_no(value, &design->takes_stopped_clocks, error);
}

PARSER(parse_way)
{
    static const char *const ways[] = {"serial-ddr", "serial-sdr", "words", "pins"};
    size_t way = 0;
    const bool ok = TCS_LOOKUP(value, ways, "way in", &way, error);
    design->clocking.way_in = (tcs_way_in)way;
    return ok;
}

PARSER(parse_role)
{
    static const char *const roles[] = {"receiver", "transmitter"};
    size_t role = 0;
    const bool ok = TCS_LOOKUP(value, roles, "role", &role, error);
    design->is_transmitter = role == 1;
    return ok;
}

PARSER(parse_retimes)
{
    return tcs_parse_yes_no(value, &design->retimes, error);
}

/* These three are read again as options, once there is a panel. */
PARSER(parse_own_clock)
{
    double clock_hz = 0;
    design->own_clock = tcs_format("%s", value);
    return tcs_parse_bounded(value, TCS_UNIT_HZ, TCS_MIN_CLOCK_HZ, TCS_MAX_CLOCK_HZ, &clock_hz, error);
}

PARSER(parse_own_pattern)
{
    (void)error;
    design->own_pattern = tcs_format("%s", value);
    return true;
}

PARSER(parse_own_image)
{
    design->own_image = tcs_path_from(design->folder, value);
    return tcs_is_file(design->own_image) || tcs_bad_input(error, "there is no file %s", design->own_image);
}

PARSER(parse_start_state)
{
    static const char *const states[] = {"random", "zero"};
    size_t state = 0;
    const bool ok = TCS_LOOKUP(value, states, "state", &state, error);
    design->starts_at_zero = state == 1;
    return ok;
}

PARSER(parse_pll)
{
    static const char *const choices[] = {"each", "shared"};
    size_t choice = 0;
    const bool ok = TCS_LOOKUP(value, choices, "choice", &choice, error);
    design->clocking.shared_pll = choice == 1;
    return ok;
}

PARSER(parse_receiver)
{
    char *path = tcs_path_from(design->folder, value);
    const bool ok = tcs_profile_find(tcs_profile_is_path(value) ? path : value, &design->receiver, error);
    free(path);
    return ok;
}

PARSER(parse_phase)
{
    double percent_of_period = 0;
    if (strcasestr(value, "UI") != NULL) {
        const bool ok = tcs_parse_bounded(value, TCS_UNIT_OF_PERIOD, -100.0 / TCS_SLOTS, 100.0 / TCS_SLOTS,
                                          &percent_of_period, error);
        design->clocking.phase_slots = percent_of_period / 100 * TCS_SLOTS;
        return ok;
    }
    if (strchr(value, '%') == NULL)
        return tcs_parse_bounded(value, TCS_UNIT_FS, -1e7, 1e7, &design->clocking.phase_fs, error);
    const bool ok =
        tcs_parse_bounded(value, TCS_UNIT_PERCENT, -100, 100, &design->clocking.phase_slots, error);
    design->clocking.phase_slots /= 100;
    return ok;
}

PARSER(parse_insertion_delay)
{
    double *range_fs = design->clocking.insertion_delay_fs;
    tcs_strings ends = {0};
    tcs_strings_split(&ends, value, ":");
    const bool ok = ends.count == 0 || ends.count > 2
                        ? tcs_bad_input(error, "give a time, or two as in '-200 ps : 600 ps'")
                        : tcs_parse_bounded(ends.items[0], TCS_UNIT_FS, -1e7, 1e7, &range_fs[0], error) &&
                              tcs_parse_bounded(ends.items[ends.count - 1], TCS_UNIT_FS, range_fs[0], 1e7,
                                                &range_fs[1], error);
    tcs_strings_free(&ends);
    return ok;
}

PARSER(parse_word_clock_slot)
{
    uint32_t slot = 0;
    if (tcs_same_word(value, "any"))
        return true;
    const bool ok = tcs_parse_count(value, 0, TCS_SLOTS - 1, &slot, error);
    design->clocking.word_clock_slot = (int32_t)slot;
    return ok;
}

PARSER(parse_extra_clock)
{
    tcs_clocking *clocking = &design->clocking;
    if (clocking->extra_clock_count == TCS_MAX_EXTRA_CLOCKS)
        return tcs_bad_input(error, "more than %d extra clocks", TCS_MAX_EXTRA_CLOCKS);
    return tcs_parse_bounded(value, TCS_UNIT_HZ, 1e3, 1e9,
                             &clocking->extra_clocks_hz[clocking->extra_clock_count++], error);
}

PARSER(parse_sync)
{
    static const char *const needs[] = {"none", "active-high", "active-low"};
    static const tcs_fill fills[] = {TCS_FILL_LOW, TCS_FILL_PULSE_HIGH, TCS_FILL_PULSE_LOW};
    size_t need = 0;
    const bool ok = TCS_LOOKUP(value, needs, "choice", &need, error);
    design->sync_bits = fills[need];
    return ok;
}

PARSER(parse_warm_up)
{
    double clocks = 0;
    const bool ok = tcs_parse_bounded(value, TCS_UNIT_CLOCKS, 0, 1e9, &clocks, error);
    design->warm_up_clocks = ok ? (uint32_t)clocks : 0;
    return ok;
}

PARSER(parse_lock_falls)
{
    double clocks = 0;
    const bool ok = tcs_parse_bounded(value, TCS_UNIT_CLOCKS, 1, 1e6, &clocks, error);
    design->lock_falls_clocks = ok ? (uint32_t)clocks : 0;
    return ok;
}

PARSER(parse_pixels_per_clock)
{
    return tcs_same_word(value, "ports") || parse_power_of_two(value, &design->pixels_per_clock, error);
}

PARSER(parse_latency_frames)
{
    return tcs_parse_count(value, 0, 8, &design->latency_frames, error);
}

PARSER(parse_output)
{
    static const char *const outputs[] = {"lock", "markers", "timing", "flags", "glass", "i2c", "power"};
    size_t output = 0;
    const bool ok = TCS_LOOKUP(value, outputs, "output", &output, error);
    design->outputs |= 1U << output;
    return ok;
}

PARSER(parse_enforce_cdc)
{
    return tcs_parse_yes_no(value, &design->enforces_cdc, error);
}

PARSER(parse_waiver)
{
    enum { KIND, FROM, ARROW, TO, BECAUSE, REASON };
    tcs_strings words = {0};
    tcs_strings_words(&words, value, " \t");
    const bool is_whole = words.count > REASON && strcmp(words.items[ARROW], "->") == 0 &&
                          tcs_same_word(words.items[BECAUSE], "because") &&
                          strcmp(words.items[REASON], "...") != 0;
    if (is_whole) {
        tcs_strings_add(&design->waived_crossings, "%s %s -> %s", words.items[KIND], words.items[FROM],
                        words.items[TO]);
        for (size_t i = 0; i < REASON; i++) {
            value += strcspn(value, " \t");
            value += strspn(value, " \t");
        }
        tcs_strings_add(&design->waiver_reasons, "%s", value);
    }
    tcs_strings_free(&words);
    return is_whole ||
           tcs_bad_input(error, "expected KIND FROM -> TO because REASON, as `tconsim cdc` prints it, "
                                "with your own reason");
}

static const struct {
    const char *name;
    parser parse;
    enum { ONE, REQUIRED, LINES, LIST } form; /* the last two may repeat; a LIST also takes commas */
} fields[] = {
    {"design.top", parse_top, REQUIRED},
    {"design.role", parse_role, ONE},
    {"design.files", parse_file, LIST},
    {"design.include", tcs_add_include_folder, LIST},
    {"design.define", parse_define, LINES},
    {"design.parameter", parse_parameter, LINES},
    {"design.verilator_flags", parse_verilator_flags, LINES},
    {"design.wave_layout", parse_layout, ONE},
    {"design.start_state", parse_start_state, ONE},
    {"supports.ports", parse_ports, LIST},
    {"supports.depths", parse_depth, LIST},
    {"supports.mappings", parse_mapping, LIST},
    {"supports.port_skew", parse_port_skew, ONE},
    {"supports.data_mirror", parse_data_mirror, ONE},
    {"supports.de_active_low", parse_de_active_low, ONE},
    {"supports.stopped_clocks", parse_stopped_clocks, ONE},
    {"input.way", parse_way, REQUIRED},
    {"input.pll", parse_pll, ONE},
    {"input.receiver", parse_receiver, ONE},
    {"input.phase", parse_phase, ONE},
    {"input.insertion_delay", parse_insertion_delay, ONE},
    {"input.word_clock_slot", parse_word_clock_slot, ONE},
    {"input.clock", parse_own_clock, ONE},
    {"input.extra_clocks", parse_extra_clock, LIST},
    {"input.sync", parse_sync, ONE},
    {"input.warm_up", parse_warm_up, ONE},
    {"output.pixels_per_clock", parse_pixels_per_clock, ONE},
    {"output.latency_frames", parse_latency_frames, ONE},
    {"output.lock_falls_within", parse_lock_falls, ONE},
    {"output.retimes", parse_retimes, ONE},
    {"output.pattern", parse_own_pattern, ONE},
    {"output.image", parse_own_image, ONE},
    {"output.has", parse_output, LIST},
    {"cdc.enforce", parse_enforce_cdc, ONE},
    {"cdc.waive", parse_waiver, LINES},
};

static bool parse_field(void *design, size_t index, const char *value, tcs_error *error)
{
    if (fields[index].form != LIST)
        return fields[index].parse(design, value, error);
    tcs_strings items = {0};
    tcs_strings_words(&items, value, ",");
    bool ok = true;
    for (size_t i = 0; ok && i < items.count; i++)
        ok = fields[index].parse(design, items.items[i], error);
    tcs_strings_free(&items);
    return ok;
}

/* Depths and mappings each narrow the other down; either may be left out. */
static bool settle_support(const tcs_ini *ini, tcs_design *design, tcs_error *error)
{
    const uint32_t depths = design->depths;
    const uint32_t mappings = design->mappings;
    design->depths = design->mappings = 0;
    for (tcs_mapping mapping = 0; mapping < TCS_MAPPINGS; mapping++) {
        const uint32_t depth = 1U << tcs_mapping_bits(mapping);
        if ((mappings != 0 ? mappings >> mapping & 1 : depths & depth) != 0) {
            design->mappings |= 1U << mapping;
            design->depths |= depth;
        }
    }
    const char *lack = design->sources.count == 0 ? "[design] needs 'files'"
                       : design->port_counts == 0 ? "[supports] needs 'ports'"
                       : design->mappings == 0    ? "[supports] needs 'depths' or 'mappings'"
                       : depths != 0 && depths != design->depths
                           ? "'depths' and 'mappings' contradict each other"
                           : NULL;
    const tcs_ini_entry *header = tcs_ini_find(ini, design->sources.count == 0 ? "design" : "supports", NULL);
    return lack == NULL ||
           tcs_bad_input(error, "%s:%u: %s", ini->path, header != NULL ? header->line : 1, lack);
}

/* Such a design places its own clocks, and an FPGA's flip-flops start at zero. */
static bool settle_pins(const tcs_ini *ini, tcs_design *design, tcs_error *error)
{
    static const char *const clock_keys[] = {"pll", "phase", "word_clock_slot"};
    const tcs_ini_entry *insertion = tcs_ini_find(ini, "input", "insertion_delay");
    if (design->clocking.way_in != TCS_WAY_PINS && insertion != NULL) {
        tcs_error_set(error, TCS_ERROR_INPUT, "that is for 'way = pins'; the other ways have 'phase'");
        return tcs_ini_blame(ini, insertion, error);
    }
    if (design->clocking.way_in != TCS_WAY_PINS)
        return true;
    design->clocking.shared_pll = true;
    design->starts_at_zero |= tcs_ini_find(ini, "design", "start_state") == NULL;
    for (size_t i = 0; i < TCS_COUNT(clock_keys); i++) {
        const tcs_ini_entry *entry = tcs_ini_find(ini, "input", clock_keys[i]);
        if (entry != NULL) {
            tcs_error_set(error, TCS_ERROR_INPUT, "with 'way = pins' the design's own PLL decides that");
            return tcs_ini_blame(ini, entry, error);
        }
    }
    return true;
}

static bool settle_role(const tcs_ini *ini, tcs_design *design, tcs_error *error)
{
    static const struct {
        const char *section, *key;
        bool is_for_transmitter;
    } one_sided[] = {{"input", "phase", false}, {"input", "word_clock_slot", false},
                     {"output", "has", false},  {"output", "lock_falls_within", false},
                     {"input", "clock", true},  {"output", "pattern", true},
                     {"output", "image", true}, {"output", "retimes", true}};
    for (size_t i = 0; i < TCS_COUNT(one_sided); i++) {
        const tcs_ini_entry *entry = tcs_ini_find(ini, one_sided[i].section, one_sided[i].key);
        if (entry != NULL && one_sided[i].is_for_transmitter != design->is_transmitter) {
            tcs_error_set(error, TCS_ERROR_INPUT, "it is only for 'role = %s'",
                          one_sided[i].is_for_transmitter ? "transmitter" : "receiver");
            return tcs_ini_blame(ini, entry, error);
        }
    }
    if (!design->is_transmitter)
        return true;
    design->clocking.shared_pll |= tcs_ini_find(ini, "input", "pll") == NULL;
    if (design->clocking.way_in == TCS_WAY_WORDS) {
        tcs_error_set(error, TCS_ERROR_INPUT, "a transmitter's way is serial-sdr, serial-ddr or pins");
        return tcs_ini_blame(ini, tcs_ini_find(ini, "input", "way"), error);
    }
    if (design->pixels_per_clock != 0 && design->port_counts != 1U << design->pixels_per_clock) {
        tcs_error_set(error, TCS_ERROR_INPUT, "a transmitter takes a pixel for each port at each word_clk_i");
        return tcs_ini_blame(ini, tcs_ini_find(ini, "output", "pixels_per_clock"), error);
    }
    return true;
}

bool tcs_design_read(const char *folder, tcs_design *design, tcs_error *error)
{
    *design = (tcs_design){.clocking.word_clock_slot = TCS_ANY_SLOT,
                           .lock_falls_clocks = USUAL_LOCK_FALLS_CLOCKS,
                           .simulator = tcs_default_simulator_settings()};
    design->folder = folder != NULL ? tcs_absolute_path(folder) : tcs_home_path("sim/tcon");
    design->description_path = tcs_path_from(design->folder, "design.ini");
    tcs_ini_key keys[TCS_COUNT(fields) + TCS_SIMULATOR_KEYS];
    memcpy(keys + TCS_COUNT(fields), tcs_simulator_keys, sizeof tcs_simulator_keys);
    for (size_t i = 0; i < TCS_COUNT(fields); i++)
        keys[i] = (tcs_ini_key){fields[i].name, parse_field, i,
                                fields[i].form == ONE        ? TCS_KEY_OPTIONAL
                                : fields[i].form == REQUIRED ? TCS_KEY_REQUIRED
                                                             : TCS_KEY_REPEATABLE};
    tcs_ini ini;
    const bool ok = tcs_ini_read(design->description_path, &ini, error) &&
                    tcs_ini_apply(&ini, keys, TCS_COUNT(keys), design, error) &&
                    settle_support(&ini, design, error) && settle_pins(&ini, design, error) &&
                    settle_role(&ini, design, error);
    tcs_ini_free(&ini);
    if (!ok)
        tcs_design_free(design);
    return ok;
}

/* The library stays loaded: Verilator's runtime leaves thread-local destructors behind. */
/* NOLINTNEXTLINE(misc-no-recursion): a receiver feeds nothing */
void tcs_design_free(tcs_design *design)
{
    if (design->into != NULL)
        tcs_design_free(design->into);
    free(design->into);
    free(design->own_clock);
    free(design->own_pattern);
    free(design->own_image);
    free(design->folder);
    free(design->description_path);
    free(design->top);
    free(design->layout_path);
    tcs_strings_free(&design->sources);
    tcs_strings_free(&design->parameters);
    tcs_strings_free(&design->verilator_arguments);
    tcs_strings_free(&design->waived_crossings);
    tcs_strings_free(&design->waiver_reasons);
    tcs_strings_free(&design->warnings);
    tcs_simulator_settings_free(&design->simulator);
    tcs_external_build_free(design->external);
    *design = (tcs_design){0};
}

bool tcs_design_supports(const tcs_design *design, uint32_t ports, tcs_mapping mapping, tcs_error *error)
{
    if ((design->port_counts >> ports & 1) == 0)
        return tcs_not_applicable(error, "the design does not support %u port(s)", ports);
    return (design->mappings >> mapping & 1) != 0 ||
           tcs_not_applicable(error, "the design does not support %s", tcs_mapping_name(mapping));
}

uint32_t tcs_design_max_ports(const tcs_design *design)
{
    return (uint32_t)(31 - __builtin_clz(design->port_counts));
}

uint32_t tcs_design_max_bits(const tcs_design *design)
{
    return (uint32_t)(31 - __builtin_clz(design->depths));
}
