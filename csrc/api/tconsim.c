/* The functions of tconsim.h that set a test up and run it. */
#include <stdlib.h>

#include "base/memory.h"
#include "design/engines.h"
#include "folder/folder.h"
#include "handles.h"
#include "run/run.h"

static const tcs_check_type inspection_type = {.name = "user.frames", .unit = "frames"};

tconsim_test *tconsim_new(const char *panel, const char *design)
{
    tconsim_test *test = tcs_alloc(1, sizeof *test);
    test->panel = tcs_format("%s", panel != NULL ? panel : "");
    test->design = design != NULL ? tcs_format("%s", design) : NULL;
    return test;
}

static void forget_result(tconsim_test *test)
{
    json_decref(test->result);
    free(test->checks);
    test->result = NULL;
    test->checks = NULL;
}

void tconsim_free(tconsim_test *test)
{
    if (test == NULL)
        return;
    forget_result(test);
    tcs_options_free(&test->options);
    free(test->panel);
    free(test->design);
    free(test->engine);
    free(test->out);
    free(test->waves);
    free(test);
}

void tconsim_set(tconsim_test *test, const char *option, const char *value)
{
    char **const own[] = {&test->design, &test->engine, &test->out, &test->waves};
    const char *names[TCS_COUNT(own) + TCS_OPTIONS] = {"dut", "engine", "out", "waves"};
    for (size_t id = 0; id < TCS_OPTIONS; id++)
        names[TCS_COUNT(own) + id] = tcs_option_types()[id].name;
    size_t index = 0;
    /* A refused test still needs its "out", where it must leave no old pass. */
    tcs_error later_error;
    if (!TCS_LOOKUP(option != NULL ? option : "", names, "option", &index,
                    test->is_refused ? &later_error : &test->error)) {
        test->is_refused = true;
        return;
    }
    value = value != NULL ? value : "";
    if (index >= TCS_COUNT(own)) {
        tcs_options_add(&test->options, (tcs_option_id)(index - TCS_COUNT(own)), value, names[index]);
        return;
    }
    free(*own[index]);
    *own[index] = tcs_format("%s", value);
}

static void paint_row(const tcs_pattern *pattern, const tcs_canvas *canvas, int32_t number, uint32_t y,
                      tcs_pixel *row)
{
    tconsim_test *test = ((const tcs_users_pattern *)pattern)->test;
    const tconsim_frame frame = {number, canvas, NULL};
    const uint32_t top = (1U << canvas->bits) - 1;
    for (uint32_t x = 0; x < canvas->width; x++) {
        const tconsim_rgb colour = test->painter(test->painter_context, &frame, x, y);
        test->painted_too_bright |= (uint32_t)(colour.red | colour.green | colour.blue) > top;
        row[x] = tcs_rgb(colour.red & top, colour.green & top, colour.blue & top);
    }
}

void tconsim_paint_with(tconsim_test *test, tconsim_painter *painter, void *context)
{
    test->painted = (tcs_users_pattern){{.name = "callback", .about = "", .draw = paint_row}, test};
    test->painter = painter;
    test->painter_context = context;
}

static void inspect(void *context, uint32_t number, const tcs_canvas *canvas, const tcs_pixel *pixels)
{
    tconsim_test *test = context;
    tcs_where where = tcs_where_at(TCS_UNKNOWN, TCS_UNKNOWN);
    where.frame = (int32_t)number;
    if (test->inspection.status == TCS_SKIP)
        test->inspection = tcs_check_judged(0, NAN, 0, 0);
    if (!test->inspector(test->inspector_context, &(tconsim_frame){where.frame, canvas, pixels}))
        tcs_check_add_error(&test->inspection, where, "the test's own callback refuses the frame");
}

void tconsim_inspect_with(tconsim_test *test, tconsim_inspector *inspector, void *context)
{
    test->inspector = inspector;
    test->inspector_context = context;
}

static bool use_painter(tconsim_test *test, tcs_picture_settings *picture)
{
    if (test->painter == NULL)
        return true;
    picture->contents[0].pattern = &test->painted.pattern;
    return (tcs_options_find(&test->options, TCS_OPT_PATTERN) == NULL &&
            tcs_options_find(&test->options, TCS_OPT_IMAGE) == NULL) ||
           tcs_bad_input(&test->error,
                         "the picture comes from a callback, and so not from a pattern or an image");
}

static bool prepare(tconsim_test *test, tcs_design *design, tcs_settings *settings, tcs_run_options *options)
{
    tcs_error *error = &test->error;
    tcs_panel panel;
    *options = (tcs_run_options){
        .bench = {.frame_sink = test->inspector != NULL ? inspect : NULL, .sink_context = test},
        .frame_folder = test->out,
        .wave_folder = test->waves != NULL ? test->out : NULL,
        .wave_window = TCS_WHOLE_RUN,
        .in_this_process = test->painter != NULL};
    if (test->waves != NULL && test->out == NULL)
        return tcs_bad_input(error, "waves: they need the option out");
    return (test->waves == NULL || *test->waves == '\0' ||
            tcs_parse_window(test->waves, &options->wave_window, error) || tcs_error_in(error, "waves")) &&
           tcs_panel_find(test->panel, &panel, error) && tcs_design_read(test->design, design, error) &&
           (test->engine == NULL || tcs_design_choose_engine(design, test->engine, error)) &&
           tcs_design_connect(design, NULL, error) &&
           tcs_settings_resolve(&test->options, &panel, design, settings, error) &&
           use_painter(test, &settings->picture) &&
           (test->out == NULL || tcs_check_way_for_run(test->out, settings, test->waves != NULL, error)) &&
           tcs_design_load_for(design, panel.ports, error);
}

static void keep_result(tconsim_test *test, const tcs_settings *settings, const tcs_result *result)
{
    test->result = tcs_result_json(settings, result, NULL);
    json_t *checks = json_object_get(test->result, "checks");
    if (test->inspector != NULL)
        json_array_append_new(checks, tcs_check_json(&inspection_type, &test->inspection));
    if (test->inspection.status == TCS_FAIL)
        json_object_set_new(test->result, "status", json_string("fail"));
    test->checks = tcs_alloc(json_array_size(checks), sizeof *test->checks);
    for (size_t i = 0; i < json_array_size(checks); i++) {
        tconsim_check *check = &test->checks[i];
        check->json = json_array_get(checks, i);
        if (tcs_json_has_status(check->json, "fail"))
            check->text = tcs_describe_failure(check->json);
        else
            tcs_print(check->text.text, sizeof check->text.text, "%s",
                      tcs_json_get_text(check->json, "note"));
    }
}

static bool simulate(tconsim_test *test)
{
    tcs_design design = {0};
    tcs_run_options options;
    tcs_settings *settings = tcs_alloc(1, sizeof *settings);
    tcs_result *result = tcs_alloc(1, sizeof *result);
    const bool ok =
        prepare(test, &design, settings, &options) &&
        tcs_run(settings, &design, &options, result, &test->error) &&
        (!test->painted_too_bright ||
         tcs_bad_input(&test->error, "the callback painted a value of over %u bits", settings->panel.bits));
    if (ok)
        keep_result(test, settings, result);
    tcs_design_free(&design);
    free(result);
    free(settings);
    return ok;
}

static bool take_out_folder(const tconsim_test *test, tcs_out_folder *out, tcs_error *error)
{
    tcs_strings inputs = {0};
    for (size_t i = 0; i < test->options.count; i++)
        tcs_strings_add(&inputs, "%s", test->options.items[i].value);
    const bool ok = test->out == NULL || tcs_out_folder_take(out, test->out, &inputs, error);
    tcs_strings_free(&inputs);
    return ok;
}

tconsim_outcome tconsim_run(tconsim_test *test)
{
    forget_result(test);
    tcs_error later_error;
    tcs_error *error = &test->error;
    test->painted_too_bright = false;
    test->inspection = tcs_check_skipped("no frame came to the callback");
    tcs_out_folder out = {0};
    const bool ok = take_out_folder(test, &out, test->is_refused ? &later_error : error) &&
                    !test->is_refused && simulate(test) &&
                    (test->out == NULL || tcs_json_write(test->out, TCS_RESULT_FILE, test->result, error));
    const tcs_exit status = !ok                                         ? tcs_error_exit(error)
                            : tcs_json_has_status(test->result, "pass") ? TCS_EXIT_PASS
                                                                        : TCS_EXIT_FAIL;
    tcs_out_folder_leave(&out, status);
    if (ok)
        error->text[0] = '\0';
    return (tconsim_outcome)status;
}
