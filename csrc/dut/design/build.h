/* One design on its way to a shared object in the cache: verilate.c, then compile.c, under build.c. */
#ifndef TCS_DESIGN_BUILD_H
#define TCS_DESIGN_BUILD_H

#include "design/engines.h"

enum { TCS_MAX_LOG_BYTES = 1 << 24 };

typedef struct {
    const tcs_design *design;
    char *folder, *runtime, *verilator_root;
    tcs_strings verilate, compiler;
    bool covers; /* TCONSIM_COVERAGE names a folder for Verilator's coverage counts */
    bool runtime_is_current;
    tcs_error *error;
    bool ok;
    const tcs_engine_type *engine;
    bool is_gcc;
    uint32_t running_plls; /* of a narrow model, in which the others' clocks are constant; else 0 */
} tcs_build;

void tcs_plan_verilation(tcs_build *job);
/* Adds every file that the build depends on to `inputs`. */
bool tcs_verilate(tcs_build *job, tcs_strings *inputs);
void tcs_plan_compilation(tcs_build *job);
/* The headers that Verilator's runtime and every model are compiled with. */
void tcs_add_prelude_sources(const tcs_build *job, tcs_strings *inputs);
bool tcs_compile(tcs_build *job);

void tcs_add_home_path(tcs_strings *list, const char *flag, const char *relative);

#endif
