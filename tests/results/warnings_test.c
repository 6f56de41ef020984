/* The codes and subjects of warnings about draws, each on a bad case and on its easy twin. */
#include "support/laws.h"

enum { kChains = 4, kCount = 500, kDim = 9 };

/* Independent normals. In the last chain, every coordinate but the first and the fifth is moved by `shift`. */
static sampling_draws* shifted(double shift) {
  const size_t size = (size_t)kChains * kCount * kDim;
  double* values = doubles(size);
  sampling_rng* rng = new_rng(1);
  OK(sampling_rng_fill_normal, rng, size, values);
  for (size_t i = size - size / kChains; i < size; ++i) values[i] += i % kDim != 0 && i % kDim != 4 ? shift : 0;
  sampling_draws* draws = NULL;
  OK(sampling_draws_from_array, kChains, kCount, kDim, values, &draws);
  sampling_rng_free(rng);
  free(values);
  return draws;
}

static const char kShifted[] =
    "coordinate 1 x[1], coordinate 2 x[2], coordinate 3 x[3], coordinate 5 x[5], coordinate 6 x[6], coordinate 7 x[7], "
    "coordinate 8 x[8]";

static sampling_draws* resampled(sampling_draws* draws, const char* settings) {
  const size_t n = sampling_draws_chains(draws) * sampling_draws_count(draws);
  double* log_weights = doubles(n);
  sampling_rng* rng = new_rng(2);
  OK(sampling_rng_fill_uniform, rng, n, log_weights);
  sampling_draws *weighted = NULL, *result = NULL;
  OK(sampling_draws_with_log_weights, draws, n, log_weights, &weighted);
  OK(sampling_draws_resample, weighted, rng, 500, options(settings), &result);
  sampling_draws_free(weighted), sampling_draws_free(draws), sampling_rng_free(rng), free(log_weights);
  return result;
}

static size_t times_given(const sampling_summary* summary, const char* code) {
  size_t times = 0;
  for (size_t i = 0; i < sampling_summary_warnings(summary); ++i)
    times += strcmp(sampling_summary_warning_code(summary, i), code) == 0;
  return times;
}

TEST(the_subjects_are_all_there_though_the_text_lists_five) {
  sampling_summary* summary = summary_of(shifted(3), NULL);
  WARNS_ABOUT(summary, "high_rhat", kShifted);
  WARNS_ABOUT(summary, "low_ess", kShifted);
  WARNS(summary, "for x[1], x[2], x[3], x[5], x[6] and 2 more");
  sampling_summary_free(summary);
  NO_WARNINGS(summary = summary_of(shifted(0), NULL));
  sampling_summary_free(summary);
}

TEST(what_is_out_of_range_is_null_or_zero) {
  sampling_summary* summary = summary_of(shifted(3), NULL);
  const struct {
    const sampling_summary* summary;
    size_t warning, subject;
  } cases[] = {{NULL, 0, 0}, {summary, sampling_summary_warnings(summary), 0}, {summary, 0, 7}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    assert_null(sampling_summary_warning_subject_kind(cases[i].summary, cases[i].warning, cases[i].subject));
    assert_null(sampling_summary_warning_subject_name(cases[i].summary, cases[i].warning, cases[i].subject));
    assert_int_equal(sampling_summary_warning_subject_index(cases[i].summary, cases[i].warning, cases[i].subject), 0);
    if (cases[i].subject > 0) continue;
    assert_null(sampling_summary_warning_code(cases[i].summary, cases[i].warning));
    assert_int_equal(sampling_summary_warning_subjects(cases[i].summary, cases[i].warning), 0);
  }
  sampling_summary_free(summary);
}

TEST(resampled_draws_keep_codes_and_subjects_and_say_so_once) {
  sampling_summary* summary = summary_of(resampled(resampled(shifted(3), ""), ""), NULL);
  WARNS_ABOUT(summary, "high_rhat", kShifted);
  WARNS(summary, "Before resampling: R-hat");
  DOES_NOT_WARN(summary, "resampling: Before");
  assert_int_equal(times_given(summary, "resampled"), 2);
  sampling_summary_free(summary);
}

TEST(subjects_follow_their_names_into_new_values_and_through_storage) {
  sampling_draws* draws = resampled(shifted(3), "");
  sampling_draws *derived = NULL, *again = NULL;
  sampling_bytes* bytes = NULL;
  OK(sampling_draws_with_values, draws, 500, 2, sampling_draws_values(draws), (const char*[]){"sum", "x[8]"}, &derived);
  OK(sampling_draws_serialize, derived, &bytes);
  OK(sampling_draws_deserialize, sampling_bytes_size(bytes), sampling_bytes_data(bytes), &again);
  sampling_summary* summary = summary_of(again, NULL);
  WARNS_ABOUT(summary, "high_rhat",
              "coordinate -1 x[1], coordinate -1 x[2], coordinate -1 x[3], coordinate -1 x[5], coordinate -1 x[6], "
              "coordinate -1 x[7], coordinate 1 x[8]");
  WARNS(summary, "Before resampling: R-hat");
  sampling_summary_free(summary), sampling_bytes_free(bytes), sampling_draws_free(derived), sampling_draws_free(draws);
}

/* Each chain starts in a well of its own, at 0 or at 1,000. A step of 1 suits only the first. */
static int two_wells(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  (void)dim;
  const double centre = x[0] < 500 ? 0 : 1000;
  const double precision = x[0] < 500 ? 1 : *(double*)user;
  gradient[0] = -precision * (x[0] - centre);
  *log_density = gradient[0] * (x[0] - centre) / 2;
  return 0;
}

TEST(a_sampler_s_warning_names_its_chains_by_their_numbers) {
  static const struct {
    double precision;
    const char* code;
  } cases[] = {{1e4, "divergences"}, {1e-6, "depth_limit"}};
  for (size_t i = 0; i < 2 * COUNT(cases); ++i) {
    double precision = i % 2 ? 1 : cases[i / 2].precision;
    const sampling_options* settings = options("first_chain=10 start=0,1000,0,1000 warmup=0 step_size=0.5 max_depth=6");
    sampling_summary* summary = summary_of(sample(new_target(1, two_wells, &precision), 1, settings, 50), NULL);
    if (i % 2 == 0) WARNS_ABOUT(summary, cases[i / 2].code, "chain 11, chain 13");
    HAS_WARNING_IF(summary, cases[i / 2].code, i % 2 == 0);
    sampling_summary_free(summary);
  }
}

/* A standard normal up to 1, and beyond that the log density that `user` points to, unless that is 0. */
static int cut_at_one(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  standard_normal(dim, x, gradient, log_density, NULL);
  if (x[0] > 1 && *(double*)user != 0) *log_density = *(double*)user;
  return 0;
}

TEST(each_fault_of_a_density_or_a_step_has_its_code) {
  static const struct {
    double beyond;
    const char *settings, *code, *subjects;
  } cases[] = {
      {NAN, "chains=2", "nan_density", "chain 0, chain 1"},
      {NAN, "chains=2", "nan_in_warmup", ""},
      {-INFINITY, "chains=2", "zero_density", "chain 0, chain 1"},
      {0, "warmup=0 step_size=50", "low_acceptance", ""},
  };
  for (size_t i = 0; i < 2 * COUNT(cases); ++i) {
    const int easy = (int)(i % 2);
    double beyond = easy ? 0 : cases[i / 2].beyond;
    sampling_summary* summary = summary_of(
        sample(new_target(1, cut_at_one, &beyond), 1, options(easy ? "" : cases[i / 2].settings), 200), NULL);
    if (!easy) WARNS_ABOUT(summary, cases[i / 2].code, cases[i / 2].subjects);
    HAS_WARNING_IF(summary, cases[i / 2].code, !easy);
    sampling_summary_free(summary);
  }
}

/* The energy of heavy tails ranges much further than a fresh momentum moves it. `user` points to the degrees of
 * freedom. */
static int multivariate_t(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  const double df = *(double*)user;
  double scale = df;
  for (size_t i = 0; i < dim; ++i) scale += x[i] * x[i];
  for (size_t i = 0; i < dim; ++i) gradient[i] = -(df + (double)dim) * x[i] / scale;
  *log_density = -(df + (double)dim) / 2 * log(scale);
  return 0;
}

TEST(slow_energy_is_reported_for_each_chain) {
  for (int easy = 0; easy < 2; ++easy) {
    double df = easy ? 1000 : 3;
    sampling_summary* summary =
        summary_of(sample(new_target(60, multivariate_t, &df), 1, options("chains=2 first_chain=3"), 500), NULL);
    if (!easy) WARNS_ABOUT(summary, "low_ebfmi", "chain 3, chain 4");
    HAS_WARNING_IF(summary, "low_ebfmi", !easy);
    sampling_summary_free(summary);
  }
}

TEST(chains_of_whole_steps_are_doubted_only_if_their_fractions_differ) {
  for (int apart = 0; apart < 2; ++apart) {
    const double fraction = apart ? 0.5 : 0;
    const double values[] = {0, 1, 0, 2, fraction, 1 + fraction, 3 + fraction, fraction};
    sampling_draws* draws = NULL;
    OK(sampling_draws_from_array, 2, 4, 1, values, &draws);
    sampling_summary* summary = summary_of(draws, NULL);
    HAS_WARNING_IF(summary, "separate_lattices", apart);
    sampling_summary_free(summary);
  }
}

/* Coordinates 1 and 3 are piled against their bound at 1. */
static int against_bounds(size_t dim, const double* x, double* value, void* user) {
  (void)dim;
  *value = -(x[0] * x[0] + x[2] * x[2]) / 2 + (*(double*)user - 1) * (log1p(-x[1]) + log1p(-x[3]));
  return 0;
}

TEST(every_kept_coordinate_near_a_bound_is_named_by_its_place_in_the_draws) {
  for (int easy = 0; easy < 2; ++easy) {
    double shape = easy ? 2 : 0.02;
    sampling_target* target = NULL;
    OK(sampling_target_new, 4, &shape, &target);
    sampling_target_set_log_density(target, against_bounds);
    OK(sampling_target_set_bounds, target, 1, 0, 1);
    OK(sampling_target_set_bounds, target, 3, 0, 1);
    sampling_summary* summary = summary_of(sample_by(target, "slice", 1, options("keep=3,0,1"), 300), NULL);
    if (!easy) WARNS_ABOUT(summary, "near_bound", "coordinate 0 x[3], coordinate 2 x[1]");
    HAS_WARNING_IF(summary, "near_bound", !easy);
    sampling_summary_free(summary);
  }
}

static int wrong_at_odd_places(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  standard_normal(dim, x, gradient, log_density, NULL);
  for (size_t i = 1; i < dim; i += 2) gradient[i] += *(double*)user;
  return 0;
}

TEST(a_check_of_the_gradient_names_each_wrong_coordinate) {
  for (int wrong = 0; wrong < 2; ++wrong) {
    double error = wrong;
    sampling_target* target = new_target(4, wrong_at_odd_places, &error);
    sampling_summary* summary = NULL;
    OK(sampling_target_check_gradient, target, 4, (double[]){1, 2, 3, 4}, NULL, &summary);
    if (wrong) WARNS_ABOUT(summary, "wrong_gradient", "coordinate 1 x[1], coordinate 3 x[3]");
    if (!wrong) NO_WARNINGS(summary);
    sampling_summary_free(summary), sampling_target_free(target);
  }
}

static int only_at_zero(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  standard_normal(dim, x, gradient, log_density, user);
  return x[1] != 0;
}

TEST(a_coordinate_that_cannot_move_has_an_unchecked_gradient) {
  sampling_target* target = new_target(3, only_at_zero, NULL);
  sampling_summary* summary = NULL;
  OK(sampling_target_check_gradient, target, 3, (double[]){1, 0, 2}, NULL, &summary);
  WARNS_ABOUT(summary, "unchecked_gradient", "coordinate 1 x[1]");
  sampling_summary_free(summary), sampling_target_free(target);
}

TEST(only_an_envelope_from_a_search_is_unproven) {
  sampling_distribution* normal = law("normal", "0 1");
  sampling_target* target = target_like(normal);
  for (int searched = 0; searched < 2; ++searched) {
    sampling_draws* draws = NULL;
    if (searched) OK(sampling_rejection_search, target, normal, 50, 1, NULL, &draws, NULL);
    if (!searched) OK(sampling_rejection_sample, target, normal, 7.5, 50, 1, NULL, &draws, NULL);
    sampling_summary* summary = summary_of(draws, NULL);
    HAS_WARNING_IF(summary, "unproven_envelope", searched);
    sampling_summary_free(summary);
  }
  sampling_target_free(target), sampling_distribution_free(normal);
}

static double undefined_above_one(double x) { return x > 1 ? NAN : -x * x / 2; }

TEST(joined_draws_give_a_repeated_warning_once_and_keep_those_that_differ) {
  static const curve_fn curve = undefined_above_one;
  sampling_target* target = curve_target(&curve, -INFINITY, INFINITY);
  sampling_distribution* proposal = law("normal", "0 1");
  sampling_draws* parts[2];
  for (size_t i = 0; i < 2; ++i) OK(sampling_importance_sample, target, proposal, 500 + 500 * i, i, NULL, &parts[i]);
  sampling_draws* all = NULL;
  OK(sampling_draws_concatenate, 4, (const sampling_draws*[]){parts[0], parts[1], parts[1], parts[0]}, &all);
  sampling_summary* summary = summary_of(all, NULL);
  assert_int_equal(times_given(summary, "nan_density"), 2);
  WARNS_ABOUT(summary, "identical_parts", "part 0, part 1, part 2, part 3");
  sampling_summary_free(summary), sampling_draws_free(parts[0]), sampling_draws_free(parts[1]);
  sampling_distribution_free(proposal), sampling_target_free(target);
}

TEST(joined_draws_keep_the_worse_of_two_warnings_about_the_same_coordinates) {
  sampling_draws* parts[] = {resampled(shifted(1), ""), resampled(shifted(5), "")};
  sampling_draws* all = NULL;
  OK(sampling_draws_concatenate, 2, (const sampling_draws* const*)parts, &all);
  sampling_summary* summary = summary_of(all, NULL);
  size_t carried = 0;
  for (size_t i = 0; i < sampling_summary_warnings(summary); ++i)
    carried += strstr(sampling_summary_warning(summary, i), "Before resampling: R-hat") != NULL;
  assert_int_equal(carried, 2);
  sampling_summary_free(summary), sampling_draws_free(parts[0]), sampling_draws_free(parts[1]);
}

/* Each point scaled by 0.001, by 1 and by 1 again. */
static int scaled(size_t n, size_t dim, const double* points, size_t outputs, double* values, void* user) {
  (void)user;
  for (size_t i = 0; i < n * outputs; ++i) values[i] = points[i / outputs * dim] * (i % outputs == 0 ? 1e-3 : 1);
  return 0;
}

TEST(an_expectation_names_the_rows_and_outputs_at_fault) {
  static const char* const cases[][4] = {
      {"count=10000 target_se=0.001", "count=10000 target_se=0.1", "target_se_missed", "row 1 f[1], row 2 f[2]"},
      {"count=10000 control_means=0.5", "count=10000 control_means=0", "wrong_control_mean", "output 2"},
  };
  sampling_distribution* normal = law("normal", "0 1");
  for (size_t i = 0; i < 2 * COUNT(cases); ++i) {
    sampling_summary* summary = NULL;
    OK(sampling_expectation, normal, 3, scaled, NULL, 1, options(cases[i / 2][i % 2]), &summary);
    if (i % 2 == 0) WARNS_ABOUT(summary, cases[i / 2][2], cases[i / 2][3]);
    HAS_WARNING_IF(summary, cases[i / 2][2], i % 2 == 0);
    sampling_summary_free(summary);
  }
  sampling_distribution_free(normal);
}

TEST(heavy_tails_are_reported_of_values_and_of_weights) {
  for (int heavy = 0; heavy < 2; ++heavy) {
    sampling_distribution* lognormal = law("lognormal", heavy ? "0 6" : "0 0.2");
    sampling_summary* summary = NULL;
    OK(sampling_expectation, lognormal, 1, scaled, NULL, 1, options("count=2000"), &summary);
    if (heavy) WARNS_ABOUT(summary, "dominant_point", "row 0 f[0]");
    if (!heavy) NO_WARNINGS(summary);
    sampling_summary_free(summary), sampling_distribution_free(lognormal);

    double log_weights[2000];
    for (size_t i = 0; i < COUNT(log_weights); ++i) log_weights[i] = -(heavy ? 1.5 : 0.1) * log((double)i + 1);
    OK(sampling_weights_summarize, COUNT(log_weights), log_weights, NULL, &summary);
    if (heavy) WARNS_ABOUT(summary, "high_pareto_k", "row 0 weights");
    if (!heavy) NO_WARNINGS(summary);
    sampling_summary_free(summary);
  }
}

TEST(smoothing_is_idle_where_no_tail_can_be_fitted) {
  double log_weights[1000];
  sampling_rng* rng = new_rng(1);
  OK(sampling_rng_fill_normal, rng, COUNT(log_weights), log_weights);
  static const struct {
    size_t n;
    const char *settings, *idle;
  } cases[] = {{20, "smooth=1", "smooth"}, {20, "smooth=0", ""}, {1000, "smooth=1", ""}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_draws *draws = NULL, *weighted = NULL, *again = NULL;
    sampling_summary* summaries[3];
    OK(sampling_draws_from_array, 1, cases[i].n, 1, log_weights, &draws);
    OK(sampling_draws_with_log_weights, draws, cases[i].n, log_weights, &weighted);
    OK(sampling_weights_summarize, cases[i].n, log_weights, options(cases[i].settings), &summaries[0]);
    OK(sampling_draws_expectation, weighted, 1, scaled, NULL, options(cases[i].settings), &summaries[1]);
    OK(sampling_draws_resample, weighted, rng, 50, options(cases[i].settings), &again);
    summaries[2] = summary_of(again, NULL);
    HAS_WARNING_IF(summaries[0], "undefined_pareto_k", cases[i].n == 20);
    for (size_t k = 0; k < COUNT(summaries); ++k) {
      IDLE_OPTIONS(summaries[k], cases[i].idle);
      sampling_summary_free(summaries[k]);
    }
    sampling_draws_free(draws), sampling_draws_free(weighted);
  }
  sampling_rng_free(rng);
}

RUN_TESTS(CASE(joined_draws_keep_the_worse_of_two_warnings_about_the_same_coordinates),
          CASE(the_subjects_are_all_there_though_the_text_lists_five), CASE(what_is_out_of_range_is_null_or_zero),
          CASE(resampled_draws_keep_codes_and_subjects_and_say_so_once),
          CASE(subjects_follow_their_names_into_new_values_and_through_storage),
          CASE(a_sampler_s_warning_names_its_chains_by_their_numbers),
          CASE(each_fault_of_a_density_or_a_step_has_its_code), CASE(slow_energy_is_reported_for_each_chain),
          CASE(chains_of_whole_steps_are_doubted_only_if_their_fractions_differ),
          CASE(every_kept_coordinate_near_a_bound_is_named_by_its_place_in_the_draws),
          CASE(a_check_of_the_gradient_names_each_wrong_coordinate),
          CASE(a_coordinate_that_cannot_move_has_an_unchecked_gradient),
          CASE(only_an_envelope_from_a_search_is_unproven),
          CASE(joined_draws_give_a_repeated_warning_once_and_keep_those_that_differ),
          CASE(an_expectation_names_the_rows_and_outputs_at_fault),
          CASE(heavy_tails_are_reported_of_values_and_of_weights), CASE(smoothing_is_idle_where_no_tail_can_be_fitted))
