/* A transmitter, and the receiver that it may feed. */
#include <stdlib.h>

#include "base/files.h"
#include "base/memory.h"
#include "design/engines.h"
#include "design/external_build.h"
#include "vhdl/tokens.h"

static bool read_receiver(const char *folder, tcs_design *receiver, tcs_error *error)
{
    const bool is_ours = tcs_same_word(folder, TCS_OUR_RECEIVER) && !tcs_is_folder(folder);
    return tcs_design_read(is_ours ? NULL : folder, receiver, error) &&
           (!receiver->is_transmitter ||
            tcs_bad_input(error, "%s is a transmitter, and cannot receive", receiver->folder));
}

static void share_engine(const tcs_design *transmitter, tcs_design *receiver)
{
    const tcs_engine_type *engine = tcs_design_engine_type(transmitter);
    bool fits = engine->simulator != &tcs_users_commands || receiver->simulator.run != NULL;
    for (size_t i = 0; engine->simulator != NULL && i < receiver->sources.count; i++)
        fits &= engine->simulator->takes_verilog || tcs_is_vhdl(receiver->sources.items[i]);
    if (fits)
        receiver->engine_row = transmitter->engine_row;
    else
        fprintf(stderr, "tconsim: the engine %s cannot take the receiver %s, which runs on Verilator\n",
                engine->name, receiver->folder);
}

bool tcs_design_connect(tcs_design *design, const char *into, tcs_error *error)
{
    if (!design->is_transmitter)
        return into == NULL ||
               tcs_bad_input(error, "into: %s is a receiver; only a transmitter feeds another",
                             design->folder);
    if (design->uses_systemc)
        return tcs_bad_input(error, "a transmitter does not run on the engine systemc");
    if (into != NULL) {
        design->into = tcs_alloc(1, sizeof *design->into);
        if (!read_receiver(into, design->into, error))
            return false;
        share_engine(design, design->into);
        if (!tcs_design_load(design->into, error))
            return false;
    }
    return tcs_design_load(design, error);
}

const tcs_design *tcs_design_receiver(const tcs_design *design)
{
    return design == NULL || !design->is_transmitter ? design : design->into;
}

tcs_design tcs_design_both_ends(const tcs_design *design)
{
    if (design->into == NULL)
        return *design;
    tcs_design both = *design->into;
    both.port_counts &= design->port_counts;
    both.mappings &= design->mappings;
    both.mirrors &= design->mirrors;
    both.takes_de_low &= design->takes_de_low;
    both.sync_bits = design->sync_bits != TCS_FILL_LOW ? design->sync_bits : both.sync_bits;
    return both;
}
