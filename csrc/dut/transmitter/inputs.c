#include "transmitter/inputs.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "receiver/steps.h"

enum { HALF_SLOTS = 2 * TCS_SLOTS, QUEUES = 1 + TCS_MAX_EXTRA_CLOCKS };

struct tcs_inputs {
    tcs_clocking clocking;
    bool is_external;
    tcs_video *queue;
    const tcs_video *next;
    size_t count, capacity;
    uint64_t pins; /* of the pixel clock and reset */
    tcs_steps steps;

    /* With the harness's bit clock: its steps, and each extra clock's. */
    tcs_steps queues[QUEUES], scratch;
    uint64_t extra_edges[TCS_MAX_EXTRA_CLOCKS];
    int64_t known_fs;

    /* With the design's own PLLs, to which the pixel clock is as port 0's clock pair is to a receiver's. */
    tcs_fabric *fabric;
    tcs_connector pixel_clock;
};

tcs_inputs *tcs_inputs_new(const tcs_clocking *clocking, tcs_parts *parts, const tcs_receiver_settings *model,
                           uint64_t seed)
{
    tcs_inputs *inputs = tcs_alloc(1, sizeof *inputs);
    inputs->clocking = *clocking;
    inputs->is_external = parts == NULL;
    if (parts != NULL && clocking->way_in == TCS_WAY_PINS) {
        const tcs_receiver_settings pll_alone = {.pll = model->pll, .pll_basis = model->pll_basis};
        inputs->fabric = tcs_fabric_new(parts, &pll_alone, clocking, 1, seed);
        return inputs;
    }
    for (size_t i = 0; parts != NULL && i < parts->count; i++) {
        if (parts->items[i].kind == TCS_PART_PLL)
            tcs_parts_refuse(parts, &parts->items[i],
                             "a design with a PLL of its own needs `way = pins` in design.ini");
    }
    /* Reset is asserted just after time zero, so that it has an edge. */
    tcs_steps_add(&inputs->queues[0], TCS_FS_PER_PS, inputs->pins = TCS_PIN_RESET);
    return inputs;
}

void tcs_inputs_free(tcs_inputs *inputs)
{
    tcs_fabric_free(inputs->fabric);
    tcs_connector_free(&inputs->pixel_clock);
    for (size_t i = 0; i < QUEUES; i++)
        free(inputs->queues[i].steps);
    free(inputs->steps.steps);
    free(inputs->scratch.steps);
    free(inputs->queue);
    free(inputs);
}

static uint64_t reset_flip(tcs_inputs *inputs, bool in_reset)
{
    const uint64_t flip = (inputs->pins ^ (in_reset ? TCS_PIN_RESET : 0)) & TCS_PIN_RESET;
    inputs->pins ^= flip;
    return flip;
}

/* The bit clock cuts each actual period into equal slots, and has an edge where the pixel clock rises. */
static void add_period(tcs_inputs *inputs, int64_t rise_fs, uint64_t period_fs, bool in_reset)
{
    const bool is_sdr = inputs->clocking.way_in == TCS_WAY_SERIAL_SDR;
    tcs_step *const first = tcs_steps_room(&inputs->queues[0], HALF_SLOTS);
    tcs_step *step = first;
#pragma GCC unroll 14
    for (uint64_t n = 0; n < HALF_SLOTS; n++) {
        const uint64_t flips = (is_sdr || n % 2 == 0 ? TCS_PIN_BIT_CLOCK(0) : 0) |
                               (n % TCS_SLOTS == 0 ? TCS_PIN_PIXEL_CLOCK : 0) |
                               (n == TCS_SLOTS ? reset_flip(inputs, in_reset) : 0);
        *step = (tcs_step){rise_fs + (int64_t)((n * period_fs + TCS_SLOTS) / HALF_SLOTS), flips};
        step += flips != 0 ? 1 : 0;
    }
    inputs->queues[0].count += (size_t)(step - first);
}

void tcs_inputs_add(tcs_inputs *inputs, const tcs_video_line *line)
{
    if (inputs->count > 0) {
        inputs->count -= (size_t)(inputs->next - inputs->queue);
        memmove(inputs->queue, inputs->next, inputs->count * sizeof(tcs_video));
    }
    inputs->next = inputs->queue =
        tcs_reserve(inputs->queue, &inputs->capacity, inputs->count + line->clocks, sizeof(tcs_video));
    tcs_connector_trim(&inputs->pixel_clock);
    tcs_edges *clock = &inputs->pixel_clock.wires[TCS_PIN_AT_PIXEL_CLOCK];
    for (size_t k = 0; k < line->clocks; k++) {
        const int64_t rise_fs = line->rises_fs[k];
        const int64_t period_fs = line->rises_fs[k + 1] - rise_fs;
        if ((line->video[k].controls & TCS_VIDEO_NO_CLOCK) != 0)
            continue;
        inputs->queue[inputs->count++] = line->video[k];
        if (inputs->fabric == NULL) {
            add_period(inputs, rise_fs, (uint64_t)period_fs,
                       (line->video[k].controls & TCS_VIDEO_RESET) != 0);
            continue;
        }
        int64_t *pulse_fs = tcs_edges_room(clock, 2);
        pulse_fs[0] = rise_fs;
        pulse_fs[1] = rise_fs + period_fs / 2;
        clock->count += 2;
    }
    inputs->known_fs = inputs->pixel_clock.horizon_fs = line->rises_fs[line->clocks];
    /* With delays, the pads may move at any time up to there. */
    if (inputs->is_external)
        tcs_steps_add(&inputs->queues[0], inputs->known_fs - 1, 0);
}

static void add_extra_clock(tcs_inputs *inputs, uint32_t index)
{
    const double half_period_fs = TCS_FS_PER_S / 2 / inputs->clocking.extra_clocks_hz[index];
    tcs_steps *queue = &inputs->queues[1 + index];
    for (;; inputs->extra_edges[index]++) {
        const int64_t time_fs = (int64_t)((double)(inputs->extra_edges[index] + 1) * half_period_fs);
        if (time_fs >= inputs->known_fs)
            return;
        tcs_steps_add(queue, time_fs, TCS_PIN_EXTRA_CLOCK(index));
    }
}

/* The video's reset takes the place of the fabric's own. */
static tcs_drive drive_fabric(tcs_inputs *inputs)
{
    tcs_drive drive = tcs_fabric_step(inputs->fabric, &inputs->pixel_clock);
    tcs_step *steps = tcs_steps_room(&inputs->steps, drive.count);
    const tcs_video *video = inputs->next;
    for (size_t i = 0; i < drive.count; i++) {
        steps[i] = (tcs_step){drive.steps[i].time_fs, drive.steps[i].flips & ~TCS_PIN_RESET};
        if ((steps[i].flips & inputs->pins & TCS_PIN_PIXEL_CLOCK) != 0)
            steps[i].flips |= reset_flip(inputs, (video++->controls & TCS_VIDEO_RESET) != 0);
        else if (steps[i].time_fs <= TCS_FS_PER_PS)
            steps[i].flips |= reset_flip(inputs, true);
        inputs->pins ^= steps[i].flips & TCS_PIN_PIXEL_CLOCK;
    }
    drive.steps = steps;
    return drive;
}

tcs_drive tcs_inputs_drive(tcs_inputs *inputs)
{
    if (inputs->fabric != NULL)
        return drive_fabric(inputs);
    for (uint32_t index = 0; index < inputs->clocking.extra_clock_count; index++)
        add_extra_clock(inputs, index);
    tcs_steps_merge(inputs->queues, QUEUES, inputs->known_fs, &inputs->steps, &inputs->scratch);
    return (tcs_drive){
        .steps = inputs->steps.steps, .count = inputs->steps.count, .until_fs = inputs->known_fs};
}

const tcs_video **tcs_inputs_video(tcs_inputs *inputs)
{
    return &inputs->next;
}

const tcs_fabric *tcs_inputs_fabric(const tcs_inputs *inputs)
{
    return inputs->fabric;
}
