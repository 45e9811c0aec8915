#include "regress/crossings_entry.h"

#include <unistd.h>

#include "cdc/cdc.h"
#include "view/crossings.h"

static json_t *repeat_command(const tcs_regress_request *request)
{
    tcs_strings words = {0};
    tcs_strings_add(&words, "%s", request->program);
    tcs_strings_add(&words, TCS_CROSSINGS_NAME);
    if (request->design_folder != NULL)
        tcs_strings_add(&words, "--dut=%s", request->design_folder);
    json_t *command = tcs_json_command(&words);
    tcs_strings_free(&words);
    return command;
}

bool tcs_trace_crossings_early(const tcs_design *design)
{
    alarm(0);          /* A scenario's time limit would leave Yosys running. It has one of its own. */
    tcs_error ignored; /* The entry meets it again. */
    json_decref(tcs_survey_crossings(design, &ignored));
    return true;
}

json_t *tcs_crossings_entry_new(const tcs_regress_request *request, const tcs_design *design,
                                const char *unrun_reason)
{
    json_t *entry = json_pack("{ssssssso}", "panel", TCS_CROSSINGS_OWNER, "name", TCS_CROSSINGS_NAME, "about",
                              TCS_CROSSINGS_ABOUT, "repeat", repeat_command(request));
    tcs_error error;
    json_t *result =
        unrun_reason != NULL ? tcs_crossings_skipped(unrun_reason) : tcs_crossings_result(design, &error);
    if (result == NULL) {
        json_object_update_new(entry, json_pack("{sssbs[o]s{}}", "status", "fail", "finished", false,
                                                "problems", tcs_json_text(error.text), "crossings"));
        return entry;
    }
    json_object_set(entry, "status", json_object_get(result, "status"));
    json_object_set(entry, "problems", json_object_get(result, "problems"));
    if (tcs_json_has_status(result, "skip"))
        json_object_set(entry, "reason",
                        json_object_get(json_array_get(json_object_get(result, "checks"), 0), "note"));
    json_object_set_new(entry, "crossings", result);
    return entry;
}
