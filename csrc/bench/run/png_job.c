#include "run/png_job.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "base/ledger.h"
#include "base/memory.h"

enum { MOST_COPIED_BYTES = 10 << 20 };

struct tcs_png_job {
    pthread_t thread;
    tcs_watch *watches;
    const char *folder;
    tcs_label name;
    tcs_canvas canvas;
    bool ok;
    tcs_error error;
    tcs_pixel pixels[];
};

static void *write_png(void *context)
{
    tcs_png_job *job = context;
    tcs_watches_join(job->watches);
    job->ok = tcs_png_write(job->folder, job->name.text, &job->canvas, job->pixels, &job->error);
    return NULL;
}

tcs_png_job *tcs_png_job_start(const char *folder, const char *name, const tcs_canvas *canvas,
                               const tcs_pixel *pixels)
{
    const size_t size = (size_t)canvas->width * canvas->height * sizeof *pixels;
    if (size > MOST_COPIED_BYTES)
        return NULL;
    tcs_png_job *job = tcs_alloc(1, sizeof *job + size);
    job->watches = tcs_watches_of_thread();
    job->folder = folder;
    tcs_print(job->name.text, sizeof job->name.text, "%s", name);
    job->canvas = *canvas;
    memcpy(job->pixels, pixels, size);
    if (pthread_create(&job->thread, NULL, write_png, job) == 0)
        return job;
    free(job);
    return NULL;
}

bool tcs_png_job_finish(tcs_png_job *job, tcs_error *error)
{
    if (job == NULL)
        return true;
    pthread_join(job->thread, NULL);
    const bool ok = job->ok;
    if (!ok)
        *error = job->error;
    free(job);
    return ok;
}
