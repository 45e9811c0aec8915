#include "design/external_build.h"

#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/child.h"
#include "base/files.h"
#include "base/home.h"
#include "base/memory.h"
#include "base/scratch.h"
#include "design/build.h"
#include "design/translation.h"
#include "player/top.h"
#include "vhdl/tokens.h"

#define WORK_PREFIX "work-"
#define TIMESCALE_FILE "tconsim_timescale.v"
enum { BUILD_TIMEOUTS = 20, EXCERPT_BYTES = 1200 };

/* GHDL's errors have only a place. */
static bool is_error_line(const char *line)
{
    char *copy = tcs_format("%.*s", (int)strcspn(line, "\n"), line);
    const bool is_error = (strcasestr(copy, "error") != NULL || strstr(copy, ".vhd") != NULL) &&
                          strcasestr(copy, "warning") == NULL;
    free(copy);
    return is_error;
}

/* Whole lines, from the first error; or else the last ones. */
static const char *excerpt_of(char *log)
{
    const char *const end = log + strlen(log);
    char *start = log;
    while (end - start > EXCERPT_BYTES && !is_error_line(start) && strchr(start, '\n') != NULL)
        start = strchr(start, '\n') + 1;
    char *cut = end - start > EXCERPT_BYTES ? memrchr(start, '\n', EXCERPT_BYTES) : NULL;
    if (cut != NULL)
        *cut = '\0';
    return start;
}

bool tcs_run_build_step(const tcs_external_job *job, const tcs_strings *command, const char *folder,
                        const char *log_name)
{
    const double patience_s = BUILD_TIMEOUTS * job->design->simulator.timeout_s;
    char *path = tcs_path_from(job->build->work_folder, log_name);
    const int log = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    if (log < 0)
        tcs_error_set(job->error, TCS_ERROR_UNFINISHED, "cannot write %s: %s", path, strerror(errno));
    const pid_t child =
        log < 0 ? -1 : tcs_child_start(command, (tcs_child_setup){folder, -1, log, -1}, job->error);
    const bool has_ended = child > 0 && tcs_child_wait(child, patience_s);
    const int status = child > 0 ? tcs_child_end(child) : -1;
    if (status > 0) {
        char *said = NULL;
        size_t size = 0;
        const char *words = tcs_read_file(path, TCS_MAX_LOG_BYTES, &said, &size, job->error)
                                ? excerpt_of(tcs_trim(said))
                                : "";
        if (has_ended)
            tcs_error_set(job->error, TCS_ERROR_INPUT,
                          "the design does not compile: status %d (full log: %s)\n%.*s", status, path,
                          EXCERPT_BYTES, words);
        else
            tcs_error_set(job->error, TCS_ERROR_UNFINISHED,
                          "the build hangs: it has taken %g s, which is %d times [simulator] timeout (full "
                          "log: %s)\n%.*s",
                          patience_s, BUILD_TIMEOUTS, path, EXCERPT_BYTES, words);
        free(said);
    }
    if (log >= 0)
        close(log);
    free(path);
    return status == 0;
}

static void sweep(const char *home)
{
    tcs_strings folders = {0};
    tcs_list_folder(home, WORK_PREFIX "*", &folders);
    for (size_t i = 0; i < folders.count; i++) {
        if (tcs_is_idle_folder(folders.items[i]))
            tcs_scratch_remove(folders.items[i]);
    }
    tcs_strings_free(&folders);
}

static bool make_folders(const tcs_design *design, tcs_external_build *build, tcs_error *error)
{
    char *cache = tcs_cache_folder();
    char *home = tcs_format("%s/%s-%s-%016" PRIx64, cache, tcs_design_engine_type(design)->name, design->top,
                            tcs_hash_text(design->folder));
    const int lock = tcs_lock_folder(home, error);
    if (lock >= 0) {
        char *absolute = tcs_absolute_path(home);
        sweep(absolute);
        build->work_folder = tcs_scratch_new(absolute, WORK_PREFIX, error);
        build->lock = build->work_folder != NULL ? tcs_lock_folder(build->work_folder, error) : -1;
        free(absolute);
        close(lock);
    }
    free(home);
    free(cache);
    build->folder = build->lock >= 0 ? tcs_path_from(build->work_folder, "build") : NULL;
    return build->folder != NULL && tcs_make_folder(build->folder, error);
}

/* design.ini's folders and macros are kept as Verilator's arguments. */
static void sort_arguments(tcs_external_job *job)
{
    const tcs_strings *arguments = &job->design->verilator_arguments;
    for (size_t i = 0; i < arguments->count; i++) {
        const char *word = arguments->items[i];
        if (strncmp(word, "-I", 2) == 0)
            tcs_strings_add(&job->includes, "%s", word + 2);
        else if (strncmp(word, "-D", 2) == 0)
            tcs_strings_add(&job->defines, "%s", word + 2);
        else if (strncmp(word, "+define+", 8) == 0)
            tcs_strings_words(&job->defines, word + 8, "+");
    }
    tcs_strings_add(&job->includes, "%s", job->design->folder);
}

static bool find_wrapper(tcs_external_job *job)
{
    const tcs_design *design = job->design;
    const uint32_t ports = tcs_design_max_ports(design);
    const tcs_shape shape = {.ports = ports,
                             .plls = design->clocking.shared_pll ? 1 : ports,
                             .bits = tcs_design_max_bits(design),
                             .pixels = design->pixels_per_clock > 0 ? design->pixels_per_clock : ports,
                             .outputs = design->outputs,
                             .is_transmitter = design->is_transmitter,
                             .takes_words = design->clocking.way_in == TCS_WAY_WORDS,
                             .has_own_clocks = design->clocking.way_in == TCS_WAY_PINS};
    return tcs_wrapper_find(design->top, &design->sources, &job->defines, shape, &job->build->wrapper,
                            job->error) ||
           tcs_error_in(job->error, "%s", design->description_path);
}

static void add_models(tcs_external_job *job, bool of_vhdl)
{
    const tcs_strings *models = &job->design->simulator.models;
    for (size_t i = 0; i < models->count; i++) {
        if (tcs_is_vhdl(models->items[i]) == of_vhdl)
            tcs_strings_add(&job->sources, "%s", models->items[i]);
    }
}

/* A file without a timescale of its own gets nanoseconds, as under Verilator. */
static bool list_sources(tcs_external_job *job, const tcs_simulator *simulator)
{
    const tcs_design *design = job->design;
    const tcs_external_build *build = job->build;

    const bool is_vhdl = build->wrapper.is_vhdl;
    const char *top_file = is_vhdl ? "tconsim.vhd" : "tconsim.v";
    tcs_output top;
    if (!tcs_write_text(build->folder, TIMESCALE_FILE, "`timescale 1ns / 1fs\n", job->error) ||
        !tcs_output_open(&top, build->folder, top_file, job->error))
        return false;
    (is_vhdl ? tcs_write_vhdl_top : tcs_write_verilog_top)(
        top.stream, &(tcs_top){&build->wrapper, design->top, &design->parameters,
                               simulator->works_in_own_folder ? "./" : TCS_SHARED_FOLDER});
    /* First, so that no macro or package of the design's can touch it. */
    tcs_add_home_path(&job->sources, "", is_vhdl ? "sim/external/player.vhd" : "sim/external/player.v");
    if (!is_vhdl)
        tcs_strings_add(&job->sources, "%s/" TIMESCALE_FILE, build->folder);
    /* VHDL is compiled from the bottom up, while in Verilog a model's timescale would pass to what follows.
     */
    if (simulator->takes_vhdl)
        add_models(job, true);
    for (size_t i = 0; i < design->sources.count; i++) {
        if (fnmatch("*.vlt", design->sources.items[i], 0) != 0)
            tcs_strings_add(&job->sources, "%s", design->sources.items[i]);
    }
    if (simulator->takes_verilog)
        add_models(job, false);
    tcs_strings_add(&job->sources, "%s/%s", build->folder, top_file);
    return tcs_output_commit(&top, job->error);
}

static bool build(const tcs_design *design, tcs_external_build *product, tcs_error *error)
{
    const tcs_simulator *simulator = tcs_design_engine_type(design)->simulator;
    tcs_external_job job = {.design = design, .build = product, .error = error};
    sort_arguments(&job);
    if (simulator->own_macro != NULL)
        tcs_strings_add(&job.defines, "%s", simulator->own_macro);
    const bool ok = find_wrapper(&job) && make_folders(design, product, error) &&
                    list_sources(&job, simulator) && simulator->compile(&job);
    tcs_strings_free(&job.sources);
    tcs_strings_free(&job.includes);
    tcs_strings_free(&job.defines);
    return ok;
}

static uint32_t what_it_takes(const tcs_wrapper_port *ports)
{
    const bool takes_clock = ports[TCS_PORT_WORD_CLK].is_connected || ports[TCS_PORT_BIT_CLK].is_connected;
    const bool takes_reset = ports[TCS_PORT_RST].is_connected || ports[TCS_PORT_RST_N].is_connected ||
                             ports[TCS_PORT_PLL_LOCKED].is_connected;
    return (ports[TCS_PORT_PIXELS_IN].is_connected ? TCS_TAKES_PICTURE : 0U) |
           (takes_clock ? TCS_TAKES_CLOCK : 0U) | (takes_reset ? TCS_TAKES_RESET : 0U);
}

static void list_warnings(tcs_design *design, bool is_translated)
{
    const double *insertion_fs = design->clocking.insertion_delay_fs;
    if (is_translated)
        tcs_strings_add(&design->warnings,
                        "the VHDL was synthesized for this engine, which drops its `after` "
                        "delays; --engine ghdl simulates it as written");
    if (design->clocking.way_in == TCS_WAY_PINS && !design->is_transmitter)
        tcs_strings_add(&design->warnings, "the design's own models make its clocks, so the receiver model's "
                                           "PLL played no part; only its aperture did");
    if (insertion_fs[0] != 0 || insertion_fs[1] != 0)
        tcs_strings_add(
            &design->warnings,
            "insertion_delay is for our own primitives, and was not applied; write the delay into "
            "the wrapper");
}

bool tcs_external_load(tcs_design *design, tcs_error *error)
{
    if (design->external != NULL)
        return true;
    bool translates = false;
    for (size_t i = 0; i < design->sources.count; i++)
        translates |=
            !tcs_design_engine_type(design)->simulator->takes_vhdl && tcs_is_vhdl(design->sources.items[i]);
    tcs_external_build *product = tcs_alloc(1, sizeof *product);
    product->lock = -1;
    tcs_design translated = *design;
    const bool ok = (!translates || tcs_design_translate(design, &translated, error)) &&
                    build(&translated, product, error);
    if (translates)
        tcs_strings_free(&translated.sources);
    if (!ok) {
        tcs_external_build_free(product);
        return false;
    }
    design->external = product;
    design->takes = design->is_transmitter ? what_it_takes(product->wrapper.ports) : 0;
    list_warnings(design, translates);
    return true;
}

void tcs_external_build_free(tcs_external_build *build)
{
    if (build == NULL)
        return;
    if (build->lock >= 0)
        close(build->lock);
    tcs_wrapper_free(&build->wrapper);
    tcs_strings_free(&build->run);
    free(build->folder);
    free(build->work_folder);
    free(build);
}
