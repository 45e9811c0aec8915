/* The list of the files that tconsim wrote in an output folder, by which it tells them from a user's.
 * A file is listed before it gets its name, so that a killed run leaves none unlisted. */
#ifndef TCS_BASE_LEDGER_H
#define TCS_BASE_LEDGER_H

#include <jansson.h>

#include "base/text.h"

#define TCS_LEDGER_FILE ".tconsim-files"
/* A regression keeps each scenario's files in TCS_RUNS_FOLDER/<panel>/<scenario>. */
#define TCS_RUNS_FOLDER "runs"

typedef enum { TCS_LEDGER_UNFINISHED, TCS_LEDGER_FINISHED, TCS_LEDGER_REFUSED } tcs_ledger_state;

typedef struct {
    json_t *files;          /* path within the folder: signature. Only those that are as they were written. */
    tcs_strings scratch;    /* half-written or cut files that are still there */
    tcs_ledger_state state; /* how the command that wrote them ended */
} tcs_ledger;

/* Returns false, and an empty ledger, if there is none. Free it either way. */
bool tcs_ledger_read(const char *folder, const char *name, tcs_ledger *ledger);
bool tcs_ledger_write(const char *folder, const char *name, const tcs_ledger *ledger, tcs_error *error);
void tcs_ledger_free(tcs_ledger *ledger);

/* A file's CRC-32 and size; empty if it cannot be read, or is no regular file. */
typedef struct {
    char text[32];
} tcs_signature;
tcs_signature tcs_signature_of(const char *path);
/* Whether `relative` is a regular file inside `folder`, with no link on the way to it. */
bool tcs_is_file_within(const char *folder, const char *relative);

/* While a folder is watched, each tcs_output under it is listed, and replaces only what is listed.
 * That holds for this thread and for the processes that it forks. */
typedef struct tcs_watch {
    char *folder, *resolved;
    struct tcs_watch *outer;
} tcs_watch;
bool tcs_watch_begin(tcs_watch *watch, const char *folder, tcs_error *error);
void tcs_watch_end(tcs_watch *watch);
/* A thread that writes for another joins that one's watches, which must outlast it. */
tcs_watch *tcs_watches_of_thread(void);
void tcs_watches_join(tcs_watch *watches);

/* Each of these is true, and does nothing, for a path that is not watched. */
/* Fails, and names it, if something that is not listed is at folder/name or on the way there. */
bool tcs_check_way(const char *folder, const char *name, tcs_error *error);
bool tcs_ledger_add_scratch(const char *path, tcs_error *error);
/* Lists `path` with the content that is now at `scratch_path`. */
bool tcs_ledger_add_file(const char *path, const char *scratch_path, tcs_error *error);

#endif
