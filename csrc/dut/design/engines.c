#include "design/engines.h"

#include "design/external_build.h"

enum { NATIVE, SYSTEMC };

static const tcs_engine_type engines[] = {
    [NATIVE] = {"native", "--cc", "-DVM_SC=0", "", "", NULL},
    [SYSTEMC] = {"systemc", "--sc", "-DVM_SC=1", "-lsystemc", "modules.h", NULL},
    /* Verilator still works out the generics of VHDL that is translated. */
    {"icarus", "--cc", "", "", "", &tcs_icarus},
    {"ghdl", .simulator = &tcs_ghdl},
    {"command", .simulator = &tcs_users_commands},
};

bool tcs_design_choose_engine(tcs_design *design, const char *name, tcs_error *error)
{
    const bool ok = TCS_LOOKUP(name, engines, "engine", &design->engine_row, error);
    design->uses_systemc = design->engine_row == SYSTEMC;
    return ok;
}

const tcs_engine_type *tcs_design_engine_type(const tcs_design *design)
{
    return &engines[design->uses_systemc ? SYSTEMC : design->engine_row];
}

bool tcs_design_is_external(const tcs_design *design)
{
    return tcs_design_engine_type(design)->simulator != NULL;
}
