#include "picture/pattern.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/random.h"
#include "base/text.h"
#include "picture/medley.h"

#define DRAW(name)                                                                                           \
    static void name(const tcs_pattern *pattern __attribute__((unused)), const tcs_canvas *canvas,           \
                     int32_t frame __attribute__((unused)), uint32_t y __attribute__((unused)),              \
                     tcs_pixel *row)

static uint32_t full_scale(const tcs_canvas *canvas)
{
    return (1U << canvas->bits) - 1;
}

static tcs_pixel tint(uint32_t channels, uint32_t level)
{
    return level * tcs_rgb(channels >> 2 & 1, channels >> 1 & 1, channels & 1);
}

static void fill(const tcs_canvas *canvas, tcs_pixel pixel, tcs_pixel *row)
{
    for (uint32_t x = 0, width = canvas->width; x < width; x++)
        row[x] = pixel;
}

/* From 0 at the first position to `top` at the last. */
static uint32_t ramp(uint32_t position, uint32_t length, uint32_t top)
{
    return length > 1 ? (position * top + (length - 1) / 2) / (length - 1) : 0;
}

DRAW(draw_flat)
{
    fill(canvas, tint(pattern->channels, full_scale(canvas)), row);
}

DRAW(draw_h_stripe)
{
    fill(canvas, y % 2 == 0 ? tint(pattern->channels, full_scale(canvas)) : 0, row);
}

DRAW(draw_v_stripe)
{
    for (uint32_t x = 0; x < canvas->width; x++)
        row[x] = x % 2 == 0 ? tint(pattern->channels, full_scale(canvas)) : 0;
}

DRAW(draw_checker)
{
    for (uint32_t x = 0; x < canvas->width; x++)
        row[x] = (x + y) % 2 == 0 ? tint(pattern->channels, full_scale(canvas)) : 0;
}

DRAW(draw_scale)
{
    for (uint32_t x = 0; x < canvas->width; x++)
        row[x] = tint(pattern->channels, (x << canvas->bits) / canvas->width);
}

DRAW(draw_ramp)
{
    const uint32_t top = full_scale(canvas);
    for (uint32_t x = 0; x < canvas->width; x++)
        row[x] = tcs_rgb(ramp(x, canvas->width, top), ramp(y, canvas->height, top),
                         top - ramp(x + y, canvas->width + canvas->height - 1, top));
}

DRAW(draw_v_ramp)
{
    fill(canvas, tint(pattern->channels, ramp(y, canvas->height, full_scale(canvas))), row);
}

/* Levels that no glass has a code for, so that they dither. */
DRAW(draw_grey)
{
    fill(canvas, tint(pattern->channels, full_scale(canvas) / 2 + 3), row);
}

DRAW(draw_near_black)
{
    fill(canvas, tint(pattern->channels, 1), row);
}

DRAW(draw_levels)
{
    const uint32_t top = full_scale(canvas);
    for (uint32_t x = 0; x < canvas->width; x++) {
        const uint32_t level = y * canvas->width + x;
        row[x] = tcs_rgb(level & top, (level + 85) & top, ~level & top);
    }
}

/* Half scale on every other sub-pixel: all that are lit then have one polarity. */
static void light_alternate(const tcs_canvas *canvas, uint32_t first, tcs_pixel *row)
{
    for (uint32_t x = 0; x < canvas->width; x++)
        row[x] = tint((x + first) % 2 == 0 ? 5 : 2, 1U << (canvas->bits - 1));
}

DRAW(draw_flicker_dot)
{
    light_alternate(canvas, y, row);
}

DRAW(draw_flicker_column)
{
    light_alternate(canvas, 0, row);
}

DRAW(draw_bars)
{
    static const uint8_t bars[8] = {7, 6, 3, 2, 5, 4, 1, 0};
    for (uint32_t x = 0; x < canvas->width; x++)
        row[x] = tint(bars[x * 8 / canvas->width], full_scale(canvas));
}

/* One black pixel makes the cycle's length odd, so that every port carries every bit. */
DRAW(draw_walking_one)
{
    const uint32_t lit = 3 * canvas->bits;
    tcs_pixel cycle[3 * 10 + 1] = {0};
    for (uint32_t step = 0; step < lit; step++)
        cycle[step] = 1U << (step / canvas->bits * 10 + step % canvas->bits);
    uint32_t step = 0;
    for (uint32_t x = 0, width = canvas->width; x < width; x++) {
        /* In a frame before the first, the sum wraps round. */
        const uint32_t sum = x + y + (uint32_t)frame;
        step = x == 0 || sum == 0 ? sum % (lit + 1) : step == lit ? 0 : step + 1;
        row[x] = cycle[step];
    }
}

/* PRBS-31, 30 bits a pixel. Each row has its own seed, so rows can be drawn in any order. */
DRAW(draw_prbs)
{
    tcs_random random =
        tcs_random_stream(canvas->seed, TCS_STREAM_PICTURE, (uint64_t)(uint32_t)frame << 32 | y);
    uint64_t state = tcs_random_next(&random) | 1;
    const tcs_pixel mask = tint(7, full_scale(canvas));
    const uint32_t width = canvas->width;
    for (uint32_t x = 0; x < width && x < 2; x++) {
        for (uint32_t half = 0; half < 2; half++)
            state = state << 15 | ((state >> 16 ^ state >> 13) & 0x7fff);
        row[x] = (tcs_pixel)state & mask;
    }
    /* From here on it obeys the polynomial's square too, which gives a pixel in one step. */
    for (uint32_t x = 2; x < width; x++) {
        state = state << 30 | ((state >> 32 ^ state >> 26) & 0x3fffffff);
        row[x] = (tcs_pixel)state & mask;
    }
}

static uint32_t expose(const tcs_canvas *canvas, double light, tcs_random *grain)
{
    const double grainy = light + 0.012 * tcs_random_signed(grain);
    return (uint32_t)((grainy < 0 ? 0 : grainy > 1 ? 1 : grainy) * full_scale(canvas));
}

/* Every row of a frame asks for the same ones. */
static double remembered_sine(uint32_t x, double angle)
{
    static _Thread_local struct {
        double angle, sine;
    } known[2048];
    if (x >= TCS_COUNT(known))
        return sin(angle);
    if (known[x].angle != angle) {
        known[x].angle = angle;
        known[x].sine = sin(angle);
    }
    return known[x].sine;
}

/* Synthetic, but with a photograph's statistics: smooth, correlated channels and a little grain. */
DRAW(draw_scene)
{
    tcs_random grain = tcs_random_stream(canvas->seed, TCS_STREAM_PICTURE, y);
    const double v = (double)y / canvas->height;
    for (uint32_t x = 0; x < canvas->width; x++) {
        const double u = (double)x / canvas->width + 0.02 * frame;
        const double wave = remembered_sine(x, 9 * u + 1);
        const double ridge = 0.52 + 0.09 * wave + 0.12 * wave * wave * (u - 0.5);
        const double sun = 1 / (1 + 90 * (3 * (u - 0.7) * (u - 0.7) + (v - 0.2) * (v - 0.2)));
        double light[3] = {0.15 + 0.9 * v + 0.8 * sun, 0.35 + 0.6 * v + 0.6 * sun,
                           0.85 - 0.3 * v + 0.1 * sun};
        if (v > ridge) {
            const double shade = 1.1 - v + 0.25 * wave * (v - ridge);
            light[0] = 0.5 * shade + 0.2 * u;
            light[1] = 0.9 * shade + 0.08;
            light[2] = 0.3 * shade;
        }
        const uint32_t red = expose(canvas, light[0], &grain);
        const uint32_t green = expose(canvas, light[1], &grain);
        row[x] = tcs_rgb(red, green, expose(canvas, light[2], &grain));
    }
}

static const tcs_pattern patterns[] = {
    {"prbs", "PRBS-31 on every bit, new in each frame", draw_prbs, 7},
    {"white", "flat white", draw_flat, 7},
    {"black", "flat black", draw_flat, 0},
    {"red", "flat red", draw_flat, 4},
    {"green", "flat green", draw_flat, 2},
    {"blue", "flat blue", draw_flat, 1},
    {"cyan", "flat cyan", draw_flat, 3},
    {"magenta", "flat magenta", draw_flat, 5},
    {"yellow", "flat yellow", draw_flat, 6},
    {"h-stripe", "white and black rows in turn", draw_h_stripe, 7},
    {"v-stripe", "white and black columns in turn", draw_v_stripe, 7},
    {"checker", "white and black pixels in turn", draw_checker, 7},
    {"grey-scale", "every grey level, left to right", draw_scale, 7},
    {"red-scale", "every level of red", draw_scale, 4},
    {"green-scale", "every level of green", draw_scale, 2},
    {"blue-scale", "every level of blue", draw_scale, 1},
    {"bars", "eight colour bars", draw_bars, 7},
    {"ramp", "red across, green down, blue against both", draw_ramp, 7},
    {"v-ramp", "black to white, top to bottom", draw_v_ramp, 7},
    {"walking-one", "one bit lit in each pixel", draw_walking_one, 7},
    {"scene", "a synthetic landscape that behaves like a photograph", draw_scene, 7},
    {"grey", "a flat grey just over half scale", draw_grey, 7},
    {"near-black", "flat level 1", draw_near_black, 7},
    {"levels", "every level of each colour, a pixel each", draw_levels, 7},
    {"flicker-dot", "half-scale and black sub-pixels, as a chessboard", draw_flicker_dot, 7},
    {"flicker-column", "half-scale and black columns of sub-pixels", draw_flicker_column, 7},
    {"medley", "spells of flat colours, boxes, noise and words that look like the clock", tcs_draw_medley, 7},
};

const tcs_pattern *tcs_patterns(size_t *count)
{
    *count = TCS_COUNT(patterns);
    return patterns;
}

bool tcs_pattern_find(const char *name, const tcs_pattern **pattern, tcs_error *error)
{
    size_t index = 0;
    if (!TCS_LOOKUP(tcs_same_word(name, "gray-scale") ? "grey-scale" : name, patterns, "pattern", &index,
                    error))
        return false;
    *pattern = &patterns[index];
    return true;
}
