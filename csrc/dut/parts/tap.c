#include "parts/tap.h"

#include "base/random.h"

/* A draw runs from -SPAN to SPAN, and is clipped at 1. So a 32nd of the edges lie on either end of the
 * aperture: anywhere inside it, a short run meets a wrong bit. */
#define SPAN (16.0 / 15.0)

/* It has no branch, since none could be foretold. */
static inline int64_t displacement_fs(const tcs_tap *tap, uint64_t edge)
{
    const int64_t draw = (int32_t)tcs_hash(tap->noise_key + edge);
    const int64_t sign = draw >> 63;
    /* A sample that is just the aperture away is sure. */
    const int64_t side_fs = tap->aperture_fs - tap->middle_fs + (sign & (2 * tap->middle_fs - 1));
    const int64_t far_fs = (int64_t)((double)((draw ^ sign) - sign) * (SPAN / 0x1p31) * (double)side_fs);
    return tap->middle_fs + (((far_fs < side_fs ? far_fs : side_fs) ^ sign) - sign);
}

static inline void look_at_next(tcs_tap *tap)
{
    const tcs_edges *edges = tap->edges;
    const size_t index = (size_t)(tap->next - edges->dropped);
    tap->edge_fs = index < edges->count ? edges->times_fs[index] + tap->delay_fs : TCS_NO_EDGE_FS;
    tap->seen_fs = tap->edge_fs + (tap->aperture_fs > 0 ? displacement_fs(tap, tap->next) : 0);
}

void tcs_tap_refresh(tcs_tap *tap)
{
    tap->next = tap->next > tap->edges->dropped ? tap->next : tap->edges->dropped;
    look_at_next(tap);
}

void tcs_tap_advance(tcs_tap *tap, int64_t now_fs)
{
    do {
        tap->next++;
        look_at_next(tap);
    } while (tap->seen_fs <= now_fs);
}

void tcs_tap_sample(tcs_tap *tap, const tcs_strobes *strobes, tcs_planned_step *steps, uint32_t word,
                    uint64_t bit)
{
    /* Copies, which the writes to the steps cannot touch. */
    const tcs_strobes index = *strobes;
    const tcs_edges edges = *tap->edges;
    tcs_tap own = *tap;
    own.edges = &edges;
    const int64_t last_fs = index.times_fs[index.count];
    for (int64_t seen_fs = index.times_fs[0]; own.seen_fs <= last_fs; look_at_next(&own)) {
        /* No edge overtakes the one before it. */
        seen_fs = own.seen_fs > seen_fs ? own.seen_fs : seen_fs;
        steps[tcs_strobes_find(&index, seen_fs)].levels[word] ^= bit;
        own.next++;
    }
    own.edges = tap->edges;
    *tap = own;
}
