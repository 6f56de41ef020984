#include "support/laws.h"

enum { kCount = 200000 };

/* Beta(2, 2) peaks at 1.5 over the uniform, and the normal at sqrt(2 pi / e) over the Cauchy. */
TEST(draws_are_exact_and_the_acceptance_is_one_over_c) {
  const struct {
    const char *family, *parameters, *proposal;
    double c;
  } cases[] = {{"beta", "2 2", "uniform", 1.5},
               {"normal", "0 1", "cauchy", sqrt(2 * acos(-1) / exp(1))},
               {"uniform", "0 1", "uniform", 1}};
  for (size_t i = 0; i < 2 * COUNT(cases); ++i) {
    sampling_distribution* exact = law(cases[i / 2].family, cases[i / 2].parameters);
    sampling_distribution* proposal = law(cases[i / 2].proposal, "0 1");
    sampling_target* target = target_like(exact);
    const double log_c = 7 + log(cases[i / 2].c);
    sampling_draws* draws = NULL;
    sampling_summary* report = NULL;
    if (i % 2) {
      OK(sampling_rejection_search, target, proposal, kCount, i, NULL, &draws, &report);
    } else {
      OK(sampling_rejection_sample, target, proposal, log_c, kCount, i, NULL, &draws, &report);
    }
    check_fit(exact, kCount, sampling_draws_values(draws));
    BETWEEN(cell(report, 0, "log_c"), log_c, log_c + 0.051);
    CLOSE(cell(report, 0, "acceptance"), exp(7 - cell(report, 0, "log_c")), 4 * sqrt(0.4 / kCount));
    check_warning(report, "no proof", (int)(i % 2), __FILE__, __LINE__);
    sampling_summary_free(report);
    sampling_draws_free(draws);
    sampling_target_free(target);
    sampling_distribution_free(exact);
    sampling_distribution_free(proposal);
  }
}

/* Twenty times as high on a ten-thousandth of the range, which the pilot points will most likely miss. */
static double spike(double x) { return x < 1e-4 ? log(20) : 0; }

TEST(the_search_discards_what_it_drew_under_too_low_a_c) {
  static const curve_fn curve = spike;
  sampling_target* target = curve_target(&curve, 0, 1);
  sampling_distribution* proposal = law("uniform", "0 1");
  double restarts = 0;
  double inside = 0;
  for (uint64_t seed = 0; seed < 10; ++seed) {
    sampling_draws* draws = NULL;
    sampling_summary* report = NULL;
    OK(sampling_rejection_search, target, proposal, 60000, seed, NULL, &draws, &report);
    restarts += cell(report, 0, "restarts");
    for (size_t i = 0; i < 60000; ++i) inside += sampling_draws_values(draws)[i] < 1e-4;
    sampling_summary_free(report);
    sampling_draws_free(draws);
  }
  const double expected = 600000 * 0.002 / 1.0019;
  BETWEEN(restarts, 5, 10);
  NEAR(inside, expected, 4 * sqrt(expected));
  sampling_draws* draws = NULL;
  FAILS(SAMPLING_BAD_DENSITY, ") the target is above its envelope: log_c is 1 but must be at least 2.99",
        sampling_rejection_sample, target, proposal, 1, kCount, 1, NULL, &draws, NULL);
  FAILS(SAMPLING_LIMIT_EXCEEDED, "0 draws were accepted in 1000000", sampling_rejection_sample, target, proposal, 50, 5,
        1, NULL, &draws, NULL);
  FAILS(SAMPLING_LIMIT_EXCEEDED, "in 30 attempts", sampling_rejection_search, target, proposal, 50, 1,
        options("max_attempts=30"), &draws, NULL);
  FAILS(SAMPLING_INVALID_ARGUMENT, "log_c is NaN", sampling_rejection_sample, target, proposal, NAN, 5, 1, NULL, &draws,
        NULL);
  sampling_target_free(target);
  sampling_distribution_free(proposal);
}

TEST(adaptive_rejection_is_exact_from_its_first_draw_and_soon_needs_few_calls) {
  static const struct {
    const char *family, *parameters;
    double low, high;
    const char* settings;
  } cases[] = {
      {"normal", "0 1", -INFINITY, INFINITY, ""},
      {"normal", "3 1e-9", -INFINITY, INFINITY, "center=0"},
      {"normal", "-1e9 1e6", -INFINITY, INFINITY, "center=0"},
      {"exponential", "2", 0, INFINITY, ""},
      {"exponential", "2", -INFINITY, INFINITY, "center=1"},
      {"gamma", "1.5 1", 0, INFINITY, "center=40"},
      {"beta", "50 1", 0, 1, ""},
      {"uniform", "2 3", 2, 3, "center=2.1"},
      {"uniform", "2 3", -INFINITY, INFINITY, ""},
      {"truncated_normal", "0 1 -501 -500", -501, -500, "center=-500.5"},
  };
  static double firsts[3000];
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_distribution* exact = law(cases[i].family, cases[i].parameters);
    sampling_target* target = target_like(exact);
    OK(sampling_target_set_bounds, target, 0, cases[i].low, cases[i].high);
    sampling_draws* draws = NULL;
    sampling_summary* report = NULL;
    print_message("%s {%s}\n", cases[i].family, cases[i].parameters);
    OK(sampling_rejection_adaptive, target, kCount, i, options(cases[i].settings), &draws, &report);
    check_fit(exact, kCount, sampling_draws_values(draws));
    BETWEEN(cell(report, 0, "acceptance"), 0.99, 1);
    BETWEEN(cell(report, 0, "evaluations"), 3, 4000);
    sampling_summary_free(report);
    sampling_draws_free(draws);
    for (size_t seed = 0; seed < COUNT(firsts) && *cases[i].settings; ++seed) {
      OK(sampling_rejection_adaptive, target, 1, seed, options(cases[i].settings), &draws, NULL);
      firsts[seed] = sampling_draws_values(draws)[0];
      sampling_draws_free(draws);
    }
    if (*cases[i].settings) check_fit(exact, COUNT(firsts), firsts);
    sampling_target_free(target);
    sampling_distribution_free(exact);
  }
}

static double student(double x) { return -3 * log1p(x * x / 5); }
static double two_modes(double x) { return -pow(fabs(x) - 20, 2); }
static double convex(double x) { return -log(x) / 2; }
static double rising(double x) { return x; }
static double infinite_beyond(double x) { return x > 2.5 ? INFINITY : -x * x / 2; }

TEST(adaptive_rejection_refuses_what_is_not_log_concave_or_proper) {
  static const struct {
    curve_fn log_density;
    double low, high;
    const char *settings, *words;
  } cases[] = {{student, -INFINITY, INFINITY, "", "not log-concave"},
               {two_modes, -INFINITY, INFINITY, "", "modes near -"},
               {convex, 0, 1, "center=0.5", "not log-concave"},
               {rising, -INFINITY, INFINITY, "center=0", "improper"},
               {infinite_beyond, -INFINITY, INFINITY, "center=0", "+inf at ("}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_target* target = curve_target(&cases[i].log_density, cases[i].low, cases[i].high);
    sampling_draws* draws = NULL;
    FAILS(SAMPLING_BAD_DENSITY, cases[i].words, sampling_rejection_adaptive, target, 10000, 1,
          options(cases[i].settings), &draws, NULL);
    sampling_target_free(target);
  }
}

RUN_TESTS(CASE(draws_are_exact_and_the_acceptance_is_one_over_c),
          CASE(the_search_discards_what_it_drew_under_too_low_a_c),
          CASE(adaptive_rejection_is_exact_from_its_first_draw_and_soon_needs_few_calls),
          CASE(adaptive_rejection_refuses_what_is_not_log_concave_or_proper))
