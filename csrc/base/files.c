#include "base/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "base/ledger.h"
#include "base/memory.h"

bool tcs_read_file(const char *path, size_t max_bytes, char **bytes, size_t *size, tcs_error *error)
{
    FILE *file = fopen(path, "rb");
    if (file == NULL)
        return tcs_bad_input(error, "%s: %s", path, strerror(errno));
    struct stat info;
    if (fstat(fileno(file), &info) == 0 && S_ISREG(info.st_mode) && (uint64_t)info.st_size > max_bytes) {
        fclose(file);
        return tcs_bad_input(error, "%s: larger than %zu bytes", path, max_bytes);
    }
    enum { CHUNK = 65536 };
    char *data = NULL;
    size_t capacity = 0;
    size_t got = CHUNK;
    for (*size = 0; got == CHUNK && *size <= max_bytes; *size += got) {
        data = tcs_reserve(data, &capacity, *size + CHUNK + 1, 1);
        got = fread(data + *size, 1, CHUNK, file);
    }
    bool ok = !ferror(file) || tcs_bad_input(error, "%s: %s", path, strerror(errno));
    fclose(file);
    ok = ok && (*size <= max_bytes || tcs_bad_input(error, "%s: larger than %zu bytes", path, max_bytes));
    if (!ok) {
        free(data);
        return false;
    }
    data[*size] = '\0';
    *bytes = data;
    return true;
}

bool tcs_is_file(const char *path)
{
    struct stat info;
    return stat(path, &info) == 0 && !S_ISDIR(info.st_mode);
}

bool tcs_is_folder(const char *path)
{
    struct stat info;
    return stat(path, &info) == 0 && S_ISDIR(info.st_mode);
}

bool tcs_disk_is_full(const char *folder)
{
    /* A tool that fails takes its half-written file with it, so a little may be free again. */
    enum { LEAST_BYTES = 4 << 20 };
    struct statvfs disk;
    return statvfs(folder, &disk) == 0 && disk.f_blocks > 0 && disk.f_bavail * disk.f_frsize < LEAST_BYTES;
}

bool tcs_make_folder(const char *path, tcs_error *error)
{
    char *partial = tcs_format("%s/", path);
    bool ok = true;
    for (char *slash = strchr(partial + 1, '/'); ok && slash != NULL; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (mkdir(partial, 0777) != 0) {
            const int cause = errno == EEXIST ? ENOTDIR : errno;
            ok = tcs_is_folder(partial) ||
                 tcs_unfinished(error, "cannot make the folder %s: %s", partial, strerror(cause));
        }
        *slash = '/';
    }
    free(partial);
    return ok;
}

static int lock_folder(const char *folder, bool tells_of_waiting, tcs_error *error)
{
    if (!tcs_make_folder(folder, error))
        return -1;
    const int handle = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (handle >= 0 && flock(handle, LOCK_EX | LOCK_NB) == 0)
        return handle;
    if (handle >= 0 && errno == EWOULDBLOCK && tells_of_waiting)
        fprintf(stderr, "tconsim: waiting for another run that uses %s\n", folder);
    if (handle >= 0 && flock(handle, LOCK_EX) == 0)
        return handle;
    tcs_error_set(error, TCS_ERROR_UNFINISHED, "cannot lock %s: %s", folder, strerror(errno));
    if (handle >= 0)
        close(handle);
    return -1;
}

int tcs_lock_folder(const char *folder, tcs_error *error)
{
    return lock_folder(folder, true, error);
}

int tcs_lock_folder_quietly(const char *folder, tcs_error *error)
{
    return lock_folder(folder, false, error);
}

bool tcs_is_idle_folder(const char *folder)
{
    const int handle = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    const bool is_idle = handle >= 0 && flock(handle, LOCK_EX | LOCK_NB) == 0;
    if (handle >= 0)
        close(handle);
    return is_idle;
}

void tcs_list_folder(const char *folder, const char *pattern, tcs_strings *paths)
{
    struct dirent **entries = NULL;
    const int count = scandir(folder, &entries, NULL, alphasort);
    for (int i = 0; i < count; i++) {
        if (fnmatch(pattern, entries[i]->d_name, FNM_PERIOD) == 0)
            tcs_strings_add(paths, "%s/%s", folder, entries[i]->d_name);
        free(entries[i]);
    }
    free(entries);
}

bool tcs_remove_matching(const char *folder, const char *pattern, tcs_error *error)
{
    tcs_strings paths = {0};
    tcs_list_folder(folder, pattern, &paths);
    bool ok = true;
    for (size_t i = 0; ok && i < paths.count; i++) {
        if (unlink(paths.items[i]) != 0 && errno != ENOENT)
            ok = tcs_unfinished(error, "cannot remove the old %s: %s", paths.items[i], strerror(errno));
    }
    tcs_strings_free(&paths);
    return ok;
}

char *tcs_folder_of(const char *path)
{
    const char *slash = strrchr(path, '/');
    if (slash == NULL)
        return tcs_format(".");
    return tcs_format("%.*s", slash == path ? 1 : (int)(slash - path), path);
}

const char *tcs_name_of(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : path;
}

char *tcs_path_from(const char *folder, const char *path)
{
    return path[0] == '/' ? tcs_format("%s", path) : tcs_format("%s/%s", folder, path);
}

char *tcs_absolute_path(const char *path)
{
    char *resolved = realpath(path, NULL);
    return resolved != NULL ? resolved : tcs_format("%s", path);
}

static void release(tcs_output *output)
{
    free(output->path);
    free(output->partial_path);
    *output = (tcs_output){0};
}

bool tcs_output_open(tcs_output *output, const char *folder, const char *name, tcs_error *error)
{
    output->path = tcs_path_from(folder, name);
    output->partial_path = tcs_format("%s.%d.partial", output->path, (int)getpid());
    output->stream = NULL;
    if (tcs_check_way(folder, name, error) && tcs_ledger_add_scratch(output->partial_path, error)) {
        unlink(output->partial_path);
        output->stream = fopen(output->partial_path, "wbxe");
        if (output->stream != NULL)
            return true;
        tcs_error_set(error, TCS_ERROR_UNFINISHED, "cannot write %s: %s", output->path, strerror(errno));
    }
    release(output);
    return false;
}

static bool cannot_write(const tcs_output *output, tcs_error *error)
{
    return tcs_unfinished(error, "cannot write %s: %s", output->path, strerror(errno));
}

bool tcs_output_commit(tcs_output *output, tcs_error *error)
{
    const bool written = !ferror(output->stream);
    char *folder = tcs_folder_of(output->path);
    /* The way is checked again, since waves stay open for a whole run. */
    const bool ok = ((fclose(output->stream) == 0 && written) || cannot_write(output, error)) &&
                    tcs_check_way(folder, tcs_name_of(output->path), error) &&
                    tcs_ledger_add_file(output->path, output->partial_path, error) &&
                    (rename(output->partial_path, output->path) == 0 || cannot_write(output, error));
    if (!ok)
        unlink(output->partial_path);
    free(folder);
    release(output);
    return ok;
}

void tcs_output_discard(tcs_output *output)
{
    fclose(output->stream);
    unlink(output->partial_path);
    release(output);
}

bool tcs_write_text(const char *folder, const char *name, const char *text, tcs_error *error)
{
    tcs_output output;
    if (!tcs_output_open(&output, folder, name, error))
        return false;
    fputs(text, output.stream);
    return tcs_output_commit(&output, error);
}

bool tcs_copy_file(const char *path, const char *folder, tcs_error *error)
{
    FILE *in = fopen(path, "rbe");
    if (in == NULL)
        return tcs_bad_input(error, "cannot read %s: %s", path, strerror(errno));
    tcs_output copy;
    bool ok = tcs_output_open(&copy, folder, tcs_name_of(path), error);
    char block[1 << 16];
    while (ok && !feof(in) && !ferror(in))
        fwrite(block, 1, fread(block, 1, sizeof block, in), copy.stream);
    if (ok && ferror(in)) {
        tcs_output_discard(&copy);
        ok = tcs_bad_input(error, "cannot read %s", path);
    }
    fclose(in);
    return ok && tcs_output_commit(&copy, error);
}
