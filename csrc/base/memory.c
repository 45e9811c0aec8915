#include "base/memory.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/error.h"

static void *or_exit(void *memory)
{
    if (memory == NULL) {
        fputs("tconsim: out of memory\n", stderr);
        exit(TCS_EXIT_UNFINISHED);
    }
    return memory;
}

void *tcs_alloc(size_t count, size_t size)
{
    return or_exit(calloc(count > 0 ? count : 1, size));
}

void *tcs_reserve(void *items, size_t *capacity, size_t needed, size_t size)
{
    if (items != NULL && needed <= *capacity)
        return items;
    *capacity = needed + needed / 2 + 8;
    return or_exit(reallocarray(items, *capacity, size));
}
