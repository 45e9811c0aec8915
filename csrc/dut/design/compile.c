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

/* What all designs share is made once, in `runtime`: Verilator's own files, and its headers precompiled. */
static const char *const runtime_units[] = {"runtime_core", "runtime_waves"};
static const char *const model_units[] = {"fast", "slow"};
#define PRELUDE "prelude.h"

/* Verilator reads thread-local state at every evaluation. */
#ifdef __x86_64__
#define QUICK_THREAD_STORAGE " -mtls-dialect=gnu2"
#else
#define QUICK_THREAD_STORAGE ""
#endif
/* A model's state is mostly single bytes, stored and soon loaded again. These passes of GCC gather them in
 * words or hold them in more registers than there are, and make a model a tenth slower. */
#define GCC_TUNING                                                                                           \
    "-fno-tree-vectorize -fno-store-merging -fno-tree-pre -fno-code-hoisting" QUICK_THREAD_STORAGE

void tcs_plan_compilation(tcs_build *job)
{
    tcs_add_environment_words(&job->compiler, "CXX", "c++");
    tcs_strings_words(&job->compiler,
                      "-std=gnu++17 -w -fPIC -fvisibility=hidden -fcf-protection=none "
                      "-DVL_USER_FINISH -DVL_USER_STOP -DVL_USER_FATAL -DVL_USER_WARN -DVL_TIME_CONTEXT "
                      "-DVL_PRINTF=tconsim_printf",
                      " ");
    tcs_add_home_path(&job->compiler, "-I", "sim");
    tcs_add_home_path(&job->compiler, "-I", "csrc/dut");
    tcs_add_home_path(&job->compiler, "-I", "csrc/spec");
    tcs_strings_words(&job->compiler, job->engine->compiler_flags, " ");
    tcs_strings_add(&job->compiler, "-DVM_COVERAGE=%d", job->covers);
    tcs_add_environment_words(&job->compiler, "TCONSIM_CXXFLAGS", "");
}

void tcs_add_prelude_sources(const tcs_build *job, tcs_strings *inputs)
{
    tcs_strings_add(inputs, "%s/include/verilated_config.h", job->verilator_root);
    tcs_add_home_path(inputs, "", "sim/harness/prelude.h");
    tcs_add_home_path(inputs, "", "sim/harness/print.h");
    tcs_add_home_path(inputs, "", "sim/harness/triggers.h");
    tcs_add_home_path(inputs, "", "sim/harness/wave_errors.h");
    tcs_add_home_path(inputs, "", "sim/harness/wave_queue.h");
}

static bool compiler_is_gcc(const tcs_build *job)
{
    tcs_strings command = {0};
    tcs_add_environment_words(&command, "CXX", "c++");
    tcs_strings_words(&command, GCC_TUNING " -Werror -E -x c++ /dev/null", " ");
    char *log = tcs_path_from(job->folder, "compiler.log");
    tcs_error ignored;
    const bool takes_the_flags = tcs_run_program(&command, log, &ignored);
    free(log);
    tcs_strings_free(&command);
    return takes_the_flags;
}

/* A precompiled header brings its options along, so the prelude and both of a model's units get the same. */
static void start_command(const tcs_build *job, bool is_for_model, tcs_strings *command)
{
    tcs_strings_add_all(command, &job->compiler);
    tcs_strings_add(command, is_for_model ? "-O3" : "-O2");
    if (job->is_gcc)
        tcs_strings_words(command, is_for_model ? GCC_TUNING : QUICK_THREAD_STORAGE, " ");
    /* Again, so that the user's flags have the last word. */
    tcs_add_environment_words(command, "TCONSIM_CXXFLAGS", "");
    tcs_strings_add(command, "-I%s/include", job->verilator_root);
    tcs_strings_add(command, "-I%s/include/vltstd", job->verilator_root);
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
        if (slow) {
            fputs("#pragma GCC optimize(\"O1\")\n", unit.stream);
            include_files(unit.stream, &paths, AT_EVERY_DUMP);
            fputs("#pragma GCC optimize(\"O0\")\n#pragma clang optimize off\n", unit.stream);
            include_files(unit.stream, &paths, ONCE);
        } else {
            include_files(unit.stream, &paths, AT_EVERY_STEP);
            fprintf(unit.stream, "#define TCONSIM_TRANSMITS %d\n#include \"%s/engine.cpp\"\n",
                    job->design->is_transmitter, job->engine->name);
        }
        ok = tcs_output_commit(&unit, job->error);
    }
    tcs_strings_free(&paths);
    return ok;
}

/* Frees the command. */
static bool compile_unit(tcs_strings *command, const char *folder, const char *name, tcs_error *error)
{
    tcs_strings_words(command, "-c -o", " ");
    tcs_strings_add(command, "%s/%s.o", folder, name);
    tcs_strings_add(command, "%s/%s.cpp", folder, name);
    char *log = tcs_format("%s/%s.log", folder, name);
    const bool ok = tcs_run_program(command, log, error);
    free(log);
    tcs_strings_free(command);
    return ok;
}

/* It only saves time: GCC reads the header itself if the precompiled one is missing or does not fit. */
static bool precompile_prelude(const tcs_build *job, tcs_error *error)
{
    tcs_strings command = {0};
    start_command(job, true, &command);
    tcs_strings_words(&command, "-x c++-header -o", " ");
    tcs_strings_add(&command, "%s/" PRELUDE ".gch", job->runtime);
    tcs_strings_add(&command, "%s/" PRELUDE, job->runtime);
    char *log = tcs_path_from(job->runtime, "prelude.log");
    tcs_error ignored;
    const bool ok = (job->is_gcc && tcs_run_program(&command, log, &ignored)) ||
                    tcs_remove_matching(job->runtime, PRELUDE ".gch", error);
    free(log);
    tcs_strings_free(&command);
    return ok;
}

static bool compile_runtime_unit(void *context, size_t index, void *output, tcs_error *error)
{
    (void)output;
    const tcs_build *job = context;
    if (index == TCS_COUNT(runtime_units))
        return precompile_prelude(job, error);
    tcs_strings command = {0};
    start_command(job, false, &command);
    return compile_unit(&command, job->runtime, runtime_units[index], error);
}

static bool compile_model_unit(void *context, size_t index, void *output, tcs_error *error)
{
    (void)output;
    const tcs_build *job = context;
    tcs_strings command = {0};
    start_command(job, true, &command);
    tcs_strings_add(&command, "-I%s", job->folder);
    tcs_strings_add(&command, "-include");
    tcs_strings_add(&command, "%s/" PRELUDE, job->runtime);
    return compile_unit(&command, job->folder, model_units[index], error);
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

static bool run_in_parallel(tcs_build *job, tcs_jobs jobs)
{
    jobs.context = job;
    jobs.done = unit_done;
    job->ok = true;
    return tcs_pool_run(&jobs, job->error) && job->ok;
}

static bool write_runtime_units(const tcs_build *job)
{
    return tcs_write_text(job->runtime, PRELUDE, "#include \"harness/prelude.h\"\n", job->error) &&
           tcs_write_text(job->runtime, "runtime_core.cpp",
                          "#include \"harness/print.h\"\n#include \"verilated.cpp\"\n"
                          "#include \"verilated_threads.cpp\"\n#include \"verilated_dpi.cpp\"\n"
                          "#if VM_COVERAGE\n#include \"verilated_cov.cpp\"\n#endif\n",
                          job->error) &&
           tcs_write_text(job->runtime, "runtime_waves.cpp",
                          "#include \"harness/print.h\"\n#define TCONSIM_CHECK_WAVE_WRITES\n"
                          "#include \"harness/wave_queue.h\"\n#include \"verilated_fst_c.cpp\"\n",
                          job->error);
}

static bool rebuild_runtime(tcs_build *job, const tcs_strings *recipe)
{
    tcs_strings inputs = {0};
    tcs_add_prelude_sources(job, &inputs);
    char *stamp = tcs_stamp_take(recipe, &inputs);
    const bool ok =
        tcs_stamp_write(job->runtime, "runtime_waves.o", NULL, job->error) && write_runtime_units(job) &&
        run_in_parallel(job,
                        (tcs_jobs){.count = TCS_COUNT(runtime_units) + 1, .work = compile_runtime_unit}) &&
        tcs_stamp_write(job->runtime, "runtime_waves.o", stamp, job->error);
    free(stamp);
    tcs_strings_free(&inputs);
    return ok;
}

static bool update_runtime(tcs_build *job)
{
    /* Its holder is most often a model that is being built beside this one. */
    const int lock = tcs_lock_folder_quietly(job->runtime, job->error);
    if (lock < 0)
        return false;
    tcs_strings recipe = {0};
    start_command(job, true, &recipe);
    job->runtime_is_current = tcs_stamp_is_current(job->runtime, "runtime_waves.o", &recipe);
    const bool ok = job->runtime_is_current || rebuild_runtime(job, &recipe);
    tcs_strings_free(&recipe);
    close(lock);
    return ok;
}

static bool link_model(const tcs_build *job)
{
    tcs_strings command = {0};
    tcs_strings_add_all(&command, &job->compiler);
    tcs_strings_words(&command, "-shared -Wl,--no-undefined -o", " ");
    tcs_strings_add(&command, "%s/model.so", job->folder);
    for (size_t i = 0; i < TCS_COUNT(runtime_units); i++)
        tcs_strings_add(&command, "%s/%s.o", job->runtime, runtime_units[i]);
    for (size_t i = 0; i < TCS_COUNT(model_units); i++)
        tcs_strings_add(&command, "%s/%s.o", job->folder, model_units[i]);
    tcs_strings_words(&command, job->engine->libraries, " ");
    tcs_strings_words(&command, job->is_gcc ? "-lz -pthread" : "-lz -pthread -latomic", " ");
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
    job->is_gcc = compiler_is_gcc(job);
    return update_runtime(job) && write_model_units(job) &&
           run_in_parallel(job, (tcs_jobs){.count = TCS_COUNT(model_units), .work = compile_model_unit}) &&
           link_model(job);
}
