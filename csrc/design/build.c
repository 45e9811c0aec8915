/* Verilates a design inside sim/harness.sv and compiles it to a shared object in the cache. No
 * shell and no make take part, so paths may hold any character. */
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/files.h"
#include "base/home.h"
#include "base/memory.h"
#include "base/pool.h"
#include "base/process.h"
#include "design/design.h"
#include "design/stamp.h"

enum { MAX_REPORT_BYTES = 1 << 24 };

/* Verilator's own files are compiled once for all designs, in `runtime`. */
static const struct {
    const char *name, *optimise;
    bool is_runtime;
} units[] = {{"runtime_core", "-O2", true},
             {"runtime_waves", "-O1", true},
             {"fast", "-O2", false},
             {"slow", "-O0", false}};

typedef struct {
    const tcs_design *design;
    char *folder, *runtime, *verilator_root;
    tcs_strings verilate, compiler;
    bool runtime_is_current;
    tcs_error *error;
    bool ok;
} build;

static void add_harness_defines(const tcs_design *design, tcs_strings *command)
{
    static const char *const outputs[] = {"LOCK", "MARKERS", "TIMING", "FLAGS"};
    const uint32_t ports = tcs_design_max_ports(design);
    char parameters[4096] = "";
    for (size_t i = 0; i < design->parameters.count; i++)
        tcs_append(parameters, sizeof parameters, "%s%s", i > 0 ? "," : "", design->parameters.items[i]);
    tcs_strings_add(command, "-DTCONSIM_DUT=%s #(%s)", design->top, parameters);
    tcs_strings_add(command, "-DTCONSIM_PORTS=%u", ports);
    tcs_strings_add(command, "-DTCONSIM_PLLS=%u", design->clocking.shared_pll ? 1 : ports);
    tcs_strings_add(command, "-DTCONSIM_BITS=%u", tcs_design_max_bits(design));
    tcs_strings_add(command, "-DTCONSIM_PIXELS=%u",
                    design->pixels_per_clock > 0 ? design->pixels_per_clock : ports);
    if (design->clocking.way_in == TCS_WAY_WORDS)
        tcs_strings_add(command, "-DTCONSIM_WORDS");
    for (uint32_t i = 0; i < TCS_COUNT(outputs); i++) {
        if ((design->outputs >> i & 1) != 0)
            tcs_strings_add(command, "-DTCONSIM_HAS_%s", outputs[i]);
    }
}

static void add_home_path(tcs_strings *list, const char *flag, const char *relative)
{
    char *path = tcs_home_path(relative);
    tcs_strings_add(list, "%s%s", flag, path);
    free(path);
}

static void plan_verilation(build *job)
{
    tcs_strings *command = &job->verilate;
    tcs_add_environment_words(command, "VERILATOR", "verilator");
    /* Waves are always compiled in: a build without them would start from other random state, and
     * a failure might not repeat when it is re-run for its waves. */
    tcs_strings_words(command,
                      "--cc --top-module tconsim --prefix Vtconsim -O3 --no-timing --assert --trace-fst "
                      "--x-assign unique --x-initial unique --timescale 1ns/1fs --timescale-override /1fs "
                      "-Wno-fatal --no-skip-identical",
                      " ");
    add_harness_defines(job->design, command);
    tcs_strings_add(command, "-I%s", job->design->folder);
    tcs_strings_add_all(command, &job->design->verilator_arguments);
    add_home_path(command, "", "sim/harness.sv");
    add_home_path(command, "", "sim/harness_probes.sv");
    add_home_path(command, "", "sim/harness_serdes.sv");
    tcs_strings_add_all(command, &job->design->sources);
}

static bool ask_verilator_root(build *job)
{
    tcs_strings command = {0};
    tcs_add_environment_words(&command, "VERILATOR", "verilator");
    tcs_strings_words(&command, "--getenv VERILATOR_ROOT", " ");
    char *log = tcs_path_from(job->folder, "root.log");
    char *answer = NULL;
    size_t size = 0;
    const bool ok = tcs_run_program(&command, log, job->error) &&
                    tcs_read_file(log, MAX_REPORT_BYTES, &answer, &size, job->error);
    if (ok) {
        /* Perl may complain of the locale first. */
        const char *last_line = strrchr(tcs_trim(answer), '\n');
        job->verilator_root = tcs_format("%s", last_line != NULL ? last_line + 1 : tcs_trim(answer));
    }
    free(answer);
    free(log);
    tcs_strings_free(&command);
    return ok;
}

static void plan_compilation(build *job)
{
    tcs_add_environment_words(&job->compiler, "CXX", "c++");
    tcs_strings_words(&job->compiler,
                      "-std=gnu++17 -w -fPIC -fvisibility=hidden -fcf-protection=none "
                      "-DVL_USER_FINISH -DVL_USER_STOP -DVL_USER_FATAL -DVL_TIME_CONTEXT",
                      " ");
    tcs_add_environment_words(&job->compiler, "TCONSIM_CXXFLAGS", "");
}

/* Verilator lists every file that it read, included ones too, as: S <numbers> "path". */
static bool list_inputs(const build *job, tcs_strings *inputs)
{
    char *path = tcs_path_from(job->folder, "Vtconsim__verFiles.dat");
    char *report = NULL;
    size_t size = 0;
    const bool ok = tcs_read_file(path, MAX_REPORT_BYTES, &report, &size, job->error);
    for (char *rest = report; rest != NULL;) {
        const char *line = strsep(&rest, "\n");
        const char *open = strchr(line, '"');
        if (line[0] == 'S' && open != NULL && strstr(line, "verilator_bin") == NULL)
            tcs_strings_add(inputs, "%.*s", (int)(strrchr(line, '"') - open - 1), open + 1);
    }
    tcs_strings_add_all(inputs, &job->design->sources);
    tcs_strings_add(inputs, "%s/include/verilated_config.h", job->verilator_root);
    add_home_path(inputs, "", "sim/binding.cpp");
    add_home_path(inputs, "", "csrc/design/engine.h");
    free(report);
    free(path);
    return ok;
}

/* Warnings about a user's own RTL are not ours to refuse, and would bury the errors. But a wrapper's
 * port that does not match the harness would be cut or padded without a word. */
static bool check_log(const char *log, bool succeeded, tcs_error *error)
{
    char *text = NULL;
    size_t size = 0;
    char faults[sizeof error->text] = "";
    tcs_error ignored;
    for (char *rest = tcs_read_file(log, MAX_REPORT_BYTES, &text, &size, &ignored) ? text : NULL;
         rest != NULL;) {
        const char *line = strsep(&rest, "\n");
        const bool misfit = strncmp(line, "%Warning-WIDTH", 14) == 0 &&
                            strstr(line, "sim/harness.sv:") != NULL &&
                            strstr(line, "port connection") != NULL;
        if (misfit || strncmp(line, "%Error", 6) == 0)
            tcs_append(faults, sizeof faults, "\n%s", line);
    }
    free(text);
    return faults[0] == '\0'
               ? succeeded
               : tcs_bad_input(error,
                               "the design does not compile, or does not fit the harness (full log: %s)%s",
                               log, faults);
}

static bool verilate(const build *job)
{
    tcs_strings command = {0};
    tcs_strings_add_all(&command, &job->verilate);
    tcs_strings_add(&command, "--Mdir");
    tcs_strings_add(&command, "%s", job->folder);
    char *log = tcs_path_from(job->folder, "verilator.log");
    const bool ok = tcs_remove_matching(job->folder, "Vtconsim*", job->error) &&
                    check_log(log, tcs_run_program(&command, log, job->error), job->error);
    free(log);
    tcs_strings_free(&command);
    return ok;
}

/* One translation unit for the code that runs at every step, so that it is all inlined, and one for
 * the rest, which is not worth optimising. */
static bool write_model_units(const build *job)
{
    tcs_strings paths = {0};
    tcs_list_folder(job->folder, "Vtconsim*.cpp", &paths);
    bool ok = true;
    for (int slow = 0; ok && slow < 2; slow++) {
        tcs_output unit;
        if (!tcs_output_open(&unit, job->folder, slow ? "slow.cpp" : "fast.cpp", job->error)) {
            ok = false;
            break;
        }
        for (size_t i = 0; i < paths.count; i++) {
            const char *name = tcs_name_of(paths.items[i]);
            if ((strstr(name, "__Slow") != NULL || strstr(name, "__Trace") != NULL ||
                 strstr(name, "__Syms") != NULL) == slow)
                fprintf(unit.stream, "#include \"%s\"\n", name);
        }
        fputs(slow ? "" : "#include \"binding.cpp\"\n", unit.stream);
        ok = tcs_output_commit(&unit, job->error);
    }
    tcs_strings_free(&paths);
    return ok;
}

static bool compile_unit(void *context, size_t index, void *output, tcs_error *error)
{
    (void)output;
    const build *job = context;
    if (units[index].is_runtime && job->runtime_is_current)
        return true;
    const char *folder = units[index].is_runtime ? job->runtime : job->folder;
    tcs_strings command = {0};
    tcs_strings_add_all(&command, &job->compiler);
    tcs_strings_add(&command, "%s", units[index].optimise);
    tcs_strings_add(&command, "-I%s/include", job->verilator_root);
    tcs_strings_add(&command, "-I%s/include/vltstd", job->verilator_root);
    tcs_strings_add(&command, "-I%s", job->folder);
    add_home_path(&command, "-I", "sim");
    add_home_path(&command, "-I", "csrc");
    tcs_strings_words(&command, "-c -o", " ");
    tcs_strings_add(&command, "%s/%s.o", folder, units[index].name);
    tcs_strings_add(&command, "%s/%s.cpp", folder, units[index].name);
    char *log = tcs_format("%s/%s.log", folder, units[index].name);
    const bool ok = tcs_run_program(&command, log, error);
    free(log);
    tcs_strings_free(&command);
    return ok;
}

static void unit_done(void *context, size_t index, const void *output, const tcs_error *error)
{
    (void)index;
    (void)output;
    build *job = context;
    if (error != NULL && job->ok) {
        *job->error = *error;
        job->ok = false;
    }
}

/* Makes the folder and waits until no other process holds it. Closing the result frees it. */
static int lock_folder(const char *folder, tcs_error *error)
{
    if (!tcs_make_folder(folder, error))
        return -1;
    const int handle = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (handle >= 0 && flock(handle, LOCK_EX) == 0)
        return handle;
    tcs_error_set(error, TCS_ERROR_UNFINISHED, "cannot lock %s: %s", folder, strerror(errno));
    if (handle >= 0)
        close(handle);
    return -1;
}

static bool write_runtime_units(const build *job)
{
    return tcs_stamp_write(job->runtime, "runtime_core.o", NULL, job->error) &&
           tcs_write_text(job->runtime, "runtime_core.cpp",
                          "#include \"verilated.cpp\"\n#include \"verilated_threads.cpp\"\n"
                          "#include \"verilated_dpi.cpp\"\n",
                          job->error) &&
           tcs_write_text(job->runtime, "runtime_waves.cpp", "#include \"verilated_fst_c.cpp\"\n",
                          job->error);
}

static bool compile(build *job)
{
    int lock = lock_folder(job->runtime, job->error);
    if (lock < 0)
        return false;
    job->runtime_is_current = tcs_stamp_is_current(job->runtime, "runtime_core.o", &job->compiler);
    if (job->runtime_is_current) {
        close(lock);
        lock = -1;
    }
    job->ok = write_model_units(job) && (job->runtime_is_current || write_runtime_units(job));
    const tcs_jobs jobs = {
        .count = TCS_COUNT(units), .context = job, .work = compile_unit, .done = unit_done};
    if (job->ok && !tcs_pool_run(&jobs, job->error))
        job->ok = false;
    if (job->ok && !job->runtime_is_current) {
        tcs_strings inputs = {0};
        tcs_strings_add(&inputs, "%s/include/verilated_config.h", job->verilator_root);
        char *stamp = tcs_stamp_take(&job->compiler, &inputs);
        job->ok = tcs_stamp_write(job->runtime, "runtime_core.o", stamp, job->error);
        free(stamp);
        tcs_strings_free(&inputs);
    }
    if (lock >= 0)
        close(lock);
    return job->ok;
}

static bool link_model(const build *job)
{
    tcs_strings command = {0};
    tcs_strings_add_all(&command, &job->compiler);
    tcs_strings_words(&command, "-shared -Wl,--no-undefined -o", " ");
    tcs_strings_add(&command, "%s/model.so", job->folder);
    for (size_t i = 0; i < TCS_COUNT(units); i++)
        tcs_strings_add(&command, "%s/%s.o", units[i].is_runtime ? job->runtime : job->folder, units[i].name);
    tcs_strings_words(&command, "-lz -pthread", " ");
    char *log = tcs_path_from(job->folder, "link.log");
    /* A run that has the old model mapped keeps it, as long as it is unlinked and not overwritten. */
    const bool ok = tcs_remove_matching(job->folder, "model.so", job->error) &&
                    tcs_run_program(&command, log, job->error);
    free(log);
    tcs_strings_free(&command);
    return ok;
}

static bool rebuild(build *job, const tcs_strings *recipe)
{
    fprintf(stderr, "tconsim: building %s\n", job->design->folder);
    tcs_strings inputs = {0};
    bool ok = tcs_stamp_write(job->folder, "model.so", NULL, job->error) && ask_verilator_root(job) &&
              verilate(job) && list_inputs(job, &inputs);
    char *stamp = tcs_stamp_take(recipe, &inputs);
    ok = ok && compile(job) && link_model(job) && tcs_stamp_write(job->folder, "model.so", stamp, job->error);
    free(stamp);
    tcs_strings_free(&inputs);
    return ok;
}

static bool open_model(const build *job, tcs_design *design)
{
    char *path = tcs_path_from(job->folder, "model.so");
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
    free(path);
    if (library != NULL)
        design->engine = dlsym(library, TCS_ENGINE_SYMBOL);
    const bool ok =
        design->engine != NULL || tcs_unfinished(job->error, "cannot load the design: %s", dlerror());
    if (library != NULL)
        dlclose(library);
    return ok;
}

static void choose_folders(build *job)
{
    char *cache = tcs_cache_folder();
    tcs_strings identity = {0};
    tcs_add_environment_words(&identity, "VERILATOR", "verilator");
    tcs_strings_add_all(&identity, &job->compiler);
    job->runtime = tcs_format("%s/runtime-%016" PRIx64, cache, tcs_hash_strings(&identity));
    tcs_strings_add(&identity, "%s", job->design->folder);
    job->folder = tcs_format("%s/%s-%016" PRIx64, cache, job->design->top, tcs_hash_strings(&identity));
    tcs_strings_free(&identity);
    free(cache);
}

bool tcs_design_load(tcs_design *design, tcs_error *error)
{
    build job = {.design = design, .error = error};
    plan_verilation(&job);
    plan_compilation(&job);
    choose_folders(&job);
    tcs_strings recipe = {0};
    tcs_strings_add_all(&recipe, &job.verilate);
    tcs_strings_add_all(&recipe, &job.compiler);

    const int lock = lock_folder(job.folder, error);
    const bool ok = lock >= 0 &&
                    (tcs_stamp_is_current(job.folder, "model.so", &recipe) || rebuild(&job, &recipe)) &&
                    open_model(&job, design);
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
