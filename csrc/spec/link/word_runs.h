/* DE moves twice in a line, so those who follow it skip from one change to the next. */
#ifndef TCS_LINK_WORD_RUNS_H
#define TCS_LINK_WORD_RUNS_H

#include "link/mapping.h"

/* How many words, from the first on, have these levels in the bits of `mask`. */
size_t tcs_word_run(const tcs_word *words, size_t count, tcs_word mask, tcs_word levels);

static inline size_t tcs_de_run(const tcs_word *words, size_t count, bool de)
{
    return tcs_word_run(words, count, TCS_WORD_DE, de ? TCS_WORD_DE : 0);
}

#endif
