#include "base/scratch.h"

#include <errno.h>
#include <ftw.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/files.h"

enum { MOST_OPEN_FOLDERS = 16, MOST_COPIED_BYTES = 1 << 20 };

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

static void share_all(const char *from, const char *folder, off_t most_copied_bytes)
{
    tcs_strings paths = {0};
    tcs_list_folder(from, "*", &paths);
    bool has_room = true;
    for (size_t i = 0; has_room && i < paths.count; i++) {
        char *place = tcs_path_from(folder, tcs_name_of(paths.items[i]));
        struct stat state;
        tcs_error ignored; /* Whoever needs the file will miss it. */
        const bool is_taken = lstat(place, &state) == 0;
        if (!is_taken && stat(paths.items[i], &state) == 0 && S_ISREG(state.st_mode) &&
            (state.st_mode & S_IXUSR) == 0 && state.st_size <= most_copied_bytes)
            tcs_copy_file(paths.items[i], folder, &ignored);
        else if (!is_taken)
            has_room = symlink(paths.items[i], place) == 0;
        free(place);
    }
    tcs_strings_free(&paths);
}

void tcs_scratch_link_all(const char *from, const char *folder)
{
    share_all(from, folder, -1);
}

void tcs_scratch_lend_all(const char *from, const char *folder)
{
    share_all(from, folder, MOST_COPIED_BYTES);
}
