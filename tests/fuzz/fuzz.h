/* What a fuzz target defines, and what they share. A target aborts on anything that no input should cause. */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include <stdio.h>

#include "support/files.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Once, before any input. */
int LLVMFuzzerInitialize(int* argc, char*** argv);
int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size);

/* Inputs to start from, each a first byte and then the rest. */
typedef void (*seed_fn)(size_t first, const uint8_t* rest, size_t size);
void list_seeds(seed_fn seed);

#ifdef __cplusplus
}
#endif

/* Whether the call succeeded. Small inputs must not exhaust the memory, or find a fault in the library. */
#define TRY(function, ...) went_well(function(__VA_ARGS__, error_slot()))

static inline int went_well(sampling_status status) {
  const char* message = status == SAMPLING_OK ? "" : sampling_error_message(*error_slot());
  const int is_own = strstr(message, "Member 1 of 2 failed") != message; /* another member may claim any status */
  if (is_own && (status == SAMPLING_INTERNAL || status == SAMPLING_OUT_OF_MEMORY)) {
    fprintf(stderr, "%s\n", message);
    abort();
  }
  check_status(status, status, "", __FILE__, __LINE__);
  return status == SAMPLING_OK;
}

static inline void use_sampler(sampling_mcmc* mcmc) {
  sampling_draws* draws = NULL;
  sampling_summary* summary = NULL;
  TRY(sampling_mcmc_run, mcmc, 3);
  if (TRY(sampling_mcmc_take, mcmc, &draws)) TRY(sampling_draws_summarize, draws, NULL, &summary);
  sampling_summary_free(summary), sampling_draws_free(draws);
}

/* A copy with the right size and checksum, so that the reader looks further. The caller frees it. */
static inline uint8_t* sealed(const uint8_t* data, size_t size) {
  uint8_t* copy = (uint8_t*)memcpy(allocate(size, 1), data, size);
  if (size >= 40) reseal(copy, size);
  return copy;
}

#endif
