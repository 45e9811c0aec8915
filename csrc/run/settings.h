/* One run, with every option worked out for a panel and a design. Plain data. */
#ifndef TCS_RUN_SETTINGS_H
#define TCS_RUN_SETTINGS_H

#include "panel/panel.h"
#include "receiver/front_end.h"
#include "run/options.h"
#include "source/source.h"

enum { TCS_MAX_FRAMES = 1000 };

typedef struct {
    tcs_panel panel;
    tcs_source_settings source;
    tcs_picture_settings picture;
    tcs_receiver_settings receiver;
    tcs_select select;
    uint32_t frames;
    uint32_t lines; /* 0 for whole frames */
} tcs_settings;

/* The error is "not applicable" if the options are sound but this panel or design cannot do it. */
bool tcs_settings_resolve(const tcs_options *options, const tcs_panel *panel, const tcs_design *design,
                          tcs_settings *settings, tcs_error *error);
/* The part that needs no panel: the receiver model and the seed. */
bool tcs_resolve_receiver(const tcs_options *options, tcs_receiver_settings *receiver, uint64_t *seed,
                          tcs_error *error);

#endif
