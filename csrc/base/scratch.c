#include "base/scratch.h"

#include <errno.h>
#include <ftw.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/files.h"

enum { MOST_OPEN_FOLDERS = 16 };

char *tcs_scratch_new(const char *parent, const char *prefix, tcs_error *error)
{
    char *folder = tcs_format("%s/%sXXXXXX", parent, prefix);
    if (mkdtemp(folder) != NULL)
        return folder;
    tcs_error_set(error, TCS_ERROR_UNFINISHED, "cannot make a folder in %s: %s", parent, strerror(errno));
    free(folder);
    return NULL;
}

static int remove_entry(const char *path, const struct stat *state, int kind, struct FTW *place)
{
    (void)state;
    (void)kind;
    (void)place;
    remove(path);
    return 0;
}

void tcs_scratch_remove(const char *folder)
{
    nftw(folder, remove_entry, MOST_OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
}

void tcs_scratch_link_all(const char *from, const char *folder)
{
    tcs_strings paths = {0};
    tcs_list_folder(from, "*", &paths);
    bool has_room = true;
    for (size_t i = 0; has_room && i < paths.count; i++) {
        char *link = tcs_path_from(folder, tcs_name_of(paths.items[i]));
        has_room = symlink(paths.items[i], link) == 0 || errno == EEXIST;
        free(link);
    }
    tcs_strings_free(&paths);
}
