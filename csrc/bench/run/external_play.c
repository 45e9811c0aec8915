#include "run/external_play.h"

#include <stdlib.h>

#include "base/memory.h"
#include "external/external_engine.h"
#include "receiver/steps.h"

typedef struct {
    tcs_rig *rig;
    tcs_bench *bench;
    int64_t origin_fs;
    tcs_steps steps;
    tcs_sample samples[TCS_STEPS_AT_ONCE];
    /* For the waves. */
    tcs_recording block;
    size_t shown;
    uint64_t pins;
    tcs_probe probe;
} playing;

static void show(playing *run, int64_t time_fs)
{
    if (time_fs < run->rig->window.from_fs || time_fs > run->rig->window.to_fs)
        return;
    run->probe.judged = *tcs_trace_judged(tcs_bench_trace(run->bench));
    tcs_external_show(run->rig->model, time_fs, run->pins, &run->probe);
}

static void show_steps_until(playing *run, int64_t time_fs)
{
    const tcs_recording *block = &run->block;
    for (; run->shown < block->count && block->steps[run->shown].time_fs + run->origin_fs <= time_fs;
         run->shown++) {
        const tcs_step *step = &block->steps[run->shown];
        run->pins ^= (step->flips & TCS_STEP_OF_UNKNOWNS) == 0 ? step->flips : 0;
        if (block->probes != NULL) {
            run->probe = block->probes[run->shown];
            show(run, step->time_fs + run->origin_fs);
        }
    }
}

/* Returns how many samples have come so far. */
static size_t send_steps(playing *run, const tcs_drive *drive)
{
    tcs_step *steps = tcs_steps_room(&run->steps, drive->count + 1);
    for (size_t i = 0; i < drive->count; i++)
        steps[i] =
            (tcs_step){run->rig->now_fs = drive->steps[i].time_fs + run->origin_fs, drive->steps[i].flips};
    return run->rig->engine->advance(run->rig->model, steps, NULL, drive->count, run->samples);
}

void tcs_play_external(tcs_rig *rig, tcs_bench *bench, tcs_recorder *recorder,
                       void (*score)(void *context, tcs_sample *samples, size_t count), void *context)
{
    playing *run = tcs_alloc(1, sizeof *run);
    run->rig = rig;
    run->bench = bench;
    run->origin_fs = rig->now_fs;
    run->pins = rig->engine->levels(rig->model).pins;
    for (const tcs_connector *connector;
         tcs_rig_is_running(rig) && (connector = tcs_bench_send(bench)) != NULL;) {
        tcs_bench_monitor(bench);
        const tcs_drive drive = tcs_bench_drive(bench);
        run->block = recorder != NULL ? tcs_recorder_read(recorder, connector, &drive) : (tcs_recording){0};
        run->shown = 0;
        for (size_t count = send_steps(run, &drive); count > 0;
             count = rig->engine->advance(rig->model, NULL, NULL, 0, run->samples)) {
            for (tcs_sample *sample = run->samples; sample < run->samples + count; sample++) {
                const int64_t time_fs = sample->time_fs;
                show_steps_until(run, time_fs);
                score(context, sample, 1);
                if (recorder != NULL)
                    show(run, time_fs);
            }
        }
        show_steps_until(run, INT64_MAX);
    }
    free(run->steps.steps);
    free(run);
}
