#include "retry/retry.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "retry/rerun.h"

enum { BRIEF_LINES = 4, LATENCY_LINES = 8, OTHER_STATES = 3, OTHER_SEEDS = 3 };
/* If zero fails a design for an FPGA, several registers may have to start otherwise at once. */
enum { OTHER_STATES_THAN_ZERO = 24 };
/* Warm-ups, in clocks. A design that shows no picture yet may well be waiting for whole frames. */
enum { SHORTEST_WARM_UP = 1000, LONGEST_WARM_UP = 300000, LONGEST_WHEN_DARK = 3000000 };

typedef struct {
    const tcs_failed_run *run;
    tcs_variant original;
    tcs_rerun_budget budget;
    uint32_t lines;      /* of a brief re-run, which fails as the run did; 0 if only the whole run does */
    char extent[64];     /* of the last confirmation, if it fell short of the whole run */
    bool brief_misleads; /* some change has passed briefly, and then failed the whole run */
    tcs_diagnosis found;
    double waking_clocks; /* a warm-up after which a dark design shows some picture; or 0 */
} inquiry;

bool tcs_is_worth_retrying(const tcs_settings *settings, const tcs_result *result)
{
    return tcs_any_failed(result->checks, TCS_RETRIED_CHECKS) &&
           (settings->transmitter.is_present
                ? result->transmitter.is_wrong
                : !tcs_any_failed(result->checks, tcs_checks_in(TCS_GROUPS_OF_WIRES))) &&
           !tcs_any_failed(result->checks, tcs_checks_in(TCS_GROUP_LEVELS | TCS_GROUP_POWER)) &&
           settings->source.fault_count == 0 && settings->source.story.kind <= TCS_STORY_CALM &&
           settings->board.faults == 0 && !settings->receiver.is_deaf;
}

/* A change proves nothing unless the run, cut as short, fails without it. False if there is no such run. */
static bool choose_length(inquiry *in)
{
    const tcs_settings *settings = in->run->settings;
    const tcs_where *first = &tcs_result_first_failure(in->run->result, TCS_RETRIED_CHECKS)->where;
    const uint32_t most = settings->lines > 0 ? settings->lines - 1 : settings->source.signal.v_active;
    const uint32_t past_failure = first->frame == 0 && first->line > 0 ? (uint32_t)first->line + 2 : 0;
    in->lines = past_failure > BRIEF_LINES ? past_failure : BRIEF_LINES;
    if (in->lines <= most && tcs_rerun(&in->budget, &in->original, in->lines) == TCS_RERUN_FAILS)
        return true;
    in->lines = 0;
    return tcs_rerun(&in->budget, &in->original, 0) == TCS_RERUN_FAILS;
}

static bool passes_briefly(inquiry *in, const tcs_variant *variant)
{
    return tcs_rerun(&in->budget, variant, in->lines) == TCS_RERUN_PASSES;
}

/* Of a variant that passes briefly: whether the whole run does too, as far as there is time to see. */
static bool is_confirmed(inquiry *in, const tcs_variant *variant)
{
    const tcs_rerun_outcome whole = in->lines > 0 ? tcs_rerun(&in->budget, variant, 0) : TCS_RERUN_PASSES;
    in->extent[0] = '\0';
    if (whole == TCS_RERUN_LEFT_OUT)
        tcs_print(in->extent, sizeof in->extent, " (only the top %u lines were re-run)", in->lines);
    in->brief_misleads |= whole == TCS_RERUN_FAILS;
    return whole == TCS_RERUN_PASSES || !in->brief_misleads;
}

static bool passes(inquiry *in, const tcs_variant *variant)
{
    return passes_briefly(in, variant) && is_confirmed(in, variant);
}

static void try_start_states(inquiry *in)
{
    const bool began_at_zero = in->original.design.starts_at_zero;
    tcs_variant variant = in->original;
    variant.design.starts_at_zero = true;
    if (!began_at_zero && passes(in, &variant)) {
        tcs_diagnosis_add(
            &in->found, "start-state",
            "passes when all state starts at zero%s: a register lacks a reset. Give it one or, for "
            "an FPGA, set `start_state = zero` under [design] in design.ini",
            in->extent);
        return;
    }
    variant.design.starts_at_zero = false;
    /* Each costs as much as the run, if that could not be cut short. */
    const uint32_t states = in->lines == 0 ? 1 : began_at_zero ? OTHER_STATES_THAN_ZERO : OTHER_STATES;
    for (uint32_t state = 1; state <= states; state++) {
        variant.settings.start_state = state;
        if (!passes(in, &variant))
            continue;
        tcs_diagnosis_add(
            &in->found, "start-state",
            "passes from %s random start state, but not from zero%s: a register needs a reset or an "
            "initial value",
            began_at_zero ? "a" : "another", in->extent);
        return;
    }
}

static void try_no_aperture(inquiry *in, tcs_diagnosis *found)
{
    tcs_variant variant = in->original;
    const double aperture_fs = variant.settings.receiver.aperture_fs;
    variant.settings.receiver.aperture_fs = 0;
    if (aperture_fs == 0 || !passes(in, &variant))
        return;
    tcs_diagnosis_add(found, "aperture",
                      "passes with --aperture 0ps%s: it samples within %g ps of the edges. Move %s, or set "
                      "--aperture to your part's figure%s",
                      in->extent, aperture_fs / TCS_FS_PER_PS,
                      variant.design.clocking.way_in == TCS_WAY_PINS ? "its clock's phase or its delay taps"
                                                                     : "its strobe, or `phase` in design.ini",
                      variant.design.clocking.way_in == TCS_WAY_PINS
                          ? ". If it trains, its start state may be to blame instead (docs/primitives.md)"
                          : "");
}

/* The PLL's divider starts anywhere, unless the design says otherwise. */
static void try_word_clock_slots(inquiry *in)
{
    tcs_variant variant = in->original;
    tcs_clocking *clocking = &variant.design.clocking;
    const int32_t own_slot = clocking->word_clock_slot;
    char slots[32] = "";
    int32_t first_slot = TCS_ANY_SLOT;
    for (int32_t slot = 0; clocking->way_in != TCS_WAY_PINS && slot < TCS_SLOTS; slot++) {
        clocking->word_clock_slot = slot;
        if (slot == own_slot ||
            !(first_slot == TCS_ANY_SLOT ? passes(in, &variant) : passes_briefly(in, &variant)))
            continue;
        tcs_append(slots, sizeof slots, "%s%d", first_slot == TCS_ANY_SLOT ? "" : ", ", slot);
        first_slot = first_slot == TCS_ANY_SLOT ? slot : first_slot;
    }
    if (first_slot != TCS_ANY_SLOT)
        tcs_diagnosis_add(
            &in->found, "start-state",
            "passes when the word clock rises on slot %s%s. If your PLL is set up so, set "
            "`word_clock_slot = %d` under [input] in design.ini; else make the design take any phase",
            slots, in->extent, first_slot);
}

static bool warm_up_for(const inquiry *in, double clocks, tcs_variant *variant)
{
    tcs_error ignored;
    variant->design = in->original.design;
    variant->design.warm_up_clocks = (uint32_t)clocks;
    return tcs_settings_resolve(in->run->options, in->run->panel, &variant->design, &variant->settings,
                                &ignored);
}

/* 1000, 3000, 10000, ... */
static double next_warm_up(double clocks)
{
    const double decade = pow(10, floor(log10(clocks + 0.5)));
    return clocks < 3 * decade ? 3 * decade : 10 * decade;
}

/* The lead-in is longer than `warm_up` by an amount that depends on the panel. So the advice is the whole
 * lead-in that passed, to two figures. */
static double lead_in_clocks(const tcs_settings *settings)
{
    const double clocks = (double)settings->source.lead_in_lines * settings->source.signal.h_total;
    const double unit = pow(10, floor(log10(clocks)) - 1);
    return ceil(clocks / unit) * unit;
}

static void try_warm_ups(inquiry *in, bool is_noise)
{
    const tcs_result *result = in->run->result;
    const bool is_dark =
        result->checks[TCS_CHECK_RX_LOCK].status == TCS_FAIL || result->frames[0].missing > 0;
    const double own = in->original.design.warm_up_clocks;
    const double longest =
        fmin(fmax(is_dark && !is_noise ? LONGEST_WHEN_DARK : LONGEST_WARM_UP, 10 * own), 1e8);
    tcs_variant variant = in->original;
    for (uint32_t clocks = SHORTEST_WARM_UP; clocks <= longest; clocks = (uint32_t)next_warm_up(clocks)) {
        /* It is no longer dark. */
        if (in->waking_clocks > 0 && clocks > fmax(LONGEST_WARM_UP, 10 * in->waking_clocks))
            return;
        if (clocks <= own || !warm_up_for(in, clocks, &variant))
            continue;
        const tcs_rerun_outcome brief = tcs_rerun(&in->budget, &variant, in->lines);
        const double advice = lead_in_clocks(&variant.settings);
        if (brief != TCS_RERUN_LEFT_OUT && in->budget.showed_picture && !result->frames[0].arrived &&
            in->waking_clocks == 0)
            in->waking_clocks = advice;
        if (brief != TCS_RERUN_PASSES || !warm_up_for(in, advice, &variant) || !passes(in, &variant))
            continue;
        /* One that passes by luck does not go on passing. */
        if (!warm_up_for(in, 1.5 * advice, &variant) ||
            tcs_rerun(&in->budget, &variant, in->lines) == TCS_RERUN_FAILS)
            continue;
        tcs_diagnosis_add(&in->found, "warm-up",
                          "passes after %.0f clocks%s: set `warm_up = %.0f` under [input] in design.ini",
                          advice, in->extent, advice);
        return;
    }
}

static bool resolve_with_seed(const tcs_failed_run *run, uint64_t seed, tcs_settings *settings)
{
    char text[24];
    tcs_print(text, sizeof text, "%" PRIu64, seed);
    tcs_options options = {0};
    tcs_options_add_all(&options, run->options);
    tcs_options_add(&options, TCS_OPT_SEED, text, NULL);
    tcs_error ignored;
    const bool ok = tcs_settings_resolve(&options, run->panel, run->design, settings, &ignored);
    tcs_options_free(&options);
    return ok;
}

/* A seed draws the picture too. So that a bug that only some pixels show is not taken for luck, the run must
 * pass with its own picture first. */
static void try_seeds(inquiry *in, bool is_noise)
{
    for (uint32_t index = 1; index <= OTHER_SEEDS; index++) {
        tcs_variant variant = in->original;
        if (!resolve_with_seed(in->run, tcs_other_seed(variant.settings.source.seed, index),
                               &variant.settings))
            continue;
        tcs_variant same_picture = variant;
        same_picture.settings.picture = in->original.settings.picture;
        if (!passes_briefly(in, &same_picture) || !passes(in, &variant))
            continue;
        tcs_diagnosis_add(
            &in->found, is_noise ? "aperture" : "start-state",
            "passes with --seed %" PRIu64 "%s: it depends on %s", variant.settings.source.seed, in->extent,
            is_noise ? "the noise that it reads near the edges"
                     : "how its clocks and state happen to start, or on the jitter that is drawn");
        return;
    }
}

static void experiment(inquiry *in)
{
    const tcs_where *first = &tcs_result_first_failure(in->run->result, TCS_RETRIED_CHECKS)->where;
    const bool fails_from_the_top = first->frame < 0 || (first->frame == 0 && first->line <= 0);
    /* In four states, what has no reset starts as x. */
    if (in->run->design->external == NULL)
        try_start_states(in);
    tcs_diagnosis aperture = {0};
    const bool is_receiver = !in->run->design->is_transmitter;
    if (is_receiver)
        try_no_aperture(in, &aperture);
    const bool is_noise = aperture.count > 0;
    /* Any change at all may mend a bit that is only seldom misread. An x is no luck, unless the design
     * trains. */
    if (!is_noise || (fails_from_the_top && (in->run->design->external == NULL ||
                                             in->run->design->clocking.way_in == TCS_WAY_PINS))) {
        if (is_receiver)
            try_word_clock_slots(in);
        try_warm_ups(in, is_noise);
    }
    const bool is_explained = in->found.count > 0;
    if (is_noise)
        tcs_diagnosis_add(&in->found, "aperture", "%s", aperture.causes[0].text);
    if (!is_explained)
        try_seeds(in, is_noise);
}

/* What was found replaces what blames the design. It goes first, unless the edges already explain the
 * failure. */
static void add_causes(const tcs_diagnosis *found, bool is_transmitter, json_t *causes)
{
    size_t place = 0;
    for (size_t i = json_array_size(causes); found->count > 0 && i-- > 0;) {
        const char *id = tcs_json_get_text(json_array_get(causes, i), "id");
        /* What a transmitter's wires show follows from it. */
        if (is_transmitter || strcmp(id, "design") == 0 || strcmp(id, "output") == 0)
            json_array_remove(causes, i);
    }
    for (uint32_t i = 0; i < found->count; i++) {
        const char *next = tcs_json_get_text(json_array_get(causes, place), "id");
        while (strcmp(found->causes[i].id, "aperture") == 0 &&
               (strcmp(next, "skew") == 0 || strcmp(next, "ssc") == 0))
            next = tcs_json_get_text(json_array_get(causes, ++place), "id");
        json_array_insert_new(causes, place++,
                              json_pack("{ssss}", "id", found->causes[i].id, "text", found->causes[i].text));
    }
}

void tcs_retry(const tcs_failed_run *run, json_t *result)
{
    const tcs_signal *signal = &run->settings->source.signal;
    const double lines = LATENCY_LINES + (double)run->design->latency_frames * signal->v_total;
    inquiry *in = tcs_alloc(1, sizeof *in);
    in->run = run;
    in->original = (tcs_variant){*run->settings, *run->design};
    in->budget.latency_fs = run->result->frames[0].latency_fs +
                            (int64_t)(lines * signal->h_total * TCS_FS_PER_S / signal->clock.frequency_hz);
    const bool repeats = choose_length(in);
    if (repeats)
        experiment(in);
    const bool is_mended = in->found.count > 0;
    if (!is_mended && in->waking_clocks > 0)
        tcs_diagnosis_add(&in->found, "design",
                          "it shows a picture only after %.0f clocks, and a wrong one: set `warm_up = %.0f` "
                          "under [input] in design.ini to see what else is amiss",
                          in->waking_clocks, in->waking_clocks);
    add_causes(&in->found, run->design->is_transmitter, json_object_get(result, "diagnosis"));
    if (repeats || in->budget.is_cut_short)
        json_object_set_new(result, "retried",
                            json_pack("{sIsbsb}", "runs", (json_int_t)in->budget.count, "passes", is_mended,
                                      "cut_short", in->budget.is_cut_short));
    free(in);
}
