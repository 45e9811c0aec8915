/* The one pipeline: a stream of edges, the judge, and between them the front end of a design. Whoever steps
 * it calls, for each block, send and monitor; then, where lines are announced, drive and score, and evaluates
 * the design in between. */
#ifndef TCS_RUN_BENCH_H
#define TCS_RUN_BENCH_H

#include "monitor/monitor.h"
#include "parts/parts.h"
#include "settings/settings.h"
#include "trace/trace.h"
#include "verdict/judge.h"
#include "verdict/result.h"

typedef struct {
    tcs_frame_sink frame_sink, glass_sink; /* may be NULL */
    /* What the source reads, if not the picture that is expected. It must outlive the bench. */
    const tcs_picture *scan_out;
    /* Sees the connector whenever the monitor does. May be NULL. */
    void (*edge_sink)(void *context, const tcs_connector *connector);
    void *sink_context;
    tcs_parts *parts; /* the rig's */
    /* For margin searches: no monitor, so only the rx checks of lock and pixels mean anything. */
    bool pixels_only;
    bool stop_at_first_error; /* counts then cover only what ran */
    int64_t latency_fs;       /* the design's, if known: a picture that is later is not waited for */

    /* For a stream that does not announce its lines. */
    tcs_frame_sink unplaced_sink; /* may be NULL */
    bool picture_is_unknown;      /* the settings' picture only gives the size */
    tcs_check_set required;       /* these may not be skipped */

    const tcs_wire_tap *wire_tap; /* of a transmitter; may be NULL */

    /* The sinks, and the patterns' drawing, may then be called on another thread. */
    bool may_use_two_cores;
} tcs_bench_options;

typedef struct tcs_bench tcs_bench;

/* The settings and the design must outlive the bench. NULL if an image cannot be read. It runs a transmitter
 * itself, and only a receiver is left to be evaluated. */
tcs_bench *tcs_bench_new(const tcs_settings *settings, const tcs_design *design,
                         const tcs_bench_options *options, tcs_error *error);
/* The same on any stream, which it closes. `design` may be NULL, unless the stream is the generator. */
tcs_bench *tcs_bench_open(tcs_edge_stream stream, const tcs_settings *settings, const tcs_design *design,
                          const tcs_bench_options *options, tcs_error *error);
void tcs_bench_free(tcs_bench *bench);
const tcs_picture *tcs_bench_picture(const tcs_bench *bench);

const tcs_judge *tcs_bench_judge(const tcs_bench *bench);
/* For waves; before the first block. From then on the bench keeps a trace, which it owns. */
const tcs_trace *tcs_bench_start_trace(tcs_bench *bench, tcs_window window);
/* NULL if it keeps none. */
const tcs_trace *tcs_bench_trace(const tcs_bench *bench);

/* Puts the next block on the connector. NULL when the run is over. */
const tcs_connector *tcs_bench_send(tcs_bench *bench);
void tcs_bench_monitor(tcs_bench *bench);
tcs_drive tcs_bench_drive(tcs_bench *bench);
/* Whether that is allowed, and nothing that the design does can change its next steps. */
bool tcs_bench_may_use_two_cores(const tcs_bench *bench);
/* If so, after tcs_bench_drive: makes the next block's steps early, unless this one's samples may end the
 * run. The judge sees nothing of that block until it is sent. */
bool tcs_bench_drive_ahead(tcs_bench *bench, tcs_drive *drive);
/* In place of tcs_bench_drive: as tcs_fabric_plan; or NULL, unless the design takes the pins. */
tcs_step_plan *tcs_bench_plan(tcs_bench *bench);
/* May reorder the samples. */
void tcs_bench_score(tcs_bench *bench, tcs_sample *samples, size_t count);
void tcs_bench_finish(tcs_bench *bench, tcs_result *result);
/* False if the stream could not be read, or the design stopped its replay. */
bool tcs_bench_is_sound(const tcs_bench *bench, tcs_error *error);

#endif
