#include "plots/plots.h"

#include <stdlib.h>
#include <string.h>

#include "base/json_values.h"
#include "base/memory.h"
#include "picture/png_file.h"

enum { EYE_BINS = 128, PROFILE_POINTS = 300, PROFILE_CLOCKS = 8, SIDE = 256 };
const char *const tcs_thumbnail_names[TCS_THUMBNAILS] = {"sent", "received", "difference", "glass"};

struct tcs_plots {
    const tcs_panel *panel;
    const tcs_picture *picture;
    uint64_t next_rise[TCS_MAX_PORTS];
    uint64_t eye[EYE_BINS]; /* data edges by their place in the slot, which is centred on its boundary */
    double shortest_period_fs;
    int64_t profile_fs[PROFILE_POINTS]; /* every PROFILE_CLOCKS-th rise of port 0's clock */
    size_t profile_count;
    tcs_canvas small, small_glass;
    tcs_pixel thumbnails[TCS_THUMBNAILS][SIDE * SIDE];
    uint32_t frame, rows, glass_frame;
    bool frame_is_wrong;
    const tcs_eye *volt_eyes[TCS_MAX_WIRES];
};

tcs_plots *tcs_plots_new(const tcs_panel *panel, const tcs_picture *picture)
{
    tcs_plots *plots = tcs_alloc(1, sizeof *plots);
    plots->panel = panel;
    plots->picture = picture;
    plots->shortest_period_fs = (double)TCS_CLOCK_STOP_FS;
    return plots;
}

void tcs_plots_forget_picture(tcs_plots *plots)
{
    plots->picture = NULL;
}

static void add_to_eye(tcs_plots *plots, const tcs_edges *data, size_t *at, int64_t from_fs, int64_t to_fs)
{
    const double bins_per_fs = TCS_SLOTS * EYE_BINS / (double)(to_fs - from_fs);
    const tcs_edges edges = *data;
    size_t i = *at;
    while (i < edges.count && edges.times_fs[i] < from_fs)
        i++;
    for (; i < edges.count && edges.times_fs[i] < to_fs; i++) {
        const double bin = (double)(edges.times_fs[i] - from_fs) * bins_per_fs + (EYE_BINS + 1) / 2.0;
        plots->eye[(uint32_t)(int32_t)bin % EYE_BINS]++;
    }
    *at = i;
}

void tcs_plots_add_edges(tcs_plots *plots, const tcs_connector *connector)
{
    for (uint32_t port = 0; port < plots->panel->ports; port++) {
        const tcs_edges *clock = &connector->wires[tcs_wire(port, TCS_CLOCK_PAIR)];
        uint64_t *rise = &plots->next_rise[port];
        size_t at[TCS_MAX_PAIRS] = {0};
        /* After a stop, the last rise before it is gone from the window. */
        while (*rise < clock->dropped)
            *rise += 2;
        for (; *rise + 2 < clock->dropped + clock->count &&
               clock->times_fs[*rise + 2 - clock->dropped] < connector->horizon_fs;
             *rise += 2) {
            const int64_t *edges_fs = clock->times_fs + (*rise - clock->dropped);
            if (port == 0 && *rise / 2 % PROFILE_CLOCKS == 0 && plots->profile_count < PROFILE_POINTS)
                plots->profile_fs[plots->profile_count++] = edges_fs[0];
            plots->shortest_period_fs = fmin(plots->shortest_period_fs, (double)(edges_fs[2] - edges_fs[0]));
            for (uint32_t pair = 0; pair < TCS_MAX_PAIRS && edges_fs[2] - edges_fs[0] < TCS_CLOCK_STOP_FS;
                 pair++)
                add_to_eye(plots, &connector->wires[tcs_wire(port, pair)], &at[pair], edges_fs[0],
                           edges_fs[2]);
        }
    }
}

static bool differs(const tcs_plots *plots, uint32_t frame, const tcs_canvas *canvas, const tcs_pixel *pixels)
{
    tcs_pixel *sent = tcs_alloc(canvas->width, sizeof *sent);
    bool same = true;
    for (uint32_t y = 0; same && y < canvas->height && plots->picture != NULL; y++) {
        tcs_picture_row(plots->picture, (int32_t)frame, y, sent);
        same = memcmp(sent, pixels + (size_t)y * canvas->width, canvas->width * sizeof *sent) == 0;
    }
    free(sent);
    return !same;
}

/* Keeps every step_x-th pixel of every step_y-th row. */
typedef struct {
    uint32_t step_x, step_y;
    tcs_canvas small;
} reduction;

static reduction reduce(const tcs_canvas *canvas)
{
    const uint32_t step_x = (canvas->width + SIDE - 1) / SIDE;
    const uint32_t step_y =
        canvas->height > SIDE ? (uint32_t)fmax(step_x, ceil(canvas->height / (double)SIDE)) : 1;
    return (reduction){step_x,
                       step_y,
                       {(canvas->width + step_x - 1) / step_x, (canvas->height + step_y - 1) / step_y,
                        canvas->bits, 0, false}};
}

void tcs_plots_add_glass(tcs_plots *plots, uint32_t frame, const tcs_canvas *canvas, const tcs_pixel *codes)
{
    const reduction by = reduce(canvas);
    tcs_pixel *kept = plots->thumbnails[TCS_THUMBNAIL_GLASS];
    plots->small_glass = by.small;
    plots->glass_frame = frame;
    for (size_t y = 0; y < canvas->height; y += by.step_y) {
        for (size_t x = 0; x < canvas->width; x += by.step_x)
            *kept++ = codes[y * canvas->width + x];
    }
}

void tcs_plots_add_frame(tcs_plots *plots, uint32_t frame, const tcs_canvas *canvas, const tcs_pixel *pixels)
{
    /* A recording may end with a few lines of one more frame. */
    if (plots->frame_is_wrong || (canvas->height < plots->rows && !differs(plots, frame, canvas, pixels)))
        return;
    const reduction by = reduce(canvas);
    plots->small = by.small;
    plots->frame = frame;
    plots->rows = canvas->height;
    memset(plots->thumbnails, 0, TCS_THUMBNAIL_GLASS * sizeof *plots->thumbnails);
    tcs_pixel *sent = tcs_alloc(canvas->width, sizeof *sent);
    for (uint32_t y = 0; y < canvas->height; y++, pixels += canvas->width) {
        if (plots->picture != NULL)
            tcs_picture_row(plots->picture, (int32_t)frame, y, sent);
        else
            memcpy(sent, pixels, canvas->width * sizeof *sent);
        for (uint32_t x = 0; x < canvas->width; x++) {
            /* A wrong pixel stands for its whole block, so that a single one still shows. */
            if (sent[x] == pixels[x] && (y % by.step_y != 0 || x % by.step_x != 0))
                continue;
            const size_t at = (size_t)(y / by.step_y) * by.small.width + x / by.step_x;
            plots->thumbnails[TCS_THUMBNAIL_SENT][at] = sent[x];
            plots->thumbnails[TCS_THUMBNAIL_RECEIVED][at] = pixels[x];
            if (sent[x] != pixels[x]) {
                plots->thumbnails[TCS_THUMBNAIL_DIFFERENCE][at] = tcs_rgb((1U << canvas->bits) - 1, 0, 0);
                plots->frame_is_wrong = true;
            }
        }
    }
    free(sent);
}

void tcs_plots_show_eye(tcs_plots *plots, uint32_t wire, const tcs_eye *eye)
{
    plots->volt_eyes[wire] = eye;
}

/* From the lowest row up, a digit for each cell: 0 for none, then the logarithm of its samples up to 9. */
static json_t *shades_json(const tcs_eye *eye)
{
    uint32_t most = 2;
    for (size_t row = 0; row < TCS_EYE_ROWS; row++) {
        for (size_t column = 0; column < TCS_EYE_COLUMNS; column++)
            most = eye->counts[row][column] > most ? eye->counts[row][column] : most;
    }
    json_t *rows = json_array();
    for (size_t row = 0; row < TCS_EYE_ROWS; row++) {
        char shades[TCS_EYE_COLUMNS];
        for (size_t column = 0; column < TCS_EYE_COLUMNS; column++) {
            const uint32_t count = eye->counts[row][column];
            shades[column] = (char)(count == 0 ? '0' : '1' + lround(8 * log(count) / log(most)));
        }
        json_array_append_new(rows, json_stringn(shades, sizeof shades));
    }
    return rows;
}

static void add_volt_eyes(const tcs_plots *plots, json_t *json)
{
    const tcs_limit swing_mv = plots->panel->levels[TCS_LEVEL_SWING];
    json_t *eyes = json_array();
    for (uint32_t wire = 0; wire < TCS_MAX_WIRES; wire++) {
        const tcs_eye *eye = plots->volt_eyes[wire];
        if (eye != NULL && eye->samples > 0)
            json_array_append_new(eyes, json_pack("{sssososososo}", "wire", tcs_wire_name(wire), "reach_mv",
                                                  tcs_json_figure(1000 * eye->reach_v), "min_swing_mv",
                                                  tcs_json_figure(swing_mv.min), "max_swing_mv",
                                                  tcs_json_figure(swing_mv.max), "threshold_mv",
                                                  tcs_json_figure(plots->panel->threshold_mv), "shades",
                                                  shades_json(eye)));
    }
    if (json_array_size(eyes) > 0)
        json_object_set(json, "volt_eyes", eyes);
    json_decref(eyes);
}

bool tcs_plots_write(const tcs_plots *plots, const char *folder, tcs_error *error)
{
    json_t *eye = json_array();
    json_t *profile = json_array();
    for (size_t bin = 0; bin < EYE_BINS; bin++)
        json_array_append_new(eye, json_integer((json_int_t)plots->eye[bin]));
    for (size_t i = 1; i < plots->profile_count; i++)
        json_array_append_new(
            profile, json_pack("{soso}", "time_us",
                               tcs_json_figure((double)plots->profile_fs[i] / TCS_FS_PER_US), "clock_mhz",
                               tcs_json_figure(PROFILE_CLOCKS * 1e9 /
                                               (double)(plots->profile_fs[i] - plots->profile_fs[i - 1]))));
    const tcs_limit legal_fs = tcs_panel_legal_skew_fs(plots->panel, plots->shortest_period_fs);
    json_t *json = json_pack("{sisisisososososo}", "format", TCS_RESULT_FORMAT, "frame", (int)plots->frame,
                             "glass_frame", (int)plots->glass_frame, "slot_ps",
                             tcs_json_figure(plots->shortest_period_fs / TCS_SLOTS / TCS_FS_PER_PS),
                             "min_skew_ps", tcs_json_figure(legal_fs.min / TCS_FS_PER_PS), "max_skew_ps",
                             tcs_json_figure(legal_fs.max / TCS_FS_PER_PS), "eye", eye, "profile", profile);
    add_volt_eyes(plots, json);
    bool ok = tcs_json_write(folder, TCS_PLOTS_FILE, json, error);
    json_decref(json);
    for (size_t i = 0; ok && i < TCS_THUMBNAILS; i++) {
        const tcs_canvas *small = i == TCS_THUMBNAIL_GLASS ? &plots->small_glass : &plots->small;
        if (small->height == 0 || (plots->picture == NULL && i != TCS_THUMBNAIL_RECEIVED))
            continue;
        char name[32];
        tcs_print(name, sizeof name, "plot-%s.png", tcs_thumbnail_names[i]);
        ok = tcs_png_write(folder, name, small, plots->thumbnails[i], error);
    }
    return ok;
}
