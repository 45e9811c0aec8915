#include "link/word_runs.h"

#include "base/vector.h"

enum { AT_ONCE = 16 };

TCS_HOT_LOOP static size_t whole_groups(const tcs_word *words, size_t count, tcs_word mask, tcs_word levels)
{
    size_t run = 0;
    for (; run + AT_ONCE <= count; run += AT_ONCE) {
        tcs_word differences = 0;
#pragma GCC unroll 1
        for (size_t k = 0; k < AT_ONCE; k++)
            differences |= words[run + k] ^ levels;
        if ((differences & mask) != 0)
            break;
    }
    return run;
}

size_t tcs_word_run(const tcs_word *words, size_t count, tcs_word mask, tcs_word levels)
{
    size_t run = whole_groups(words, count, mask, levels);
    while (run < count && ((words[run] ^ levels) & mask) == 0)
        run++;
    return run;
}
