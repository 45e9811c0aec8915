/* Compiles a Verilated design and its engine to model.so. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/files.h"
#include "base/memory.h"
#include "base/pool.h"
#include "base/process.h"
#include "design/build.h"
#include "design/stamp.h"

/* Verilator's own files are compiled once for all designs, in `runtime`. */
static const struct {
    const char *name, *optimise;
    bool is_runtime;
} units[] = {{"runtime_core", "-O2", true},
             {"runtime_waves", "-O2", true},
             {"fast", "-O3", false},
             {"slow", "-O1", false}};

void tcs_plan_compilation(tcs_build *job)
{
    tcs_add_environment_words(&job->compiler, "CXX", "c++");
    tcs_strings_words(&job->compiler,
                      "-std=gnu++17 -w -fPIC -fvisibility=hidden -fcf-protection=none "
                      "-DVL_USER_FINISH -DVL_USER_STOP -DVL_USER_FATAL -DVL_USER_WARN -DVL_TIME_CONTEXT",
                      " ");
    tcs_strings_words(&job->compiler, "-DVL_PRINTF=tconsim_printf -include", " ");
    tcs_add_home_path(&job->compiler, "", "sim/harness/print.h");
#ifdef __x86_64__
    /* Verilator reads thread-local state at every evaluation. */
    tcs_strings_add(&job->compiler, "-mtls-dialect=gnu2");
#endif
    tcs_strings_words(&job->compiler, job->engine->compiler_flags, " ");
    tcs_strings_add(&job->compiler, "-DVM_COVERAGE=%d", job->covers);
    tcs_add_environment_words(&job->compiler, "TCONSIM_CXXFLAGS", "");
}

typedef enum { AT_EVERY_STEP, AT_EVERY_DUMP, ONCE } frequency;

static frequency frequency_of(const char *name)
{
    if (strstr(name, "__Slow") != NULL || strstr(name, "__Syms") != NULL)
        return ONCE;
    return strstr(name, "__Trace") != NULL ? AT_EVERY_DUMP : AT_EVERY_STEP;
}

static void include_files(FILE *unit, const tcs_strings *paths, frequency wanted)
{
    for (size_t i = 0; i < paths->count; i++) {
        if (frequency_of(tcs_name_of(paths->items[i])) == wanted)
            fprintf(unit, "#include \"%s\"\n", tcs_name_of(paths->items[i]));
    }
}

/* One translation unit for the code that runs at every step, so that it is all inlined, and one for
 * the rest, of which only the dump of the waves is worth optimising. */
static bool write_model_units(const tcs_build *job)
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
        include_files(unit.stream, &paths, slow ? AT_EVERY_DUMP : AT_EVERY_STEP);
        if (slow) {
            fputs("#pragma GCC optimize(\"O0\")\n", unit.stream);
            include_files(unit.stream, &paths, ONCE);
        } else {
            fprintf(unit.stream, "#define TCONSIM_TRANSMITS %d\n#include \"%s/engine.cpp\"\n",
                    job->design->is_transmitter, job->engine->name);
        }
        ok = tcs_output_commit(&unit, job->error);
    }
    tcs_strings_free(&paths);
    return ok;
}

static bool compile_unit(void *context, size_t index, void *output, tcs_error *error)
{
    (void)output;
    const tcs_build *job = context;
    if (units[index].is_runtime && job->runtime_is_current)
        return true;
    const char *folder = units[index].is_runtime ? job->runtime : job->folder;
    tcs_strings command = {0};
    tcs_strings_add_all(&command, &job->compiler);
    tcs_strings_words(&command, units[index].optimise, " ");
    /* Again, so that the user's flags have the last word. */
    tcs_add_environment_words(&command, "TCONSIM_CXXFLAGS", "");
    tcs_strings_add(&command, "-I%s/include", job->verilator_root);
    tcs_strings_add(&command, "-I%s/include/vltstd", job->verilator_root);
    tcs_strings_add(&command, "-I%s", job->folder);
    tcs_add_home_path(&command, "-I", "sim");
    tcs_add_home_path(&command, "-I", "csrc/dut");
    tcs_add_home_path(&command, "-I", "csrc/spec");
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
    tcs_build *job = context;
    if (error != NULL && job->ok) {
        *job->error = *error;
        job->ok = false;
    }
}

static bool write_runtime_units(const tcs_build *job)
{
    return tcs_stamp_write(job->runtime, "runtime_waves.o", NULL, job->error) &&
           tcs_write_text(
               job->runtime, "runtime_core.cpp",
               "#include \"verilated.cpp\"\n#include \"verilated_threads.cpp\"\n"
               "#include \"verilated_dpi.cpp\"\n#if VM_COVERAGE\n#include \"verilated_cov.cpp\"\n#endif\n",
               job->error) &&
           tcs_write_text(job->runtime, "runtime_waves.cpp",
                          "#define TCONSIM_CHECK_WAVE_WRITES\n#include \"harness/wave_errors.h\"\n"
                          "#include \"verilated_fst_c.cpp\"\n",
                          job->error);
}

static bool compile(tcs_build *job)
{
    int lock = tcs_lock_folder(job->runtime, job->error);
    if (lock < 0)
        return false;
    job->runtime_is_current = tcs_stamp_is_current(job->runtime, "runtime_waves.o", &job->compiler);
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
        tcs_add_home_path(&inputs, "", "sim/harness/wave_errors.h");
        char *stamp = tcs_stamp_take(&job->compiler, &inputs);
        job->ok = tcs_stamp_write(job->runtime, "runtime_waves.o", stamp, job->error);
        free(stamp);
        tcs_strings_free(&inputs);
    }
    if (lock >= 0)
        close(lock);
    return job->ok;
}

static bool link_model(const tcs_build *job)
{
    tcs_strings command = {0};
    tcs_strings_add_all(&command, &job->compiler);
    tcs_strings_words(&command, "-shared -Wl,--no-undefined -o", " ");
    tcs_strings_add(&command, "%s/model.so", job->folder);
    for (size_t i = 0; i < TCS_COUNT(units); i++)
        tcs_strings_add(&command, "%s/%s.o", units[i].is_runtime ? job->runtime : job->folder, units[i].name);
    tcs_strings_words(&command, job->engine->libraries, " ");
    tcs_strings_words(&command, "-lz -pthread", " ");
    char *log = tcs_path_from(job->folder, "link.log");
    /* A run that has the old model mapped keeps it, as long as it is unlinked and not overwritten. */
    const bool ok = tcs_remove_matching(job->folder, "model.so", job->error) &&
                    tcs_run_program(&command, log, job->error);
    free(log);
    tcs_strings_free(&command);
    return ok;
}

bool tcs_compile(tcs_build *job)
{
    return compile(job) && link_model(job);
}
