#include "picture/medley.h"

#include "base/memory.h"
#include "base/random.h"

typedef enum {
    BLACK,
    WHITE,
    PRIMARY,
    ANY_FLAT,
    NEW_FLAT_EACH_FRAME,
    NEAR_BLACK,
    CLOCK_WORD, /* on every data pair */
    SLIPPED_CLOCK_WORD,
    ANY_WORDS,  /* in runs that go through all 128 */
    SYNC_CODES, /* white and black in short runs, as embedded syncs are */
    STILL_NOISE,
    REPEATED_LINE,
    LETTERBOX,
    PILLARBOX,
    ONE_PIXEL,
    NOISE,
    SCENES
} scene;

enum { SPELL_FRAMES = 4, WORD_RUN_PIXELS = 40 };

/* A story at full size has time for no more. It holds the longest stretch of black. */
static const scene opening[] = {LETTERBOX, BLACK, BLACK, BLACK, WHITE, CLOCK_WORD, ANY_FLAT};

/* The pixel whose colour bits put these seven slots on every pair. */
static tcs_pixel pixel_sent_as(const tcs_canvas *canvas, uint32_t slots)
{
    const tcs_mapping mapping = tcs_mapping_of(canvas->is_jeida, canvas->bits);
    tcs_pixel pixel = 0;
    for (uint32_t place = 0; place < TCS_MAX_PAIRS * TCS_SLOTS; place++) {
        const uint32_t signal = tcs_slot_signal(mapping, place / TCS_SLOTS, place % TCS_SLOTS);
        if (signal < TCS_SIGNAL_DE)
            pixel |= (slots >> (TCS_SLOTS - 1 - place % TCS_SLOTS) & 1) << signal;
    }
    return pixel;
}

/* `held` is the same through a spell. */
static tcs_pixel flat_colour(const tcs_canvas *canvas, scene kind, uint64_t held, uint32_t frame)
{
    const uint32_t top = (1U << canvas->bits) - 1;
    const uint32_t clock = tcs_word_pair(TCS_WORD_CLOCK, TCS_CLOCK_PAIR);
    const uint32_t turn = 1 + (uint32_t)((held + frame) % 6);
    const tcs_pixel primary = tcs_rgb(turn >> 2, turn >> 1 & 1, turn & 1);
    switch (kind) {
    case WHITE:
        return tcs_rgb(top, top, top);
    case PRIMARY:
        return primary * top;
    case ANY_FLAT:
    case NEW_FLAT_EACH_FRAME:
        return (tcs_pixel)tcs_hash(held + (kind == ANY_FLAT ? 0 : frame)) & tcs_rgb(top, top, top);
    case NEAR_BLACK:
        return primary;
    case CLOCK_WORD:
        return pixel_sent_as(canvas, clock);
    case SLIPPED_CLOCK_WORD:
        return pixel_sent_as(canvas, clock << turn | clock >> (TCS_SLOTS - turn));
    default:
        return 0;
    }
}

static void draw_scene(const tcs_canvas *canvas, scene kind, uint64_t held, uint32_t frame, uint32_t y,
                       tcs_pixel *row)
{
    const tcs_pixel white = flat_colour(canvas, WHITE, 0, 0);
    const bool is_still = kind == STILL_NOISE || kind == REPEATED_LINE;
    tcs_random random = tcs_random_stream(
        held, TCS_STREAM_MEDLEY, (is_still ? 0 : (uint64_t)frame << 32) | (kind == REPEATED_LINE ? 0 : y));
    const bool is_in_box = y >= canvas->height / 4 && y < canvas->height - canvas->height / 4;
    const bool is_noise = is_still || kind == NOISE || (kind == LETTERBOX && is_in_box);
    tcs_pixel pixel = flat_colour(canvas, kind, held, frame);
    for (uint32_t x = 0, width = canvas->width; x < width; x++) {
        if (is_noise || kind == PILLARBOX)
            pixel = is_noise || (x >= canvas->width / 8 && x < canvas->width - canvas->width / 8)
                        ? (tcs_pixel)tcs_random_next(&random) & white
                        : 0;
        else if (kind == ANY_WORDS && x % WORD_RUN_PIXELS == 0)
            pixel =
                pixel_sent_as(canvas, ((frame * canvas->height + y) * canvas->width + x) / WORD_RUN_PIXELS);
        else if (kind == SYNC_CODES && x % (1U << y % 3) == 0)
            pixel = tcs_random_below(&random, 3) == 0 ? white : 0;
        row[x] = pixel;
    }
    if (kind == ONE_PIXEL && y == (frame % 2 == 0 ? 0 : canvas->height - 1))
        row[frame % 4 < 2 ? 0 : canvas->width - 1] = white;
}

void tcs_draw_medley(const tcs_pattern *pattern, const tcs_canvas *canvas, int32_t frame, uint32_t y,
                     tcs_pixel *row)
{
    (void)pattern;
    const uint32_t number = (uint32_t)frame;
    const uint32_t spell = (number - (uint32_t)TCS_COUNT(opening)) / SPELL_FRAMES;
    tcs_random random = tcs_random_stream(canvas->seed, TCS_STREAM_MEDLEY, spell / SCENES);
    uint8_t deck[SCENES];
    tcs_random_shuffle(&random, deck, SCENES);
    const scene kind = frame < 0                     ? NOISE
                       : number < TCS_COUNT(opening) ? opening[number]
                                                     : deck[spell % SCENES];
    draw_scene(canvas, kind, tcs_hash(random.state + spell), number, y, row);
}
