#include "parsers.h"

#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/limit_text.h"
#include "base/memory.h"
#include "baseline/compare.h"
#include "capture/capture.h"
#include "cdc/hardware_text.h"
#include "design/modules.h"
#include "external/design_dump.h"
#include "external/record.h"
#include "external/simulator_log.h"
#include "folder/recognise.h"
#include "import/convert.h"
#include "import/device_tree.h"
#include "import/edid.h"
#include "import/hex_dump.h"
#include "import/kernel.h"
#include "import/modeline.h"
#include "import/panel_writer.h"
#include "import/tree_fragment.h"
#include "import/xrandr.h"
#include "player/top.h"
#include "regress/merge.h"
#include "regress/scenario.h"
#include "rig/straps.h"
#include "vhdl/components.h"
#include "vhdl/roots.h"
#include "vhdl/writer.h"

#define INPUT "design.ini"

static void require(bool holds, const char *promise, const tcs_error *error)
{
    if (holds)
        return;
    printf("broken: %s (%s)\n", promise, error->text);
    fflush(stdout);
    abort();
}

static void require_place(bool ok, const tcs_error *error)
{
    require(ok || strstr(error->text, INPUT) != NULL, "a refusal names its file", error);
}

static const tcs_design *own_design(void)
{
    static tcs_design design;
    tcs_error error = {0};
    require(design.top != NULL || tcs_design_read(NULL, &design, &error), "the project's design is read",
            &error);
    return &design;
}

static const tcs_panel *some_panel(void)
{
    static tcs_panel panel;
    tcs_error error = {0};
    require(panel.ports != 0 || tcs_panel_find("V236H1-LE5", &panel, &error), "a shipped panel is read",
            &error);
    return &panel;
}

static const tcs_settings *resolve(const tcs_options *options, const tcs_panel *panel, tcs_error *error)
{
    static tcs_settings settings;
    if (!tcs_settings_resolve(options, panel, own_design(), &settings, error))
        return NULL;
    tcs_strings straps = {0};
    tcs_list_straps(&settings, &straps);
    tcs_strings_free(&straps);
    return &settings;
}

static void try_panel(const char *text, size_t size, tcs_error *error)
{
    (void)text;
    (void)size;
    tcs_panel panel;
    const bool ok = tcs_panel_read(INPUT, &panel, error);
    require_place(ok, error);
    require(!ok || resolve(&(tcs_options){0}, &panel, error) != NULL, "a panel that is read can be run",
            error);
}

static void try_scenarios(const char *text, size_t size, tcs_error *error)
{
    (void)text;
    (void)size;
    tcs_scenarios scenarios = {0};
    const bool ok = tcs_scenarios_read(INPUT, &scenarios, error);
    require_place(ok, error);
    for (size_t i = 0; ok && i < scenarios.count && i < 8; i++)
        resolve(&scenarios.items[i].options, some_panel(), error);
    tcs_scenarios_free(&scenarios);
}

static void try_design(const char *text, size_t size, tcs_error *error)
{
    (void)text;
    (void)size;
    tcs_design design;
    require(tcs_write_text(".", "top.sv", "", error), "a source can be written", error);
    require_place(tcs_design_read(".", &design, error), error);
    tcs_design_free(&design);
}

static void try_profile(const char *text, size_t size, tcs_error *error)
{
    (void)text;
    (void)size;
    tcs_options options = {0};
    tcs_options_add(&options, TCS_OPT_RECEIVER, INPUT, NULL);
    require_place(resolve(&options, some_panel(), error) != NULL, error);
    tcs_options_free(&options);
}

static void try_baseline(const char *text, size_t size, tcs_error *error)
{
    (void)text;
    (void)size;
    json_t *digest = tcs_digest_read(INPUT, error);
    require_place(digest != NULL, error);
    tcs_changes changes = {0};
    if (digest != NULL)
        tcs_compare(digest, digest, &(tcs_compare_options){0}, &changes);
    tcs_changes_free(&changes);
    json_decref(digest);
}

static void try_shard(const char *text, size_t size, tcs_error *error)
{
    (void)size;
    tcs_strings folders = {0};
    tcs_strings_add(&folders, ".");
    require(tcs_write_text(".", TCS_RESULT_FILE, text, error), "a shard can be written", error);
    json_t *whole = tcs_merge_shards(&folders, "tconsim", "merged", stderr);
    require(tcs_json_has_status(whole, "fail"), "one shard of two is no pass", error);
    json_decref(whole);
    tcs_strings_free(&folders);
}

static void try_ledger(const char *text, size_t size, tcs_error *error)
{
    (void)size;
    tcs_ledger ledger;
    tcs_ledger_read(".", INPUT, &ledger);
    for (size_t i = 0; i < ledger.scratch.count; i++)
        require(strstr(ledger.scratch.items[i], "../") == NULL, "a ledger stays inside its folder", error);
    require(tcs_write_text(".", TCS_RESULT_FILE, text, error), "a result can be written", error);
    tcs_recognise_folder(".", &ledger);
    tcs_ledger_free(&ledger);
}

static void try_modes(tcs_modes *modes, tcs_error *error)
{
    const tcs_import_options options = {INPUT, NULL, 1, true, TCS_VESA_24};
    for (size_t i = 0; i < modes->count && i < 4; i++) {
        tcs_panel panel;
        tcs_strings notes = {0};
        if (modes->items[i].defect == NULL &&
            tcs_convert_mode(&modes->items[i], &options, &panel, &notes, error)) {
            FILE *file = fopen(INPUT, "w");
            if (file == NULL)
                abort();
            tcs_write_imported_panel(file, &panel, &notes);
            fclose(file);
            require(tcs_panel_read(INPUT, &panel, error), "an imported panel can be read", error);
        }
        tcs_strings_free(&notes);
    }
    tcs_modes_free(modes);
}

static void try_import(const char *text, size_t size, tcs_error *error)
{
    const uint8_t *bytes = (const uint8_t *)text;
    tcs_modes modes = {0};
    const bool ok = tcs_is_edid(bytes, size) ? tcs_import_edid(bytes, size, INPUT, &modes, error)
                    : tcs_is_device_tree(bytes, size)
                        ? tcs_import_device_tree(bytes, size, INPUT, &modes, error)
                        : tcs_import_hex_dumps(text, INPUT, &modes, error) &&
                              tcs_import_modelines(text, INPUT, &modes, error);
    if (!ok)
        tcs_modes_free(&modes);
    else
        try_modes(&modes, error);
}

static void try_xrandr(const char *text, size_t size, tcs_error *error)
{
    (void)size;
    tcs_modes modes = {0};
    const bool ok = tcs_import_xrandr(text, INPUT, &modes, error);
    require_place(ok, error);
    if (ok)
        try_modes(&modes, error);
    tcs_modes_free(&modes);
}

static void try_kernel(const char *text, size_t size, tcs_error *error)
{
    (void)size;
    tcs_kernel *kernel = tcs_kernel_parse(text, INPUT, error);
    tcs_modes modes = {0};
    const bool ok = kernel != NULL && tcs_import_kernel_panels(kernel, &modes, error) &&
                    tcs_import_compatible(kernel, "acme,parallel", &modes, error);
    require_place(ok, error);
    try_modes(&modes, error);
    tcs_kernel_free(kernel);
}

static void try_limits(const char *text, size_t size, tcs_error *error)
{
    (void)size;
    tcs_strings lines = {0};
    tcs_strings_words(&lines, text, "\n");
    for (size_t i = 0; i < lines.count && i < 16; i++) {
        for (tcs_unit unit = TCS_UNIT_FS; unit <= TCS_UNIT_PIXELS; unit++) {
            tcs_limit limit;
            require(!tcs_parse_limit(lines.items[i], unit, &limit, error) ||
                        !(limit.min > limit.typ || limit.typ > limit.max || limit.min > limit.max),
                    "a limit that is read rises", error);
        }
    }
    tcs_strings_free(&lines);
}

static void try_fragment(const char *text, size_t size, tcs_error *error)
{
    (void)size;
    char *whole = NULL;
    tcs_strings notes = {0};
    tcs_complete_tree(text, &whole, &notes, error);
    tcs_strings_free(&notes);
    free(whole);
}

static void try_capture(const char *text, size_t size, tcs_error *error)
{
    static tcs_panel panel;
    require(panel.ports != 0 || tcs_panel_find("V216B1-LE1", &panel, error), "a shipped panel is read",
            error);
    const tcs_capture_options options = {.settings = resolve(&(tcs_options){0}, &panel, error),
                                         .window = TCS_WHOLE_RUN};
    tcs_capture_result *found = tcs_alloc(1, sizeof *found);
    tcs_input *input = tcs_input_from_memory(INPUT, text, size);
    require_place(tcs_check_capture(input, &options, found, error), error);
    tcs_input_close(input);
    free(found);
}

static void try_verilog(const char *text, size_t size, tcs_error *error)
{
    (void)size;
    char *kept = tcs_format("%s", text);
    tcs_modules modules = {0};
    tcs_modules_scan(&modules, "fuzz.sv", kept);
    tcs_modules_free(&modules);
    tcs_keep_hardware(kept);
    for (size_t i = 0; text[i] != '\0'; i++)
        require((kept[i] == '\n') == (text[i] == '\n') && kept[i] != '\0', "every line keeps its number",
                error);
    free(kept);
}

/* The text stands for the VHDL, the wrapper and a primitive at once. */
static void try_vhdl(const char *text, size_t size, tcs_error *error)
{
    tcs_hdl_file files[2];
    tcs_hdl_scan("fuzz.vhd", text, &files[0]);
    tcs_hdl_scan("fuzz.sv", text, &files[1]);
    const tcs_sources sources = {
        .vhdl = {files, 1, 1}, .verilog = {files + 1, 1, 1}, .primitives = {files + 1, 1, 1}};
    char *written = NULL;
    FILE *out = open_memstream(&written, &size);
    tcs_roots roots = {0};
    tcs_write_components(out, &sources, error);
    if (tcs_find_roots(&sources, "vhdl_receiver", &(tcs_strings){0}, &roots, error) && roots.has_top)
        tcs_write_copy(out, &sources, files,
                       (tcs_overrides){files, &roots.items->generics, &roots.items->variants->values});
    tcs_write_stubs(out, &roots);
    fclose(out);
    free(written);
    tcs_roots_free(&roots);
    tcs_hdl_free(&files[0]);
    tcs_hdl_free(&files[1]);
}

static void try_netlist(const char *text, size_t size, tcs_error *error)
{
    tcs_dump dump;
    char *written = NULL;
    FILE *out = open_memstream(&written, &size);
    if (tcs_dump_parse(tcs_format("%s", text), &dump, error))
        tcs_write_netlist(out, &dump, text, &(tcs_sources){0}, (tcs_face){"top", NULL, "", ""}, error);
    fclose(out);
    free(written);
    tcs_dump_free(&dump);
}

/* As a wrapper in either language, of either role. */
static void try_wrapper(const char *text, size_t size, tcs_error *error)
{
    (void)size;
    static const char *const names[] = {"top.v", "top.vhd"};
    for (size_t i = 0; i < 2 * TCS_COUNT(names); i++) {
        tcs_strings sources = {0};
        tcs_strings_add(&sources, "%s", names[i / 2]);
        require(tcs_write_text(".", names[i / 2], text, error), "a source can be written", error);
        tcs_wrapper wrapper;
        FILE *nowhere = fopen("/dev/null", "w");
        if (tcs_wrapper_find("top", &sources, &(tcs_strings){0},
                             (tcs_shape){1, 1, 8, 1, 0, i % 2 == 1, false, false}, &wrapper, error))
            (wrapper.is_vhdl ? tcs_write_vhdl_top : tcs_write_verilog_top)(
                nowhere, &(tcs_top){&wrapper, "top", &(tcs_strings){0}, "./"});
        fclose(nowhere);
        tcs_wrapper_free(&wrapper);
        tcs_strings_free(&sources);
    }
}

/* As another simulator's record, log and dump, all at once. */
static void try_simulator(const char *text, size_t size, tcs_error *error)
{
    (void)size;
    const bool is_transmitter = text[0] == 'p';
    tcs_strings sources = {0};
    tcs_strings_add(&sources, "top.v");
    tcs_wrapper wrapper;
    require(tcs_write_text(".", "top.v",
                           is_transmitter ? "module top(clock_p_o, data_p_o, data_n_o);"
                                          : "module top(pixel_clk_o, de_o, pixels_o);",
                           error) &&
                tcs_wrapper_find("top", &sources, &(tcs_strings){0},
                                 (tcs_shape){1, 1, 6, 1, 0, is_transmitter, false, false}, &wrapper, error),
            "a wrapper is read", error);
    tcs_run_record record = {.wrapper = &wrapper, .visible_bits = 6};
    tcs_simulator_log log;
    tcs_simulator_log_open(&log, "/dev/null", ".|^$", NULL);
    FILE *nowhere = fopen("/dev/null", "w");
    tcs_probe_dump *probes = tcs_probe_dump_new(&wrapper);
    tcs_design_dump *dump = tcs_design_dump_new(probes, (tcs_window){5, 500}, nowhere, nowhere);
    char *lines = tcs_format("%s", text);
    for (char *rest = lines; rest != NULL;) {
        char *line = strsep(&rest, "\n");
        tcs_run_record_take(&record, line);
        tcs_simulator_log_take(&log, line);
        tcs_design_dump_take(dump, line);
    }
    free(lines);
    tcs_design_dump_finish(dump);
    tcs_design_dump_free(dump);
    tcs_probe_dump_free(probes);
    fclose(nowhere);
    tcs_simulator_log_close(&log);
    tcs_run_record_free(&record);
    tcs_wrapper_free(&wrapper);
    tcs_strings_free(&sources);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const struct {
        uint8_t letter;
        void (*parse)(const char *text, size_t size, tcs_error *error);
    } parsers[] = {{'p', try_panel},   {'s', try_scenarios}, {'d', try_design},  {'b', try_baseline},
                   {'m', try_shard},   {'l', try_ledger},    {'i', try_import},  {'t', try_fragment},
                   {'c', try_capture}, {'x', try_xrandr},    {'k', try_kernel},  {'L', try_limits},
                   {'v', try_verilog}, {'H', try_vhdl},      {'G', try_netlist}, {'R', try_profile},
                   {'W', try_wrapper}, {'S', try_simulator}};
    for (size_t i = 0; size > 0 && i < TCS_COUNT(parsers); i++) {
        if (data[0] != parsers[i].letter)
            continue;
        char *text = tcs_alloc(size, 1);
        memcpy(text, data + 1, size - 1);
        tcs_error error = {0};
        FILE *file = fopen(INPUT, "wb");
        require(file != NULL, "the input can be written", &error);
        fwrite(text, 1, size - 1, file);
        fclose(file);
        parsers[i].parse(text, size - 1, &error);
        free(text);
    }
    return 0;
}
