/* Whatever makes edges: the generator, a recording, or a transmitter under test. The bench pulls blocks from
 * it, and what differs between sources is said here and nowhere else. */
#ifndef TCS_LINK_STREAM_H
#define TCS_LINK_STREAM_H

#include "link/instrument.h"
#include "link/signal.h"

typedef struct {
    bool announces_lines; /* each block is one line of a known frame; else it starts and ends anywhere */
    bool from_top;        /* of the latter: its first whole line is row 0 */
    int64_t tick_fs;      /* to which its times were rounded; 0 if they are exact */
    bool has_vcc, has_backlight;
    uint32_t unrecorded;              /* a bit for each wire of the panel that it does not show */
    const tcs_instrument *instrument; /* NULL unless it is an oscilloscope's */
    /* Of a transmitter: an announced line is owed, and may come out late, wrong or never. */
    bool is_under_test;
    bool has_own_picture; /* its lines are announced only as they were found, if they were */
    bool keeps_pace;      /* its lines are to come out as many clocks apart as they went in */
    uint32_t latency_frames;
} tcs_stream_traits;

/* Of the lead-in to a design's own picture, only the last lines have their true numbers. */
enum { TCS_LINES_BEFORE_OWN_PICTURE = 3 };

typedef enum { TCS_NO_CUT, TCS_CUT, TCS_CUT_BY_SWITCHING_OFF } tcs_cut;

/* Valid until the next. */
typedef struct {
    const tcs_connector *connector; /* NULL at the end of the stream */
    tcs_cut cut;                    /* whether the stream pauses or ends after it */

    /* If lines are announced. */
    tcs_sent_line line;
    bool is_outage;           /* a fault takes the clock, its pattern or valid DE from the line */
    bool follows_fault_start; /* this line or an earlier one has a fault */
    bool ends_fault;          /* the last line with any fault */
    /* Of a line that went into a transmitter. */
    uint32_t clocks;
    const char *upset; /* the mishap that befalls it, or that it may not be over yet; or NULL */

    /* If they are not; and the first, of a transmitter, for its equal legs. */
    const tcs_connector *undefined; /* high while a wire is x or z, or its legs are equal */
    int64_t started_fs;             /* the latest first edge of a clock, since the last cut */
    uint32_t never_driven;          /* a bit for each wire that has had no level so far */
    int64_t slow_period_fs;         /* of a clock that is too slow to run at all; else 0 */
    uint32_t pauses;                /* after a clock had run */
    const tcs_volts *volts;         /* by wire, for those that an instrument probed; around the new edges */

    const tcs_connector *unknown; /* of a transmitter: high while a leg is x or z */
} tcs_block;

typedef struct {
    double vcc; /* volts if it is a real, else 0 or 1 */
    bool vcc_is_real, backlight, link_floats;
} tcs_supply_levels;

/* Where a stream with Vcc or a backlight reports them, change by change. See power/supply.h. */
typedef struct {
    void *context;
    void (*see_rise)(void *context, int64_t time_fs);
    bool (*see_levels)(void *context, int64_t time_fs, tcs_supply_levels levels);
    void (*pause)(void *context, int64_t time_fs);
    bool (*is_going_down)(const void *context);
    void (*see_link)(void *context, int64_t time_fs, bool running); /* in place of its rises */
} tcs_supply_taps;

typedef struct {
    void *context;
    tcs_stream_traits traits;
    /* `taps` may be NULL. */
    bool (*next)(void *context, const tcs_supply_taps *taps, tcs_block *block, tcs_error *error);
    void (*close)(void *context);
} tcs_edge_stream;

#endif
