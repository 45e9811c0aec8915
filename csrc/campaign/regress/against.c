#include "regress/against.h"

#include "baseline/compare.h"
#include "view/crossings.h"

enum { MOST_LOSSES_SHOWN = 12 };

static json_t *baseline_entry(const tcs_against *baseline, const json_t *digest, const char *panel, FILE *log)
{
    const tcs_compare_options options = {TCS_DEFAULT_TOLERANCE_PS, panel, baseline->subset};
    tcs_changes changes = {0};
    tcs_compare(baseline->digest, digest, &options, &changes);
    const char *reason = changes.common == 0 && changes.unrun > 0 ? "none of its scenarios ran"
                         : changes.common == 0 ? "the baseline holds none of these scenarios"
                         : !tcs_same_conditions(baseline->digest, digest)
                             ? "the baseline has another seed or receiver model"
                             : NULL;
    json_t *entry = json_pack("{sosssssss[]}", "panel", tcs_json_text(panel), "name", "baseline", "about",
                              "nothing is worse than in the baseline", "status",
                              reason != NULL             ? "skip"
                              : changes.losses.count > 0 ? "fail"
                                                         : "pass",
                              "changes");
    if (reason != NULL) {
        json_object_set_new(entry, "reason", json_string(reason));
        fprintf(log, "%s: not held against the baseline: %s\n", panel, reason);
    } else {
        json_t *problems = tcs_json_texts(&changes.losses);
        while (json_array_size(problems) > MOST_LOSSES_SHOWN)
            json_array_remove(problems, MOST_LOSSES_SHOWN);
        if (changes.losses.count > MOST_LOSSES_SHOWN)
            json_array_append_new(problems,
                                  json_sprintf("and %zu more", changes.losses.count - MOST_LOSSES_SHOWN));
        tcs_strings words = {0};
        tcs_strings_add(&words, "%s", baseline->program);
        tcs_strings_words(&words, "compare --subset", " ");
        tcs_strings_add(&words, "%s", baseline->path);
        tcs_strings_add(&words, "%s", baseline->out_folder);
        json_object_set_new(entry, "problems", problems);
        json_object_set_new(entry, "changes", tcs_json_texts(&changes.others));
        json_object_set_new(entry, "repeat", tcs_json_command(&words));
        if (changes.losses.count == 0 && changes.others.count > 0)
            fprintf(log, "%s: %zu changes from the baseline, none for the worse; see %s\n", panel,
                    changes.others.count, tcs_json_get_text(entry, "repeat"));
        tcs_strings_free(&words);
    }
    tcs_changes_free(&changes);
    return entry;
}

void tcs_hold_against(json_t *whole, const tcs_against *baseline, FILE *log)
{
    json_t *scenarios = json_object_get(whole, "scenarios");
    json_t *digest = tcs_digest_of(whole);
    const size_t count = json_array_size(scenarios);
    for (size_t i = 0; i < count; i++) {
        const char *panel = tcs_json_get_text(json_array_get(scenarios, i), "panel");
        if (tcs_is_crossings_entry(json_array_get(scenarios, i)))
            continue;
        if (i == 0 || !tcs_json_is_of_panel(json_array_get(scenarios, i - 1), panel))
            json_array_append_new(scenarios, baseline_entry(baseline, digest, panel, log));
    }
    json_decref(digest);
}
