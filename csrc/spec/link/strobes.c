#include "link/strobes.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/vector.h"

/* With three to six buckets from one strobe to the next, they are mostly filled at one stroke. */
enum { LEAST_BUCKETS = 3, STROKE = 8 };

int64_t *tcs_strobes_begin(tcs_strobes *strobes, size_t count)
{
    strobes->times_fs = tcs_reserve(strobes->times_fs, &strobes->capacity, count + 2, sizeof(int64_t));
    strobes->count = count;
    return strobes->times_fs + 1;
}

static void fill(uint32_t *buckets, size_t count, uint32_t index)
{
    for (size_t n = 0; n < count; n++)
        buckets[n] = index;
}

TCS_HOT_LOOP static void fill_buckets(const tcs_strobes *strobes, size_t size)
{
    const int64_t *times_fs = strobes->times_fs;
    const int64_t from_fs = times_fs[0];
    const size_t count = strobes->count;
    const uint32_t shift = strobes->shift;
    uint32_t *buckets = strobes->buckets;
    size_t next = 0;
#pragma GCC unroll 4
    for (size_t i = 1; i <= count; i++) {
        const size_t end = (size_t)((times_fs[i] - from_fs) >> shift) + 1;
        for (size_t n = 0; n < STROKE; n++)
            buckets[next + n] = (uint32_t)i;
        if (__builtin_expect(end > next + STROKE, 0))
            fill(buckets + next, end - next, (uint32_t)i);
        next = end;
    }
    fill(buckets + next, size - next, (uint32_t)count + 1);
}

void tcs_strobes_index(tcs_strobes *strobes, int64_t from_fs, int64_t to_fs)
{
    int64_t *times_fs = strobes->times_fs;
    const size_t count = strobes->count;
    times_fs[0] = from_fs;
    times_fs[count + 1] = INT64_MAX / 2;

    const uint64_t widest_fs = (uint64_t)(to_fs - from_fs) / (count + 1) / LEAST_BUCKETS;
    strobes->shift = (uint32_t)(63 - __builtin_clzll(widest_fs | 1));
    const size_t size = (size_t)((to_fs - from_fs) >> strobes->shift) + 2;
    strobes->buckets =
        tcs_reserve(strobes->buckets, &strobes->bucket_capacity, size + STROKE, sizeof *strobes->buckets);
    fill_buckets(strobes, size);
}

void tcs_strobes_free(tcs_strobes *strobes)
{
    free(strobes->times_fs);
    free(strobes->buckets);
    *strobes = (tcs_strobes){0};
}
