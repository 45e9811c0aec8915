/* Writes a picture on a thread of its own, so that a run on two cores need not stand still for it. */
#ifndef TCS_RUN_PNG_JOB_H
#define TCS_RUN_PNG_JOB_H

#include "picture/png_file.h"

typedef struct tcs_png_job tcs_png_job;

/* As tcs_png_write, from a copy. The folder's name must outlive the job. Returns NULL, with nothing done, if
 * there is no thread to be had or the copy would take too much memory. */
tcs_png_job *tcs_png_job_start(const char *folder, const char *name, const tcs_canvas *canvas,
                               const tcs_pixel *pixels);
/* Waits for it, and frees it. True of NULL. */
bool tcs_png_job_finish(tcs_png_job *job, tcs_error *error);

#endif
