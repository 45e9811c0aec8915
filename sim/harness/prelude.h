// Comes before all of a model's code. It is the same for every design, and so is precompiled.
#ifndef TCONSIM_PRELUDE_H
#define TCONSIM_PRELUDE_H

#include "harness/print.h"

#include "verilated.h"
#include "verilated_dpi.h"
#include "verilated_fst_c.h"
#if VM_SC
#include "verilated_sc.h"
#endif

#include "harness/triggers.h"

// Both end in binding.h, which throws. With no way back from a failed assertion, a model compiles sooner.
__attribute__((noreturn)) void VL_STOP_MT(const char *, int, const char *, bool);
__attribute__((noreturn)) void VL_FATAL_MT(const char *, int, const char *, const char *);

#endif
