/* A design that is open for one run, with the time and the waves that all parts of the run share. */
#ifndef TCS_RIG_RIG_H
#define TCS_RIG_RIG_H

#include "parts/parts.h"
#include "rig/cold_start.h"
#include "settings/settings.h"
#include "waves/recorder.h"

enum { TCS_RESET_SAMPLES = 16 };

typedef struct {
    const tcs_engine *engine;
    tcs_model *model;
    tcs_parts *parts; /* of a design that may have primitives; else NULL */
    bool records;
    tcs_window window;
    int64_t now_fs;  /* of the last step */
    uint32_t supply; /* for the waves, as in tcs_probe */
    double oscillator_hz;
    bool is_unpowered;
    uint64_t active_samples, samples; /* those with DE, lock or an open gate; and all */
    tcs_cold_start cold_start;
    bool is_external;  /* see external/external_engine.h */
    char warning[300]; /* once it is closed; empty if there is none */
} tcs_rig;

/* `wave_path` may be NULL. */
void tcs_rig_open(tcs_rig *rig, const tcs_settings *settings, const tcs_design *design, const char *wave_path,
                  tcs_window window);
/* Fails if the design has stopped the run. */
bool tcs_rig_close(tcs_rig *rig, tcs_error *error);
bool tcs_rig_is_running(const tcs_rig *rig);
/* Drives the pins in `mask` to `levels`, in a step of its own. */
void tcs_rig_set(tcs_rig *rig, uint64_t mask, uint64_t levels);
/* Lets time pass with only the oscillator running. */
void tcs_rig_wait(tcs_rig *rig, int64_t duration_fs);
/* Passes over the time until then without simulating it. */
void tcs_rig_skip_to(tcs_rig *rig, int64_t time_fs);
void tcs_rig_count_activity(tcs_rig *rig, const tcs_sample *samples, size_t count);

#endif
