/* A tool that only one feature needs is installed when that feature is first used. */
#ifndef TCS_BASE_PACKAGES_H
#define TCS_BASE_PACKAGES_H

#include "base/error.h"

/* If `program` is not on the path, a checkout installs that group of sim/tools/packages.sh, with a log in
 * `folder`. The error names the Debian `package`. */
bool tcs_need_program(const char *program, const char *group, const char *package, const char *folder,
                      tcs_error *error);

#endif
