/* Allocation that cannot fail: without memory the process ends with TCS_EXIT_UNFINISHED. */
#ifndef TCS_BASE_MEMORY_H
#define TCS_BASE_MEMORY_H

#include <stddef.h>

#define TCS_COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* Zeroed. The caller frees. */
void *tcs_alloc(size_t count, size_t size) __attribute__((returns_nonnull));
/* Returns `items`, moved if need be, with room for `needed`. New room is not zeroed. */
void *tcs_reserve(void *items, size_t *capacity, size_t needed, size_t size) __attribute__((returns_nonnull));

#endif
