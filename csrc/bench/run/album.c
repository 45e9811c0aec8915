#include "run/album.h"

#include <stdlib.h>

static void finish_writing(tcs_album *album, tcs_png_job **job)
{
    tcs_error later_error;
    album->failed |= !tcs_png_job_finish(*job, album->failed ? &later_error : &album->error);
    *job = NULL;
}

static void save_frame(tcs_album *album, tcs_png_job **job, const char *kind, uint32_t frame,
                       const tcs_canvas *canvas, const tcs_pixel *pixels)
{
    char name[32];
    tcs_print(name, sizeof name, "%s-%u.png", kind, frame);
    finish_writing(album, job);
    if (album->frame_folder == NULL || album->failed)
        return;
    if (album->callers.may_use_two_cores)
        *job = tcs_png_job_start(album->frame_folder, name, canvas, pixels);
    if (*job == NULL)
        album->failed = !tcs_png_write(album->frame_folder, name, canvas, pixels, &album->error);
}

static void see_frame(void *context, uint32_t frame, const tcs_canvas *canvas, const tcs_pixel *pixels)
{
    tcs_album *album = context;
    save_frame(album, &album->frame_job, "frame", frame, canvas, pixels);
    if (album->plots != NULL)
        tcs_plots_add_frame(album->plots, frame, canvas, pixels);
    if (album->callers.frame_sink != NULL)
        album->callers.frame_sink(album->callers.sink_context, frame, canvas, pixels);
}

static void see_unplaced(void *context, uint32_t frame, const tcs_canvas *canvas, const tcs_pixel *pixels)
{
    tcs_album *album = context;
    if (album->plots != NULL)
        tcs_plots_forget_picture(album->plots);
    see_frame(context, frame, canvas, pixels);
}

static void see_glass(void *context, uint32_t frame, const tcs_canvas *canvas, const tcs_pixel *codes)
{
    tcs_album *album = context;
    save_frame(album, &album->glass_job, "glass", frame, canvas, codes);
    if (album->plots != NULL)
        tcs_plots_add_glass(album->plots, frame, canvas, codes);
    if (album->callers.glass_sink != NULL)
        album->callers.glass_sink(album->callers.sink_context, frame, canvas, codes);
}

static void see_edges(void *context, const tcs_connector *connector)
{
    tcs_album *album = context;
    if (album->plots != NULL)
        tcs_plots_add_edges(album->plots, connector);
    if (album->callers.edge_sink != NULL)
        album->callers.edge_sink(album->callers.sink_context, connector);
}

void tcs_album_attach(tcs_album *album, tcs_bench_options *options)
{
    album->callers = *options;
    /* Without a sink, no whole frame is held in memory. */
    if (album->frame_folder != NULL || album->plot_folder != NULL || options->frame_sink != NULL) {
        options->frame_sink = see_frame;
        options->unplaced_sink = see_unplaced;
    }
    options->glass_sink = see_glass;
    options->edge_sink = see_edges;
    options->sink_context = album;
}

void tcs_album_open(tcs_album *album, const tcs_panel *panel, const tcs_picture *picture)
{
    album->plots = album->plot_folder != NULL ? tcs_plots_new(panel, picture) : NULL;
}

bool tcs_album_close(tcs_album *album, tcs_error *error)
{
    finish_writing(album, &album->frame_job);
    finish_writing(album, &album->glass_job);
    if (album->plots != NULL && !album->failed)
        album->failed = !tcs_plots_write(album->plots, album->plot_folder, &album->error);
    free(album->plots);
    album->plots = NULL;
    if (album->failed)
        *error = album->error;
    return !album->failed;
}
