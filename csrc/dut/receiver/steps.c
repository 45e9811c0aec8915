#include "receiver/steps.h"

#include <string.h>

#include "base/memory.h"

tcs_step *tcs_steps_room(tcs_steps *queue, size_t more)
{
    queue->steps = tcs_reserve(queue->steps, &queue->capacity, queue->count + more, sizeof(tcs_step));
    return queue->steps + queue->count;
}

void tcs_steps_add(tcs_steps *queue, int64_t time_fs, uint64_t flips)
{
    *tcs_steps_room(queue, 1) = (tcs_step){time_fs, flips};
    queue->count++;
}

static size_t merge_two(const tcs_step *a, size_t a_count, const tcs_step *b, size_t b_count, tcs_step *out)
{
    const tcs_step *a_end = a + a_count;
    const tcs_step *b_end = b + b_count;
    const tcs_step *const first = out;
    for (; b < b_end && a < a_end && b->time_fs <= a_end[-1].time_fs; b++) {
        const tcs_step other = *b;
        while (a->time_fs < other.time_fs)
            *out++ = *a++;
        *out++ = (tcs_step){other.time_fs, other.flips ^ (a->time_fs == other.time_fs ? a++->flips : 0)};
    }
    memcpy(out, a, (size_t)(a_end - a) * sizeof *out);
    out += a_end - a;
    memcpy(out, b, (size_t)(b_end - b) * sizeof *out);
    return (size_t)(out - first + (b_end - b));
}

/* Changes buffers, so that only the few steps that stay behind are copied. */
static void take_over(tcs_steps *queue, size_t due, tcs_steps *empty)
{
    const size_t left = queue->count - due;
    memcpy(tcs_steps_room(empty, left), queue->steps + due, left * sizeof(tcs_step));
    empty->count = left;
    queue->count = due;
    const tcs_steps rest = *empty;
    *empty = *queue;
    *queue = rest;
}

void tcs_steps_merge(tcs_steps *queues, size_t queue_count, int64_t before_fs, tcs_steps *merged,
                     tcs_steps *scratch)
{
    merged->count = 0;
    for (tcs_steps *queue = queues; queue < queues + queue_count; queue++) {
        size_t due = queue->count;
        while (due > 0 && queue->steps[due - 1].time_fs >= before_fs)
            due--;
        if (due == 0)
            continue;
        if (merged->count == 0) {
            take_over(queue, due, merged);
            continue;
        }
        scratch->count = 0;
        const tcs_step *so_far = tcs_steps_room(merged, 0) - merged->count;
        scratch->count =
            merge_two(so_far, merged->count, queue->steps, due, tcs_steps_room(scratch, merged->count + due));
        const tcs_steps spare = *merged;
        *merged = *scratch;
        *scratch = spare;
        queue->count -= due;
        memmove(queue->steps, queue->steps + due, queue->count * sizeof(tcs_step));
    }
}
