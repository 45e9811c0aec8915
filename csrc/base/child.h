/* A program that runs beside us. Whatever it starts ends with it, and it ends with us, however we die. */
#ifndef TCS_BASE_CHILD_H
#define TCS_BASE_CHILD_H

#include <sys/types.h>

#include "base/text.h"

typedef struct {
    const char *folder; /* in which it runs */
    int input, output;  /* `input` may be -1; `output` takes its errors too */
    int shared;         /* becomes its descriptor 3; or -1 */
} tcs_child_setup;

/* Returns -1 if there is no child. One that cannot find its program says so, and ends with status 127. */
pid_t tcs_child_start(const tcs_strings *command, tcs_child_setup setup, tcs_error *error);
bool tcs_child_has_ended(pid_t child);
/* Returns whether it ended in time. */
bool tcs_child_wait(pid_t child, double patience_s);
/* Kills what is left. Returns its status as a shell gives it. */
int tcs_child_end(pid_t child);

#endif
