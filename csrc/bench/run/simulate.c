#include "run/simulate.h"

#include <stdlib.h>

#include "base/memory.h"
#include "run/external_play.h"
#include "run/pipeline.h"

enum { SHOWN_STEPS_AT_ONCE = 16 };

typedef struct {
    tcs_rig *rig;
    tcs_bench *bench;
    tcs_recorder *recorder;
    const tcs_trace *trace;
    const tcs_connector *connector;
    int64_t origin_fs;
    tcs_recording block;
    size_t done;
    bool has_more;
    bool awaits_dump; /* the design has taken the next step, which is not yet in the waves */
    tcs_probe probes[SHOWN_STEPS_AT_ONCE];
    tcs_step steps[TCS_STEPS_AT_ONCE];
    tcs_sample samples[TCS_STEPS_AT_ONCE * TCS_SAMPLES_PER_STEP];
} simulation;

static bool send(void *context)
{
    simulation *run = context;
    run->has_more = true;
    run->connector = tcs_rig_is_running(run->rig) ? tcs_bench_send(run->bench) : NULL;
    return run->connector != NULL;
}

static void monitor(void *context)
{
    tcs_bench_monitor(((simulation *)context)->bench);
}

static void drive_line(simulation *run)
{
    const tcs_drive drive = tcs_bench_drive(run->bench);
    run->block = run->recorder != NULL ? tcs_recorder_read(run->recorder, run->connector, &drive)
                                       : (tcs_recording){.steps = drive.steps, .count = drive.count};
    run->done = 0;
    run->has_more = drive.has_more;
}

/* A step that moves pins is taken unrecorded, so that the judge has its sample first. Then the same instant
 * is evaluated again, with no change, and recorded with the verdict, as are the steps up to the next such.
 * Returns how many it puts in `run->steps`. */
static size_t take_shown_steps(simulation *run, const tcs_probe **probes)
{
    const tcs_recording *block = &run->block;
    const tcs_step *next = &block->steps[run->done];
    run->awaits_dump = !run->awaits_dump && next->flips != 0;
    if (run->awaits_dump) {
        run->steps[0] = (tcs_step){next->time_fs + run->origin_fs, next->flips};
        return 1;
    }
    size_t count = 0;
    do {
        run->steps[count] = (tcs_step){next[count].time_fs + run->origin_fs, 0};
        run->probes[count] = block->probes[run->done++];
        run->probes[count++].judged = *tcs_trace_judged(run->trace);
    } while (count < TCS_COUNT(run->probes) && run->done < block->end && next[count].flips == 0);
    *probes = run->probes;
    return count;
}

static size_t drive(void *context, const tcs_step **steps, const tcs_probe **probes)
{
    simulation *run = context;
    if (run->has_more && run->done == run->block.count)
        drive_line(run);
    const tcs_recording *block = &run->block;
    const size_t from = run->done;
    const size_t left = (from < block->first ? block->first : block->count) - from;
    const size_t count = left < TCS_STEPS_AT_ONCE ? left : TCS_STEPS_AT_ONCE;
    if (count == 0 || !tcs_rig_is_running(run->rig))
        return 0;
    *probes = NULL;
    if (from >= block->first && from < block->end) {
        const size_t shown = take_shown_steps(run, probes);
        *steps = run->steps;
        run->rig->now_fs = run->steps[shown - 1].time_fs;
        return shown;
    }
    *steps = block->steps + from;
    if (run->origin_fs != 0) {
        for (size_t i = 0; i < count; i++)
            run->steps[i] = (tcs_step){(*steps)[i].time_fs + run->origin_fs, (*steps)[i].flips};
        *steps = run->steps;
    }
    run->done += count;
    run->rig->now_fs = (*steps)[count - 1].time_fs;
    return count;
}

static void score(void *context, tcs_sample *samples, size_t count)
{
    simulation *run = context;
    for (size_t i = 0; run->origin_fs != 0 && i < count; i++)
        samples[i].time_fs -= run->origin_fs;
    if (run->rig->is_unpowered)
        tcs_rig_count_activity(run->rig, samples, count);
    if (run->rig->cold_start.is_on)
        tcs_hide_doubted_flags(&run->rig->cold_start, samples, count);
    tcs_bench_score(run->bench, samples, count);
}

/* A design with primitives would otherwise come back here after every step. */
static void follow_plans(simulation *run)
{
    tcs_rig *rig = run->rig;
    while (tcs_rig_is_running(rig)) {
        tcs_step_plan *plan = tcs_bench_plan(run->bench);
        if (plan->next == plan->end)
            return;
        const size_t count = rig->engine->follow(rig->model, plan, run->origin_fs, run->samples);
        rig->now_fs = plan->next[-1].time_fs + run->origin_fs;
        score(run, run->samples, count);
    }
}

static void play(simulation *run)
{
    const tcs_step *steps = NULL;
    const tcs_probe *probes = NULL;
    if (run->rig->engine->allows_pipeline && tcs_rig_is_running(run->rig) &&
        tcs_bench_may_use_two_cores(run->bench) && tcs_play_pipelined(run->rig, run->bench, score, run))
        return;
    while (send(run)) {
        monitor(run);
        if (run->rig->engine->follow != NULL && run->recorder == NULL && tcs_bench_plan(run->bench) != NULL) {
            follow_plans(run);
            continue;
        }
        for (size_t count = 0; (count = drive(run, &steps, &probes)) > 0;)
            score(run, run->samples,
                  run->rig->engine->advance(run->rig->model, steps, probes, count, run->samples));
    }
}

void tcs_simulate(tcs_rig *rig, tcs_bench *bench)
{
    simulation *run = tcs_alloc(1, sizeof *run);
    run->rig = rig;
    run->bench = bench;
    run->origin_fs = rig->now_fs;
    if (rig->records) {
        const tcs_window window = {rig->window.from_fs - rig->now_fs, rig->window.to_fs - rig->now_fs};
        run->trace = tcs_bench_start_trace(bench, window);
        run->recorder = tcs_recorder_new(window, rig->supply);
        tcs_recorder_show_marks(run->recorder, tcs_trace_marks(run->trace));
    }
    if (rig->is_external)
        tcs_play_external(rig, bench, run->recorder, score, run);
    else if (rig->engine->play != NULL)
        rig->engine->play(rig->model, &(tcs_stages){run, send, monitor, drive, score});
    else
        play(run);
    tcs_recorder_free(run->recorder);
    free(run);
}
