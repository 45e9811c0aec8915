#include "run/run.h"

#include <stdlib.h>

#include "base/files.h"
#include "picture/png_file.h"
#include "report/plots.h"
#include "run/simulate.h"
#include "waves/save_file.h"

typedef struct {
    const char *frame_folder;
    tcs_plots *plots;
    bool ok;
    tcs_error error;
} watcher;

static void see_frame(void *context, uint32_t frame, const tcs_canvas *canvas, const tcs_pixel *pixels)
{
    watcher *watch = context;
    char name[32];
    tcs_print(name, sizeof name, "frame-%u.png", frame);
    if (watch->frame_folder != NULL)
        watch->ok = watch->ok && tcs_png_write(watch->frame_folder, name, canvas, pixels, &watch->error);
    if (watch->plots != NULL)
        tcs_plots_add_frame(watch->plots, frame, canvas, pixels);
}

static void see_edges(void *context, const tcs_connector *connector)
{
    tcs_plots_add_edges(((watcher *)context)->plots, connector);
}

static bool finish_waves(const tcs_settings *settings, const tcs_design *design,
                         const tcs_run_options *options, const tcs_result *result, tcs_error *error)
{
    const tcs_window window = options->wave_window;
    if (window.from_fs >= result->end_fs)
        return tcs_remove_matching(options->wave_folder, TCS_WAVE_FILE, error) &&
               tcs_bad_input(error, "the wave window starts after the run ends, at %.3f us",
                             (double)result->end_fs / TCS_FS_PER_US);
    const tcs_check *failure = tcs_result_first_failure(result, TCS_ALL_CHECKS);
    int64_t marker_fs = failure != NULL ? failure->where.time_fs : TCS_UNKNOWN;
    if (options->marker_fs > 0)
        marker_fs = options->marker_fs;
    const tcs_wave_view view = {.ports = settings->panel.ports,
                                .pairs = tcs_panel_pairs(&settings->panel),
                                .period_fs = TCS_FS_PER_S / settings->source.signal.clock.frequency_hz,
                                .window = window,
                                .marker_fs = marker_fs,
                                .picture_fs = result->frames[0].sent_fs};
    return tcs_save_file_write(options->wave_folder, design, &view, error);
}

bool tcs_run(const tcs_settings *settings, const tcs_design *design, const tcs_run_options *options,
             tcs_result *result, tcs_error *error)
{
    watcher watch = {.frame_folder = options->frame_folder, .ok = true};
    tcs_bench_options bench_options = options->bench;
    bench_options.frame_sink =
        options->frame_folder != NULL || options->plot_folder != NULL ? see_frame : NULL;
    bench_options.edge_sink = options->plot_folder != NULL ? see_edges : NULL;
    bench_options.sink_context = &watch;
    tcs_bench *bench = tcs_bench_new(settings, design, &bench_options, error);
    if (bench == NULL)
        return false;
    char *wave_path =
        options->wave_folder != NULL ? tcs_path_from(options->wave_folder, TCS_WAVE_FILE) : NULL;
    watch.plots =
        options->plot_folder != NULL ? tcs_plots_new(&settings->panel, tcs_bench_picture(bench)) : NULL;
    int64_t stopped_fs = 0;
    bool ok = tcs_simulate(bench, design, wave_path, options->wave_window, &stopped_fs, error);
    tcs_bench_finish(bench, result);
    if (!ok)
        result->end_fs = stopped_fs + 1;
    tcs_error later_error;
    if (wave_path != NULL && !finish_waves(settings, design, options, result, ok ? error : &later_error))
        ok = false;
    if (watch.plots != NULL)
        watch.ok = watch.ok && tcs_plots_write(watch.plots, options->plot_folder, &watch.error);
    free(watch.plots);
    if (ok && !watch.ok)
        *error = watch.error;
    tcs_bench_free(bench);
    free(wave_path);
    return ok && watch.ok;
}
