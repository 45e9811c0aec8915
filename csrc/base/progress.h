/* A line on the terminal that shows how far one long job has come. */
#ifndef TCS_BASE_PROGRESS_H
#define TCS_BASE_PROGRESS_H

#include "base/error.h"

/* On a clock that only goes forwards. */
double tcs_wall_seconds(void);

/* Nothing shows unless standard error is a terminal. A job forked in between shares the line. */
void tcs_progress_begin(void);
/* The same, but without a terminal a line is logged now and then. */
void tcs_progress_begin_slow(void);
void tcs_progress_end(void);
/* Whether it is time for a new line. Cheap enough to ask at every block. */
bool tcs_progress_is_due(void);
void tcs_progress_show(const char *format, ...) TCS_PRINTF(1, 2);

#endif
