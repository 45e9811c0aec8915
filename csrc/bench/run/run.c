#include "run/run.h"

#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/ledger.h"
#include "base/memory.h"
#include "base/pool.h"
#include "design/engines.h"
#include "i2c/eeprom_trial.h"
#include "run/album.h"
#include "run/power_run.h"
#include "run/simulate.h"
#include "run/wave_view.h"
#include "score/status.h"
#include "sender/wave_spool.h"

typedef struct {
    const tcs_settings *settings;
    const tcs_design *design;
    const tcs_run_options *options;
    tcs_result *result;
    tcs_rig rig; /* of the receiver; without a model if there is none */
    tcs_eeprom_trial eeprom;
    tcs_first_mismatch mismatch; /* in the waves */

    bool ok;
    tcs_error error;
} watcher;

/* The engine writes the file itself, and beside it one of its own. */
static bool open_waves(tcs_output *waves, const char *folder, tcs_error *error)
{
    if (!tcs_output_open(waves, folder, TCS_WAVE_FILE, error))
        return false;
    char *hierarchy = tcs_format("%s.hier", waves->partial_path);
    const bool ok = tcs_ledger_add_scratch(hierarchy, error);
    if (!ok)
        tcs_output_discard(waves);
    free(hierarchy);
    return ok;
}

static bool finish_waves(tcs_output *waves, const watcher *watch, const tcs_design *recorded,
                         tcs_error *error)
{
    const tcs_run_options *options = watch->options;
    if (options->wave_window.from_fs >= watch->result->end_fs) {
        tcs_output_discard(waves);
        return tcs_bad_input(error, "the wave window starts after the run ends, at %.3f us",
                             (double)watch->result->end_fs / TCS_FS_PER_US);
    }
    const tcs_wave_view view = tcs_choose_wave_view(watch->settings, watch->result, &watch->mismatch,
                                                    options->wave_window, options->marker_fs);
    return tcs_output_commit(waves, error) &&
           tcs_save_file_write(options->wave_folder, recorded, &view, error);
}

static void move_times(tcs_result *result, int64_t by_fs)
{
    for (tcs_check *check = result->checks; check < result->checks + TCS_CHECKS; check++)
        check->where.time_fs +=
            check->where.time_fs != TCS_UNKNOWN && check->where.time_fs != INT64_MAX ? by_fs : 0;
    for (uint32_t frame = 0; frame < result->frame_count; frame++)
        result->frames[frame].sent_fs += by_fs;
    result->end_fs += by_fs;
}

static void warn_of_doubted_flags(watcher *watch)
{
    const uint32_t flags = watch->rig.cold_start.doubted >> TCS_OUT_FLAGS_SHIFT;
    for (uint32_t flag = 0; flag < TCS_FLAGS; flag++) {
        if ((flags >> flag & 1) != 0)
            tcs_result_warn(
                watch->result,
                "the %s flag rose in the first clocks after the first power-up, and was not judged "
                "until the next: a synchronizer without a reset may still have held its start state",
                tcs_flag_names[flag]);
    }
}

/* The result is of the last time that it was played with power, or of the first that failed. */
static bool play_video(void *context, bool powered)
{
    watcher *watch = context;
    const tcs_run_options *options = watch->options;
    tcs_bench_options bench_options = options->bench;
    tcs_album album = {0};
    if (powered) {
        album = (tcs_album){.frame_folder = options->frame_folder, .plot_folder = options->plot_folder};
    } else {
        bench_options.frame_sink = bench_options.glass_sink = NULL;
        bench_options.edge_sink = NULL;
    }
    tcs_album_attach(&album, &bench_options);
    bench_options.parts = watch->rig.parts;
    tcs_bench *bench = tcs_bench_new(watch->settings, watch->design, &bench_options, &watch->error);
    if (bench == NULL)
        return watch->ok = false;
    tcs_album_open(&album, &watch->settings->panel, tcs_bench_picture(bench));
    const int64_t origin_fs = watch->rig.now_fs;
    if (watch->rig.model != NULL)
        tcs_simulate(&watch->rig, bench);
    while (watch->rig.model == NULL && tcs_bench_send(bench) != NULL)
        tcs_bench_monitor(bench);
    if (powered) {
        tcs_bench_finish(bench, watch->result);
        move_times(watch->result, origin_fs);
        if (tcs_bench_trace(bench) != NULL)
            watch->mismatch = tcs_trace_first_mismatch(tcs_bench_trace(bench), origin_fs);
        warn_of_doubted_flags(watch);
    }
    watch->ok =
        tcs_album_close(&album, &watch->error) && tcs_bench_is_sound(bench, &watch->error) && watch->ok;
    tcs_bench_free(bench);
    if (powered && watch->settings->board.i2c_hz > 0 && !bench_options.pixels_only) {
        tcs_rig_set(&watch->rig, TCS_LINK_PINS, 0);
        tcs_eeprom_trial_run(&watch->eeprom);
    }
    return watch->ok && tcs_result_first_failure(watch->result, TCS_ALL_CHECKS) == NULL;
}

static void note_builds(const watcher *watch)
{
    if (tcs_design_is_external(watch->design))
        tcs_print(watch->result->simulator, sizeof watch->result->simulator, "%s",
                  tcs_design_engine_type(watch->design)->name);
    for (const tcs_design *end = watch->design; end != NULL; end = end->into) {
        for (size_t i = 0; i < end->warnings.count; i++)
            tcs_result_warn(watch->result, "%s", end->warnings.items[i]);
    }
}

static bool run_here(void *context, size_t index, void *output, tcs_error *error)
{
    (void)index;
    watcher *watch = context;
    const tcs_settings *settings = watch->settings;
    const tcs_run_options *options = watch->options;
    tcs_result *result = watch->result = output;
    memset(result, 0, sizeof *result);
    const tcs_design *receiver = tcs_design_receiver(watch->design);
    if (receiver == NULL) {
        play_video(watch, true);
        note_builds(watch);
        if (!watch->ok)
            *error = watch->error;
        return watch->ok;
    }
    tcs_output waves = {0};
    if (options->wave_folder != NULL && !open_waves(&waves, options->wave_folder, error))
        return false;
    tcs_rig_open(&watch->rig, settings, receiver, waves.partial_path, options->wave_window);
    tcs_eeprom_trial_init(&watch->eeprom, &watch->rig, settings);
    if (settings->board.timeline.count > 0) {
        const tcs_check reset = tcs_follow_timeline(&watch->rig, settings, play_video, watch);
        result->checks[TCS_CHECK_POWER_RESET] = reset;
        tcs_judge_timeline(settings, result->checks);
    } else {
        play_video(watch, true);
    }
    note_builds(watch);
    tcs_eeprom_trial_judge(&watch->eeprom, result->checks);
    result->i2c = watch->eeprom.coverage;
    bool ok = tcs_rig_close(&watch->rig, error);
    if (watch->rig.warning[0] != '\0')
        tcs_result_warn(result, "%s", watch->rig.warning);
    if (!ok || result->end_fs < watch->rig.now_fs)
        result->end_fs = watch->rig.now_fs + 1;
    if (ok && !watch->ok) {
        *error = watch->error;
        ok = false;
    }
    tcs_error later_error;
    if (options->wave_folder != NULL && !finish_waves(&waves, watch, receiver, ok ? error : &later_error))
        ok = false;
    return ok;
}

/* The same run once more, for the waves of the receiver. */
static bool record_receiver(const watcher *watch, tcs_error *error)
{
    tcs_run_options options = *watch->options;
    options.frame_folder = options.plot_folder = NULL;
    options.bench = (tcs_bench_options){.scan_out = options.bench.scan_out};
    watcher again = {.settings = watch->settings, .design = watch->design, .options = &options, .ok = true};
    tcs_result *result = tcs_alloc(1, sizeof *result);
    const bool ok = run_here(&again, 0, result, error);
    free(result);
    return ok;
}

static bool record_transmitter(watcher *watch, tcs_wave_spool *spool, tcs_error *error)
{
    tcs_output waves = {0};
    if (!open_waves(&waves, watch->options->wave_folder, error))
        return false;
    watch->mismatch = tcs_wave_spool_first_mismatch(spool);
    if (tcs_wave_spool_record(spool, watch->design, watch->options->bench.scan_out, watch->result->end_fs,
                              waves.partial_path, error))
        return finish_waves(&waves, watch, watch->design, error);
    tcs_output_discard(&waves);
    return false;
}

/* The waves are of the transmitter, unless it is only its receiver that fails. */
static bool run_transmitter_with_waves(watcher *watch, tcs_error *error)
{
    const tcs_run_options *options = watch->options;
    tcs_wave_spool *spool = tcs_wave_spool_new(watch->settings, options->wave_window, error);
    if (spool == NULL)
        return false;
    tcs_run_options unrecorded = *options;
    unrecorded.wave_folder = NULL;
    unrecorded.bench.wire_tap = tcs_wave_spool_tap(spool);
    watch->options = &unrecorded;
    const bool finished = run_here(watch, 0, watch->result, error);
    watch->options = options;
    const tcs_result *result = watch->result;
    const bool blames_receiver =
        watch->design->into != NULL && watch->ok && !result->transmitter.is_wrong &&
        (!finished || tcs_any_failed(result->checks, ~tcs_checks_in(TCS_GROUPS_OF_WIRES)));
    tcs_error later_error;
    const bool recorded = blames_receiver ? record_receiver(watch, finished ? error : &later_error)
                                          : record_transmitter(watch, spool, finished ? error : &later_error);
    tcs_wave_spool_free(spool);
    return finished && recorded;
}

static void take_result(void *context, size_t index, const void *output, const tcs_error *error)
{
    (void)index;
    watcher *watch = context;
    if (output != NULL)
        *watch->result = *(const tcs_result *)output;
    watch->ok = error == NULL;
    if (error != NULL)
        watch->error = *error;
}

bool tcs_run(const tcs_settings *settings, const tcs_design *design, const tcs_run_options *options,
             tcs_result *result, tcs_error *error)
{
    watcher watch = {
        .settings = settings, .design = design, .options = options, .result = result, .ok = true};
    if (design->is_transmitter && options->wave_folder != NULL)
        return run_transmitter_with_waves(&watch, error);
    if (design->external != NULL || tcs_design_engine_for(design, settings->panel.ports)->play == NULL)
        return run_here(&watch, 0, result, error);
    static bool has_elaborated;
    const tcs_bench_options *bench = &options->bench;
    if (has_elaborated)
        return tcs_unfinished(error, "SystemC elaborates once, and this process has had its run");
    has_elaborated = options->in_this_process || bench->frame_sink != NULL || bench->glass_sink != NULL ||
                     bench->edge_sink != NULL;
    if (has_elaborated)
        return run_here(&watch, 0, result, error);
    const tcs_jobs job = {
        .count = 1, .output_size = sizeof *result, .context = &watch, .work = run_here, .done = take_result};
    if (tcs_pool_run(&job, error) && !watch.ok)
        *error = watch.error;
    return watch.ok;
}
