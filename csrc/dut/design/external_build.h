/* A design, built with the player of sim/external for a simulator that runs as a process of its own. Each
 * command builds afresh, since we cannot know all that such a simulator reads. */
#ifndef TCS_DESIGN_EXTERNAL_BUILD_H
#define TCS_DESIGN_EXTERNAL_BUILD_H

#include "design/design.h"
#include "player/wrapper.h"

#define TCS_DUMP_FILE "tconsim.vcd"
/* A run's own folder, as a simulator that works in another reaches it; see base/child.h. */
#define TCS_SHARED_FOLDER "/dev/fd/3/"

#define TCS_ADVICE_ON_MODELS                                                                                 \
    "Our models of FPGA primitives run only under Verilator. List the vendor's as `models` under "           \
    "[simulator] in design.ini; see docs/simulators.md."

typedef struct tcs_external_build {
    tcs_wrapper wrapper;
    char *work_folder; /* holds the build's folder, and one for each run */
    char *folder;
    int lock; /* on the first; one that nobody holds is swept away by the next build */
    tcs_strings run;
    const char *dump_option; /* that makes it write TCS_DUMP_FILE; or NULL if the player sees to that */
} tcs_external_build;

typedef struct {
    const tcs_design *design;
    tcs_external_build *build;
    tcs_strings sources;           /* with the models, the player and the top */
    tcs_strings includes, defines; /* folders; NAME or NAME=VALUE */
    tcs_error *error;
} tcs_external_job;

typedef struct tcs_simulator {
    bool (*compile)(tcs_external_job *job); /* and fills in `run` */
    bool takes_verilog, takes_vhdl;         /* without the second, VHDL is translated */
    const char *own_macro;                  /* that it defines by itself; or NULL */
    bool works_in_own_folder;               /* of each run; else in the design's */
} tcs_simulator;

extern const tcs_simulator tcs_icarus, tcs_ghdl, tcs_users_commands;

bool tcs_external_load(tcs_design *design, tcs_error *error);
void tcs_external_build_free(tcs_external_build *build);

/* For the simulators: runs one step of the build. A failure is bad input, with the log's words.
 */
bool tcs_run_build_step(const tcs_external_job *job, const tcs_strings *command, const char *folder,
                        const char *log_name);

#endif
