/* Keeps a design's build in the cache current, and loads it. No shell and no make take part, so paths
 * may hold any character. */
#include "design/build.h"

#include <dlfcn.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/files.h"
#include "base/home.h"
#include "base/pool.h"
#include "base/process.h"
#include "design/doubts.h"
#include "design/external_build.h"
#include "design/stamp.h"
#include "design/translation.h"
#include "design/wrapper_ports.h"

void tcs_add_home_path(tcs_strings *list, const char *flag, const char *relative)
{
    char *path = tcs_home_path(relative);
    tcs_strings_add(list, "%s%s", flag, path);
    free(path);
}

static bool rebuild(tcs_build *job, const tcs_strings *recipe)
{
    if (job->running_plls == 0)
        fprintf(stderr, "tconsim: building %s\n", job->design->folder);
    else
        fprintf(stderr, "tconsim: building %s for %u-port panels\n", job->design->folder, job->running_plls);
    tcs_strings inputs = {0};
    bool ok = tcs_stamp_write(job->folder, "model.so", NULL, job->error) && tcs_verilate(job, &inputs);
    char *stamp = tcs_stamp_take(recipe, &inputs);
    ok = ok && tcs_compile(job) && tcs_stamp_write(job->folder, "model.so", stamp, job->error);
    if (!ok && tcs_disk_is_full(job->folder)) {
        tcs_error_prefix(job->error, "the disk of %s is full", job->folder);
        job->error->kind = TCS_ERROR_UNFINISHED;
    }
    free(stamp);
    tcs_strings_free(&inputs);
    return ok;
}

static bool open_model(const tcs_build *job, const tcs_engine **engine)
{
    char *path = tcs_path_from(job->folder, "model.so");
    setenv("SC_COPYRIGHT_MESSAGE", "DISABLE", 0);
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
    free(path);
    *engine = library != NULL ? dlsym(library, TCS_ENGINE_SYMBOL) : NULL;
    const bool ok = *engine != NULL || tcs_unfinished(job->error, "cannot load the design: %s", dlerror());
    if (library != NULL)
        dlclose(library);
    return ok;
}

static void choose_folders(tcs_build *job)
{
    char *cache = tcs_cache_folder();
    tcs_strings identity = {0};
    tcs_add_environment_words(&identity, "VERILATOR", "verilator");
    tcs_strings_add_all(&identity, &job->compiler);
    job->runtime = tcs_format("%s/runtime-%016" PRIx64, cache, tcs_hash_strings(&identity));
    tcs_strings_add(&identity, "%s", job->design->folder);
    if (job->running_plls > 0)
        tcs_strings_add(&identity, "%u", job->running_plls);
    job->folder = tcs_format("%s/%s-%016" PRIx64, cache, job->design->top, tcs_hash_strings(&identity));
    tcs_strings_free(&identity);
    free(cache);
}

static bool counts_coverage(void)
{
    return getenv("TCONSIM_COVERAGE") != NULL;
}

static bool load_model(const tcs_build *job, tcs_design *design)
{
    tcs_load_doubts(job, &design->warnings);
    return (!design->is_transmitter || tcs_recall_wrapper_ports(job, design)) &&
           open_model(job,
                      job->running_plls > 0 ? &design->narrow_engines[job->running_plls] : &design->engine);
}

static bool update_model(tcs_design *design, uint32_t running_plls, bool loads, tcs_error *error)
{
    tcs_build job = {.design = design,
                     .engine = tcs_design_engine_type(design),
                     .running_plls = running_plls,
                     .covers = counts_coverage(),
                     .error = error};
    tcs_plan_verilation(&job);
    tcs_plan_compilation(&job);
    choose_folders(&job);
    tcs_strings recipe = {0};
    tcs_strings_add_all(&recipe, &job.verilate);
    tcs_strings_add_all(&recipe, &job.compiler);

    const int lock = tcs_lock_folder(job.folder, error);
    const bool ok = lock >= 0 &&
                    (tcs_stamp_is_current(job.folder, "model.so", &recipe) || rebuild(&job, &recipe)) &&
                    (!loads || load_model(&job, design));
    if (lock >= 0)
        close(lock);
    tcs_strings_free(&recipe);
    tcs_strings_free(&job.verilate);
    tcs_strings_free(&job.compiler);
    free(job.folder);
    free(job.runtime);
    free(job.verilator_root);
    return ok;
}

/* The models that a design needs for the panels in use. */
typedef struct {
    tcs_design *design;
    uint32_t running_plls[TCS_MAX_PORTS + 1];
    size_t count, first_failed;
    tcs_error *error;
} model_list;

/* Every clock of a model slows each of its steps, even one that never ticks. Under SystemC the kernel's time
 * hides that, and counts of coverage are merged from one model. */
static bool gains_by_narrow_models(const tcs_design *design)
{
    const char *one_model = getenv("TCONSIM_ONE_MODEL");
    return !design->is_transmitter && design->clocking.way_in != TCS_WAY_PINS &&
           !design->clocking.shared_pll && !design->uses_systemc && !counts_coverage() &&
           (one_model == NULL || strcmp(one_model, "1") != 0);
}

static void choose_models(model_list *models)
{
    const tcs_design *design = models->design;
    const uint32_t most = tcs_design_max_ports(design);
    const uint32_t in_use = design->port_counts_in_use & design->port_counts;
    for (uint32_t ports = 1; ports < most && gains_by_narrow_models(design); ports++) {
        if ((in_use >> ports & 1) != 0)
            models->running_plls[models->count++] = ports;
    }
    if (models->count == 0 || (in_use >> most & 1) != 0)
        models->running_plls[models->count++] = 0;
}

static bool build_model(void *context, size_t index, void *output, tcs_error *error)
{
    (void)output;
    const model_list *models = context;
    return update_model(models->design, models->running_plls[index], false, error);
}

static void model_built(void *context, size_t index, const void *output, const tcs_error *error)
{
    (void)output;
    model_list *models = context;
    if (error != NULL && index < models->first_failed) {
        models->first_failed = index;
        *models->error = *error;
    }
}

static bool load(tcs_design *design, tcs_error *error)
{
    if (design->is_transmitter && design->engine != NULL)
        return true;
    /* A random start would count as a toggle of every register. */
    design->starts_at_zero |= counts_coverage();
    model_list models = {.design = design, .first_failed = SIZE_MAX, .error = error};
    choose_models(&models);
    const tcs_jobs builds = {
        .count = models.count, .context = &models, .work = build_model, .done = model_built};
    bool ok = models.count == 1 || (tcs_pool_run(&builds, error) && models.first_failed == SIZE_MAX);
    for (size_t i = 0; ok && i < models.count; i++)
        ok = update_model(design, models.running_plls[i], true, error);
    return ok;
}

bool tcs_design_load(tcs_design *design, tcs_error *error)
{
    if (tcs_design_is_external(design))
        return tcs_external_load(design, error);
    tcs_design translated;
    const bool ok = tcs_design_translate(design, &translated, error) && load(&translated, error);
    tcs_strings_free(&translated.sources);
    translated.sources = design->sources;
    translated.parameters = design->parameters;
    *design = translated;
    return ok;
}

bool tcs_design_load_for(tcs_design *design, uint32_t ports, tcs_error *error)
{
    design->port_counts_in_use = 1U << ports;
    return tcs_design_load(design, error);
}

const tcs_engine *tcs_design_engine_for(const tcs_design *design, uint32_t ports)
{
    return ports < TCS_MAX_PORTS && design->narrow_engines[ports] != NULL ? design->narrow_engines[ports]
                                                                          : design->engine;
}
