#include "monitor/lines.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "link/word_runs.h"

/* One port's part of a line. */
typedef struct {
    int64_t time_fs;
    tcs_pixel pixel;
} timed_pixel;

typedef struct {
    int64_t start_fs, end_fs;
    timed_pixel *clocks;
    size_t count, capacity;
} stretch;

typedef struct {
    stretch *done; /* a queue */
    size_t first, count, capacity;
    stretch open;
    enum { UNSEEN, BLANK, ACTIVE } state; /* a line under way at the start stays unseen */
    int64_t blank_from_fs;                /* of the first blank word */
} port_lines;

struct tcs_lines {
    const tcs_panel *panel;
    tcs_mapper mapper;
    tcs_line_sink sink;
    void *context;
    int64_t reach_fs; /* parts that start this near each other are one line */
    port_lines ports[TCS_MAX_PORTS];
    tcs_sample *samples;
    size_t sample_capacity;
    tcs_line_figures figures;
};

tcs_lines *tcs_lines_new(const tcs_panel *panel, tcs_mapping mapping, tcs_line_sink sink, void *context)
{
    tcs_lines *lines = tcs_alloc(1, sizeof *lines);
    lines->panel = panel;
    lines->sink = sink;
    lines->context = context;
    lines->reach_fs = (int64_t)(panel->h_active.typ / 4 * TCS_FS_PER_S / panel->clock_hz.typ);
    tcs_mapper_init(&lines->mapper, mapping);
    return lines;
}

static void drop_first(port_lines *port)
{
    free(port->done[port->first++].clocks);
    if (2 * port->first < port->count)
        return;
    port->count -= port->first;
    memmove(port->done, port->done + port->first, port->count * sizeof *port->done);
    port->first = 0;
}

static void forget(port_lines *port)
{
    while (port->first < port->count)
        drop_first(port);
    free(port->done);
    free(port->open.clocks);
    *port = (port_lines){0};
}

void tcs_lines_free(tcs_lines *lines)
{
    for (size_t port = 0; port < TCS_MAX_PORTS; port++)
        forget(&lines->ports[port]);
    free(lines->samples);
    free(lines);
}

static void add_blank(port_lines *own, int64_t time_fs)
{
    if (own->state == ACTIVE) {
        own->open.end_fs = time_fs;
        own->done = tcs_reserve(own->done, &own->capacity, own->count + 1, sizeof *own->done);
        own->done[own->count++] = own->open;
        own->open = (stretch){0};
    }
    own->blank_from_fs = own->state == UNSEEN ? time_fs : own->blank_from_fs;
    own->state = BLANK;
}

static void add_active(const tcs_lines *lines, port_lines *own, const tcs_word *words,
                       const int64_t *times_fs, size_t count)
{
    stretch *open = &own->open;
    const size_t room = TCS_MAX_TOTAL + 1 - open->count;
    const size_t kept = count < room ? count : room;
    open->start_fs = own->state == BLANK ? times_fs[0] : open->start_fs;
    own->state = ACTIVE;
    open->clocks = tcs_reserve(open->clocks, &open->capacity, open->count + kept, sizeof *open->clocks);
    timed_pixel *restrict clocks = open->clocks + open->count;
    for (size_t k = 0; k < kept; k++) {
        clocks[k].time_fs = times_fs[k];
        clocks[k].pixel = tcs_unmap(&lines->mapper, words[k]);
    }
    open->count += kept;
}

void tcs_lines_add(tcs_lines *lines, uint32_t port, const tcs_word *words, const int64_t *times_fs,
                   size_t count)
{
    port_lines *own = &lines->ports[port];
    for (size_t k = 0, run = 0; k < count; k += run) {
        const bool de = (words[k] & TCS_WORD_DE) != 0;
        run = tcs_de_run(words + k, count - k, de);
        if (!de)
            add_blank(own, times_fs[k]);
        else if (own->state != UNSEEN)
            add_active(lines, own, words + k, times_fs + k, run);
    }
}

static void note_unmatched(tcs_lines *lines, int64_t time_fs, uint32_t lacking_port)
{
    if (lines->figures.unmatched++ == 0)
        lines->figures.first_unmatched = tcs_where_at(time_fs, (int32_t)tcs_wire(lacking_port, 2));
}

/* Near the start of a recording, skew lets one port see a line begin that another has missed. */
static bool is_at_start(const tcs_lines *lines, uint32_t port, int64_t start_fs)
{
    const int64_t since_fs = lines->ports[0].blank_from_fs < lines->ports[port].blank_from_fs
                                 ? lines->ports[0].blank_from_fs
                                 : lines->ports[port].blank_from_fs;
    return lines->ports[port].state != UNSEEN && lines->ports[0].state != UNSEEN &&
           start_fs - since_fs < lines->reach_fs;
}

/* Drops the port's parts from before `time_fs`, which port 0 has no line for. */
static void drop_strays(tcs_lines *lines, uint32_t port, int64_t time_fs)
{
    port_lines *own = &lines->ports[port];
    while (own->first < own->count && own->done[own->first].start_fs < time_fs) {
        if (!is_at_start(lines, port, own->done[own->first].start_fs))
            note_unmatched(lines, own->done[own->first].start_fs, 0);
        drop_first(own);
    }
}

static void hand_on(tcs_lines *lines, const stretch *const parts[TCS_MAX_PORTS])
{
    const stretch *lead = parts[0];
    const uint32_t shift = 10 - lines->panel->bits;
    lines->samples =
        tcs_reserve(lines->samples, &lines->sample_capacity, lead->count + 1, sizeof(tcs_sample));
    tcs_sample *restrict samples = lines->samples;
    for (size_t k = 0; k < lead->count; k++)
        samples[k] = (tcs_sample){.time_fs = lead->clocks[k].time_fs, .status = TCS_OUT_DE};
    for (uint32_t port = 0; port < lines->panel->ports; port++) {
        const stretch part = parts[port] != NULL ? *parts[port] : (stretch){0};
        const size_t count = part.count < lead->count ? part.count : lead->count;
        for (size_t k = 0; k < count; k++)
            samples[k].pixels[port] = part.clocks[k].pixel << shift;
    }
    lines->samples[lead->count] = (tcs_sample){.time_fs = lead->end_fs};
    lines->figures.lines++;
    tcs_whole_line line = {lead->start_fs, lead->end_fs, lines->samples, lead->count + 1, false, 0};
    for (uint32_t port = 0; port < lines->panel->ports; port++) {
        line.is_ragged |= parts[port] == NULL || parts[port]->count != lead->count;
        for (uint32_t other = 0; !line.is_ragged && other < port; other++) {
            const int64_t apart_fs = llabs(parts[port]->start_fs - parts[other]->start_fs);
            line.port_skew_fs = apart_fs > line.port_skew_fs ? apart_fs : line.port_skew_fs;
        }
    }
    lines->sink(lines->context, &line);
}

static void join_first(tcs_lines *lines, bool at_end)
{
    const stretch *lead = &lines->ports[0].done[lines->ports[0].first];
    const stretch *parts[TCS_MAX_PORTS] = {lead};
    bool whole = true;
    for (uint32_t port = 1; port < lines->panel->ports; port++) {
        const port_lines *own = &lines->ports[port];
        drop_strays(lines, port, lead->start_fs - lines->reach_fs);
        if (own->first < own->count && own->done[own->first].start_fs <= lead->start_fs + lines->reach_fs) {
            parts[port] = &own->done[own->first];
            const int64_t skew_fs = llabs(parts[port]->start_fs - lead->start_fs);
            lines->figures.port_skew_fs =
                skew_fs > lines->figures.port_skew_fs ? skew_fs : lines->figures.port_skew_fs;
        } else if (is_at_start(lines, port, lead->start_fs) ||
                   (at_end && own->state == ACTIVE &&
                    llabs(own->open.start_fs - lead->start_fs) <= lines->reach_fs)) {
            whole = false;
        } else {
            note_unmatched(lines, lead->start_fs, port);
        }
    }
    if (whole)
        hand_on(lines, parts);
    for (uint32_t port = 0; port < lines->panel->ports; port++) {
        if (parts[port] != NULL)
            drop_first(&lines->ports[port]);
    }
}

static void join(tcs_lines *lines, int64_t until_fs)
{
    const port_lines *lead = &lines->ports[0];
    while (lead->first < lead->count && lead->done[lead->first].end_fs < until_fs)
        join_first(lines, until_fs == INT64_MAX);
    const int64_t next_fs = lead->first < lead->count ? lead->done[lead->first].start_fs
                            : lead->state == ACTIVE   ? lead->open.start_fs
                                                      : until_fs;
    for (uint32_t port = 1; port < lines->panel->ports; port++)
        drop_strays(lines, port, next_fs - lines->reach_fs);
}

int64_t tcs_lines_joined_fs(const tcs_lines *lines, int64_t horizon_fs)
{
    return horizon_fs - lines->reach_fs - TCS_READER_LAG_FS;
}

void tcs_lines_join(tcs_lines *lines, int64_t horizon_fs)
{
    join(lines, tcs_lines_joined_fs(lines, horizon_fs));
}

void tcs_lines_cut(tcs_lines *lines)
{
    join(lines, INT64_MAX);
    for (size_t port = 0; port < TCS_MAX_PORTS; port++)
        forget(&lines->ports[port]);
}

const tcs_line_figures *tcs_lines_figures(const tcs_lines *lines)
{
    return &lines->figures;
}
