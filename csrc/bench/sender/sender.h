/* A transmitter under test, running: the video that goes in, and the design. */
#ifndef TCS_SENDER_SENDER_H
#define TCS_SENDER_SENDER_H

#include "rig/rig.h"
#include "transmitter/inputs.h"

typedef struct {
    tcs_rig rig;
    tcs_video_source *video;
    tcs_inputs *inputs;
} tcs_sender;

/* `wave_path` may be NULL. What it is given must outlive it. */
void tcs_sender_open(tcs_sender *sender, const tcs_settings *settings, const tcs_design *design,
                     const tcs_picture *picture, const char *wave_path, tcs_window window);
/* Queues the next line for tcs_inputs_drive. */
tcs_video_line tcs_sender_feed(tcs_sender *sender);
/* As an engine's `transmit`. Without steps it gives the changes that did not fit before. */
size_t tcs_sender_step(tcs_sender *sender, const tcs_step *steps, const tcs_probe *probes, size_t count,
                       tcs_step *changes);
/* Fails if the design has stopped the run. */
bool tcs_sender_close(tcs_sender *sender, tcs_error *error);

#endif
