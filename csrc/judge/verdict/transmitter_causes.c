/* The causes that only a transmitter under test can have. They go before those that any wires can show. */
#include <string.h>

#include "verdict/judge_state.h"

/* The first of the frames at the end that never came, if an earlier one did; else 0. */
static uint32_t first_dark_frame(const tcs_judge *judge)
{
    const tcs_scoreboard *board = judge->transmitted.scoreboard;
    uint32_t frame = judge->settings.score.frames;
    while (frame > 0 && !tcs_scoreboard_frame(board, frame - 1)->arrived)
        frame--;
    const tcs_raster_meter *raster = &tcs_monitor_port(judge->monitor, 0)->raster;
    const bool stays_dark = frame < judge->settings.score.frames && !raster->de &&
                            raster->rise_fs < tcs_scoreboard_frame(board, frame)->sent_fs;
    return stays_dark ? frame : 0;
}

/* Returns whether nothing more need be said. */
static bool add_own_causes(const tcs_judge *judge, const tcs_check checks[TCS_CHECKS],
                           tcs_diagnosis *diagnosis)
{
    const tcs_check *pace = &checks[TCS_CHECK_RX_TIMING];
    const tcs_transmitted *sent = &judge->transmitted;
    const tcs_port_figures *port = tcs_monitor_port(judge->monitor, 0);
    if (sent->last_upset != NULL) {
        const int32_t frame = checks[TCS_CHECK_CONTRACT_PIXELS].where.frame;
        const char *upset = frame >= 0 && frame < TCS_MAX_FRAMES ? sent->upset_before[frame] : NULL;
        if (upset != NULL)
            tcs_diagnosis_add(
                diagnosis, "design",
                "the transmitter is wrong in frame %d, when its inputs are sound again after %s", frame,
                upset);
        return upset != NULL;
    }
    if (sent->unknown.status == TCS_FAIL) {
        tcs_diagnosis_add(diagnosis, "undefined",
                          "%s is x or z at %.4f us. Follow it back in the waves: to a register without a "
                          "reset or an initial value, or a net without a driver",
                          tcs_wire_name((uint32_t)sent->unknown.where.wire),
                          (double)sent->unknown.where.time_fs / TCS_FS_PER_US);
        return true;
    }
    if (sent->legs.status == TCS_FAIL)
        tcs_diagnosis_add(
            diagnosis, "undefined", "%s's legs are equal at %.4f us: N must be the complement of P",
            tcs_wire_name((uint32_t)sent->legs.where.wire), (double)sent->legs.where.time_fs / TCS_FS_PER_US);
    if (pace->status == TCS_FAIL && sent->pace.slips.status == TCS_FAIL)
        tcs_diagnosis_add(
            diagnosis, "word-slip",
            "the transmitter's latency changes, first before frame %d, line %d: a gearbox or FIFO slips. If "
            "the design sets the blanks itself, say `retimes = yes` under [output] in design.ini",
            pace->where.frame, pace->where.line);
    const uint32_t dark_frame = first_dark_frame(judge);
    if (dark_frame == 0 || port->stop_length_fs > 0 || judge->block.follows_fault_start)
        return false;
    tcs_diagnosis_add(
        diagnosis, "picture-stop",
        "the picture ends with frame %u: the clock runs on, but DE does not rise again after %.3f us",
        dark_frame - 1, (double)port->raster.rise_fs / TCS_FS_PER_US);
    return tcs_frame_errors(tcs_scoreboard_frame(sent->scoreboard, 0)) == 0;
}

void tcs_transmitted_diagnose(const tcs_judge *judge, tcs_result *result)
{
    if (!result->transmitter.is_wrong)
        return;
    const tcs_diagnosis of_wires = result->diagnosis;
    tcs_diagnosis *diagnosis = &result->diagnosis;
    *diagnosis = (tcs_diagnosis){0};
    if (add_own_causes(judge, result->checks, diagnosis))
        return;
    /* These two say that the wires are sound, and blame a receiver. */
    for (uint32_t i = 0; i < of_wires.count; i++) {
        if (strcmp(of_wires.causes[i].id, "design") != 0 && strcmp(of_wires.causes[i].id, "output") != 0)
            tcs_diagnosis_add(diagnosis, of_wires.causes[i].id, "%s", of_wires.causes[i].text);
    }
    const tcs_raster_meter *raster = &tcs_monitor_port(judge->monitor, 0)->raster;
    if (diagnosis->count == 0 && raster->line_count == 0)
        tcs_diagnosis_add(diagnosis, "stuck", "the clock runs, but DE stays %s: no line is ever sent",
                          raster->de ? "active" : "inactive");
    if (diagnosis->count == 0 && !tcs_any_failed(result->checks, tcs_checks_in(TCS_GROUPS_OF_WIRES)))
        tcs_diagnosis_add(
            diagnosis, "design",
            "the timing is within the datasheet, but the picture on the wires is wrong in no way that "
            "tconsim knows: look in the transmitter");
}
