/* Folders that belong to one process or one run. */
#ifndef TCS_BASE_SCRATCH_H
#define TCS_BASE_SCRATCH_H

#include "base/error.h"

/* A new folder in `parent`, whose name starts with `prefix`; or NULL. The caller frees the path. */
char *tcs_scratch_new(const char *parent, const char *prefix, tcs_error *error);
/* With all that it holds. Links are not followed. */
void tcs_scratch_remove(const char *folder);
/* Links each entry of `from` into `folder`, unless that has one of the name. */
void tcs_scratch_link_all(const char *from, const char *folder);
/* The same, but files of up to a megabyte are copied, so that a log of the same name leaves them alone. */
void tcs_scratch_lend_all(const char *from, const char *folder);

#endif
