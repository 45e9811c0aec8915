/* The floor of `make bench`: records a run's steps, then times the bare model on them.
 * Usage: floor PANEL SCENARIO_FILE. Prints CPU seconds, evaluations and clocks. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "base/memory.h"
#include "receiver/steps.h"
#include "regress/scenario.h"
#include "rig/rig.h"
#include "run/bench.h"

static tcs_sample samples[TCS_STEPS_AT_ONCE * TCS_SAMPLES_PER_STEP];

static void feed(const tcs_rig *rig, const tcs_step *steps, size_t count, tcs_bench *bench)
{
    for (size_t done = 0; done < count; done += TCS_STEPS_AT_ONCE) {
        const size_t now = count - done < TCS_STEPS_AT_ONCE ? count - done : TCS_STEPS_AT_ONCE;
        const size_t taken = rig->engine->advance(rig->model, steps + done, NULL, now, samples);
        if (bench != NULL)
            tcs_bench_score(bench, samples, taken);
    }
}

static size_t record(const tcs_settings *settings, const tcs_design *design, tcs_steps *steps,
                     tcs_error *error)
{
    tcs_bench *bench = tcs_bench_new(settings, design, &(tcs_bench_options){0}, error);
    tcs_rig rig;
    tcs_rig_open(&rig, settings, design, NULL, TCS_WHOLE_RUN);
    size_t lines = 0;
    for (; bench != NULL && tcs_bench_send(bench) != NULL; lines++) {
        const tcs_drive drive = tcs_bench_drive(bench);
        memcpy(tcs_steps_room(steps, drive.count), drive.steps, drive.count * sizeof *drive.steps);
        steps->count += drive.count;
        feed(&rig, drive.steps, drive.count, bench);
    }
    if (bench != NULL)
        tcs_bench_free(bench);
    return tcs_rig_close(&rig, error) ? lines : 0;
}

int main(int count, char **words)
{
    static tcs_settings settings;
    static tcs_panel panel;
    static tcs_scenarios scenarios;
    static tcs_design design;
    tcs_steps steps = {0};
    tcs_error error = {.text = "usage: floor PANEL SCENARIO_FILE"};
    const bool ready =
        count == 3 && tcs_panel_find(words[1], &panel, &error) &&
        tcs_scenarios_read(words[2], &scenarios, &error) && tcs_design_read(NULL, &design, &error) &&
        tcs_settings_resolve(&scenarios.items[0].options, &panel, &design, &settings, &error) &&
        tcs_design_load_for(&design, panel.ports, &error);
    const size_t lines = ready ? record(&settings, &design, &steps, &error) : 0;
    if (lines == 0) {
        fprintf(stderr, "floor: %s\n", error.text);
        free(steps.steps);
        return TCS_EXIT_UNFINISHED;
    }
    tcs_rig rig;
    tcs_rig_open(&rig, &settings, &design, NULL, TCS_WHOLE_RUN);
    const clock_t start = clock();
    feed(&rig, steps.steps, steps.count, NULL);
    printf("%.3f %zu %zu\n", (double)(clock() - start) / CLOCKS_PER_SEC, steps.count,
           lines * settings.source.signal.h_total);
    free(steps.steps);
    return tcs_rig_close(&rig, &error) ? TCS_EXIT_PASS : TCS_EXIT_UNFINISHED;
}
