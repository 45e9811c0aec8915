#include "regress/pick.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "baseline/digest.h"

/* No run takes more of the budget than this, so that it goes round. */
#define LARGEST_SHARE 0.05
/* In clocks: a simulator's start, an I2C trial, and a search for margins. */
#define START_CLOCKS 1e3
#define I2C_CLOCKS 8e5
#define SEARCH_CLOCKS 1e6

typedef struct {
    tcs_case *test;
    double clocks;
    size_t family; /* the order of the first case with its name, up to any dot */
    bool is_picked;
} candidate;

static double clocks_of(const tcs_case *test)
{
    const tcs_settings *settings = test->settings;
    const tcs_signal *signal = &settings->source.signal;
    const double lines = settings->lines > 0 ? settings->lines : (double)settings->frames * signal->v_total;
    const double plays = 1 + settings->board.timeline.count / 8.0;
    return START_CLOCKS + plays * (lines + settings->source.lead_in_lines + 1) * signal->h_total +
           (settings->board.i2c_hz > 0 ? I2C_CLOCKS : 0) +
           (test->scenario->searches_margin && !settings->transmitter.is_present ? SEARCH_CLOCKS : 0);
}

static bool expects_pass(const tcs_case *test)
{
    return (test->scenario->expect.must_fail | test->scenario->expect.may_fail) == 0;
}

/* The shortest such run is picked whatever the budget: a legal one, of random pixels. */
static bool tells_most(const tcs_case *test)
{
    return expects_pass(test) && tcs_options_find(&test->options, TCS_OPT_PATTERN) == NULL &&
           !test->scenario->searches_margin;
}

static size_t list_candidates(const tcs_plan *plan, candidate *list)
{
    size_t count = 0;
    for (tcs_case *test = plan->cases; test < plan->cases + plan->case_count; test++) {
        if (test->settings == NULL)
            continue;
        const size_t length = strcspn(test->name, ".");
        list[count] = (candidate){test, clocks_of(test), count, false};
        for (size_t i = 0; i < count && list[count].family == count; i++) {
            if (strcspn(list[i].test->name, ".") == length &&
                strncmp(list[i].test->name, test->name, length) == 0)
                list[count].family = i;
        }
        count++;
    }
    return count;
}

/* Of those that fit, the one on the panel that has had least so far. */
static candidate *next_of_family(const tcs_plan *plan, candidate *list, size_t count, size_t family,
                                 const double *loads, double room_clocks)
{
    candidate *best = NULL;
    for (candidate *one = list + family; one < list + count; one++) {
        if (one->family == family && !one->is_picked && one->clocks <= room_clocks &&
            (best == NULL ||
             loads[one->test->panel - plan->panels] < loads[best->test->panel - plan->panels]))
            best = one;
    }
    return best;
}

/* In rounds, each of which takes one more case of every scenario: first the legal ones, then the others. */
static void pick_in_rounds(const tcs_plan *plan, candidate *list, size_t count, double budget_clocks,
                           double left_clocks)
{
    double *loads = tcs_alloc(plan->panel_arguments.count, sizeof *loads);

    for (double before = INFINITY; left_clocks < before;) {
        before = left_clocks;
        for (size_t turn = 0; turn < 2 * count; turn++) {
            const size_t family = turn % count;
            candidate *next =
                list[family].family == family && expects_pass(list[family].test) == (turn < count)
                    ? next_of_family(plan, list, count, family, loads,
                                     fmin(left_clocks, LARGEST_SHARE * budget_clocks))
                    : NULL;
            if (next == NULL)
                continue;
            next->is_picked = true;
            left_clocks -= next->clocks;
            loads[next->test->panel - plan->panels] += next->clocks;
        }
    }
    free(loads);
}

void tcs_plan_pick(tcs_plan *plan, double budget_clocks)
{
    candidate *list = tcs_alloc(plan->case_count, sizeof *list);
    const size_t count = list_candidates(plan, list);
    if (count > 0) {
        candidate *first = list;
        for (candidate *one = list; one < list + count; one++) {
            if (tells_most(one->test) != tells_most(first->test) ? tells_most(one->test)
                                                                 : one->clocks < first->clocks)
                first = one;
        }
        first->is_picked = true;
        pick_in_rounds(plan, list, count, budget_clocks, budget_clocks - first->clocks);
    }
    for (candidate *one = list; one < list + count; one++) {
        if (one->is_picked)
            continue;
        free(one->test->settings);
        one->test->settings = NULL;
        one->test->skip_reason = tcs_format("%s", TCS_LEFT_OUT_REASON);
        plan->left_out_count++;
    }
    free(list);
}
