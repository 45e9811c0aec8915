#include "sender/sender.h"

#include "base/pool.h"

void tcs_sender_open(tcs_sender *sender, const tcs_settings *settings, const tcs_design *design,
                     const tcs_picture *picture, const char *wave_path, tcs_window window)
{
    tcs_rig_open(&sender->rig, settings, design, wave_path, window);
    sender->video = tcs_video_source_new(&settings->source, settings->transmitter.reset, picture);
    sender->inputs =
        tcs_inputs_new(&design->clocking, sender->rig.parts, &settings->receiver, settings->source.seed);
}

tcs_video_line tcs_sender_feed(tcs_sender *sender)
{
    tcs_pool_heartbeat();
    const tcs_video_line line = tcs_video_source_next(sender->video);
    tcs_inputs_add(sender->inputs, &line);
    return line;
}

size_t tcs_sender_step(tcs_sender *sender, const tcs_step *steps, const tcs_probe *probes, size_t count,
                       tcs_step *changes)
{
    tcs_rig *rig = &sender->rig;
    if (count > 0)
        rig->now_fs = steps[count - 1].time_fs;
    return rig->engine->transmit(rig->model, steps, probes, count, tcs_inputs_video(sender->inputs), changes);
}

bool tcs_sender_close(tcs_sender *sender, tcs_error *error)
{
    tcs_inputs_free(sender->inputs);
    tcs_video_source_free(sender->video);
    return tcs_rig_close(&sender->rig, error);
}
