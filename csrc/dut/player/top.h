/* Writes the top level, `tconsim`, that joins a wrapper to the player. Neither Verilog-2001 nor VHDL-93 can
 * connect ports by their names alone. */
#ifndef TCS_PLAYER_TOP_H
#define TCS_PLAYER_TOP_H

#include <stdio.h>

#include "player/wrapper.h"

typedef struct {
    const tcs_wrapper *wrapper;
    const char *name;              /* of the wrapper */
    const tcs_strings *parameters; /* each as .NAME(VALUE) */
    const char *folder;            /* of the player's files, with its slash */
} tcs_top;

void tcs_write_verilog_top(FILE *out, const tcs_top *top);
void tcs_write_vhdl_top(FILE *out, const tcs_top *top);

#endif
