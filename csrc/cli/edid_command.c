#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/memory.h"
#include "base/pool.h"
#include "cli/commands.h"
#include "folder/folder.h"
#include "i2c/master.h"
#include "panel/edid.h"

#define RESET_FS ((int64_t)2 * TCS_FS_PER_US)

typedef struct {
    uint8_t bytes[TCS_EEPROM_BYTES];
    bool answered;
} answer;

typedef struct {
    tcs_settings settings;
    tcs_design design;
    answer got;
    bool finished;
    tcs_error *error;
} reading;

static size_t size_of(const tcs_panel *panel)
{
    return panel->memory == TCS_MEMORY_EDID ? TCS_EDID_BYTES : TCS_EEPROM_BYTES;
}

static bool read_eeprom(void *context, size_t index, void *output, tcs_error *error)
{
    (void)index;
    const reading *job = context;
    answer *got = output;
    tcs_rig rig;
    tcs_rig_open(&rig, &job->settings, &job->design, NULL, TCS_WHOLE_RUN);
    tcs_rig_set(&rig, TCS_PIN_RESET, TCS_PIN_RESET);
    tcs_rig_wait(&rig, RESET_FS);
    tcs_rig_set(&rig, TCS_PIN_RESET, 0);
    tcs_i2c_master master = {.rig = &rig, .scl_hz = job->settings.board.i2c_hz};
    got->answered = tcs_i2c_read(&master, TCS_EEPROM_ADDRESS, 0, got->bytes, size_of(&job->settings.panel)) &&
                    !master.unsteady;
    return tcs_rig_close(&rig, error);
}

static void collect(void *context, size_t index, const void *output, const tcs_error *error)
{
    (void)index;
    reading *job = context;
    job->finished = error == NULL;
    if (error != NULL)
        *job->error = *error;
    else
        job->got = *(const answer *)output;
}

static tcs_exit report(reading *job, const char *folder)
{
    const tcs_panel *panel = &job->settings.panel;
    const tcs_jobs jobs = {
        .count = 1, .output_size = sizeof(answer), .context = job, .work = read_eeprom, .done = collect};
    if (!tcs_pool_run(&jobs, job->error) || !job->finished)
        return tcs_error_exit(job->error);
    if (!job->got.answered) {
        puts("FAIL: the EEPROM does not answer, or breaks the I2C protocol");
        return TCS_EXIT_FAIL;
    }
    tcs_output file;
    if (!tcs_output_open(&file, folder, TCS_EDID_FILE, job->error))
        return tcs_error_exit(job->error);
    fwrite(job->got.bytes, 1, size_of(panel), file.stream);
    if (!tcs_output_commit(&file, job->error))
        return tcs_error_exit(job->error);
    uint8_t stored[TCS_EEPROM_BYTES];
    tcs_eeprom_image(panel, stored);
    const bool right = memcmp(stored, job->got.bytes, size_of(panel)) == 0;
    printf(
        "%s\n%s: %zu bytes read at %g kHz into %s/edid.bin%s\n",
        panel->memory == TCS_MEMORY_EDID
            ? "This EDID is built from the panel file. The datasheet does not print the maker's own."
            : "This panel's EEPROM holds no EDID, and its datasheet gives no content: these are test bytes.",
        right ? "PASS" : "FAIL", size_of(panel), job->settings.board.i2c_hz / 1e3, folder,
        right ? "" : "; they are not those stored");
    return right ? TCS_EXIT_PASS : TCS_EXIT_FAIL;
}

static tcs_exit perform(const tcs_arguments *arguments, tcs_error *error)
{
    reading *job = tcs_alloc(1, sizeof *job);
    job->error = error;
    tcs_options options = {0};
    tcs_options_add(&options, TCS_OPT_I2C, "100kHz", arguments->operands.items[0]);
    tcs_options_add_all(&options, &arguments->options);
    tcs_panel panel;
    char *folder = NULL;
    const bool ready = tcs_take_out_folder(arguments, &folder, error) &&
                       tcs_panel_find(arguments->operands.items[0], &panel, error) &&
                       tcs_take_design(arguments, &job->design, error) &&
                       (!job->design.is_transmitter || tcs_bad_input(error, "a transmitter has no EEPROM")) &&
                       tcs_settings_resolve(&options, &panel, &job->design, &job->settings, error) &&
                       tcs_design_load_for(&job->design, panel.ports, error);
    const tcs_exit status = ready ? report(job, folder) : tcs_error_exit(error);
    tcs_options_free(&options);
    tcs_design_free(&job->design);
    free(job);
    free(folder);
    return status;
}

const tcs_command tcs_edid_command = {
    .name = "edid",
    .operands = "PANEL",
    .about = "read the EEPROM from the RTL over I2C into edid.bin",
    .least_operands = 1,
    .most_operands = 1,
    .switches = (const tcs_switch *const[]){&tcs_out_switch, &tcs_dut_switch, &tcs_engine_switch, NULL},
    .run_options = TCS_FOR_EDID,
    .perform = perform,
    .writes = TCS_EDID_FILE,
};
