/* The one judge of every run and capture. It sees a stream's blocks and a design's outputs, and nothing
 * of the settings that made the edges. */
#ifndef TCS_VERDICT_JUDGE_H
#define TCS_VERDICT_JUDGE_H

#include "glass/glass_score.h"
#include "link/stream.h"
#include "monitor/lines.h"
#include "verdict/result.h"
#include "verdict/screen.h"
#include "volts/volt_meter.h"

/* What is known of the receiver under test. */
typedef struct {
    uint32_t outputs;                /* TCS_HAS_ bits */
    double aperture_fs;              /* slow edges included */
    int64_t latency_fs;              /* 0 if not known; else a picture that is later is not waited for */
    const tcs_glass_settings *glass; /* NULL unless it drives the glass */
    /* For the contract; see tcs_contract_terms. */
    uint32_t ready_clocks, lock_falls_clocks, watched_ports;
    tcs_fill sync_bits;
    bool deskews_ports, glass_has_fault;
    bool has_four_states; /* its samples may have TCS_UNKNOWN_ bits and pixels */
} tcs_receiver_facts;

/* For a transmitter's waves: each block, and each sample of its wires just after it has been scored. */
typedef struct {
    void *context;
    void (*see_block)(void *context, const tcs_block *block);
    void (*see_sample)(void *context, const tcs_scoreboard *scoreboard, const tcs_sample *sample);
} tcs_wire_tap;

/* What it points to must outlive the judge. */
typedef struct {
    const tcs_panel *panel;
    tcs_mapping mapping; /* that the panel is strapped for */
    const tcs_picture *picture;
    bool has_picture; /* that is what should have been sent; else it only gives the size */
    tcs_score_settings score;
    tcs_stream_traits stream;
    const tcs_receiver_facts *receiver; /* NULL if there is none */
    /* No wire shows these, so they are taken as given. NULL if there are none. */
    const double *levels;
    uint32_t given_levels; /* a bit for each that the user gave; the others are only the model's defaults */
    bool is_under_threshold;
    bool is_strip, is_narrow;
    bool is_story;          /* its timing changes on purpose, and its coverage is counted */
    bool pixels_only;       /* no monitor, so only rx.lock and rx.pixels mean anything */
    tcs_check_set required; /* these fail if they cannot be judged */

    /* Each may be NULL. */
    tcs_frame_sink frame_sink, glass_sink;
    tcs_frame_sink unplaced_sink; /* the first lines, from the top, if no frame ever starts */
    void (*edge_sink)(void *context, const tcs_connector *connector);
    void *sink_context;
    const tcs_wire_tap *wire_tap;

    uint32_t patience_lines; /* for a picture that has not begun, beyond the declared frames; 0 for a frame */
} tcs_judge_settings;

typedef struct tcs_judge tcs_judge;

tcs_judge *tcs_judge_new(const tcs_judge_settings *settings);
void tcs_judge_free(tcs_judge *judge);
/* NULL unless the stream has Vcc or a backlight. */
const tcs_supply_taps *tcs_judge_taps(const tcs_judge *judge);

/* NULL unless the stream announces its lines. */
const tcs_scoreboard *tcs_judge_scoreboard(const tcs_judge *judge);

/* NULL unless the stream is an oscilloscope's. */
const tcs_volt_meter *tcs_judge_volts_seen(const tcs_judge *judge);

/* For each block, in this order. */
void tcs_judge_expect(tcs_judge *judge, const tcs_block *block);
void tcs_judge_see_wires(tcs_judge *judge, const tcs_block *block);
/* How far a PLL of the receiver is off in that block. */
void tcs_judge_see_pll(tcs_judge *judge, int64_t error_fs);
/* May reorder the samples. */
void tcs_judge_see_outputs(tcs_judge *judge, tcs_sample *samples, size_t count);
/* After a block that is cut. */
void tcs_judge_cut(tcs_judge *judge, const tcs_block *block);

/* Whether more of the stream would add nothing. */
bool tcs_judge_has_seen_enough(const tcs_judge *judge);
/* Whatever the design puts out. */
bool tcs_judge_needs_more_lines(const tcs_judge *judge);
bool tcs_judge_has_wrong_pixel(const tcs_judge *judge);

/* Where lines are not announced, a receiver's output for a line can be judged only once the line has been
 * found. `sink` is told of each, and the output then goes to the screen returned. */
tcs_screen *tcs_judge_receiver_screen(tcs_judge *judge, tcs_line_sink sink, void *context);

/* And its lock is judged by whoever plays it. */
void tcs_judge_take_lock(tcs_judge *judge, const tcs_check *lock);

/* What such a stream turned out to hold. */
typedef struct {
    tcs_line_figures lines;
    int64_t h_active, h_total, v_active, v_total; /* the last of each on port 0; 0 if not seen */
    bool unreadable;                              /* its times are too coarse for the words */
} tcs_found_figures;

tcs_found_figures tcs_judge_found_figures(const tcs_judge *judge);

/* Sets the checks, frames, diagnosis and warnings. `result` comes with its pll_peak_error_fs. */
void tcs_judge_conclude(tcs_judge *judge, tcs_result *result);

#endif
