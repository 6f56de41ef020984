#include "support/allocator.h"
#include "support/laws.h"

TEST(a_draw_without_a_handle_allocates_nothing) {
  static const char* const cases[][2] = {{"gamma", "0.5 2"},
                                         {"beta", "2 3"},
                                         {"log_beta", "0.1 0.1"},
                                         {"student_t", "1.5"},
                                         {"truncated_normal", "0 1 2 inf"},
                                         {"poisson", "50"},
                                         {"hypergeometric", "90 80 70"}};
  sampling_rng* rng = new_rng(1);
  const size_t before = allocator.calls;
  for (size_t i = 0; i < COUNT(cases); ++i) {
    double parameters[32];
    double x = 0;
    OK(sampling_rng_draw, rng, cases[i][0], parse_numbers(cases[i][1], parameters), parameters, 1, &x);
  }
  assert_int_equal(allocator.calls, before);
  sampling_rng_free(rng);
}

static int identity(size_t n, size_t dim, const double* points, size_t outputs, double* values, void* user) {
  (void)dim, (void)outputs, (void)user;
  memcpy(values, points, n * sizeof *values);
  return 0;
}

static size_t expectation_bytes(const sampling_distribution* d, const char* settings) {
  const sampling_options* bag = options(settings);
  sampling_summary* summary = NULL;
  const size_t before = allocator.peak = allocator.bytes;
  OK(sampling_expectation, d, 1, identity, NULL, 1, bag, &summary);
  sampling_summary_free(summary);
  return allocator.peak - before;
}

TEST(an_expectation_takes_constant_memory) {
  sampling_distribution* d = law("uniform", "0 1");
  BETWEEN((double)expectation_bytes(d, "count=30000000"), 1000, (double)expectation_bytes(d, "count=3000") + 1000);
  sampling_distribution_free(d);
}

RUN_TESTS(CASE(a_draw_without_a_handle_allocates_nothing), CASE(an_expectation_takes_constant_memory))
