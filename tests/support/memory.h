#ifndef TESTS_SUPPORT_MEMORY_H
#define TESTS_SUPPORT_MEMORY_H

#include <stdlib.h>

/* Zeroed memory, or the end of the program. */
static inline void* allocate(size_t count, size_t size) {
  void* block = calloc(count + 1, size);
  if (!block) abort();
  return block;
}

static inline double* doubles(size_t count) { return (double*)allocate(count, sizeof(double)); }

#endif
