#include "evidence/annealing.h"

TEST(every_kernel_anneals_to_the_same_bits_on_any_number_of_threads) {
  static const char* const methods[] = {"metropolis", "nuts", "hmc", "mala", "slice", "gibbs"};
  for (size_t i = 0; i < COUNT(methods); ++i) {
    sampling_draws* draws[2];
    for (int64_t k = 0; k < 2; ++k) {
      sampling_target* target = trio("nuts");
      OK(sampling_target_add_block, target, 2, ((int64_t[]){2, 0}), "mala", NULL);
      sampling_options* settings = options("temperatures=8 steps=1");
      sampling_options_set_text(settings, "method", methods[i]);
      sampling_options_set_int(settings, "threads", 1 + 2 * k);
      draws[k] = annealed(target, wide(), 100, settings);
    }
    check_same_draws(draws[0], draws[1]);
    sampling_draws_free(draws[0]), sampling_draws_free(draws[1]);
  }
}

RUN_TESTS(CASE(every_kernel_anneals_to_the_same_bits_on_any_number_of_threads))
