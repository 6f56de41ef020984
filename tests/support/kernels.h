/* Every kernel, set up on one target: correlated_pair, and beside it a standard exponential with a declared bound. */
#ifndef TESTS_SUPPORT_KERNELS_H
#define TESTS_SUPPORT_KERNELS_H

#include "support/chains.h"

/* Watches every callback of a sampler. */
typedef struct {
  size_t calls;
  size_t stop_at; /* the call that returns -3; 0 for none */
  int delayed;    /* whether calls sleep at random */
} probe;

typedef struct {
  const char* name;
  const char* method;
  const char* settings;
  const char* fixed; /* settings that leave nothing to tune, or "" for the same */
  void (*arrange)(sampling_target* target, probe* p, int fixed);
  void (*propose)(sampling_options* settings, probe* p);
} kernel_setup;

extern const kernel_setup kernel_setups[];
extern const size_t kernel_setup_count;

const kernel_setup* kernel_named(const char* name);

/* `p` may be NULL. */
sampling_target* kernel_target(const kernel_setup* setup, probe* p, int fixed);
sampling_options* kernel_options(const kernel_setup* setup, probe* p, int fixed, const char* more_settings);
sampling_mcmc* new_kernel(const kernel_setup* setup, probe* p, uint64_t seed, const char* more_settings);
sampling_draws* sample_kernel(const kernel_setup* setup, uint64_t seed, const char* more_settings, size_t count);

/* Runs each test once for each setup, which it finds in *state. */
int run_for_each_kernel(size_t n, const struct CMUnitTest* tests);

#define KERNEL_TEST(name)                               \
  static void name##_of(const kernel_setup* setup);     \
  static void name(void** state) { name##_of(*state); } \
  static void name##_of(const kernel_setup* setup)
#define RUN_KERNEL_TESTS(...)                        \
  int main(void) {                                   \
    const struct CMUnitTest tests[] = {__VA_ARGS__}; \
    return run_for_each_kernel(COUNT(tests), tests); \
  }

#endif
