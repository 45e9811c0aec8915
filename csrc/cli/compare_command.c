#include "baseline/compare.h"
#include "cli/commands.h"
#include "view/terminal.h"

static const tcs_switch tolerance_switch = {"tolerance", "10ps", "how much a margin may shrink"};
static const tcs_switch subset_switch = {"subset", "", "NEW holds only some of OLD's scenarios, on purpose"};

static tcs_exit print_changes(const json_t *before, const json_t *after, const tcs_compare_options *options,
                              tcs_error *error)
{
    tcs_changes changes = {0};
    tcs_compare(before, after, options, &changes);
    tcs_exit status = changes.losses.count > 0 ? TCS_EXIT_FAIL : TCS_EXIT_PASS;
    if (changes.common == 0) {
        tcs_error_set(error, TCS_ERROR_INPUT, "the two results have no panel and scenario in common");
        status = TCS_EXIT_BAD_INPUT;
    } else {
        if (!tcs_same_conditions(before, after))
            printf("The conditions differ; with different seeds, signatures and latency are not compared.\n"
                   "  old: seed %.0f. %s\n  new: seed %.0f. %s\n",
                   tcs_json_get_figure(before, "seed"),
                   tcs_describe_model(json_object_get(before, "model")).text,
                   tcs_json_get_figure(after, "seed"),
                   tcs_describe_model(json_object_get(after, "model")).text);
        for (size_t i = 0; i < changes.others.count; i++)
            printf("changed  %s\n", changes.others.items[i]);
        for (size_t i = 0; i < changes.losses.count; i++)
            printf("WORSE    %s\n", changes.losses.items[i]);
        if (changes.unrun > 0)
            printf("%zu were not run, and are left out\n", changes.unrun);
        printf("%s: %zu compared, %zu worse, %zu other changes; margins may shrink by %g ps\n",
               status == TCS_EXIT_PASS ? "PASS" : "FAIL", changes.common, changes.losses.count,
               changes.others.count, options->tolerance_ps);
    }
    tcs_changes_free(&changes);
    return status;
}

static tcs_exit perform_compare(const tcs_arguments *arguments, tcs_error *error)
{
    const char *tolerance = tcs_switch_value(arguments, &tolerance_switch);
    double tolerance_fs = TCS_DEFAULT_TOLERANCE_PS * TCS_FS_PER_PS;
    if (tolerance != NULL && !tcs_parse_bounded(tolerance, TCS_UNIT_FS, 0, 1e9, &tolerance_fs, error)) {
        tcs_error_prefix(error, "--tolerance");
        return TCS_EXIT_BAD_INPUT;
    }
    const tcs_compare_options options = {.tolerance_ps = tolerance_fs / TCS_FS_PER_PS,
                                         .subset = tcs_switch_value(arguments, &subset_switch) != NULL};
    json_t *before = tcs_digest_read(arguments->operands.items[0], error);
    json_t *after = before != NULL ? tcs_digest_read(arguments->operands.items[1], error) : NULL;
    const tcs_exit status =
        after != NULL ? print_changes(before, after, &options, error) : tcs_error_exit(error);
    json_decref(before);
    json_decref(after);
    return status;
}

const tcs_command tcs_compare_command = {
    .name = "compare",
    .operands = "OLD NEW",
    .about = "list what changed between two result folders or baselines",
    .least_operands = 2,
    .most_operands = 2,
    .switches = (const tcs_switch *const[]){&tolerance_switch, &subset_switch, NULL},
    .perform = perform_compare,
};

static bool check_all_passed(const json_t *digest, tcs_error *error)
{
    const json_t *entries = json_object_get(digest, "baseline");
    for (size_t i = 0; i < json_array_size(entries); i++) {
        const json_t *entry = json_array_get(entries, i);
        if (tcs_json_has_status(entry, "fail"))
            return tcs_bad_input(error, "%s %s failed; a failure cannot become the baseline",
                                 tcs_json_get_text(entry, "panel"), tcs_json_get_text(entry, "name"));
    }
    return true;
}

static tcs_exit perform_accept(const tcs_arguments *arguments, tcs_error *error)
{
    json_t *digest = tcs_digest_read(arguments->operands.items[0], error);
    const bool ok = digest != NULL && check_all_passed(digest, error) &&
                    tcs_digest_write(arguments->operands.items[1], digest, error);
    if (ok)
        printf("Wrote %s\n", arguments->operands.items[1]);
    json_decref(digest);
    return ok ? TCS_EXIT_PASS : tcs_error_exit(error);
}

const tcs_command tcs_accept_command = {
    .name = "accept",
    .operands = "RESULTS FILE",
    .about = "store a result folder as a baseline file; what `make baseline` does",
    .least_operands = 2,
    .most_operands = 2,
    .perform = perform_accept,
};
