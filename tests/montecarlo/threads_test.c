#include "support/laws.h"

static int squares(size_t n, size_t dim, const double* points, size_t outputs, double* values, void* user) {
  (void)outputs, (void)user;
  for (size_t i = 0; i < n * dim; ++i) values[i] = points[i] * points[i];
  return 0;
}

static int record_progress(uint64_t done, uint64_t total, void* user) {
  *(double*)user = (double)done / (double)total;
  return 0;
}

static sampling_options* on_threads(const char* settings, int64_t threads, double* progress) {
  sampling_options* bag = options(settings);
  sampling_options_set_int(bag, "threads", threads);
  sampling_options_set_progress(bag, record_progress, progress);
  *progress = 0;
  return bag;
}

TEST(expectations_have_the_same_bits_on_any_number_of_threads) {
  static const char* const cases[] = {"count=600001", "target_se=0.004 points=antithetic",
                                      "target_se=0.002 points=sobol control_means=1"};
  sampling_distribution* d = laws("normal", "0 1", 2);
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_summary* summaries[2];
    for (int64_t k = 0; k < 2; ++k) {
      double progress = 0;
      OK(sampling_expectation, d, 2, squares, NULL, 1, on_threads(cases[i], 1 + 2 * k, &progress), &summaries[k]);
      NEAR(progress, 1, 0);
    }
    NEAR(cell(summaries[0], 0, "estimate"), cell(summaries[1], 0, "estimate"), 0);
    NEAR(cell(summaries[0], 0, "se"), cell(summaries[1], 0, "se"), 0);
    sampling_summary_free(summaries[0]);
    sampling_summary_free(summaries[1]);
  }
  sampling_distribution_free(d);
}

TEST(weighted_draws_and_their_estimates_have_the_same_bits_on_any_number_of_threads) {
  sampling_distribution* proposal = laws("student_t", "4", 2);
  sampling_target* target = new_target(2, correlated_pair, NULL);
  for (int annealed = 0; annealed <= 1; ++annealed) {
    sampling_draws* draws[2];
    double estimates[2];
    for (int64_t k = 0; k < 2; ++k) {
      double progress = 0;
      sampling_summary* summary = NULL;
      OK((annealed ? sampling_annealed_sample : sampling_importance_sample), target, proposal, 3000, 1,
         on_threads("", 1 + 2 * k, &progress), &draws[k]);
      NEAR(progress, 1, 0);
      OK(sampling_draws_expectation, draws[k], 2, squares, NULL, on_threads("", 1 + 2 * k, &progress), &summary);
      estimates[k] = cell(summary, 1, "estimate");
      sampling_summary_free(summary);
    }
    check_same_draws(draws[0], draws[1]);
    NEAR(estimates[0], estimates[1], 0);
    sampling_draws_free(draws[0]);
    sampling_draws_free(draws[1]);
  }
  sampling_target_free(target);
  sampling_distribution_free(proposal);
}

RUN_TESTS(CASE(expectations_have_the_same_bits_on_any_number_of_threads),
          CASE(weighted_draws_and_their_estimates_have_the_same_bits_on_any_number_of_threads))
