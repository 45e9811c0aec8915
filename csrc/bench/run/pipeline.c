#include "run/pipeline.h"

#include <pthread.h>
#include <semaphore.h>
#include <stdlib.h>

#include "base/ledger.h"
#include "base/memory.h"

/* A block's steps on their way to the design, and its samples on their way back. */
typedef struct {
    bool is_end; /* of the run, and so no block */
    tcs_step *steps;
    size_t step_count, step_capacity;
    tcs_sample *samples;
    size_t sample_capacity;
    size_t *batches; /* how many samples each call of the engine gave */
    size_t batch_count, batch_capacity;
    bool has_stopped;
} parcel;

/* The design has one parcel, while the bench scores the last and then fills it with the next. */
typedef struct {
    tcs_rig *rig;
    tcs_bench *bench;
    void (*score)(void *context, tcs_sample *samples, size_t count);
    void *context;
    int64_t origin_fs;
    tcs_watch *watches;
    parcel parcels[2];
    sem_t sent, returned;
    size_t sent_count, scored_count; /* the bench's */
} pipeline;

static void await(sem_t *parcels)
{
    while (sem_wait(parcels) != 0)
        continue; /* A signal came. */
}

static void send_steps(pipeline *line, const tcs_step *steps, size_t count, bool is_end)
{
    parcel *next = &line->parcels[line->sent_count++ % 2];
    next->is_end = is_end;
    next->step_count = count;
    next->steps = tcs_reserve(next->steps, &next->step_capacity, count, sizeof *next->steps);
    const int64_t origin_fs = line->origin_fs;
    for (size_t i = 0; i < count; i++)
        next->steps[i] = (tcs_step){steps[i].time_fs + origin_fs, steps[i].flips};
    sem_post(&line->sent);
}

/* Returns whether the design runs on. */
static bool score_samples(pipeline *line)
{
    await(&line->returned);
    const parcel *back = &line->parcels[line->scored_count++ % 2];
    tcs_sample *samples = back->samples;
    for (size_t i = 0; i < back->batch_count; samples += back->batches[i++])
        line->score(line->context, samples, back->batches[i]);
    return !back->has_stopped;
}

static void *work_bench(void *context)
{
    pipeline *line = context;
    tcs_watches_join(line->watches);
    for (bool runs = true; runs && tcs_bench_send(line->bench) != NULL; runs = score_samples(line)) {
        tcs_bench_monitor(line->bench);
        tcs_drive drive = tcs_bench_drive(line->bench);
        if (line->sent_count == line->scored_count)
            send_steps(line, drive.steps, drive.count, false);
        if (tcs_bench_drive_ahead(line->bench, &drive))
            send_steps(line, drive.steps, drive.count, false);
    }
    send_steps(line, NULL, 0, true);
    return NULL;
}

static void evaluate(tcs_rig *rig, parcel *block)
{
    size_t taken = 0;
    block->batch_count = 0;
    for (size_t done = 0; done < block->step_count && tcs_rig_is_running(rig); done += TCS_STEPS_AT_ONCE) {
        const size_t left = block->step_count - done;
        const size_t count = left < TCS_STEPS_AT_ONCE ? left : TCS_STEPS_AT_ONCE;
        block->samples = tcs_reserve(block->samples, &block->sample_capacity,
                                     taken + count * TCS_SAMPLES_PER_STEP, sizeof *block->samples);
        block->batches = tcs_reserve(block->batches, &block->batch_capacity, block->batch_count + 1,
                                     sizeof *block->batches);
        rig->now_fs = block->steps[done + count - 1].time_fs;
        taken += block->batches[block->batch_count++] =
            rig->engine->advance(rig->model, block->steps + done, NULL, count, block->samples + taken);
    }
    block->has_stopped = !tcs_rig_is_running(rig);
}

static void work_design(pipeline *line)
{
    for (size_t turn = 0;; turn++) {
        await(&line->sent);
        parcel *block = &line->parcels[turn % 2];
        if (block->is_end)
            return;
        evaluate(line->rig, block);
        sem_post(&line->returned);
    }
}

bool tcs_play_pipelined(tcs_rig *rig, tcs_bench *bench,
                        void (*score)(void *context, tcs_sample *samples, size_t count), void *context)
{
    pipeline line = {.rig = rig,
                     .bench = bench,
                     .score = score,
                     .context = context,
                     .origin_fs = rig->now_fs,
                     .watches = tcs_watches_of_thread()};
    sem_init(&line.sent, 0, 0);
    sem_init(&line.returned, 0, 0);
    pthread_t thread;
    const bool has_thread = pthread_create(&thread, NULL, work_bench, &line) == 0;
    if (has_thread) {
        work_design(&line);
        pthread_join(thread, NULL);
    }
    sem_destroy(&line.sent);
    sem_destroy(&line.returned);
    for (parcel *each = line.parcels; each < line.parcels + TCS_COUNT(line.parcels); each++) {
        free(each->steps);
        free(each->samples);
        free(each->batches);
    }
    return has_thread;
}
