/* Keeps the frames and plots of a run or a capture, and passes all that it sees on to the caller's sinks. */
#ifndef TCS_RUN_ALBUM_H
#define TCS_RUN_ALBUM_H

#include "plots/plots.h"
#include "run/bench.h"
#include "run/png_job.h"

/* Starts with just the folders, each of which may be NULL. */
typedef struct {
    const char *frame_folder, *plot_folder;
    tcs_bench_options callers;
    tcs_plots *plots;
    tcs_png_job *frame_job, *glass_job; /* under way; or NULL */
    bool failed;
    tcs_error error;
} tcs_album;

/* Puts itself in front of the sinks in `options`. */
void tcs_album_attach(tcs_album *album, tcs_bench_options *options);
/* Before the first block. The picture is NULL if none is expected. */
void tcs_album_open(tcs_album *album, const tcs_panel *panel, const tcs_picture *picture);
/* Writes the plots. Fails if they, or a frame, could not be written. */
bool tcs_album_close(tcs_album *album, tcs_error *error);

#endif
