/* Guesses where the picture has gone. Small pieces of what was seen are looked for all over the
 * picture, and each find is a vote for one move. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/random.h"
#include "base/vector.h"
#include "base/wrap.h"
#include "diagnosis/placement.h"

enum { PROBES = 16, BLOCK_PIXELS = 4, MOST_BIT_CLOCKS = 32, MOVES_TRIED = 4, TRIES = 64, BUCKETS = 4096 };

typedef struct {
    const tcs_rows *rows;
    tcs_row_range range; /* within one frame */
    int32_t width, height;
    uint16_t *votes; /* by move, a bit for each probe */
    tcs_mapper mapper;
    tcs_random random;
} ballot;

typedef struct {
    int32_t x, y;
    uint32_t changes;                 /* of one slot from clock to clock, which no wiring fault alters */
    tcs_pixel block[2][BLOCK_PIXELS]; /* or pixels, of the line above and this one */
    bool has_above;
} probe;

static void add(tcs_placements *list, tcs_placement placement)
{
    for (const tcs_placement *old = list->items; old < list->items + list->count; old++) {
        if (tcs_is_same_placement(old, &placement))
            return;
    }
    list->items = tcs_reserve(list->items, &list->capacity, list->count + 1, sizeof placement);
    list->items[list->count++] = placement;
}

/* From just over minus half the size to plus half. */
static int32_t nearest(int32_t move, int32_t size)
{
    const int32_t forward = tcs_wrap(move, size);
    return 2 * forward > size ? forward - size : forward;
}

void tcs_propose_move(const tcs_rows *rows, int32_t right, int32_t down, tcs_placements *list)
{
    const int32_t width = (int32_t)tcs_picture_canvas(rows->picture)->width;
    const int32_t height = (int32_t)tcs_picture_canvas(rows->picture)->height;
    const int32_t x = nearest(right, width);
    const int32_t y = nearest(down, height);
    if ((x == 0 && y == 0) || (y != 0 && rows->may_be_miscounted))
        return;
    for (uint32_t way = 0; way < 4; way++) {
        tcs_placement move = {.right = way % 2 == 0 || x == 0 ? x
                                       : x > 0                ? x - width
                                                              : x + width,
                              .down = way / 2 == 0 || y == 0 ? y
                                      : y > 0                ? y - height
                                                             : y + height,
                              .cost = TCS_CAUSE_COST};
        /* To lose most of the picture is less likely than to run dry. */
        move.cost +=
            4 * abs(move.right) > 3 * width || 4 * abs(move.down) > 3 * height ? TCS_CLOSE_CALL + 1 : 0;
        add(list, move);
        move.cost = TCS_CAUSE_COST;
        move.edge = TCS_EDGE_WRAPPED;
        if (way == 0)
            add(list, move);
        move.edge = TCS_EDGE_RUNS_ON;
        if (way < 2 && x != 0)
            add(list, move);
        /* What may be anything explains anything, so most of the picture must be left. */
        move.edge = TCS_EDGE_UNKNOWN;
        move.cost++;
        if (2 * (int64_t)(width - abs(move.right)) * (height - abs(move.down)) >= (int64_t)width * height)
            add(list, move);
    }
}

static void vote(ballot *box, const probe *probes, uint32_t index, int32_t x, int32_t y)
{
    const int32_t right = probes[index].x - x + (probes[index].x < x ? box->width : 0);
    const int32_t down = probes[index].y - y + (probes[index].y < y ? box->height : 0);
    box->votes[(size_t)down * (size_t)box->width + (size_t)right] |= (uint16_t)(1U << index);
}

/* Proposes the moves with the most votes, the shortest first, and clears the votes. */
static void count_votes(ballot *box, tcs_placements *list)
{
    int64_t scores[MOVES_TRIED] = {0};
    int32_t moves[MOVES_TRIED] = {0};
    for (int32_t move = 1; move < box->width * box->height; move++) {
        if (box->votes[move] == 0)
            continue;
        int64_t score = ((int64_t)__builtin_popcount(box->votes[move]) << 40) -
                        ((int64_t)abs(nearest(move / box->width, box->height)) << 20) -
                        abs(nearest(move, box->width));
        for (int32_t i = 0, moving = move; i < MOVES_TRIED && score > scores[MOVES_TRIED - 1]; i++) {
            if (score <= scores[i])
                continue;
            const int64_t pushed_score = scores[i];
            const int32_t pushed = moves[i];
            scores[i] = score;
            moves[i] = moving;
            score = pushed_score;
            moving = pushed;
        }
    }
    for (uint32_t i = 0; i < MOVES_TRIED && 3 * scores[i] > scores[0]; i++)
        tcs_propose_move(box->rows, moves[i] % box->width, moves[i] / box->width, list);
    memset(box->votes, 0, (size_t)box->width * (size_t)box->height * sizeof *box->votes);
}

static const tcs_row *any_row(ballot *box)
{
    return &box->rows->items[box->range.first +
                             tcs_random_below(&box->random, (uint32_t)(box->range.end - box->range.first))];
}

static tcs_pixel seen_pixel(const ballot *box, const tcs_row *row, uint32_t x)
{
    return tcs_unmap(&box->mapper,
                     tcs_row_word(box->rows, row, x % box->rows->ports, (int32_t)(x / box->rows->ports)));
}

/* A block on an edge in the picture, if one turns up: an upright edge fixes x, a level one y. */
static probe pick_block(ballot *box, bool is_level)
{
    const uint32_t places = box->rows->ports * box->rows->clocks - BLOCK_PIXELS + 1;
    const tcs_row *row = &box->rows->items[box->range.first];
    uint32_t x = 0;
    bool has_above = false;
    for (uint32_t step = 0; step < TRIES * places; step++, x = (x + 1) % places) {
        if (step % places == 0) {
            row = any_row(box);
            x = tcs_random_below(&box->random, places);
            has_above = row > box->rows->items + box->range.first && row[-1].y + 1 == row->y;
        }
        if (seen_pixel(box, row, x + 1) !=
            (is_level && has_above ? seen_pixel(box, row - 1, x + 1) : seen_pixel(box, row, x + 2)))
            break;
    }
    probe block = {.x = (int32_t)x, .y = (int32_t)row->y, .has_above = has_above};
    for (uint32_t i = 0; i < BLOCK_PIXELS; i++) {
        block.block[0][i] = has_above ? seen_pixel(box, row - 1, x + i) : 0;
        block.block[1][i] = seen_pixel(box, row, x + i);
    }
    return block;
}

/* Sharp in pictures of little variety, but only if the wiring is sound. */
static void vote_by_pixels(ballot *box, int32_t frame, tcs_pixel *above, tcs_pixel *row)
{
    probe probes[PROBES];
    for (uint32_t i = 0; i < PROBES; i++)
        probes[i] = pick_block(box, i % 2 == 0);
    tcs_picture_row(box->rows->picture, frame, (uint32_t)box->height - 1, row);
    for (int32_t y = 0; y < box->height; y++) {
        memcpy(above, row, (size_t)box->width * sizeof *row);
        tcs_picture_row(box->rows->picture, frame, (uint32_t)y, row);
        for (uint32_t i = 0; i < PROBES; i++) {
            const probe *block = &probes[i];
            for (int32_t x = 0; x + BLOCK_PIXELS <= box->width; x++) {
                if (row[x] == block->block[1][0] &&
                    memcmp(row + x, block->block[1], sizeof block->block[1]) == 0 &&
                    (!block->has_above || memcmp(above + x, block->block[0], sizeof block->block[0]) == 0))
                    vote(box, probes, i, x, y);
            }
        }
    }
}

/* `length` clocks of one slot, around a change in it. Its x is that of the last. */
static probe pick_changes(ballot *box, uint32_t length)
{
    const tcs_rows *rows = box->rows;
    const tcs_word colours = tcs_colour_slots(rows->mapping);
    const uint32_t places = rows->clocks - length - 1;
    for (uint32_t attempt = 0; attempt < TRIES; attempt++) {
        const tcs_row *row = any_row(box);
        const uint32_t port = tcs_random_below(&box->random, rows->ports);
        const uint32_t offset = tcs_random_below(&box->random, places);
        for (uint32_t step = 0; step < places; step++) {
            const int32_t first = (int32_t)(1 + (offset + step) % places);
            const int32_t middle = first + (int32_t)length / 2;
            tcs_word slots =
                (tcs_row_word(rows, row, port, middle) ^ tcs_row_word(rows, row, port, middle + 1)) & colours;
            if (slots == 0)
                continue;
            for (uint32_t n = tcs_random_below(&box->random, (uint32_t)__builtin_popcountll(slots)); n > 0;
                 n--)
                slots &= slots - 1;
            probe changes = {.x = (first + (int32_t)length) * (int32_t)rows->ports + (int32_t)port,
                             .y = (int32_t)row->y};
            for (int32_t k = first; k < first + (int32_t)length; k++) {
                const tcs_word changed =
                    tcs_row_word(rows, row, port, k) ^ tcs_row_word(rows, row, port, k + 1);
                changes.changes = changes.changes << 1 | (uint32_t)(changed >> __builtin_ctzll(slots) & 1);
            }
            return changes;
        }
    }
    return (probe){0};
}

static uint32_t bucket_of(uint32_t changes)
{
    return changes * 0x9e3779b1U >> 20;
}

/* Whatever the wiring, some bit of the picture changes just as a slot does. */
TCS_HOT_LOOP static void vote_by_changes(ballot *box, int32_t frame, tcs_pixel *row)
{
    const int32_t ports = (int32_t)box->rows->ports;
    const uint32_t length = box->rows->clocks / 2 < MOST_BIT_CLOCKS ? box->rows->clocks / 2 : MOST_BIT_CLOCKS;
    const uint32_t mask = (uint32_t)(((uint64_t)1 << length) - 1);
    probe probes[PROBES];
    uint16_t buckets[BUCKETS] = {0};
    for (uint32_t i = 0; i < PROBES; i++) {
        probes[i] = pick_changes(box, length);
        buckets[bucket_of(probes[i].changes)] |= (uint16_t)(probes[i].changes != 0 ? 1U << i : 0);
    }
    for (int32_t y = 0; y < box->height; y++) {
        tcs_picture_row(box->rows->picture, frame, (uint32_t)y, row);
        /* Each pixel becomes its difference from the next on its port. */
        const int32_t width = box->width;
        tcs_pixel moving = 0;
        for (int32_t x = ports; x < width; x++)
            moving |= row[x - ports] ^= row[x];
        for (int32_t trace = 0; trace < ports * TCS_SIGNAL_DE; trace++) {
            const int32_t bit = trace / ports;
            if (bit % 10 >= (int32_t)box->rows->panel->bits || (moving >> bit & 1) == 0)
                continue;
            uint32_t changes = 0;
            for (int32_t x = trace % ports + ports; x < width; x += ports) {
                changes = (changes << 1 | (row[x - ports] >> bit & 1)) & mask;
                for (uint32_t found = buckets[bucket_of(changes)]; __builtin_expect(found != 0, 0);
                     found &= found - 1) {
                    if (probes[__builtin_ctz(found)].changes == changes)
                        vote(box, probes, (uint32_t)__builtin_ctz(found), x, y);
                }
            }
        }
    }
}

/* In a flat picture, a move shows only as a black border. */
static void propose_by_border(const ballot *box, tcs_placements *list)
{
    const tcs_rows *rows = box->rows;
    int32_t left = box->width;
    int32_t right = 0;
    int32_t top = box->height;
    int32_t bottom = 0;
    for (const tcs_row *row = rows->items + box->range.first; row < rows->items + box->range.end; row++) {
        for (int32_t x = 0; x < (int32_t)(rows->ports * rows->clocks); x++) {
            if (seen_pixel(box, row, (uint32_t)x) == 0)
                continue;
            left = x < left ? x : left;
            right = x >= right ? x + 1 : right;
            top = (int32_t)row->y < top ? (int32_t)row->y : top;
            bottom = (int32_t)row->y + 1;
        }
    }
    tcs_propose_move(rows, left > 0 ? left : right, 0, list);
    tcs_propose_move(rows, 0, top > 0 ? top : bottom, list);
    tcs_propose_move(rows, left > 0 ? left : right, top > 0 ? top : bottom, list);
}

/* A wrong stride moves each line further than the last. Line y of it matches the picture y steps along. */
static void propose_shears(const ballot *box, tcs_pixel *sent, tcs_placements *list)
{
    enum { MOST_LINES = 4, MOST_SHEARS = 2 };
    const tcs_row *row = &box->rows->items[tcs_first_wrong_row(box->rows, box->range.first)];
    const int32_t y = (int32_t)row->y;
    const int32_t seen = (int32_t)(box->rows->ports * box->rows->clocks);
    uint32_t found = 0;
    if (y == 0 || y > MOST_LINES)
        return;
    tcs_picture_row(box->rows->picture, row->frame, row->y, sent);
    for (int32_t step = 2; step / 2 * y <= seen / 2 && found < MOST_SHEARS; step++) {
        const int32_t shear = step % 2 == 0 ? step / 2 : -(step / 2);
        int32_t x = shear > 0 ? shear * y : 0;
        const int32_t end = shear > 0 ? seen : seen + shear * y;
        while (x < end && seen_pixel(box, row, (uint32_t)x) == sent[x - shear * y])
            x++;
        found += x == end ? 1 : 0;
        for (tcs_edge_fill edge = TCS_EDGE_BLACK; x == end && edge <= TCS_EDGE_UNKNOWN; edge++)
            add(list, (tcs_placement){.shear = shear,
                                      .edge = edge,
                                      .cost = TCS_CAUSE_COST + (edge == TCS_EDGE_UNKNOWN ? 2 : 1)});
    }
}

static void propose_moves(const tcs_rows *rows, tcs_row_range range, tcs_placements *list)
{
    const tcs_canvas *canvas = tcs_picture_canvas(rows->picture);
    const int32_t frame = rows->items[range.first].frame;
    ballot *box = tcs_alloc(1, sizeof *box);
    *box = (ballot){
        .rows = rows, .range = range, .width = (int32_t)canvas->width, .height = (int32_t)canvas->height};
    while (rows->items[box->range.end - 1].frame != frame)
        box->range.end--;
    tcs_mapper_init(&box->mapper, rows->mapping);
    box->votes = tcs_alloc((size_t)canvas->width * canvas->height, sizeof *box->votes);
    tcs_pixel *two_rows = tcs_alloc(2 * (size_t)canvas->width, sizeof *two_rows);
    vote_by_pixels(box, frame, two_rows, two_rows + canvas->width);
    count_votes(box, list);
    vote_by_changes(box, frame, two_rows);
    count_votes(box, list);
    propose_by_border(box, list);
    propose_shears(box, two_rows, list);
    free(two_rows);
    free(box->votes);
    free(box);
}

static void propose_other_frames(const tcs_rows *rows, const tcs_row *row, tcs_placements *list)
{
    enum { MOST_FRAMES = 3 };
    const size_t width = tcs_picture_canvas(rows->picture)->width;
    tcs_pixel *pixels = tcs_alloc(2 * width, sizeof *pixels);
    tcs_picture_row(rows->picture, row->frame, row->y, pixels);
    for (int32_t step = 2; step < 2 * MOST_FRAMES + 2; step++) {
        const int32_t late = step % 2 == 0 ? step / 2 : -(step / 2);
        tcs_picture_row(rows->picture, row->frame - late, row->y, pixels + width);
        if (memcmp(pixels, pixels + width, width * sizeof *pixels) != 0)
            add(list, (tcs_placement){.frames_late = late, .cost = TCS_CAUSE_COST});
    }
    free(pixels);
}

/* 0 if no line could have run dry. Black from mid-line is the likeliest. */
static uint32_t cost_of_running_dry(const tcs_rows *rows, tcs_row_range range)
{
    size_t dry = 0;
    size_t black = 0;
    size_t begun = 0;
    for (const tcs_row *row = rows->items + range.first; row < rows->items + range.end; row++) {
        const tcs_dry_end end = tcs_find_dry_end(rows, row);
        if (end.from >= rows->ports * rows->clocks)
            continue;
        dry++;
        black += end.is_black ? 1 : 0;
        begun += end.from > 0 ? 1 : 0;
    }
    return dry == 0 ? 0 : black == dry && begun > 0 ? TCS_CAUSE_COST : TCS_CAUSE_COST + TCS_CLOSE_CALL;
}

void tcs_propose_placements(const tcs_rows *rows, tcs_row_range range, tcs_placements *list)
{
    enum { LEAST_CLOCKS = 8 };
    const int32_t clock = (int32_t)(rows->pixels_per_clock > 0 ? rows->pixels_per_clock : rows->ports);
    add(list, (tcs_placement){0});
    tcs_propose_move(rows, clock, 0, list);
    tcs_propose_move(rows, -clock, 0, list);
    if (rows->clocks >= LEAST_CLOCKS)
        propose_moves(rows, range, list);
    for (tcs_pixel_order order = TCS_SPLIT; order < TCS_PIXEL_ORDERS; order++) {
        if (order >= TCS_FLIPPED || rows->ports >= (order == TCS_SPLIT_IN_HALVES ? 4U : 2U))
            add(list, (tcs_placement){.order = order, .cost = TCS_CAUSE_COST + (order == TCS_SPLIT ? 0 : 1)});
    }
    propose_other_frames(rows, &rows->items[tcs_first_wrong_row(rows, range.first)], list);
    const uint32_t dry_cost = cost_of_running_dry(rows, range);
    for (size_t i = 0, count = list->count; i < count && dry_cost > 0; i++) {
        tcs_placement dry = list->items[i];
        dry.runs_dry = true;
        dry.cost += dry_cost;
        add(list, dry);
    }
}
