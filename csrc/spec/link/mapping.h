/* The five ways of placing a pixel's bits in the slots of a word. */
#ifndef TCS_LINK_MAPPING_H
#define TCS_LINK_MAPPING_H

#include "link/wires.h"

typedef enum { TCS_JEIDA_18, TCS_VESA_24, TCS_JEIDA_24, TCS_VESA_30, TCS_JEIDA_30, TCS_MAPPINGS } tcs_mapping;

const char *tcs_mapping_name(tcs_mapping mapping);
bool tcs_parse_mapping(const char *text, tcs_mapping *mapping, tcs_error *error);
uint32_t tcs_mapping_bits(tcs_mapping mapping);
bool tcs_mapping_is_jeida(tcs_mapping mapping);
/* At six bits the two families are one. */
tcs_mapping tcs_mapping_of(bool jeida, uint32_t bits);

static inline uint32_t tcs_pairs_for_bits(uint32_t bits)
{
    return bits / 2;
}

/* Red, green and blue in ten bits each, red on top, each right-aligned at the link's depth. */
typedef uint32_t tcs_pixel;

static inline tcs_pixel tcs_rgb(uint32_t red, uint32_t green, uint32_t blue)
{
    return red << 20 | green << 10 | blue;
}

/* Channel 0 is red. */
static inline uint32_t tcs_channel(tcs_pixel pixel, uint32_t channel)
{
    return pixel >> (20 - 10 * channel) & 0x3ff;
}

/* What a slot carries: a bit number of a tcs_pixel, or one of these. */
enum { TCS_SIGNAL_DE = 30, TCS_SIGNAL_VS, TCS_SIGNAL_HS, TCS_SIGNAL_RESERVED };
uint32_t tcs_slot_signal(tcs_mapping mapping, uint32_t pair, uint32_t slot);
/* "G0", "DE", "reserved". */
tcs_label tcs_signal_label(uint32_t signal);

/* One clock of one port: a byte for each pair, d0 lowest, with slot 0 in the byte's bit 6. */
typedef uint64_t tcs_word;

#define TCS_WORD_BIT(pair, slot) ((tcs_word)1 << (8 * (pair) + 6 - (slot)))
#define TCS_WORD_PAIR(pair) ((tcs_word)0x7f << (8 * (pair)))
#define TCS_WORD_DATA_PAIRS (TCS_WORD_BIT(TCS_CLOCK_PAIR, 6) - 1)
#define TCS_WORD_DE TCS_WORD_BIT(2, 0)
#define TCS_WORD_VS TCS_WORD_BIT(2, 1)
#define TCS_WORD_HS TCS_WORD_BIT(2, 2)
#define TCS_WORD_RESERVED (TCS_WORD_BIT(3, 0) | TCS_WORD_BIT(4, 0))
#define TCS_WORD_CLOCK ((tcs_word)0x63 << (8 * TCS_CLOCK_PAIR))

static inline uint32_t tcs_word_pair(tcs_word word, uint32_t pair)
{
    return (uint32_t)(word >> (8 * pair)) & 0x7f;
}

/* With the slots of each data pair in reverse. */
static inline tcs_word tcs_mirrored(tcs_word word)
{
    const tcs_word slot_6_of_each_pair = 0x0101010101;
    tcs_word result = word & ~TCS_WORD_DATA_PAIRS;
    for (uint32_t bit = 0; bit < TCS_SLOTS; bit++)
        result |= (word >> bit & slot_6_of_each_pair) << (TCS_SLOTS - 1 - bit);
    return result;
}

typedef struct {
    tcs_word words[3][1024];              /* by channel and value */
    tcs_pixel pixels[TCS_MAX_PAIRS][128]; /* by pair and its seven slots */
} tcs_mapper;

void tcs_mapper_init(tcs_mapper *mapper, tcs_mapping mapping);

static inline tcs_word tcs_map(const tcs_mapper *mapper, tcs_pixel pixel)
{
    return mapper->words[0][tcs_channel(pixel, 0)] | mapper->words[1][tcs_channel(pixel, 1)] |
           mapper->words[2][tcs_channel(pixel, 2)];
}

static inline tcs_pixel tcs_unmap(const tcs_mapper *mapper, tcs_word word)
{
    tcs_pixel pixel = 0;
#pragma GCC unroll 5
    for (uint32_t pair = 0; pair < TCS_MAX_PAIRS; pair++)
        pixel |= mapper->pixels[pair][tcs_word_pair(word, pair)];
    return pixel;
}

#endif
