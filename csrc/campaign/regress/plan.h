/* What a regression will run: each chosen scenario on each chosen panel, worked out beforehand so
 * that bad input is refused before any time is spent. */
#ifndef TCS_REGRESS_PLAN_H
#define TCS_REGRESS_PLAN_H

#include "regress/scenario.h"
#include "settings/settings.h"
#include "view/json.h"
#include "waves/recorder.h"

typedef struct {
    tcs_strings panels;        /* models or paths; none means all that are shipped */
    tcs_strings vectors;       /* files or folders; none means the shipped ones */
    tcs_strings tests;         /* shell patterns for scenario names; none means all */
    tcs_options options;       /* for every scenario that does not set them itself */
    const char *program;       /* as the user typed it */
    const char *design_folder; /* likewise; or NULL */
    const char *engine;        /* likewise; or NULL */
    const json_t *baseline;    /* a digest to hold the results against; or NULL */
    const char *baseline_path;
    const char *out_folder;
    uint32_t draws;              /* random scenarios for each panel, in place of the shipped ones */
    uint32_t seeds;              /* runs of each scenario, each with a seed of its own; 0 for just one */
    uint32_t shard, shard_count; /* from 1; both 0 for the whole */
    uint32_t workers;
    uint32_t timeout_s; /* for each run; 0 for none */
    bool full_suite;
    bool fail_fast;    /* cheapest first, and no further once one has failed */
    bool full_margins; /* every sweep of `tconsim margin`, not just the pairs' skew */
    bool waves;
    tcs_window wave_window;
    bool retries;                /* the first failure of the design on sound wires; see retry/retry.h */
    const char *receiver_folder; /* that a transmitter feeds, as the user typed it; or NULL */
} tcs_regress_request;

typedef struct {
    char *name;
    size_t order; /* in the whole plan */
    const tcs_scenario *scenario;
    const char *panel_argument;
    const tcs_panel *panel;
    tcs_options options;
    tcs_settings *settings; /* NULL if it is skipped */
    char *skip_reason;
    tcs_strings left_out; /* the scenario's lines about wires that the panel lacks */
} tcs_case;

typedef struct {
    tcs_scenarios scenarios;
    tcs_strings panel_arguments;
    tcs_panel *panels;
    tcs_case *cases;
    size_t case_count, case_capacity;
    size_t whole_case_count; /* of all shards */
    uint64_t fingerprint;    /* of a shard's whole plan */
    uint64_t seed;
    tcs_receiver_settings receiver;
    bool checks_crossings; /* as the last entry of the whole */
    size_t left_out_count; /* of all shards, for the engine's speed */
} tcs_plan;

/* Free the plan whether or not this succeeds. */
bool tcs_plan_make(const tcs_regress_request *request, const tcs_design *design, tcs_plan *plan,
                   tcs_error *error);
void tcs_case_free(tcs_case *test);
void tcs_plan_free(tcs_plan *plan);
/* Whether it leaves out some of the shipped scenarios on purpose. */
bool tcs_request_is_subset(const tcs_regress_request *request);
/* About how many clocks of one port a case simulates. */
double tcs_case_cost(const tcs_case *test);
void tcs_sort_dearest_first(const tcs_case **cases, size_t count);

#endif
