#include "support/allocator.h"

#include <malloc.h>

/* NOLINTBEGIN(bugprone-reserved-identifier, readability-inconsistent-declaration-parameter-name): glibc's names */
void* __libc_malloc(size_t size);
void* __libc_calloc(size_t count, size_t size);
void* __libc_realloc(void* block, size_t size);
void* __libc_memalign(size_t alignment, size_t size);
void __libc_free(void* block);
void* aligned_alloc(size_t alignment, size_t size);

volatile allocator_record allocator;

static int granted(void) { return ++allocator.calls != allocator.fail_at; }

static void* counted(void* block) {
  allocator.bytes += malloc_usable_size(block);
  if (allocator.bytes > allocator.peak) allocator.peak = allocator.bytes;
  return block;
}

void* malloc(size_t size) { return granted() ? counted(__libc_malloc(size)) : NULL; }

void* calloc(size_t count, size_t size) { return granted() ? counted(__libc_calloc(count, size)) : NULL; }

void* aligned_alloc(size_t alignment, size_t size) {
  return granted() ? counted(__libc_memalign(alignment, size)) : NULL;
}

void* realloc(void* block, size_t size) {
  if (!granted()) return NULL;
  allocator.bytes -= malloc_usable_size(block);
  return counted(__libc_realloc(block, size));
}

void free(void* block) {
  allocator.bytes -= malloc_usable_size(block);
  __libc_free(block);
}
/* NOLINTEND(bugprone-reserved-identifier, readability-inconsistent-declaration-parameter-name) */
