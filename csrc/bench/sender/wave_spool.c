#include "sender/wave_spool.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "sender/sender.h"
#include "trace/edge_marks.h"

typedef struct {
    int64_t time_fs;
    uint32_t wires, marks;
} wire_record;

typedef struct {
    int64_t time_fs;
    tcs_judged_sample judged;
} verdict_record;

struct tcs_wave_spool {
    const tcs_settings *settings;
    tcs_window window;
    tcs_wire_tap tap;
    FILE *wires, *verdicts;
    /* Of the first run. */
    tcs_edge_marks marks;
    tcs_recorder *recorder;
    tcs_trace *trace; /* NULL until a line has been scored */
    int64_t spooled_fs;
    /* Of the second: the next record of each file, and what the waves show now. */
    wire_record wire;
    verdict_record verdict;
    tcs_probe probe;
};

static void see_block(void *context, const tcs_block *block)
{
    tcs_wave_spool *spool = context;
    tcs_edge_marks_read(&spool->marks, &spool->settings->panel, block->connector, spool->window);
    /* The marks of a period are drawn once it has ended. A step at the start gives wires that stand still. */
    const tcs_drive drive = {.steps = &(tcs_step){spool->spooled_fs, 0},
                             .count = 1,
                             .until_fs = block->connector->horizon_fs - TCS_CLOCK_STOP_FS};
    const tcs_recording shown = tcs_recorder_read(spool->recorder, block->connector, &drive);
    for (size_t i = 0; i < shown.end; i++)
        fwrite(&(wire_record){shown.steps[i].time_fs, shown.probes[i].wires, shown.probes[i].marks},
               sizeof(wire_record), 1, spool->wires);
    spool->spooled_fs = drive.until_fs;
}

static void see_sample(void *context, const tcs_scoreboard *scoreboard, const tcs_sample *sample)
{
    tcs_wave_spool *spool = context;
    if (spool->trace == NULL)
        spool->trace = tcs_trace_new(&spool->settings->panel, scoreboard, spool->window);
    tcs_trace_see_outputs(spool->trace, sample, 1);
    if (sample->time_fs < spool->window.from_fs || sample->time_fs > spool->window.to_fs)
        return;
    const verdict_record record = {sample->time_fs, *tcs_trace_judged(spool->trace)};
    fwrite(&record, sizeof record, 1, spool->verdicts);
}

tcs_wave_spool *tcs_wave_spool_new(const tcs_settings *settings, tcs_window window, tcs_error *error)
{
    tcs_wave_spool *spool = tcs_alloc(1, sizeof *spool);
    *spool = (tcs_wave_spool){.settings = settings,
                              .window = window,
                              .tap = {spool, see_block, see_sample},
                              .wires = tmpfile(),
                              .verdicts = tmpfile(),
                              .recorder = tcs_recorder_new(window, 0)};
    tcs_recorder_show_marks(spool->recorder, &spool->marks.wires);
    if (spool->wires != NULL && spool->verdicts != NULL)
        return spool;
    tcs_error_set(error, TCS_ERROR_UNFINISHED, "cannot make a temporary file for the waves: %s",
                  strerror(errno));
    tcs_wave_spool_free(spool);
    return NULL;
}

void tcs_wave_spool_free(tcs_wave_spool *spool)
{
    if (spool->wires != NULL)
        fclose(spool->wires);
    if (spool->verdicts != NULL)
        fclose(spool->verdicts);
    tcs_recorder_free(spool->recorder);
    tcs_trace_free(spool->trace);
    tcs_connector_free(&spool->marks.wires);
    free(spool);
}

const tcs_wire_tap *tcs_wave_spool_tap(const tcs_wave_spool *spool)
{
    return &spool->tap;
}

tcs_first_mismatch tcs_wave_spool_first_mismatch(const tcs_wave_spool *spool)
{
    return spool->trace != NULL ? tcs_trace_first_mismatch(spool->trace, 0) : (tcs_first_mismatch){0};
}

/* Shows what was spooled up to and at that time. Returns when the next record is due. */
static int64_t catch_up(tcs_wave_spool *spool, int64_t time_fs)
{
    while (spool->wire.time_fs <= time_fs) {
        spool->probe.wires = spool->wire.wires;
        spool->probe.marks = spool->wire.marks;
        if (fread(&spool->wire, sizeof spool->wire, 1, spool->wires) != 1)
            spool->wire.time_fs = INT64_MAX;
    }
    while (spool->verdict.time_fs <= time_fs) {
        spool->probe.judged = spool->verdict.judged;
        if (fread(&spool->verdict, sizeof spool->verdict, 1, spool->verdicts) != 1)
            spool->verdict.time_fs = INT64_MAX;
    }
    return spool->wire.time_fs < spool->verdict.time_fs ? spool->wire.time_fs : spool->verdict.time_fs;
}

static void take_step(tcs_wave_spool *spool, tcs_sender *sender, const tcs_step *step)
{
    const int64_t shown_fs = sender->rig.now_fs;
    if (step->time_fs < spool->window.from_fs) {
        tcs_sender_step(sender, step, NULL, 1, NULL);
        return;
    }
    for (int64_t due_fs =
             catch_up(spool, shown_fs > spool->window.from_fs ? shown_fs : spool->window.from_fs);
         due_fs < step->time_fs;) {
        const tcs_step between = {due_fs, 0};
        due_fs = catch_up(spool, due_fs);
        tcs_sender_step(sender, &between, &spool->probe, 1, NULL);
    }
    catch_up(spool, step->time_fs);
    tcs_sender_step(sender, step, &spool->probe, 1, NULL);
}

/* Returns whether there is more to record. */
static bool record_line(tcs_wave_spool *spool, tcs_sender *sender, int64_t end_fs)
{
    tcs_sender_feed(sender);
    for (bool has_more = true; has_more;) {
        const tcs_drive drive = tcs_inputs_drive(sender->inputs);
        if (drive.plls[0].count > 0) {
            spool->probe.pll_khz[0] = (int32_t)lround(1e12 / drive.plls[0].cycles->period_fs);
            spool->probe.pll_error_fs[0] = drive.plls[0].cycles->error_fs;
        }
        for (const tcs_step *step = drive.steps; step < drive.steps + drive.count; step++) {
            if (step->time_fs > end_fs || !tcs_rig_is_running(&sender->rig))
                return false;
            take_step(spool, sender, step);
        }
        has_more = drive.has_more;
    }
    return true;
}

static bool start_reading(FILE *file)
{
    return fflush(file) == 0 && ferror(file) == 0 && fseek(file, 0, SEEK_SET) == 0;
}

bool tcs_wave_spool_record(tcs_wave_spool *spool, const tcs_design *design, const tcs_picture *scan_out,
                           int64_t end_fs, const char *wave_path, tcs_error *error)
{
    if (!start_reading(spool->wires) || !start_reading(spool->verdicts))
        return tcs_unfinished(error, "cannot write a temporary file for the waves; choose a shorter window");
    tcs_picture *picture = tcs_picture_new(&spool->settings->picture, error);
    if (picture == NULL)
        return false;
    tcs_sender sender;
    tcs_sender_open(&sender, spool->settings, design, scan_out != NULL ? scan_out : picture, wave_path,
                    spool->window);
    spool->probe.supply = sender.rig.supply & ~TCS_PROBE_BACKLIGHT;
    spool->verdict.judged.frame = -1;
    /* The wires would seem to die where the spool ends. A design that stopped the run has gone further. */
    if (end_fs - spool->spooled_fs == TCS_CLOCK_STOP_FS)
        end_fs = spool->spooled_fs;
    while (record_line(spool, &sender, end_fs < spool->window.to_fs ? end_fs : spool->window.to_fs))
        continue;
    tcs_error told_by_first_run;
    tcs_sender_close(&sender, &told_by_first_run);
    tcs_picture_free(picture);
    return true;
}
