/* What the wires did, as the contract needs it: their frames, and the upsets during which the link was
 * not legal. All of it is measured; nothing comes from the settings that made the edges. */
#ifndef TCS_CONTRACT_LINK_LOG_H
#define TCS_CONTRACT_LINK_LOG_H

#include "link/signal.h"
#include "monitor/lines.h"
#include "monitor/monitor.h"
#include "score/status.h"

typedef enum {
    TCS_UPSET_LOST = 1 << 0,       /* a port has no clock */
    TCS_UPSET_UNREADABLE = 1 << 1, /* edges, the clock's pattern or the ports' agreement are amiss */
    TCS_UPSET_ILLEGAL = 1 << 2,    /* the words can be read, and their timing breaks a limit */
    TCS_ANY_UPSET = TCS_UPSET_LOST | TCS_UPSET_UNREADABLE | TCS_UPSET_ILLEGAL
} tcs_upset_kind;

typedef struct {
    int64_t from_fs, to_fs;
    tcs_upset_kind kind;
    uint32_t detail; /* lost: the port; illegal: the tcs_flag that must report it, or TCS_FLAGS */
} tcs_upset;

typedef struct {
    uint32_t min, max; /* both 0 until there is a value */
} tcs_span;

/* The bits that were ever high, and ever low, in some words. */
typedef struct {
    tcs_word high, low;
} tcs_levels_seen;

/* On port 0, from a line that follows a vertical blank. */
typedef struct {
    int64_t start_fs, line_fs;
    int64_t blank_from_fs;  /* when DE was last high before it, or the clock came back */
    uint32_t rows, v_total; /* the second is 0 until it ends, or if its lines vary */
    tcs_span h_active, h_total;
    tcs_levels_seen in_lines, in_blanks;
    bool is_over_skewed; /* its ports are further apart than the design says that it takes */
    const char *refusal; /* why the glass must be black from `refused_row` on; or NULL */
    uint32_t refused_row;
} tcs_wire_frame;

typedef struct {
    const tcs_panel *panel;
    double aperture_fs;
    uint32_t recovery_clocks; /* from a sound link to a design that is ready */
    tcs_fill sync_bits;       /* the pulses that the design needs, or TCS_FILL_LOW */
} tcs_link_terms;

typedef struct {
    bool de, in_frame, has_line;
    int64_t clock, rise_clock, fall_clock, rise_fs, fall_fs, word_fs;
    tcs_levels_seen in_line, in_blank;
    tcs_wire_frame frame;
    uint32_t silent_pairs[TCS_MAX_PAIRS]; /* lines in which that pair alone stood still */
} tcs_port_log;

enum { TCS_NO_FRAME = -1 };

typedef struct {
    tcs_link_terms terms;
    uint32_t frame_gap;
    int64_t due_fs;               /* the design has had its warm-up by then */
    int64_t horizon_fs, block_fs; /* the latest block's end and start */

    double period_fs;
    tcs_port_log ports[TCS_MAX_PORTS];
    tcs_wire_frame *frames;
    size_t frame_count, frame_capacity;
    tcs_upset *upsets;
    size_t upset_count, upset_capacity;
    /* Of the first upsets, which are too old to grow: the one that ends last, and when all had begun. They
     * spare a long run from searching them for every line. */
    struct {
        size_t count, last;
        int64_t begun_fs;
    } settled;
} tcs_link_log;

void tcs_link_log_init(tcs_link_log *log, const tcs_link_terms *terms);
void tcs_link_log_free(tcs_link_log *log);

/* For each block: its words, as a tcs_word_sink gets them, and then the monitor's figures of it. */
void tcs_link_log_words(tcs_link_log *log, uint32_t port, const tcs_word *words, const int64_t *times_fs,
                        size_t count);
void tcs_link_log_block(tcs_link_log *log, const tcs_monitor *monitor, int64_t horizon_fs);
/* Then how far off a PLL is in following that block. */
void tcs_link_log_pll(tcs_link_log *log, const tcs_monitor *monitor, int64_t error_fs);
void tcs_link_log_upset(tcs_link_log *log, tcs_upset upset);
/* Whether the last line or blank would have been legal is not known, so nothing is owed from its start. */
void tcs_link_log_end(tcs_link_log *log);

/* The last to start by then, or TCS_NO_FRAME. */
int32_t tcs_frame_at(const tcs_link_log *log, int64_t time_fs);
/* Of the upsets of those kinds that overlap the time, the one that ends last; or NULL. */
const tcs_upset *tcs_upset_within(const tcs_link_log *log, uint32_t kinds, int64_t from_fs, int64_t to_fs);
/* Whether the design had recovered when the frame began, and the link then stayed legal until `until_fs`. */
bool tcs_is_owed(const tcs_link_log *log, int32_t frame, int64_t until_fs);

#endif
