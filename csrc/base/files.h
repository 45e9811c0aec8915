/* Files and folders. Returned strings are the caller's to free. */
#ifndef TCS_BASE_FILES_H
#define TCS_BASE_FILES_H

#include <stdio.h>

#include "base/text.h"

/* The whole file, with a NUL after it. Failing counts as bad input. */
bool tcs_read_file(const char *path, size_t max_bytes, char **bytes, size_t *size, tcs_error *error);
bool tcs_is_file(const char *path);
bool tcs_is_folder(const char *path);
bool tcs_disk_is_full(const char *folder);
bool tcs_make_folder(const char *path, tcs_error *error);
/* Makes the folder and waits until no other process holds it. Closing the result frees it. */
int tcs_lock_folder(const char *folder, tcs_error *error);
/* Likewise, without telling the user that it waits. */
int tcs_lock_folder_quietly(const char *folder, tcs_error *error);
/* Whether it exists, and no process holds it. */
bool tcs_is_idle_folder(const char *folder);
/* Adds the paths in `folder` whose names match the shell pattern, sorted. */
void tcs_list_folder(const char *folder, const char *pattern, tcs_strings *paths);
/* Fails if a match stays, since an old result could be taken for a new one. */
bool tcs_remove_matching(const char *folder, const char *pattern, tcs_error *error);
char *tcs_folder_of(const char *path);
const char *tcs_name_of(const char *path);
/* `path` if it is absolute, else folder/path. */
char *tcs_path_from(const char *folder, const char *path);
/* Resolved if it exists, else as given. */
char *tcs_absolute_path(const char *path);

/* A file that appears whole or not at all. In an output folder it replaces no file of a user's; see ledger.h.
 */
typedef struct {
    FILE *stream;
    char *path, *partial_path;
} tcs_output;

bool tcs_output_open(tcs_output *output, const char *folder, const char *name, tcs_error *error);
/* Closes it, and gives it its name if every write succeeded. */
bool tcs_output_commit(tcs_output *output, tcs_error *error);
void tcs_output_discard(tcs_output *output);
/* Into `folder`, under its own name. */
bool tcs_copy_file(const char *path, const char *folder, tcs_error *error);
bool tcs_write_text(const char *folder, const char *name, const char *text, tcs_error *error);

#endif
