/* Annealing against known integrals and moments. */
#include "evidence/annealing.h"

/* Neal's (2001) test: in six coordinates, a third of the mass near 1 with sd 0.1 and the rest near -1 with sd 0.05. */
static int two_peaks(size_t dim, const double* x, double* value, void* user) {
  (void)user;
  double a = 0;
  double b = log(128);
  for (size_t i = 0; i < dim; ++i) {
    a -= pow((x[i] - 1) / 0.1, 2) / 2;
    b -= pow((x[i] + 1) / 0.05, 2) / 2;
  }
  *value = fmax(a, b) + log1p(exp(-fabs(a - b)));
  return 0;
}

static void check_annealed(sampling_target* target, sampling_distribution* initial, size_t count, double log_normalizer,
                           double mean, double precision) {
  sampling_draws* draws = annealed(target, initial, count, NULL);
  check_normalizer(draws, log_normalizer, precision);
  sampling_summary* summary = summary_of(draws, NULL);
  NEAR(cell(summary, 0, "mean"), mean, 4 * cell(summary, 0, "mcse_mean"));
  sampling_summary_free(summary);
}

TEST(annealing_finds_known_normalizers) {
  sampling_target* target = new_target(6, NULL, NULL);
  sampling_target_set_log_density(target, two_peaks);
  check_annealed(target, laws("normal", "0 1", 6), 4000, log(3 * pow(2 * acos(-1) * 0.01, 3)), -1.0 / 3, 0.12);
  sampling_distribution* exact = law("multivariate_normal", "5 -5  0.01 0.0099 0.0099 0.01");
  check_annealed(target_like(exact), laws("student_t", "3", 2), 5000, 7, 5, 0.02);
  sampling_distribution_free(exact);
  exact = laws("gamma", "3 1", 2);
  check_annealed(target_like(exact), laws("normal", "0 10", 2), 40000, 7, 3, 0.0125);
  sampling_distribution_free(exact);
}

/* Importance sampling alone has an error of over 0.2 here, so a kernel that does not move fails too. */
TEST(every_kernel_finds_the_normalizer_and_the_moments) {
  static const char* const cases[][2] = {{"nuts", ""},
                                         {"nuts", "method=nuts"},
                                         {"nuts", "method=hmc kernel.steps=4 kernel.metric=diagonal"},
                                         {"nuts", "method=mala"},
                                         {"nuts", "method=slice"},
                                         {"nuts", "method=gibbs"},
                                         {"nuts", "kernel.step_size=1.5,3,1 steps=8"},
                                         {"hastings", "steps=8"}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_target* target = trio("nuts");
    OK(sampling_target_add_block, target, 2, ((int64_t[]){2, 0}), "mala", NULL);
    sampling_options* settings = options(cases[i][1]);
    if (kernel_named(cases[i][0])->propose) kernel_named(cases[i][0])->propose(settings, NULL);
    sampling_draws* draws = annealed(target, wide(), 3000, settings);
    check_normalizer(draws, log(2 * acos(-1) * 3 * sqrt(1 - 0.7 * 0.7)), 0.04);
    sampling_summary* summary = summary_of(draws, NULL);
    for (size_t row = 0; row < 3; ++row) {
      NEAR(cell(summary, row, "mean"), row == 2, 4 * cell(summary, row, "mcse_mean"));
      CLOSE(cell(summary, row, "sd"), row == 1 ? 3 : 1, row == 2 ? 0.16 : 0.08);
    }
    NO_WARNINGS(summary);
    sampling_summary_free(summary);
  }
}

static int mean_square(size_t n, size_t dim, const double* points, size_t outputs, double* values, void* user) {
  (void)outputs, (void)user;
  memset(values, 0, n * sizeof *values);
  for (size_t i = 0; i < n * dim; ++i) values[i / dim] += points[i] * points[i] / (double)dim;
  return 0;
}

/* The runs mix well at each temperature, so a kernel that was 5% off in variance would leave them as far off. */
TEST(every_kernel_leaves_the_variance_right_to_a_few_percent) {
  static const char* const cases[] = {"steps=30",    "method=nuts",  "method=hmc steps=3",
                                      "method=mala", "method=slice", "method=gibbs steps=2"};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_target* target = new_target(8, standard_normal, NULL);
    OK(sampling_target_add_block, target, 4, NULL, "mala", NULL);
    sampling_options* settings = options(cases[i]);
    sampling_options_set_int(settings, "temperatures", 4);
    sampling_draws* draws = annealed(target, laws("normal", "0 1.15", 8), 9000, settings);
    check_normalizer(draws, 4 * log(2 * acos(-1)), 0.008);
    sampling_summary* summary = NULL;
    OK(sampling_draws_expectation, draws, 1, mean_square, NULL, NULL, &summary);
    BETWEEN(cell(summary, 0, "se"), 0, 0.006);
    NEAR(cell(summary, 0, "estimate"), 1, 4 * cell(summary, 0, "se"));
    sampling_summary_free(summary), sampling_draws_free(draws);
  }
}

RUN_TESTS(CASE(every_kernel_leaves_the_variance_right_to_a_few_percent), CASE(annealing_finds_known_normalizers),
          CASE(every_kernel_finds_the_normalizer_and_the_moments))
