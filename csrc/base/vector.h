/* For the loops that run for every edge or clock. They are plain C and GNU vectors, so any target runs them.
 */
#ifndef TCS_BASE_VECTOR_H
#define TCS_BASE_VECTOR_H

#include <stdint.h>

/* Such a function is compiled a second time for AVX2, and the loader picks the one that the processor can
 * run. Both come from the same source. -DTCS_PORTABLE leaves the second out, as does ThreadSanitizer, which
 * is not yet ready when the loader picks. */
#if defined(__x86_64__) && defined(__GLIBC__) && __GNUC__ >= 12 && !defined(TCS_PORTABLE) &&                 \
    !defined(__SANITIZE_THREAD__)
#define TCS_HOT_LOOP __attribute__((target_clones("arch=x86-64-v3", "default"), flatten))
#else
#define TCS_HOT_LOOP
#endif

typedef int64_t tcs_i64x2 __attribute__((vector_size(16)));
typedef int32_t tcs_i32x4 __attribute__((vector_size(16)));
typedef uint32_t tcs_u32x4 __attribute__((vector_size(16)));
typedef uint16_t tcs_u16x8 __attribute__((vector_size(16)));

static inline tcs_i32x4 tcs_least_lanes(tcs_i32x4 a, tcs_i32x4 b)
{
    tcs_i32x4 least;
#pragma GCC unroll 4
    for (int lane = 0; lane < 4; lane++)
        least[lane] = a[lane] < b[lane] ? a[lane] : b[lane];
    return least;
}

static inline tcs_i32x4 tcs_most_lanes(tcs_i32x4 a, tcs_i32x4 b)
{
    tcs_i32x4 most;
#pragma GCC unroll 4
    for (int lane = 0; lane < 4; lane++)
        most[lane] = a[lane] > b[lane] ? a[lane] : b[lane];
    return most;
}

#endif
