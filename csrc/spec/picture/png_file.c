#include "picture/png_file.h"

#include <errno.h>
#include <math.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "base/files.h"
#include "base/memory.h"

static void on_error(png_structp png, png_const_charp message)
{
    tcs_error_set(png_get_error_ptr(png), TCS_ERROR_INPUT, "not a usable PNG file (%s)", message);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message)
{
    (void)png;
    (void)message;
}

static void unpack_row(const uint8_t *samples, const tcs_canvas *canvas, tcs_pixel *row)
{
    for (uint32_t x = 0; x < canvas->width; x++) {
        row[x] = 0;
        for (uint32_t channel = 0; channel < 3; channel++, samples += 2)
            row[x] = row[x] << 10 | (uint32_t)(samples[0] << 8 | samples[1]) >> (16 - canvas->bits);
    }
}

static bool decode(png_structp png, png_infop info, const tcs_canvas *canvas, uint8_t *samples,
                   tcs_pixel *pixels, tcs_error *error)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    png_read_info(png, info);
    if (png_get_image_width(png, info) != canvas->width || png_get_image_height(png, info) != canvas->height)
        return tcs_bad_input(error, "the image is %ux%u, but the picture is %ux%u",
                             png_get_image_width(png, info), png_get_image_height(png, info), canvas->width,
                             canvas->height);
    png_set_expand_16(png);
    png_set_gray_to_rgb(png);
    png_set_strip_alpha(png);
    const int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    for (int pass = 1; pass <= passes; pass++) {
        for (size_t y = 0; y < canvas->height; y++) {
            /* Only an interlaced file needs all of its rows at once. */
            uint8_t *row = samples + (passes > 1 ? y * canvas->width * 6 : 0);
            png_read_row(png, row, NULL);
            if (pass == passes && pixels != NULL)
                unpack_row(row, canvas, pixels + y * canvas->width);
        }
    }
    return true;
}

bool tcs_png_read(const char *path, const tcs_canvas *canvas, tcs_pixel *pixels, tcs_error *error)
{
    FILE *file = fopen(path, "rb");
    if (file == NULL)
        return tcs_bad_input(error, "%s: %s", path, strerror(errno));
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, error, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    uint8_t *samples = tcs_alloc((size_t)canvas->width * canvas->height, 6);
    png_init_io(png, file);
    const bool ok = decode(png, info, canvas, samples, pixels, error);
    free(samples);
    png_destroy_read_struct(&png, &info, NULL);
    fclose(file);
    return ok || tcs_error_in(error, "%s", path);
}

static void pack_row(const tcs_pixel *row, const tcs_canvas *canvas, uint8_t *restrict samples)
{
    const size_t width = canvas->width;
    const uint32_t shift = 16 - canvas->bits;
    const bool is_deep = canvas->bits > 8;
    for (size_t x = 0; x < width; x++) {
#pragma GCC unroll 3
        for (uint32_t channel = 0; channel < 3; channel++) {
            const uint32_t sample = tcs_channel(row[x], channel) << shift;
            *samples++ = (uint8_t)(sample >> 8);
            if (is_deep)
                *samples++ = (uint8_t)sample;
        }
    }
}

/* Whether the picture is large enough for time to matter, and so like noise that compression saves nothing.
 * That goes by the entropy of the differences between neighbours, in some of its rows. */
static bool is_large_noise(const tcs_canvas *canvas, const tcs_pixel *pixels)
{
    enum { LEAST_PIXELS = 1 << 17, ROW_STEP = 16 };
    if (canvas->bits != 8 || (size_t)canvas->width * canvas->height < LEAST_PIXELS)
        return false;
    uint32_t counts[256] = {0};
    double total = 0;
    for (size_t y = 0; y < canvas->height; y += ROW_STEP, total += canvas->width - 1) {
        const tcs_pixel *row = pixels + y * canvas->width;
        for (uint32_t x = 1; x < canvas->width; x++)
            counts[(uint8_t)(tcs_channel(row[x], x % 3) - tcs_channel(row[x - 1], x % 3))]++;
    }
    double bits = 0;
    for (size_t i = 0; i < TCS_COUNT(counts); i++)
        bits -= counts[i] > 0 ? counts[i] / total * log2(counts[i] / total) : 0;
    return bits > 7.9;
}

static bool encode(png_structp png, png_infop info, const tcs_canvas *canvas, const tcs_pixel *pixels,
                   uint8_t *samples)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    png_set_IHDR(png, info, canvas->width, canvas->height, canvas->bits > 8 ? 16 : 8, PNG_COLOR_TYPE_RGB,
                 PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    /* A thorough search for matches in a PRBS frame would take longer than simulating it. */
    png_set_filter(png, 0, PNG_FILTER_SUB);
    png_set_compression_strategy(png, Z_RLE);
    if (is_large_noise(canvas, pixels)) {
        png_set_filter(png, 0, PNG_FILTER_NONE);
        png_set_compression_level(png, Z_NO_COMPRESSION);
    }
    png_write_info(png, info);
    for (size_t y = 0; y < canvas->height; y++) {
        pack_row(pixels + y * canvas->width, canvas, samples);
        png_write_row(png, samples);
    }
    png_write_end(png, NULL);
    return true;
}

bool tcs_png_write(const char *folder, const char *name, const tcs_canvas *canvas, const tcs_pixel *pixels,
                   tcs_error *error)
{
    tcs_output output;
    if (!tcs_output_open(&output, folder, name, error))
        return false;
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, error, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    uint8_t *samples = tcs_alloc(canvas->width, 6);
    png_init_io(png, output.stream);
    const bool ok = encode(png, info, canvas, pixels, samples) ||
                    tcs_unfinished(error, "cannot write %s: %s", output.path, strerror(errno));
    free(samples);
    png_destroy_write_struct(&png, &info);
    if (!ok)
        tcs_output_discard(&output);
    return ok && tcs_output_commit(&output, error);
}
