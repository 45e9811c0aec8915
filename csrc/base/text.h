/* Strings and lists of strings. */
#ifndef TCS_BASE_TEXT_H
#define TCS_BASE_TEXT_H

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

/* The caller frees. */
char *tcs_format(const char *format, ...) TCS_PRINTF(1, 2) __attribute__((returns_nonnull));
/* Write to, and add to, a fixed buffer. What does not fit is cut at a character boundary. */
void tcs_print(char *buffer, size_t size, const char *format, ...) TCS_PRINTF(3, 4);
void tcs_append(char *buffer, size_t size, const char *format, ...) TCS_PRINTF(3, 4);
/* Cuts blanks off both ends, in place. */
char *tcs_trim(char *text);
/* Equal but for letter case and for '-' against '_'. */
bool tcs_same_word(const char *a, const char *b);
/* Letters, digits and ".-_+", not starting with a dot or a dash: safe as a file name. */
bool tcs_is_plain_name(const char *text);
/* One shell word, for commands that are shown to the user. The caller frees. */
char *tcs_shell_quote(const char *text);

/* FNV-1a. Start with TCS_HASH_START, or go on from an earlier result. */
uint64_t tcs_hash_bytes(uint64_t hash, const char *bytes, size_t size);
uint64_t tcs_hash_text(const char *text);
#define TCS_HASH_START 0xcbf29ce484222325U

/* Owns its strings. Starts as {0}; `items` ends with NULL once it holds any. */
typedef struct {
    char **items;
    size_t count, capacity;
} tcs_strings;

void tcs_strings_add(tcs_strings *list, const char *format, ...) TCS_PRINTF(2, 3);
void tcs_strings_add_all(tcs_strings *list, const tcs_strings *more);
/* Adds the trimmed parts of `text` between any of `separators`, empty ones too. */
void tcs_strings_split(tcs_strings *list, const char *text, const char *separators);
/* The same without the empty parts. */
void tcs_strings_words(tcs_strings *list, const char *text, const char *separators);
bool tcs_strings_has(const tcs_strings *list, const char *word);
void tcs_strings_free(tcs_strings *list);

/* Finds `word` among the names that lead each `stride` bytes of `table`. If it is not there, the
 * error calls it an unknown `what` and offers the nearest name, or all of them. */
bool tcs_lookup(const char *word, const void *table, size_t count, size_t stride, const char *what,
                size_t *index, tcs_error *error);
#define TCS_LOOKUP(word, table, what, index, error)                                                          \
    tcs_lookup(word, table, sizeof(table) / sizeof((table)[0]), sizeof((table)[0]), what, index, error)

#endif
