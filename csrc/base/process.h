/* Other programs, started without a shell. */
#ifndef TCS_BASE_PROCESS_H
#define TCS_BASE_PROCESS_H

#include "base/text.h"

/* Runs `command` to its end with both its outputs in the file `log_path`. If it fails, the error
 * holds the start of that log. */
bool tcs_run_program(const tcs_strings *command, const char *log_path, tcs_error *error);
/* Adds the words of an environment variable, or of `fallback` if it is not set. */
void tcs_add_environment_words(tcs_strings *command, const char *variable, const char *fallback);

#endif
