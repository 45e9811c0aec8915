#include "design/source_list.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/text_file.h"

enum { MAX_LIST_BYTES = 1 << 20, MAX_LIST_DEPTH = 8 };

static bool add_path(tcs_strings *list, const char *flag, const char *folder, const char *name,
                     bool is_folder, tcs_error *error)
{
    char *path = tcs_path_from(folder, name);
    const bool ok = ((is_folder ? tcs_is_folder(path) : tcs_is_file(path)) ||
                     tcs_bad_input(error, "there is no %s %s", is_folder ? "folder" : "file", path)) &&
                    (strchr(path, '$') == NULL ||
                     tcs_bad_input(error, "Verilator would take the $ in %s for a variable", path));
    if (ok)
        tcs_strings_add(list, "%s%s", flag, path);
    free(path);
    return ok;
}

static bool add_source(tcs_design *design, tcs_strings *sources, const char *folder, const char *name,
                       uint32_t depth, tcs_error *error);

/* NOLINTNEXTLINE(misc-no-recursion): lists nest, to MAX_LIST_DEPTH */
static bool add_list_line(tcs_design *design, tcs_strings *sources, const char *folder, char *line,
                          uint32_t depth, tcs_error *error)
{
    char *comment = strstr(line, "//");
    if (comment != NULL && (comment == line || isspace((uint8_t)comment[-1])))
        *comment = '\0';
    line = tcs_trim(line);
    if (*line == '\0' || *line == '#')
        return true;
    if (strncmp(line, "+incdir+", 8) == 0)
        return add_path(&design->verilator_arguments, "-I", folder, line + 8, true, error);
    if (strncmp(line, "+define+", 8) == 0) {
        tcs_strings_add(&design->verilator_arguments, "%s", line);
        return true;
    }
    const bool nested = strncasecmp(line, "-f ", 3) == 0;
    return add_source(design, sources, folder, nested ? tcs_trim(line + 3) : line, depth, error);
}

/* NOLINTNEXTLINE(misc-no-recursion) */
static bool add_source(tcs_design *design, tcs_strings *sources, const char *folder, const char *name,
                       uint32_t depth, tcs_error *error)
{
    const char *extension = strrchr(name, '.');
    if (extension == NULL || strcmp(extension, ".f") != 0)
        return add_path(sources, "", folder, name, false, error);
    if (depth == MAX_LIST_DEPTH)
        return tcs_bad_input(error, "file lists nest more than %d deep", MAX_LIST_DEPTH);
    char *path = tcs_path_from(folder, name);
    char *list_folder = tcs_folder_of(path);
    char *text = NULL;
    bool ok = tcs_read_text(path, MAX_LIST_BYTES, &text, error);
    char *rest = text;
    for (uint32_t line = 1; ok && rest != NULL; line++)
        ok = add_list_line(design, sources, list_folder, strsep(&rest, "\n"), depth + 1, error) ||
             tcs_error_in(error, "%s:%u", path, line);
    free(text);
    free(list_folder);
    free(path);
    return ok;
}

bool tcs_add_source(tcs_design *design, tcs_strings *sources, const char *name, tcs_error *error)
{
    return add_source(design, sources, design->folder, name, 0, error);
}

bool tcs_add_include_folder(tcs_design *design, const char *name, tcs_error *error)
{
    return add_path(&design->verilator_arguments, "-I", design->folder, name, true, error);
}
