/* Errors that reach the user. A function that can fail returns false and fills a tcs_error. */
#ifndef TCS_BASE_ERROR_H
#define TCS_BASE_ERROR_H

#include <stdbool.h>

#define TCS_PRINTF(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

typedef enum {
    TCS_EXIT_PASS = 0,
    TCS_EXIT_FAIL = 1,
    TCS_EXIT_BAD_INPUT = 2,
    TCS_EXIT_UNFINISHED = 3
} tcs_exit;

typedef enum {
    TCS_ERROR_INPUT,
    TCS_ERROR_NOT_APPLICABLE, /* well-formed, but not for this panel or design */
    TCS_ERROR_UNFINISHED
} tcs_error_kind;

typedef struct {
    tcs_error_kind kind;
    char text[2048];
} tcs_error;

void tcs_error_set(tcs_error *error, tcs_error_kind kind, const char *format, ...) TCS_PRINTF(3, 4);
/* Puts "<context>: " in front of the message. */
void tcs_error_prefix(tcs_error *error, const char *format, ...) TCS_PRINTF(2, 3);
tcs_exit tcs_error_exit(const tcs_error *error);

/* Each is false, for `return tcs_bad_input(...)`. Macros, so that analysers see as much. */
#define tcs_bad_input(error, ...) (tcs_error_set(error, TCS_ERROR_INPUT, __VA_ARGS__), false)
#define tcs_not_applicable(error, ...) (tcs_error_set(error, TCS_ERROR_NOT_APPLICABLE, __VA_ARGS__), false)
#define tcs_unfinished(error, ...) (tcs_error_set(error, TCS_ERROR_UNFINISHED, __VA_ARGS__), false)
#define tcs_error_in(error, ...) (tcs_error_prefix(error, __VA_ARGS__), false)

#endif
