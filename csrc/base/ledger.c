/* After a heading, each line is "SIGNATURE PATH", "scratch PATH", or last of all how the command ended. */
#include "base/ledger.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "base/files.h"

#define HEADING "# tconsim wrote these files, and removes or replaces no others"
#define SCRATCH "scratch"
enum { MAX_LEDGER_BYTES = 256 << 20 };
static const char *const state_names[] = {"unfinished", "finished", "refused"};

static _Thread_local tcs_watch *watched;

tcs_signature tcs_signature_of(const char *path)
{
    tcs_signature signature = {""};
    const int file = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    struct stat info;
    if (file >= 0 && fstat(file, &info) == 0 && S_ISREG(info.st_mode)) {
        Bytef block[1 << 16];
        uLong crc = 0;
        ssize_t got = 0;
        while ((got = read(file, block, sizeof block)) > 0)
            crc = crc32_z(crc, block, (size_t)got);
        if (got == 0)
            tcs_print(signature.text, sizeof signature.text, "%08lx-%" PRId64, crc, (int64_t)info.st_size);
    }
    if (file >= 0)
        close(file);
    return signature;
}

/* The first thing on the way to folder/relative that is no real folder, or else that path itself.
 * `*mode` is 0 if nothing is there. */
static char *walk(const char *folder, const char *relative, mode_t *mode, bool *arrived)
{
    char *path = tcs_format("%s/%s", folder, relative);
    for (char *slash = path + strlen(folder);; *slash = '/') {
        slash = strchr(slash + 1, '/');
        if (slash != NULL)
            *slash = '\0';
        struct stat info;
        *mode = lstat(path, &info) == 0 ? info.st_mode : 0;
        *arrived = slash == NULL;
        if (*arrived || !S_ISDIR(*mode))
            return path;
    }
}

bool tcs_is_file_within(const char *folder, const char *relative)
{
    mode_t mode = 0;
    bool arrived = false;
    free(walk(folder, relative, &mode, &arrived));
    return arrived && S_ISREG(mode) && strncmp(relative, "../", 3) != 0 && strstr(relative, "/../") == NULL;
}

/* NULL if it is no ledger. A full disk may have cut even the heading short. */
static char *read_text(const char *folder, const char *name)
{
    char *path = tcs_path_from(folder, name);
    char *text = NULL;
    size_t size = 0;
    tcs_error ignored;
    if (tcs_is_file_within(folder, name) && tcs_read_file(path, MAX_LEDGER_BYTES, &text, &size, &ignored) &&
        memcmp(text, HEADING, size < strlen(HEADING) ? size : strlen(HEADING)) != 0) {
        free(text);
        text = NULL;
    }
    free(path);
    return text;
}

/* A power cut or a broken copy leaves a file empty, or a result without its end. Nobody wrote that. */
static bool is_cut_short(const char *path, const char *signature)
{
    static const char start[] = "{\n \"format\": ";
    const char *dash = strchr(signature, '-');
    const size_t whole_size = dash != NULL ? strtoul(dash + 1, NULL, 10) : 0;
    char *text = NULL;
    size_t size = 0;
    tcs_error ignored;
    const bool is_cut =
        tcs_read_file(path, whole_size < MAX_LEDGER_BYTES ? whole_size : MAX_LEDGER_BYTES, &text, &size,
                      &ignored) &&
        size < whole_size &&
        (size == 0 || (strncmp(text, start, strlen(start)) == 0 && strstr(text, "\n}") == NULL));
    free(text);
    return is_cut;
}

static void read_line(const char *folder, char *line, tcs_ledger *ledger)
{
    const char *word = strsep(&line, " ");
    ledger->state = TCS_LEDGER_UNFINISHED;
    for (tcs_ledger_state state = 0; line == NULL && state <= TCS_LEDGER_REFUSED; state++)
        ledger->state = strcmp(word, state_names[state]) == 0 ? state : ledger->state;
    if (line == NULL || *word == '\0' || !tcs_is_file_within(folder, line))
        return;
    char *path = tcs_format("%s/%s", folder, line);
    const bool is_scratch = strcmp(word, SCRATCH) == 0;
    if (!is_scratch && strcmp(word, tcs_signature_of(path).text) == 0)
        json_object_set_new_nocheck(ledger->files, line, json_string(word));
    else if (is_scratch || is_cut_short(path, word))
        tcs_strings_add(&ledger->scratch, "%s", line);
    free(path);
}

bool tcs_ledger_read(const char *folder, const char *name, tcs_ledger *ledger)
{
    *ledger = (tcs_ledger){.files = json_object()};
    char *text = read_text(folder, name);
    const bool found = text != NULL;
    for (char *rest = text; rest != NULL && *rest != '\0';)
        read_line(folder, strsep(&rest, "\n"), ledger);
    free(text);
    return found;
}

static int by_name(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

bool tcs_ledger_write(const char *folder, const char *name, const tcs_ledger *ledger, tcs_error *error)
{
    tcs_output output;
    if (!tcs_output_open(&output, folder, name, error))
        return false;
    tcs_strings paths = {0};
    for (void *at = json_object_iter(ledger->files); at != NULL;
         at = json_object_iter_next(ledger->files, at))
        tcs_strings_add(&paths, "%s", json_object_iter_key(at));
    if (paths.count > 0)
        qsort(paths.items, paths.count, sizeof *paths.items, by_name);
    fputs(HEADING "\n", output.stream);
    for (size_t i = 0; i < paths.count; i++)
        fprintf(output.stream, "%s %s\n", json_string_value(json_object_get(ledger->files, paths.items[i])),
                paths.items[i]);
    fprintf(output.stream, "%s\n", state_names[ledger->state]);
    tcs_strings_free(&paths);
    return tcs_output_commit(&output, error);
}

void tcs_ledger_free(tcs_ledger *ledger)
{
    json_decref(ledger->files);
    tcs_strings_free(&ledger->scratch);
}

static bool refuse(const char *path, mode_t mode, tcs_error *error)
{
    return tcs_bad_input(error, "%s is in the way: %s. Move it, or give another output folder", path,
                         S_ISLNK(mode) ? "it is a link, and tconsim writes through none"
                                       : "tconsim did not write it, or it has been changed since");
}

tcs_watch *tcs_watches_of_thread(void)
{
    return watched;
}

void tcs_watches_join(tcs_watch *watches)
{
    watched = watches;
}

bool tcs_watch_begin(tcs_watch *watch, const char *folder, tcs_error *error)
{
    mode_t mode = 0;
    bool arrived = false;
    char *path = walk(folder, TCS_LEDGER_FILE, &mode, &arrived);
    char *text = read_text(folder, TCS_LEDGER_FILE);
    const bool ok = mode == 0 || text != NULL || refuse(path, mode, error);
    if (ok) {
        *watch = (tcs_watch){tcs_format("%s", folder), tcs_absolute_path(folder), watched};
        watched = watch;
    }
    free(text);
    free(path);
    return ok;
}

void tcs_watch_end(tcs_watch *watch)
{
    if (watched == watch)
        watched = watch->outer;
    free(watch->folder);
    free(watch->resolved);
    *watch = (tcs_watch){0};
}

static const char *after(const char *folder, const char *path)
{
    const size_t length = strlen(folder);
    return strncmp(path, folder, length) == 0 && path[length] == '/' ? path + length + 1 : NULL;
}

/* Results lie in the folder itself or under its runs. Any other folder there, such as the builds of
 * designs when the results go to build/, is none of the ledger's business. */
static const char *watched_part(const char *path)
{
    if (watched == NULL)
        return NULL;
    const char *relative = after(watched->folder, path);
    relative = relative != NULL ? relative : after(watched->resolved, path);
    const bool is_result =
        relative != NULL && (strchr(relative, '/') == NULL || after(TCS_RUNS_FOLDER, relative) != NULL);
    return is_result ? relative : NULL;
}

static bool is_listed(const char *relative, const char *path)
{
    char *text = read_text(watched->resolved, TCS_LEDGER_FILE);
    char *line = tcs_format("\n%s %s\n", tcs_signature_of(path).text, relative);
    const bool listed = text != NULL && strstr(text, line) != NULL;
    free(line);
    free(text);
    return listed;
}

bool tcs_check_way(const char *folder, const char *name, tcs_error *error)
{
    char *path = tcs_path_from(folder, name);
    const char *relative = watched_part(path);
    mode_t mode = 0;
    bool arrived = false;
    char *found = relative != NULL ? walk(watched->folder, relative, &mode, &arrived) : NULL;
    const bool ok =
        mode == 0 || (arrived && S_ISREG(mode) && is_listed(relative, path)) || refuse(found, mode, error);
    free(found);
    free(path);
    return ok;
}

/* In one write, since workers add lines at the same time. Each starts a line of its own, in case a
 * full disk has cut the one before short. */
static bool add_line(const char *word, const char *path, tcs_error *error)
{
    char *ledger = tcs_path_from(watched->resolved, TCS_LEDGER_FILE);
    const int file = open(ledger, O_WRONLY | O_APPEND | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666);
    const off_t size = file >= 0 ? lseek(file, 0, SEEK_END) : 0;
    char *line = tcs_format("%s\n%s %s\n", size < (off_t)strlen(HEADING) ? &HEADING[size > 0 ? size : 0] : "",
                            word, watched_part(path));
    bool ok = file >= 0;
    for (const char *rest = line; ok && *rest != '\0';) {
        const ssize_t written = write(file, rest, strlen(rest));
        ok = written > 0;
        rest += ok ? written : 0;
    }
    if (!ok)
        tcs_error_set(error, TCS_ERROR_UNFINISHED, "cannot write in %s: %s", watched->folder,
                      strerror(errno));
    if (file >= 0)
        close(file);
    free(line);
    free(ledger);
    return ok;
}

bool tcs_ledger_add_scratch(const char *path, tcs_error *error)
{
    return watched_part(path) == NULL || add_line(SCRATCH, path, error);
}

bool tcs_ledger_add_file(const char *path, const char *scratch_path, tcs_error *error)
{
    return watched_part(path) == NULL || add_line(tcs_signature_of(scratch_path).text, path, error);
}
