/* Private to the judge. Its picture is scored either against the lines that a stream announces
 * (announced.c) or against those that are found on the wires (found.c); all else is common. */
#ifndef TCS_VERDICT_JUDGE_STATE_H
#define TCS_VERDICT_JUDGE_STATE_H

#include "contract/contract.h"
#include "diagnosis/history.h"
#include "monitor/undefined.h"
#include "power/supply.h"
#include "score/status.h"
#include "verdict/judge.h"
#include "verdict/pace.h"

typedef struct {
    tcs_scoreboard *scoreboard;
    tcs_glass_score *glass; /* or NULL */
    tcs_contract *contract; /* or NULL */
    tcs_status_watch status;
    int64_t first_edge_fs;
    int64_t last_due_fs; /* the end of the last line that counts, once it has been sent; else 0 */
    uint32_t lines_draining;
    int32_t fault_end_frame;
} tcs_announced;

typedef struct {
    tcs_lines *lines;
    tcs_screen *screen;
    tcs_screen *unplaced;   /* the first lines, shown from the top in case no frame ever starts */
    tcs_screen *rtl_screen; /* NULL without a receiver */
    tcs_check lock;         /* likewise of the receiver */
    tcs_line_sink line_sink;
    void *line_context;
    tcs_undefined_count undefined;
    uint64_t words, misshapen_words; /* the second have a wrong clock pair */
    tcs_where first_misshapen;
    size_t frames_begun, unplaced_lines;
    bool wires_are_wrong; /* in their words, whatever receives them */
    bool unreadable;
} tcs_found;

/* Beside tcs_announced, if the stream is a transmitter under test. */
typedef struct {
    tcs_lines *lines;           /* NULL if it is not */
    tcs_scoreboard *scoreboard; /* of the wires; without a receiver it is the announced one */
    tcs_check clock, legs;      /* words with a wrong clock pair; lines in which a pair's legs are equal */
    tcs_check lasting;          /* those of them that no upset excuses */
    tcs_check unknown;          /* x and z, from the first frame on */
    int64_t period_fs;
    tcs_pace pace;
    bool had_outage;
    int32_t last_upset_frame;
    bool is_excused[TCS_MAX_FRAMES];
    const char *last_upset, *upset_before[TCS_MAX_FRAMES];
} tcs_transmitted;

enum { TCS_UNKNOWN_KINDS = 7 };

/* Where each kind of a receiver's output was first x or z; the time is 0 if it never was. */
typedef struct {
    tcs_where firsts[TCS_UNKNOWN_KINDS];
    tcs_where early[TCS_UNKNOWN_KINDS]; /* while the first frame was on its way through the design */
    const char *what;                   /* once concluded, the first of all that count; or NULL */
    tcs_where first;
    bool comes_first; /* of all that is wrong with some check */
} tcs_unknown_outputs;

struct tcs_judge {
    tcs_judge_settings settings;
    tcs_receiver_facts receiver; /* zero if there is none */
    tcs_block block;             /* the latest */
    tcs_monitor *monitor;
    tcs_history history;
    tcs_history aftermath;  /* of an injected fault; open only if one has ended */
    int64_t fault_start_fs; /* 0 until one begins */
    tcs_supply *supply;     /* or NULL */
    tcs_supply_taps taps;
    tcs_volt_meter *volts; /* or NULL */
    tcs_announced announced;
    tcs_found found;
    tcs_transmitted transmitted;
    tcs_unknown_outputs unknowns;
};

enum { TCS_MOST_RECOVERY_FRAMES = 2 };

void tcs_evidence_open(const tcs_judge *judge, tcs_history *history);
/* For each announced line. */
void tcs_evidence_expect(tcs_judge *judge, const tcs_block *block);
/* A tcs_word_sink and a tcs_received_row_sink, whose context is the judge. */
void tcs_evidence_see_words(void *context, uint32_t port, const tcs_word *words, const int64_t *times_fs,
                            size_t count);
void tcs_evidence_see_row(void *context, int32_t frame, uint32_t y, const tcs_pixel *pixels);
tcs_observations tcs_evidence_of(tcs_judge *judge, const tcs_result *result);

void tcs_announced_open(tcs_judge *judge);
void tcs_announced_close(tcs_announced *announced);
void tcs_announced_expect(tcs_judge *judge, const tcs_block *block);
void tcs_announced_conclude(tcs_judge *judge, tcs_result *result);
void tcs_announced_conclude_glass(const tcs_judge *judge, tcs_result *result);

/* For each sample in four states (unknown_outputs.c): before it is scored, and after. */
void tcs_unknowns_see(tcs_judge *judge, tcs_sample *sample, uint32_t unknown);
void tcs_unknowns_see_scored(tcs_judge *judge, const tcs_sample *sample, uint32_t column_before);
void tcs_unknowns_conclude(tcs_judge *judge, tcs_check checks[TCS_CHECKS]);
void tcs_unknowns_diagnose(const tcs_judge *judge, tcs_result *result);

void tcs_found_open(tcs_judge *judge);
void tcs_found_close(tcs_found *found);
void tcs_found_cut(tcs_found *found);
void tcs_found_conclude(tcs_judge *judge, tcs_result *result);
void tcs_found_warn(const tcs_judge *judge, tcs_result *result);

/* For an oscilloscope's record (probed.c): before the diagnosis, and after the checks of the board. */
void tcs_probed_allow(const tcs_judge *judge, tcs_check checks[TCS_CHECKS]);
/* Without all pairs and a whole line, the words say nothing of the wiring, and this diagnosis is all. */
bool tcs_probed_lacks_lines(const tcs_judge *judge);
void tcs_probed_diagnose(const tcs_judge *judge, tcs_result *result);
void tcs_probed_conclude(tcs_judge *judge, tcs_result *result);
void tcs_transmitted_open(tcs_judge *judge);
void tcs_transmitted_close(tcs_judge *judge);
void tcs_transmitted_expect(tcs_judge *judge, const tcs_block *block);
void tcs_transmitted_see_words(tcs_judge *judge, uint32_t port, const tcs_word *words,
                               const int64_t *times_fs, size_t count);
void tcs_transmitted_see_block(tcs_judge *judge, const tcs_block *block);
void tcs_transmitted_conclude(tcs_judge *judge, tcs_result *result);
/* After the diagnosis of the wires (transmitter_causes.c). */
void tcs_transmitted_diagnose(const tcs_judge *judge, tcs_result *result);

#endif
