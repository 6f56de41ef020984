/* For tests/io/stan_readers.py. Writes, into the current folder, each kernel's draws as Stan CSV and as raw doubles. */
#include <stdio.h>

#include "support/files.h"
#include "support/kernels.h"

static void write_both(const char* name, sampling_draws* draws) {
  char path[128];
  snprintf(path, sizeof path, "%s.raw", name);
  const size_t size = sampling_draws_chains(draws) * sampling_draws_count(draws) * sampling_draws_dim(draws);
  write_whole(path, sampling_draws_values(draws), size * sizeof(double));
  OK(sampling_draws_write_stan_csv, draws, name);
  sampling_draws_free(draws);
}

int main(void) {
  for (size_t i = 0; i < kernel_setup_count; ++i) {
    write_both(kernel_setups[i].name, sample_kernel(&kernel_setups[i], 1, "chains=2 thin=3 warmup=200", 50));
  }
  static const char* const names[] = {"S[0,0]", "S[0,1]", "S[0,2]", "mu", "S[1,0]", "S[1,1]", "S[1,2]"};
  sampling_target* target = new_target(COUNT(names), standard_normal, NULL);
  for (size_t i = 0; i < COUNT(names); ++i) OK(sampling_target_set_name, target, i, names[i]);
  write_both("matrix", sample(target, 1, options("chains=2 step_size=0.5 inverse_metric=1,1,1,4,1,1,1"), 50));

  double values[2 * 50 * 3];
  for (size_t i = 0; i < COUNT(values); ++i) values[i] = i == 7 ? NAN : i == 8 ? -INFINITY : exp((double)i);
  sampling_draws* draws = NULL;
  OK(sampling_draws_from_array, 2, 50, 3, values, &draws);
  write_both("array", draws);
  return 0;
}
