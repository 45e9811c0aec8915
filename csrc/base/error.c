#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/text.h"

void tcs_error_set(tcs_error *error, tcs_error_kind kind, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    vsnprintf(error->text, sizeof error->text, format, args);
    va_end(args);
    error->kind = kind;
}

void tcs_error_prefix(tcs_error *error, const char *format, ...)
{
    const tcs_error cause = *error;
    va_list args;
    va_start(args, format);
    vsnprintf(error->text, sizeof error->text, format, args);
    va_end(args);
    tcs_append(error->text, sizeof error->text, ": %s", cause.text);
}

tcs_exit tcs_error_exit(const tcs_error *error)
{
    return error->kind == TCS_ERROR_UNFINISHED ? TCS_EXIT_UNFINISHED : TCS_EXIT_BAD_INPUT;
}
