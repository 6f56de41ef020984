/* Integrands with heavy tails, and values at the ends of the number line. */
#include "montecarlo/curves.h"

static double minus_size(const double* x) { return -fabs(x[0]); }
static double rare_step(const double* x) { return x[0] + 100 * (x[0] > 0.997); }
static double jump(const double* x) { return exp(x[0]) - 2 * (x[0] < 0.5001); }

static int has_code(const sampling_summary* summary, const char* code) {
  for (size_t i = 0; i < sampling_summary_warnings(summary); ++i) {
    if (strcmp(sampling_summary_warning_code(summary, i), code) == 0) return 1;
  }
  return 0;
}

TEST(a_tail_with_no_variance_is_nearly_always_warned_of_and_a_lighter_one_is_not) {
  enum { kRuns = 60 };
  static const struct {
    const char *family, *parameters;
    function_fn function;
    const char* settings;
    double least, most;
  } cases[] = {{"student_t", "1", first, "count=1000", 0.95, 1},
               {"student_t", "1.5", first, "count=10000", 0.95, 1},
               {"student_t", "1.5", minus_size, "count=10000", 0.85, 1},
               {"cauchy", "0 1", minus_size, "count=4096 points=sobol", 0.95, 1},
               {"student_t", "5", first, "count=10000", 0, 0},
               {"normal", "0 1", first, "count=1000", 0, 0},
               {"normal", "0 1", exp_of_first, "count=10000", 0, 0.05},
               {"uniform", "0 1", rare_step, "count=10000", 0, 0}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_distribution* d = law(cases[i].family, cases[i].parameters);
    double warned = 0;
    for (uint64_t seed = 0; seed < kRuns; ++seed) {
      sampling_summary* summary =
          expectation_of(d, (scaled_functions){{cases[i].function}, 1}, seed, options(cases[i].settings));
      if (has_code(summary, "heavy_tails")) {
        WARNS_ABOUT(summary, "heavy_tails", "row 0 f[0]");
        ++warned;
      }
      sampling_summary_free(summary);
    }
    BETWEEN(warned / kRuns, cases[i].least, cases[i].most);
    sampling_distribution_free(d);
  }
}

TEST(a_tail_is_judged_alike_on_any_number_of_threads) {
  sampling_distribution* d = law("student_t", "1.5");
  sampling_summary* summaries[2];
  for (size_t k = 0; k < 2; ++k) {
    summaries[k] = expectation_of(d, (scaled_functions){{first}, 1}, 1, options(k ? "threads=3" : "threads=1"));
    HAS_WARNING(summaries[k], "heavy_tails");
  }
  assert_string_equal(sampling_summary_text(summaries[0]), sampling_summary_text(summaries[1]));
  sampling_summary_free(summaries[0]), sampling_summary_free(summaries[1]), sampling_distribution_free(d);
}

/* Multiplying by a power of two is exact, so every cell must follow but for the rounding of its last steps. */
TEST(estimates_and_errors_scale_with_the_values_to_either_end_of_the_number_line) {
  static const char* const kinds[] = {"count=5000", "count=5000 points=antithetic", "count=4096 points=sobol",
                                      "target_relative_se=0.01"};
  static const char* const columns[] = {"estimate", "se", "ci_low", "ci_high"};
  static const double factors[] = {0x1p-565, 0x1p565, 0x1p-980, 0x1p1022, 0x1p-201, 0x1p199};
  sampling_distribution* d = law("uniform", "0 1");
  for (size_t i = 0; i < 2 * COUNT(kinds) * COUNT(factors); ++i) {
    const double factor = factors[i / 2 / COUNT(kinds)];
    sampling_summary* summaries[2];
    for (size_t k = 0; k < 2; ++k) {
      const scaled_functions scaled = {{jump, i % 2 ? first : NULL}, k ? factor : 1};
      sampling_options* bag = options(kinds[i / 2 % COUNT(kinds)]);
      if (i % 2) sampling_options_set_real(bag, "control_means", scaled.factor / 2);
      summaries[k] = expectation_of(d, scaled, 1, bag);
    }
    for (size_t c = 0; c < COUNT(columns); ++c)
      CLOSE(cell(summaries[1], 0, columns[c]) / factor, cell(summaries[0], 0, columns[c]), 1e-9);
    CLOSE(cell(summaries[1], 0, "ess"), cell(summaries[0], 0, "ess"), 1e-9);
    NO_WARNINGS(summaries[1]);
    sampling_summary_free(summaries[0]), sampling_summary_free(summaries[1]);
  }
  sampling_distribution_free(d);
}

TEST(a_wrong_mean_of_a_tiny_control_is_reported) {
  sampling_distribution* d = law("uniform", "0 1");
  sampling_summary* summary =
      expectation_of(d, (scaled_functions){{exp_of_first, first}, 1e-170}, 1, options("control_means=0.51e-170"));
  WARNS_ABOUT(summary, "wrong_control_mean", "output 1");
  sampling_summary_free(summary), sampling_distribution_free(d);
}

RUN_TESTS(CASE(a_tail_with_no_variance_is_nearly_always_warned_of_and_a_lighter_one_is_not),
          CASE(a_tail_is_judged_alike_on_any_number_of_threads),
          CASE(estimates_and_errors_scale_with_the_values_to_either_end_of_the_number_line),
          CASE(a_wrong_mean_of_a_tiny_control_is_reported))
