#include "rig/rig.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/files.h"
#include "base/pool.h"
#include "external/external_engine.h"
#include "rig/straps.h"

static void flip(void *context, uint64_t pins)
{
    tcs_rig *rig = context;
    tcs_rig_set(rig, pins, ~rig->engine->levels(rig->model).pins);
}

static const char *stop_reason(const tcs_rig *rig)
{
    return rig->parts != NULL && rig->parts->refusal[0] != '\0' ? rig->parts->refusal
                                                                : rig->engine->stopped(rig->model);
}

/* Initial blocks run in the design's folder, which is where $readmemh then finds its files. */
static tcs_model *open_model(const tcs_settings *settings, const tcs_design *design, const char *wave_path,
                             const tcs_parts *parts)
{
    tcs_strings straps = {0};
    tcs_list_straps(settings, &straps);
    char *here = tcs_absolute_path(".");
    char *waves = wave_path != NULL ? tcs_path_from(here, wave_path) : NULL;
    const int way_back = open(".", O_PATH | O_CLOEXEC);
    const bool moved = way_back >= 0 && chdir(design->folder) == 0;
    const tcs_engine *engine = tcs_design_engine_for(design, settings->panel.ports);
    tcs_model *model =
        engine->open((const char *const *)straps.items, design->starts_at_zero ? 0 : tcs_state_seed(settings),
                     waves, parts != NULL ? &parts->host : NULL);
    if (moved && fchdir(way_back) != 0)
        abort();
    if (way_back >= 0)
        close(way_back);
    free(waves);
    free(here);
    tcs_strings_free(&straps);
    return model;
}

static tcs_model *open_external(const tcs_settings *settings, const tcs_design *design, const char *wave_path,
                                tcs_window window)
{
    tcs_strings straps = {0};
    tcs_list_straps(settings, &straps);
    tcs_model *model = tcs_external_open(&(tcs_external_setup){design, (const char *const *)straps.items,
                                                               (uint32_t)tcs_state_seed(settings),
                                                               settings->panel.bits, wave_path, window});
    tcs_strings_free(&straps);
    return model;
}

void tcs_rig_open(tcs_rig *rig, const tcs_settings *settings, const tcs_design *design, const char *wave_path,
                  tcs_window window)
{
    tcs_pool_heartbeat();
    const bool is_external = design->external != NULL;
    tcs_parts *parts = !is_external && (design->clocking.way_in == TCS_WAY_PINS || design->is_transmitter)
                           ? tcs_parts_new()
                           : NULL;
    *rig = (tcs_rig){.parts = parts,
                     .is_external = is_external,
                     .engine = is_external ? &tcs_external_engine
                                           : tcs_design_engine_for(design, settings->panel.ports),
                     .model = is_external ? open_external(settings, design, wave_path, window)
                                          : open_model(settings, design, wave_path, parts),
                     .records = wave_path != NULL,
                     .window = window,
                     .supply = (uint32_t)fmax(settings->board.levels[TCS_LEVEL_VCC], 0) | TCS_PROBE_BACKLIGHT,
                     .oscillator_hz = settings->board.oscillator_hz};
    /* The survey pulses one clock at a time, which would part a transmitter's from each other. */
    if (parts != NULL && design->clocking.way_in == TCS_WAY_PINS)
        tcs_parts_survey(parts, flip, rig);
}

bool tcs_rig_close(tcs_rig *rig, tcs_error *error)
{
    rig->engine->finish(rig->model);
    const char *stop = stop_reason(rig);
    /* A simulator's own words follow on lines of their own. */
    const int length = stop != NULL ? (int)strcspn(stop, "\n") : 0;
    const bool ok = stop == NULL || tcs_unfinished(error, "%.*s, about %.1f us into the run%s", length, stop,
                                                   (double)rig->now_fs / TCS_FS_PER_US, stop + length);
    const tcs_simulator_log *log = rig->is_external ? tcs_external_log(rig->model) : NULL;
    if (!ok && log != NULL && log->is_refused)
        tcs_error_set(error, TCS_ERROR_INPUT, "%s", log->fault);
    if (log != NULL && log->early_error[0] != '\0')
        tcs_print(rig->warning, sizeof rig->warning,
                  "at time 0, when no error counts yet, the simulator reports: %s", log->early_error);
    rig->engine->close(rig->model);
    tcs_parts_free(rig->parts);
    return ok;
}

bool tcs_rig_is_running(const tcs_rig *rig)
{
    return stop_reason(rig) == NULL;
}

void tcs_rig_count_activity(tcs_rig *rig, const tcs_sample *samples, size_t count)
{
    for (const tcs_sample *sample = samples; sample < samples + count; sample++) {
        const uint32_t active =
            (sample->status & TCS_OUT_GLASS) != 0 ? TCS_GLASS_GATE_ENABLE : TCS_OUT_DE | TCS_OUT_LOCK;
        /* A synchronous reset takes some clocks to reach the outputs. */
        rig->active_samples += ++rig->samples > TCS_RESET_SAMPLES && (sample->status & active) != 0 ? 1 : 0;
    }
}

static void step(tcs_rig *rig, int64_t time_fs, uint64_t flips)
{
    if (!tcs_rig_is_running(rig))
        return;
    const tcs_step change = {time_fs, flips};
    const tcs_probe probe = {.supply = rig->supply};
    const bool shown = rig->records && time_fs >= rig->window.from_fs && time_fs <= rig->window.to_fs;
    tcs_sample samples[TCS_STEPS_AT_ONCE];
    tcs_rig_count_activity(rig, samples,
                           rig->engine->advance(rig->model, &change, shown ? &probe : NULL, 1, samples));
    for (size_t more = 0;
         rig->is_external && (more = rig->engine->advance(rig->model, NULL, NULL, 0, samples)) > 0;)
        tcs_rig_count_activity(rig, samples, more);
    rig->now_fs = time_fs;
}

void tcs_rig_set(tcs_rig *rig, uint64_t mask, uint64_t levels)
{
    step(rig, rig->now_fs + 1, (rig->engine->levels(rig->model).pins ^ levels) & mask);
}

void tcs_rig_wait(tcs_rig *rig, int64_t duration_fs)
{
    const int64_t half_fs = llround(TCS_FS_PER_S / 2 / rig->oscillator_hz);
    const int64_t end_fs = rig->now_fs + duration_fs;
    for (int64_t edge_fs = (rig->now_fs / half_fs + 1) * half_fs; edge_fs <= end_fs; edge_fs += half_fs)
        step(rig, edge_fs, TCS_PIN_OSCILLATOR);
    tcs_rig_skip_to(rig, end_fs);
}

void tcs_rig_skip_to(tcs_rig *rig, int64_t time_fs)
{
    if (time_fs <= rig->now_fs || !tcs_rig_is_running(rig))
        return;
    rig->now_fs = time_fs;
    if (rig->is_external)
        tcs_external_skip_to(rig->model, time_fs);
}
