#include "base/text.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

TCS_PRINTF(1, 0) static char *format_list(const char *format, va_list args)
{
    va_list again;
    va_copy(again, args);
    const size_t size = (size_t)vsnprintf(NULL, 0, format, args) + 1;
    char *text = tcs_alloc(size, 1);
    vsnprintf(text, size, format, again);
    va_end(again);
    return text;
}

char *tcs_format(const char *format, ...)
{
    va_list args;
    va_start(args, format);
    char *text = format_list(format, args);
    va_end(args);
    return text;
}

TCS_PRINTF(3, 0) static void print_list(char *buffer, size_t size, const char *format, va_list args)
{
    char *text = format_list(format, args);
    size_t length = strnlen(text, size - 1);
    while (length > 0 && ((uint8_t)text[length] & 0xc0) == 0x80)
        length--;
    memcpy(buffer, text, length);
    buffer[length] = '\0';
    free(text);
}

void tcs_print(char *buffer, size_t size, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    print_list(buffer, size, format, args);
    va_end(args);
}

void tcs_append(char *buffer, size_t size, const char *format, ...)
{
    const size_t used = strlen(buffer);
    va_list args;
    va_start(args, format);
    print_list(buffer + used, size - used, format, args);
    va_end(args);
}

char *tcs_trim(char *text)
{
    while (isspace((uint8_t)*text))
        text++;
    size_t length = strlen(text);
    while (length > 0 && isspace((uint8_t)text[length - 1]))
        text[--length] = '\0';
    return text;
}

static int fold(char letter)
{
    return letter == '_' ? '-' : tolower((uint8_t)letter);
}

bool tcs_same_word(const char *a, const char *b)
{
    while (*a != '\0' && fold(*a) == fold(*b)) {
        a++;
        b++;
    }
    return fold(*a) == fold(*b);
}

static bool is_made_of(const char *text, const char *punctuation)
{
    for (const char *at = text; *at != '\0'; at++) {
        if (!isalnum((uint8_t)*at) && strchr(punctuation, *at) == NULL)
            return false;
    }
    return *text != '\0';
}

bool tcs_is_plain_name(const char *text)
{
    return is_made_of(text, ".-_+") && text[0] != '.' && text[0] != '-';
}

char *tcs_shell_quote(const char *text)
{
    if (is_made_of(text, "./-_+=:,%@"))
        return tcs_format("%s", text);
    char *quoted = tcs_alloc(4 * strlen(text) + 3, 1);
    char *end = quoted;
    *end++ = '\'';
    for (; *text != '\0'; text++) {
        if (*text == '\'')
            end = stpcpy(end, "'\\''");
        else
            *end++ = *text;
    }
    *end = '\'';
    return quoted;
}

uint64_t tcs_hash_bytes(uint64_t hash, const char *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ (uint8_t)bytes[i]) * 0x100000001b3U;
    return hash;
}

uint64_t tcs_hash_text(const char *text)
{
    return tcs_hash_bytes(TCS_HASH_START, text, strlen(text));
}

void tcs_strings_add(tcs_strings *list, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    char *text = format_list(format, args);
    va_end(args);
    list->items = tcs_reserve(list->items, &list->capacity, list->count + 2, sizeof *list->items);
    list->items[list->count++] = text;
    list->items[list->count] = NULL;
}

void tcs_strings_add_all(tcs_strings *list, const tcs_strings *more)
{
    for (size_t i = 0; i < more->count; i++)
        tcs_strings_add(list, "%s", more->items[i]);
}

static void split(tcs_strings *list, const char *text, const char *separators, bool keep_empty)
{
    char *copy = tcs_format("%s", text);
    for (char *rest = copy; rest != NULL;) {
        const char *part = tcs_trim(strsep(&rest, separators));
        if (keep_empty || *part != '\0')
            tcs_strings_add(list, "%s", part);
    }
    free(copy);
}

void tcs_strings_split(tcs_strings *list, const char *text, const char *separators)
{
    split(list, text, separators, true);
}

void tcs_strings_words(tcs_strings *list, const char *text, const char *separators)
{
    split(list, text, separators, false);
}

bool tcs_strings_has(const tcs_strings *list, const char *word)
{
    for (size_t i = 0; i < list->count; i++) {
        if (tcs_same_word(list->items[i], word))
            return true;
    }
    return false;
}

void tcs_strings_free(tcs_strings *list)
{
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i]);
    free(list->items);
    *list = (tcs_strings){0};
}

static size_t edit_distance(const char *a, const char *b)
{
    const size_t length = strlen(b);
    size_t *row = tcs_alloc(length + 1, sizeof *row);
    for (size_t j = 0; j <= length; j++)
        row[j] = j;
    for (; *a != '\0'; a++) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= length; j++) {
            const size_t replace = diagonal + (fold(*a) != fold(b[j - 1]) ? 1 : 0);
            const size_t shift = 1 + (row[j] < row[j - 1] ? row[j] : row[j - 1]);
            diagonal = row[j];
            row[j] = replace < shift ? replace : shift;
        }
    }
    const size_t distance = row[length];
    free(row);
    return distance;
}

static const char *name_at(const void *table, size_t stride, size_t index)
{
    return *(const char *const *)(const void *)((const char *)table + index * stride);
}

bool tcs_lookup(const char *word, const void *table, size_t count, size_t stride, const char *what,
                size_t *index, tcs_error *error)
{
    const char *nearest = NULL;
    size_t least = 1 + (strlen(word) < 4 ? 1 : 2);
    for (size_t i = 0; i < count; i++) {
        const size_t distance = edit_distance(word, name_at(table, stride, i));
        if (distance == 0) {
            *index = i;
            return true;
        }
        if (distance < least) {
            least = distance;
            nearest = name_at(table, stride, i);
        }
    }
    if (nearest != NULL)
        return tcs_bad_input(error, "unknown %s '%.200s'; did you mean '%s'?", what, word, nearest);
    tcs_error_set(error, TCS_ERROR_INPUT, "unknown %s '%.200s'", what, word);
    for (size_t i = 0; i < count; i++)
        tcs_append(error->text, sizeof error->text, "%s%s", i == 0 ? "; choose from " : ", ",
                   name_at(table, stride, i));
    return false;
}
