/* What every binding must reproduce bit for bit. Each line is a name and then 64-bit words in hexadecimal. */
#include <inttypes.h>
#include <string.h>

#include "../../examples/check.h"

static void print(const char* name, size_t n, const void* words) {
  printf("%s", name);
  for (size_t i = 0; i < n; ++i) {
    uint64_t word = 0;
    memcpy(&word, (const char*)words + i * sizeof word, sizeof word);
    printf(" %016" PRIx64, word);
  }
  putchar('\n');
}

/* Every product is exact but the squares, and those are rounded before they are added. */
static int gradient(size_t dim, const double* x, double* slope, double* value, void* user) {
  (void)dim, (void)user;
  volatile double squares[] = {x[0] * x[0], x[1] * x[1], x[2] * x[2]};
  *value = -(squares[0] + 4 * squares[1] + 16 * squares[2]) / 2;
  slope[0] = -x[0], slope[1] = -4 * x[1], slope[2] = -16 * x[2];
  return 0;
}

static void print_generator(void) {
  sampling_rng* rng = NULL;
  uint64_t bits[3];
  double normals[3];
  int64_t indices[3];
  check(sampling_rng_new(42, 7, &rng, &error));
  check(sampling_rng_fill_bits(rng, 3, bits, &error));
  check(sampling_rng_fill_normal(rng, 3, normals, &error));
  check(sampling_select_simple(rng, 1000, 3, indices, &error));
  print("bits", 3, bits);
  print("normals", 3, normals);
  print("indices", 3, indices);
  sampling_rng_free(rng);
}

/* 4 chains x 5 draws x 3 coordinates. */
static void print_chains(void) {
  sampling_target* target = NULL;
  sampling_mcmc* mcmc = NULL;
  sampling_draws* draws = NULL;
  check(sampling_target_new(3, NULL, &target, &error));
  sampling_target_set_gradient(target, gradient);
  check(sampling_mcmc_new(target, "nuts", 42, NULL, &mcmc, &error));
  check(sampling_mcmc_run(mcmc, 5, &error));
  check(sampling_mcmc_take(mcmc, &draws, &error));
  print("draws", 60, sampling_draws_values(draws));
  sampling_draws_free(draws);
  sampling_mcmc_free(mcmc);
  sampling_target_free(target);
}

static void print_survey(void) {
  const double weights[] = {10, 10, 10, 25, 25};
  const double y[] = {3, 5, 4, 8, 2};
  const int64_t strata[] = {1, 1, 1, 2, 2};
  sampling_design* design = NULL;
  sampling_summary* summary = NULL;
  check(sampling_design_new(5, weights, &design, &error));
  check(sampling_design_add_stage(design, 5, strata, NULL, NULL, &error));
  check(sampling_design_estimate(design, "mean", 5, y, NULL, NULL, NULL, &summary, &error));
  print("estimate", 1, sampling_summary_column(summary, "estimate"));
  print("se", 1, sampling_summary_column(summary, "se"));
  sampling_summary_free(summary);
  sampling_design_free(design);
}

int main(void) {
  print_generator();
  print_chains();
  print_survey();
  return 0;
}
