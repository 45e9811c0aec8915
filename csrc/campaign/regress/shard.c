#include "regress/shard.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/ledger.h"
#include "base/memory.h"
#include "design/engines.h"

enum { MAX_SOURCE_BYTES = 1 << 30 };

bool tcs_parse_shard(const char *text, tcs_regress_request *request, tcs_error *error)
{
    tcs_strings parts = {0};
    tcs_strings_split(&parts, text, "/");
    const bool ok = (parts.count == 2 || tcs_bad_input(error, "'%s' is not i/n, as in 1/4", text)) &&
                    tcs_parse_count(parts.items[1], 1, TCS_MAX_SHARDS, &request->shard_count, error) &&
                    tcs_parse_count(parts.items[0], 1, request->shard_count, &request->shard, error);
    tcs_strings_free(&parts);
    return ok;
}

static uint64_t hash_more(uint64_t hash, const char *text)
{
    return tcs_hash_bytes(hash, text, strlen(text) + 1);
}

static uint64_t hash_file(uint64_t hash, const char *path)
{
    char *bytes = NULL;
    size_t size = 0;
    tcs_error ignored;
    if (tcs_read_file(path, MAX_SOURCE_BYTES, &bytes, &size, &ignored))
        hash = tcs_hash_bytes(hash, bytes, size);
    free(bytes);
    return hash;
}

/* Of contents alone, so that the shards may run from different checkouts. */
static uint64_t fingerprint(const tcs_plan *plan, const tcs_design *design)
{
    uint64_t hash = tcs_hash_text(TCS_VERSION);
    for (const tcs_design *end = design; end != NULL; end = end->into) {
        hash = hash_file(hash, end->description_path);
        if (tcs_design_is_external(end))
            hash = hash_more(hash, tcs_design_engine_type(end)->name);
        for (size_t i = 0; i < end->sources.count; i++)
            hash = hash_file(hash, end->sources.items[i]);
        const tcs_profile *own = &end->receiver;
        const double figures[] = {own->bandwidth_hz, own->damping, own->window_fs};
        if (own->name[0] != '\0')
            hash = tcs_hash_bytes(hash, (const char *)figures, sizeof figures);
    }
    for (size_t i = 0; i < plan->panel_arguments.count; i++)
        hash = tcs_hash(hash + plan->panels[i].text_hash);
    for (const tcs_case *test = plan->cases; test < plan->cases + plan->case_count; test++) {
        hash = hash_more(hash, test->name);
        for (const tcs_option *option = test->options.items;
             option < test->options.items + test->options.count; option++)
            hash = option->id == TCS_OPT_IMAGE ||
                           (option->id == TCS_OPT_RECEIVER && tcs_profile_is_path(option->value))
                       ? hash_file(hash, option->value)
                       : hash_more(hash + option->id, option->value);
    }
    return hash;
}

void tcs_plan_keep_shard(tcs_plan *plan, const tcs_regress_request *request, const tcs_design *design)
{
    plan->fingerprint = fingerprint(plan, design);
    const tcs_case **queue = tcs_alloc(plan->case_count, sizeof(const tcs_case *));
    for (size_t i = 0; i < plan->case_count; i++)
        queue[i] = &plan->cases[i];
    tcs_sort_dearest_first(queue, plan->case_count);
    double *loads = tcs_alloc(request->shard_count, sizeof *loads);
    bool *mine = tcs_alloc(plan->case_count, sizeof *mine);
    for (size_t i = 0; i < plan->case_count; i++) {
        uint32_t lightest = 0;
        for (uint32_t shard = 1; shard < request->shard_count; shard++)
            lightest = loads[shard] < loads[lightest] ? shard : lightest;
        loads[lightest] += tcs_case_cost(queue[i]) + 1;
        mine[queue[i]->order] = lightest + 1 == request->shard;
    }
    size_t kept = 0;
    for (size_t i = 0; i < plan->case_count; i++) {
        if (mine[i])
            plan->cases[kept++] = plan->cases[i];
        else
            tcs_case_free(&plan->cases[i]);
    }
    plan->case_count = kept;
    free(mine);
    free(loads);
    free(queue);
}

static json_t *checksum(const json_t *whole)
{
    json_t *copy = json_deep_copy(whole);
    json_object_del(json_object_get(copy, "shard"), "checksum");
    char *text = json_dumps(copy, JSON_COMPACT | JSON_SORT_KEYS | JSON_REAL_PRECISION(15));
    json_t *sum = json_sprintf("%016" PRIx64, tcs_hash_text(text != NULL ? text : ""));
    free(text);
    json_decref(copy);
    return sum;
}

void tcs_seal_shard(json_t *whole, const tcs_regress_request *request, const tcs_plan *plan)
{
    json_t *orders = json_array();
    for (size_t i = 0; i < plan->case_count; i++)
        json_array_append_new(orders, json_integer((json_int_t)plan->cases[i].order));
    if (plan->checks_crossings)
        json_array_append_new(orders, json_integer((json_int_t)plan->whole_case_count - 1));
    json_t *shard =
        json_pack("{sIsIsosIso}", "index", (json_int_t)request->shard, "count",
                  (json_int_t)request->shard_count, "run", json_sprintf("%016" PRIx64, plan->fingerprint),
                  "cases", (json_int_t)plan->whole_case_count, "orders", orders);
    if (request->baseline != NULL)
        json_object_set_new(shard, "against",
                            json_pack("{sososb}", "path", tcs_json_text(request->baseline_path), "digest",
                                      json_deep_copy(request->baseline), "subset",
                                      tcs_request_is_subset(request)));
    tcs_ledger written;
    if (tcs_ledger_read(request->out_folder, TCS_LEDGER_FILE, &written))
        json_object_set(shard, "files", written.files);
    tcs_ledger_free(&written);
    json_object_set_new(whole, "shard", shard);
    json_object_set_new(shard, "checksum", checksum(whole));
}

bool tcs_shard_is_whole(const json_t *whole)
{
    json_t *sum = checksum(whole);
    const bool same = json_equal(sum, json_object_get(json_object_get(whole, "shard"), "checksum"));
    json_decref(sum);
    return same;
}
