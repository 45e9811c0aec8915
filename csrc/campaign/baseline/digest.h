/* What is worth comparing between two results, in a form small enough to commit. A baseline file is
 * a stored digest. The format is in docs/baselines.md. */
#ifndef TCS_BASELINE_DIGEST_H
#define TCS_BASELINE_DIGEST_H

#include "view/json.h"

/* Why --fail-fast skips a scenario. Such a one says nothing about a change. */
#define TCS_UNRUN_REASON "an earlier scenario failed"
#define TCS_LEFT_OUT_REASON "left out for this engine's speed; TEST= runs any of them, and SUITE=full all"

#define TCS_BASELINE_FILE "baseline.json"

/* Of a regression, a single run or a margin search. NULL if it is none of these. */
json_t *tcs_digest_of(const json_t *result);
/* `path` is a result or baseline file, or a folder that holds one. */
json_t *tcs_digest_read(const char *path, tcs_error *error);
/* One scenario to a line, so that a change reads well in a diff. */
bool tcs_digest_write(const char *path, const json_t *digest, tcs_error *error);

#endif
