#include "base/progress.h"

#include <stdarg.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#define INTERVAL_S 0.2
#define LOG_INTERVAL_S 10
#define ERASE_LINE "\r\033[K"

/* The terminal belongs to the process, so these do too. */
static bool is_shown, is_logged;
static double due_s;

double tcs_wall_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

void tcs_progress_begin(void)
{
    is_shown = isatty(STDERR_FILENO);
    due_s = 0;
}

void tcs_progress_begin_slow(void)
{
    tcs_progress_begin();
    is_logged = !is_shown;
    due_s = is_logged ? tcs_wall_seconds() + LOG_INTERVAL_S : 0;
}

void tcs_progress_end(void)
{
    if (is_shown)
        fputs(ERASE_LINE, stderr);
    is_shown = is_logged = false;
}

bool tcs_progress_is_due(void)
{
    return (is_shown || is_logged) && tcs_wall_seconds() >= due_s;
}

void tcs_progress_show(const char *format, ...)
{
    char line[80];
    va_list args;
    va_start(args, format);
    vsnprintf(line, sizeof line, format, args);
    va_end(args);
    fprintf(stderr, is_logged ? "tconsim: %s\n" : ERASE_LINE "%s", line);
    due_s = tcs_wall_seconds() + (is_logged ? LOG_INTERVAL_S : INTERVAL_S);
}
