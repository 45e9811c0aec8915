#include "run/simulate.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/pool.h"

typedef struct {
    const tcs_engine *engine;
    tcs_model *model;
    tcs_bench *bench;
    tcs_sample *samples;
    int64_t reached_fs;
} simulation;

/* Few enough steps that their samples stay in the cache, and that a stop is placed closely. */
enum { STEPS_AT_ONCE = 512 };

static void advance(simulation *run, const tcs_step *steps, const tcs_probe *probes, size_t count)
{
    for (size_t done = 0; done < count && run->engine->stopped(run->model) == NULL; done += STEPS_AT_ONCE) {
        const size_t now = count - done < STEPS_AT_ONCE ? count - done : STEPS_AT_ONCE;
        const size_t taken = run->engine->advance(run->model, steps + done,
                                                  probes != NULL ? probes + done : NULL, now, run->samples);
        tcs_bench_score(run->bench, run->samples, taken);
        run->reached_fs = steps[done + now - 1].time_fs;
    }
}

static void run_lines(simulation *run, tcs_recorder *recorder)
{
    while (run->engine->stopped(run->model) == NULL) {
        const tcs_connector *connector = tcs_bench_send(run->bench);
        if (connector == NULL)
            return;
        tcs_bench_monitor(run->bench);
        const tcs_drive drive = tcs_bench_drive(run->bench);
        tcs_recording block = {.steps = drive.steps, .count = drive.count};
        if (recorder != NULL)
            block = tcs_recorder_read(recorder, connector, &drive);
        advance(run, block.steps, NULL, block.first);
        if (block.end > block.first)
            advance(run, block.steps + block.first, block.probes + block.first, block.end - block.first);
        if (block.count > block.end)
            advance(run, block.steps + block.end, NULL, block.count - block.end);
    }
}

bool tcs_simulate(tcs_bench *bench, const tcs_design *design, const char *wave_path, tcs_window window,
                  int64_t *stopped_fs, tcs_error *error)
{
    simulation run = {
        .engine = design->engine, .bench = bench, .samples = tcs_alloc(STEPS_AT_ONCE, sizeof(tcs_sample))};
    tcs_recorder *recorder = wave_path != NULL ? tcs_recorder_new(window) : NULL;
    tcs_strings straps = {0};
    tcs_bench_straps(bench, &straps);
    tcs_pool_heartbeat();
    run.model = run.engine->open((const char *const *)straps.items, tcs_bench_state_seed(bench), wave_path);
    run_lines(&run, recorder);
    const char *stop = run.engine->stopped(run.model);
    const bool ok = stop == NULL || tcs_unfinished(error, "%s, about %.1f us into the run", stop,
                                                   (double)run.reached_fs / TCS_FS_PER_US);
    *stopped_fs = run.reached_fs;
    run.engine->close(run.model);
    tcs_recorder_free(recorder);
    tcs_strings_free(&straps);
    free(run.samples);
    return ok;
}
