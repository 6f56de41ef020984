/* Replaces malloc for the whole process, to count allocations and to make them fail. It needs glibc. */
#ifndef TESTS_SUPPORT_ALLOCATOR_H
#define TESTS_SUPPORT_ALLOCATOR_H

#include "support/check.h"

typedef struct {
  size_t calls;
  size_t bytes;   /* in use */
  size_t peak;    /* the most in use since a test last set this, on one thread */
  size_t fail_at; /* the value of `calls` at which one allocation fails; 0 for none */
} allocator_record;

#ifdef __cplusplus
extern "C" volatile allocator_record allocator;
#else
extern volatile allocator_record allocator;
#endif

#define AGAIN_IF_OUT_OF_MEMORY(function, ...)                   \
  do {                                                          \
    const sampling_status status = function(__VA_ARGS__, NULL); \
    if (status == SAMPLING_OK) break;                           \
    assert_int_equal(status, SAMPLING_OUT_OF_MEMORY);           \
    OK(function, __VA_ARGS__);                                  \
  } while (0)

#endif
