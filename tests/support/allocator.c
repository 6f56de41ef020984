#include "support/allocator.h"

#include <errno.h>
#include <malloc.h>
#include <stdlib.h>

/* NOLINTBEGIN(bugprone-reserved-identifier, readability-inconsistent-declaration-parameter-name): glibc's names */
void* __libc_malloc(size_t size);
void* __libc_calloc(size_t count, size_t size);
void* __libc_realloc(void* block, size_t size);
void* __libc_memalign(size_t alignment, size_t size);
void __libc_free(void* block);
void* aligned_alloc(size_t alignment, size_t size);

volatile allocator_record allocator;

static int granted(void) { return __atomic_add_fetch(&allocator.calls, 1, __ATOMIC_RELAXED) != allocator.fail_at; }

static void* counted(void* block) {
  const size_t bytes = __atomic_add_fetch(&allocator.bytes, malloc_usable_size(block), __ATOMIC_RELAXED);
  if (bytes > allocator.peak) allocator.peak = bytes;
  return block;
}

static void uncount(void* block) { __atomic_sub_fetch(&allocator.bytes, malloc_usable_size(block), __ATOMIC_RELAXED); }

void* malloc(size_t size) { return granted() ? counted(__libc_malloc(size)) : NULL; }

void* calloc(size_t count, size_t size) { return granted() ? counted(__libc_calloc(count, size)) : NULL; }

void* aligned_alloc(size_t alignment, size_t size) {
  return granted() ? counted(__libc_memalign(alignment, size)) : NULL;
}

int posix_memalign(void** block, size_t alignment, size_t size) {
  *block = aligned_alloc(alignment, size);
  return *block ? 0 : ENOMEM;
}

void* realloc(void* block, size_t size) {
  if (!granted()) return NULL;
  uncount(block);
  return counted(__libc_realloc(block, size));
}

void free(void* block) {
  uncount(block);
  __libc_free(block);
}
/* NOLINTEND(bugprone-reserved-identifier, readability-inconsistent-declaration-parameter-name) */
