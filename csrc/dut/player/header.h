/* The names in the port list of a Verilog module or a VHDL entity. */
#ifndef TCS_PLAYER_HEADER_H
#define TCS_PLAYER_HEADER_H

#include "vhdl/sources.h"

/* Returns the token that names `top`, or NULL if the file does not declare it. A Verilog port has no type.
 * `ifdef follows `defines` and the file's own. The caller frees `ports->items`. */
const tcs_token *tcs_read_header(const tcs_hdl_file *file, const char *top, const tcs_strings *defines,
                                 tcs_interface *ports);
/* The library and use clauses that come before that VHDL token. The caller frees. */
char *tcs_vhdl_context(const tcs_hdl_file *file, const tcs_token *entity);

#endif
