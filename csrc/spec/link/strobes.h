/* A run of sampling instants, indexed so that an edge finds its place among them without a search.
 * The monitor and the receiver's front end both sort tens of millions of edges a frame this way. */
#ifndef TCS_LINK_STROBES_H
#define TCS_LINK_STROBES_H

#include <stddef.h>
#include <stdint.h>

/* Starts as {0}. */
typedef struct {
    int64_t *times_fs; /* [0] and [count + 1] are fences; the strobes are [1] to [count] */
    size_t count, capacity;
    uint32_t *buckets; /* for each span of 2^shift fs from [0] on, the first strobe not before it */
    size_t bucket_capacity;
    uint32_t shift;
} tcs_strobes;

/* Room for `count` strobes, to be written in rising order at the pointer returned. */
int64_t *tcs_strobes_begin(tcs_strobes *strobes, size_t count);
/* Makes them ready for edges after `from_fs`, which lies before the first, up to `to_fs`. */
void tcs_strobes_index(tcs_strobes *strobes, int64_t from_fs, int64_t to_fs);
void tcs_strobes_free(tcs_strobes *strobes);

/* The first strobe at or after the edge: 1 to count, or count + 1 for none. */
static inline size_t tcs_strobes_find(const tcs_strobes *strobes, int64_t edge_fs)
{
    const int64_t *times_fs = strobes->times_fs;
    size_t index = strobes->buckets[(edge_fs - times_fs[0]) >> strobes->shift];
    index += times_fs[index] < edge_fs ? 1 : 0;
    while (__builtin_expect(times_fs[index] < edge_fs, 0))
        index++;
    return index;
}

/* The same in one look, but perhaps wrong for an edge within a sixth of the mean spacing of a strobe. The
 * caller has to check. */
static inline size_t tcs_strobes_guess(const tcs_strobes *strobes, int64_t edge_fs)
{
    const int64_t origin_fs = strobes->times_fs[0] - ((int64_t)1 << strobes->shift) / 2;
    return strobes->buckets[(edge_fs - origin_fs) >> strobes->shift];
}

#endif
