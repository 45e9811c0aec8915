#include "design/simulator_keys.h"

#include <regex.h>
#include <stdlib.h>
#include <string.h>

#include "base/units.h"
#include "design/source_list.h"

enum {
    USUAL_TIMEOUT_S = 30,
    USUAL_BUDGET_CLOCKS = 2000000,
    USUAL_LATENCY_LINES = 16,
    MAX_PATTERN_BYTES = 200
};

static tcs_simulator_settings *settings_of(void *design)
{
    return &((tcs_design *)design)->simulator;
}

static bool parse_models(void *design, size_t unused, const char *value, tcs_error *error)
{
    (void)unused;
    tcs_strings names = {0};
    tcs_strings_words(&names, value, ",");
    bool ok = true;
    for (size_t i = 0; ok && i < names.count; i++)
        ok = tcs_add_source(design, &settings_of(design)->models, names.items[i], error);
    tcs_strings_free(&names);
    return ok;
}

static bool parse_flags(void *design, size_t is_ghdl, const char *value, tcs_error *error)
{
    (void)error;
    tcs_simulator_settings *settings = settings_of(design);
    tcs_strings_words(is_ghdl ? &settings->ghdl_flags : &settings->icarus_flags, value, " \t");
    return true;
}

static bool parse_command(void *design, size_t is_run, const char *value, tcs_error *error)
{
    (void)error;
    char **script = is_run ? &settings_of(design)->run : &settings_of(design)->build;
    char *longer = tcs_format("%s%s\n", *script != NULL ? *script : "", value);
    free(*script);
    *script = longer;
    return true;
}

static bool parse_timeout(void *design, size_t unused, const char *value, tcs_error *error)
{
    (void)unused;
    double timeout_fs = 0;
    const bool ok =
        tcs_parse_bounded(value, TCS_UNIT_FS, TCS_FS_PER_S, 1e6 * TCS_FS_PER_S, &timeout_fs, error);
    settings_of(design)->timeout_s = timeout_fs / TCS_FS_PER_S;
    return ok;
}

static bool parse_budget(void *design, size_t unused, const char *value, tcs_error *error)
{
    (void)unused;
    return tcs_parse_bounded(value, TCS_UNIT_CLOCKS, 1, 1e12, &settings_of(design)->budget_clocks, error);
}

static bool parse_latency(void *design, size_t unused, const char *value, tcs_error *error)
{
    (void)unused;
    double lines = 0;
    const bool ok = tcs_parse_bounded(value, TCS_UNIT_LINES, 1, UINT16_MAX, &lines, error);
    settings_of(design)->latency_lines = ok ? (uint32_t)lines : 0;
    return ok;
}

static bool parse_pattern(void *design, size_t ignores, const char *value, tcs_error *error)
{
    /* Counted repeats can take any amount of memory. */
    if (strlen(value) > MAX_PATTERN_BYTES || strchr(value, '{') != NULL)
        return tcs_bad_input(error, "a pattern has at most %d characters, and no {", MAX_PATTERN_BYTES);
    regex_t pattern;
    const int fault = regcomp(&pattern, value, REG_EXTENDED | REG_NOSUB);
    if (fault != 0) {
        char why[100];
        regerror(fault, &pattern, why, sizeof why);
        return tcs_bad_input(error, "'%s' is not a regular expression: %s", value, why);
    }
    regfree(&pattern);
    *(ignores ? &settings_of(design)->ignore_pattern : &settings_of(design)->error_pattern) =
        tcs_format("%s", value);
    return true;
}

const tcs_ini_key tcs_simulator_keys[TCS_SIMULATOR_KEYS] = {
    {"simulator.models", parse_models, 0, TCS_KEY_REPEATABLE},
    {"simulator.icarus_flags", parse_flags, false, TCS_KEY_REPEATABLE},
    {"simulator.ghdl_flags", parse_flags, true, TCS_KEY_REPEATABLE},
    {"simulator.build", parse_command, false, TCS_KEY_REPEATABLE},
    {"simulator.run", parse_command, true, TCS_KEY_REPEATABLE},
    {"simulator.timeout", parse_timeout, 0, TCS_KEY_OPTIONAL},
    {"simulator.budget", parse_budget, 0, TCS_KEY_OPTIONAL},
    {"simulator.latency", parse_latency, 0, TCS_KEY_OPTIONAL},
    {"simulator.error_pattern", parse_pattern, false, TCS_KEY_OPTIONAL},
    {"simulator.ignore_pattern", parse_pattern, true, TCS_KEY_OPTIONAL},
};

tcs_simulator_settings tcs_default_simulator_settings(void)
{
    return (tcs_simulator_settings){.timeout_s = USUAL_TIMEOUT_S,
                                    .budget_clocks = USUAL_BUDGET_CLOCKS,
                                    .latency_lines = USUAL_LATENCY_LINES};
}

void tcs_simulator_settings_free(tcs_simulator_settings *settings)
{
    tcs_strings_free(&settings->models);
    tcs_strings_free(&settings->icarus_flags);
    tcs_strings_free(&settings->ghdl_flags);
    free(settings->build);
    free(settings->run);
    free(settings->error_pattern);
    free(settings->ignore_pattern);
}
