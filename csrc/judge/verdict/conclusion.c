/* The verdict, once the stream has ended. */
#include <string.h>

#include "base/memory.h"
#include "diagnosis/blind.h"
#include "verdict/doubts.h"
#include "verdict/judge_state.h"

static void locate_failures(const tcs_judge *judge, tcs_check checks[TCS_CHECKS])
{
    /* Without a frame's top, a recording's lines are not a lead-in: they have no known place. */
    const bool has_places =
        judge->settings.stream.announces_lines || tcs_monitor_port(judge->monitor, 0)->raster.frame_count > 0;
    for (tcs_check_id id = 0; has_places && id < TCS_CHECKS; id++) {
        if (checks[id].status == TCS_FAIL && checks[id].where.frame == TCS_UNKNOWN)
            tcs_monitor_locate(judge->monitor, judge->announced.status.due_fs, &checks[id].where);
    }
}

static void diagnose_undefined(const tcs_judge *judge, tcs_diagnosis *diagnosis)
{
    const tcs_where *first = &judge->found.undefined.first;
    const char *wire = tcs_wire_name((uint32_t)first->wire);
    if ((judge->block.never_driven >> first->wire & 1) != 0)
        tcs_diagnosis_add(diagnosis, "stuck", "%s is never driven", wire);
    else
        tcs_diagnosis_add(diagnosis, "undefined", "%s is x or z, or its legs are equal, from %.4f us", wire,
                          (double)first->time_fs / TCS_FS_PER_US);
}

/* The contract asks nothing of a link that is out of order, so what else the run did to it is no cause. */
static bool blame_design(const tcs_check checks[TCS_CHECKS], tcs_diagnosis *diagnosis)
{
    const tcs_check_set clauses = tcs_checks_in(TCS_GROUP_CONTRACT);
    if (!tcs_any_failed(checks, clauses) || !tcs_any_failed(checks, tcs_checks_in(TCS_GROUPS_OF_WIRES)))
        return false;
    tcs_diagnosis_add(diagnosis, "design",
                      "the link has faults in this run, but they do not excuse the design: %s",
                      checks[TCS_CHECK_CONTRACT_LOSS].status == TCS_FAIL
                          ? "it mishandles the loss of a clock"
                          : "it goes wrong at a time when the link is sound");
    return true;
}

/* The fail-safe is there for a link with faults, and a story's drivers must keep their order through them. */
static void blame_drive(const tcs_judge *judge, tcs_result *result)
{
    const tcs_check_set of_order = TCS_CHECK_BIT(TCS_CHECK_DRIVER_ROWS) |
                                   TCS_CHECK_BIT(TCS_CHECK_DRIVER_GATES) |
                                   TCS_CHECK_BIT(TCS_CHECK_DRIVER_INVERSION);
    const tcs_check_set owed =
        TCS_CHECK_BIT(TCS_CHECK_DRIVER_FAILSAFE) | (judge->settings.is_story ? of_order : 0);
    if (judge->receiver.glass_has_fault || !tcs_any_failed(result->checks, owed) ||
        result->diagnosis.count == 0 || tcs_diagnosis_has_id(&result->diagnosis, "design"))
        return;
    result->diagnosis.count = 0;
    tcs_diagnosis_add(
        &result->diagnosis, "design",
        "the link has faults in this run, but they do not excuse the design: it drives the glass wrongly");
}

static void diagnose(tcs_judge *judge, tcs_result *result)
{
    const tcs_judge_settings *settings = &judge->settings;
    tcs_diagnosis *diagnosis = &result->diagnosis;
    if (settings->is_under_threshold) {
        tcs_diagnosis_add(diagnosis, "swing", "a swing of %g mV is under the receiver's threshold",
                          settings->levels[TCS_LEVEL_SWING]);
        return;
    }
    const tcs_observations seen = tcs_evidence_of(judge, result);
    tcs_diagnosis causes;
    tcs_diagnose(&seen, &causes);
    if (!seen.is_of_recovery && !result->transmitter.is_wrong && !tcs_diagnosis_has_id(&causes, "output") &&
        blame_design(result->checks, diagnosis))
        return;
    if (judge->found.undefined.words > 0)
        diagnose_undefined(judge, diagnosis);
    if (!judge->found.wires_are_wrong || !tcs_diagnosis_has_id(&causes, "design"))
        tcs_diagnosis_join(diagnosis, &causes);
    if (diagnosis->count == 0 && (!settings->stream.announces_lines || settings->stream.has_own_picture))
        tcs_diagnose_mode(&seen, diagnosis);
    if (seen.picture == NULL ? diagnosis->count == 0 || tcs_diagnosis_has_id(diagnosis, "invert")
                             : diagnosis->count == 0 && result->frame_count == 0)
        tcs_add_suspicions(&seen, diagnosis);
}

static void judge_levels(const tcs_judge_settings *settings, tcs_check checks[TCS_CHECKS])
{
    static const struct {
        tcs_check_id id;
        double per_unit;
    } of_level[TCS_LEVELS] = {[TCS_LEVEL_SWING] = {TCS_CHECK_SWING, 1},
                              [TCS_LEVEL_COMMON_MODE] = {TCS_CHECK_COMMON_MODE, 1000},
                              [TCS_LEVEL_RISE_TIME] = {TCS_CHECK_RISE_TIME, TCS_FS_PER_PS},
                              [TCS_LEVEL_VCC] = {TCS_CHECK_VCC, 1000}};
    for (tcs_level level = 0; level < TCS_LEVELS; level++) {
        const tcs_limit limit = settings->panel->levels[level];
        const double unit = of_level[level].per_unit;
        const double value = settings->levels[level];
        checks[of_level[level].id] =
            (settings->given_levels >> level & 1) == 0
                ? tcs_check_skipped("no value was given")
                : tcs_check_judged(value / unit, limit.min / unit, limit.max / unit, 1e-9);
    }
}

/* Whoever gives a picture is asking for it to be compared. */
static void fail_unused_picture(const tcs_judge_settings *settings, tcs_result *result)
{
    tcs_check *pixels = &result->checks[TCS_CHECK_RX_PIXELS];
    if (!settings->has_picture || pixels->status == TCS_FAIL || tcs_result_totals(result).expected > 0)
        return;
    char note[sizeof pixels->note];
    tcs_print(note, sizeof note, "a picture was given, but no pixel was compared%s%s",
              *pixels->note != '\0' ? ": " : "", pixels->note);
    *pixels = tcs_check_skipped("");
    tcs_check_fail(pixels, tcs_where_at(TCS_UNKNOWN, TCS_UNKNOWN), note);
}

static void fail_required_skips(tcs_check_set required, tcs_check checks[TCS_CHECKS])
{
    for (tcs_check_id id = 0; id < TCS_CHECKS; id++) {
        if (!tcs_set_has(required, id) || checks[id].status != TCS_SKIP)
            continue;
        if (strcmp(checks[id].note, TCS_NOT_SYNC_MODE) == 0 && tcs_set_has(required, TCS_CHECK_SYNC_LOW))
            continue; /* timing.* caught it */
        char note[sizeof checks[id].note];
        tcs_print(note, sizeof note, "required, but not judged: %s", checks[id].note);
        checks[id] = tcs_check_skipped("");
        tcs_check_fail(&checks[id], tcs_where_at(TCS_UNKNOWN, TCS_UNKNOWN), note);
    }
}

void tcs_judge_conclude(tcs_judge *judge, tcs_result *result)
{
    const tcs_judge_settings *settings = &judge->settings;
    const bool is_announced = settings->stream.announces_lines;
    tcs_check *checks = result->checks;
    result->diagnosis.count = result->warning_count = 0;
    tcs_skip_checks(checks, TCS_ALL_CHECKS, is_announced ? TCS_NOT_IN_RUN : TCS_NOT_IN_CAPTURE);
    if (settings->pixels_only)
        tcs_skip_checks(checks, tcs_checks_in(TCS_GROUPS_OF_WIRES), "only pixels were looked at");
    else
        tcs_monitor_judge(judge->monitor, checks);
    if (is_announced)
        tcs_announced_conclude(judge, result);
    else
        tcs_found_conclude(judge, result);
    locate_failures(judge, checks);
    if (settings->pixels_only)
        return;

    /* The diagnosis is of the link, so it comes before the checks of the board. */
    if (tcs_probed_lacks_lines(judge))
        tcs_probed_diagnose(judge, result);
    else if (!judge->found.unreadable)
        diagnose(judge, result);
    if (settings->stream.is_under_test)
        tcs_transmitted_diagnose(judge, result);
    if (settings->levels != NULL)
        judge_levels(settings, checks);
    if (judge->supply != NULL)
        tcs_supply_judge(judge->supply, judge->volts == NULL ? settings->stream.tick_fs : 0, checks);
    if (judge->volts != NULL)
        tcs_probed_conclude(judge, result);
    if (judge->announced.glass != NULL) {
        tcs_announced_conclude_glass(judge, result);
        tcs_unknowns_conclude(judge, checks);
        blame_drive(judge, result);
    }
    if (!result->transmitter.is_wrong)
        tcs_unknowns_diagnose(judge, result);
    if (!is_announced)
        tcs_found_warn(judge, result);
    fail_required_skips(settings->required, checks);
    if (!judge->found.unreadable) {
        if (!settings->is_story)
            tcs_warn_of_doubts(judge->monitor, settings->stream.tick_fs, result);
        fail_unused_picture(settings, result);
    }
}
