/* The simulators that can step a design. Verilator's have a folder of their name in sim/, and the others
 * share sim/external. */
#ifndef TCS_DESIGN_ENGINES_H
#define TCS_DESIGN_ENGINES_H

#include "design/design.h"

typedef struct {
    const char *name;
    const char *verilator_mode;
    const char *compiler_flags, *libraries;
    const char *headers;                   /* of its own, beside engine.cpp */
    const struct tcs_simulator *simulator; /* NULL unless it is another than Verilator */
} tcs_engine_type;

/* Call it before the design is loaded. */
bool tcs_design_choose_engine(tcs_design *design, const char *name, tcs_error *error);
const tcs_engine_type *tcs_design_engine_type(const tcs_design *design);
/* Whether its engine is another simulator than Verilator. */
bool tcs_design_is_external(const tcs_design *design);

#endif
