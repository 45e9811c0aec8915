#include "run/result.h"

tcs_frame_score tcs_result_totals(const tcs_result *result)
{
    tcs_frame_score sum = result->frames[0];
    for (const tcs_frame_score *frame = result->frames + 1; frame < result->frames + result->frame_count;
         frame++) {
        sum.expected += frame->expected;
        sum.differing += frame->differing;
        sum.missing += frame->missing;
        sum.extra += frame->extra;
        sum.differing_bits += frame->differing_bits;
        sum.missing_lines += frame->missing_lines;
        sum.extra_lines += frame->extra_lines;
        sum.extra_frames += frame->extra_frames;
    }
    return sum;
}

const tcs_check *tcs_result_first_failure(const tcs_result *result, uint64_t ids)
{
    const tcs_check *first = NULL;
    for (tcs_check_id id = 0; id < TCS_CHECKS; id++) {
        const tcs_check *check = &result->checks[id];
        if ((ids >> id & 1) != 0 && check->status == TCS_FAIL &&
            (first == NULL || check->where.time_fs < first->where.time_fs))
            first = check;
    }
    return first;
}
