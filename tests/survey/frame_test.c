#include "support/survey.h"

enum { kRows = 6000 };

/* Three strata of 600, 1800 and 3600 rows, 300 clusters within them, and a skewed y that follows the sizes. */
static struct {
  int64_t strata[kRows], clusters[kRows];
  double sizes[kRows], y[kRows], total;
} people;

static void populate(void) {
  sampling_rng* rng = new_rng(1);
  people.total = 0;
  for (int64_t row = 0; row < kRows; ++row) {
    people.strata[row] = row % 10 == 0 ? 30 : row % 10 < 4 ? -10 : 20;
    people.clusters[row] = row % 300;
    people.sizes[row] = exp(0.7 * sampling_rng_normal(rng));
    people.y[row] = people.sizes[row] * (10 + sampling_rng_normal(rng) + sin((double)people.clusters[row]));
    people.total += people.y[row];
  }
  sampling_rng_free(rng);
}

static sampling_frame* new_frame(int64_t population) {
  sampling_frame* frame = NULL;
  OK(sampling_frame_new, population, &frame);
  return frame;
}

/* Frees the frame. */
static sampling_selection* select_once(sampling_frame* frame) {
  sampling_rng* rng = new_rng(2);
  sampling_selection* selection = NULL;
  OK(sampling_frame_select, frame, rng, &selection);
  sampling_rng_free(rng);
  sampling_frame_free(frame);
  return selection;
}

TEST(each_way_to_say_how_many_gives_its_counts_in_order_of_label) {
  static const struct {
    const char* settings;
    double counts[3]; /* of strata -10, 20 and 30 */
  } cases[] = {
      {"n=100", {30, 60, 10}},
      {"n=7", {2, 3, 2}},
      {"n=4", {1, 2, 1}},
      {"n=99 allocation=equal", {33, 33, 33}},
      {"n=90 allocation=neyman stratum_sds=2,1,6", {30, 30, 30}},
      {"n=100 at_least=20 at_most=100,45,100", {35, 45, 20}},
      {"stratum_n=5", {5, 5, 5}},
      {"stratum_n=1,2,700 if_fewer=take_all", {1, 2, 600}},
      {"fraction=0.07", {126, 252, 42}},
      {"fraction=0.0001,1,0.5", {1, 3600, 300}},
  };
  populate();
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_frame* frame = new_frame(kRows);
    OK(sampling_frame_add_stage, frame, "simple", kRows, people.strata, NULL, NULL, options(cases[i].settings));
    sampling_selection* selection = select_once(frame);
    double counts[3] = {0};
    for (size_t k = 0; k < sampling_selection_rows(selection); ++k) {
      const int64_t stratum = people.strata[sampling_selection_indices(selection)[k]];
      ++counts[(stratum > 0) + (stratum > 20)];
    }
    for (size_t h = 0; h < 3; ++h) NEAR(counts[h], cases[i].counts[h], 0);
    sampling_selection_free(selection);
  }
}

TEST(a_population_of_two_to_the_63_costs_only_its_sample) {
  static const char* const cases[][2] = {
      {"simple", "n=20000"}, {"bernoulli", "n=20000"}, {"with_replacement", "n=20000"}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_frame* frame = new_frame(INT64_MAX);
    OK(sampling_frame_add_stage, frame, cases[i][0], 0, NULL, NULL, NULL, options(cases[i][1]));
    sampling_selection* selection = select_once(frame);
    const size_t n = sampling_selection_rows(selection);
    const int64_t* indices = sampling_selection_indices(selection);
    NEAR((double)n, 20000, i == 1 ? 4 * sqrt(20000) : 0);
    CLOSE(sampling_selection_probabilities(selection)[0], 20000 / 0x1p63, 1e-12);
    double* levels = doubles(n);
    for (size_t k = 0; k < n; ++k) levels[k] = (double)indices[k] / 0x1p63;
    check_uniform(n, levels);
    for (size_t k = 1; k < n; ++k) levels[k] = ((double)((indices[k] - indices[k - 1]) % 100) + 0.5) / 100;
    check_uniform(n, levels);
    free(levels);
    sampling_selection_free(selection);
  }
}

/* These designs have no exact variance estimate, or are too large to enumerate. */
TEST(estimated_variances_match_the_real_ones_and_intervals_cover) {
  enum { kRuns = 5000 };
  static const struct {
    const char *method, *settings;
    int clustered;
  } cases[] = {{"pps_pivotal", "n=100", 1},
               {"pps_sampford", "n=60", 1},
               {"with_replacement", "n=90", 1},
               {"simple", "n=600", 0}};
  populate();
  sampling_rng* rng = new_rng(3);
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_frame* frame = new_frame(kRows);
    OK(sampling_frame_add_stage, frame, cases[i].method, kRows, people.strata,
       cases[i].clustered ? people.clusters : NULL, cases[i].method[0] == 'p' ? people.sizes : NULL,
       options(cases[i].settings));
    if (cases[i].clustered) OK(sampling_frame_add_stage, frame, "simple", 0, NULL, NULL, NULL, options("n=12"));
    double squared_errors = 0;
    double variances = 0;
    double covered = 0;
    for (int run = 0; run < kRuns; ++run) {
      sampling_selection* selection = NULL;
      OK(sampling_frame_select, frame, rng, &selection);
      sampling_design* design = design_of(selection);
      double* y = values_of(selection, people.y);
      sampling_summary* summary = estimate(design, "total", y, NULL, "");
      squared_errors += pow(cell(summary, 0, "estimate") - people.total, 2);
      variances += pow(cell(summary, 0, "se"), 2);
      covered += cell(summary, 0, "ci_low") < people.total && people.total < cell(summary, 0, "ci_high");
      NO_WARNINGS(summary);
      sampling_summary_free(summary);
      free(y);
      sampling_design_free(design);
      sampling_selection_free(selection);
    }
    CLOSE(variances, squared_errors, 4 * sqrt(2.0 / kRuns));
    NEAR(covered / kRuns, 0.95, 4 * sqrt(0.95 * 0.05 / kRuns));
    sampling_frame_free(frame);
  }
  sampling_rng_free(rng);
}

/* Above 500 units a stratum, Sampford's variance comes from Hajek's approximation, as the pivotal method's always does.
 */
TEST(the_approximate_variance_of_a_large_pps_sample_is_within_a_thousandth_of_the_exact_one) {
  enum { kN = 501 };
  static double joint[kN][kN];
  static double pi[kRows];
  populate();
  sampling_frame* frame = new_frame(kRows);
  OK(sampling_frame_add_stage, frame, "pps_sampford", kRows, NULL, NULL, people.sizes, options("n=501"));
  sampling_selection* selection = select_once(frame);
  sampling_design* design = design_of(selection);
  double* y = values_of(selection, people.y);
  const double approximate = estimated(design, "total", y, "", "se");
  OK(sampling_pps_probabilities, kRows, people.sizes, kN, pi);
  OK(sampling_pps_sampford_joint, kRows, pi, kN, sampling_selection_indices(selection), joint[0]);
  OK(sampling_design_set_joint_probabilities, design, "sen_yates_grundy", kN, joint[0]);
  CLOSE(approximate, estimated(design, "total", y, "", "se"), 5e-4);
  free(y);
  sampling_design_free(design);
  sampling_selection_free(selection);
}

TEST(systematic_selection_and_units_of_no_size_are_reported_with_the_estimates) {
  static const double sizes[] = {1, 0, 2, 3, 1};
  sampling_frame* frame = new_frame(5);
  OK(sampling_frame_add_stage, frame, "pps_systematic", 5, NULL, NULL, sizes, options("n=2"));
  sampling_selection* selection = select_once(frame);
  sampling_design* design = design_of(selection);
  sampling_selection_free(selection);
  sampling_summary* summary = estimate(design, "total", sizes, NULL, "");
  WARNS_ABOUT(summary, "systematic_selection", "stage 0");
  WARNS_ABOUT(summary, "undercoverage", "stage 0");
  FAILS(SAMPLING_INVALID_STATE, "came from a selection", sampling_design_add_stage, design, 2, NULL, NULL, NULL);
  sampling_summary_free(summary);
  sampling_design_free(design);
}

TEST(a_bad_stage_is_refused_by_name_and_leaves_the_frame_as_it_was) {
  const sampling_status invalid = SAMPLING_INVALID_ARGUMENT;
  static const struct {
    const char *method, *settings;
    sampling_status status;
    const char* words;
  } cases[] = {
      {"srs", "n=5", SAMPLING_INVALID_ARGUMENT, "Unknown method \"srs\""},
      {"simple", "", SAMPLING_INVALID_OPTION, "exactly one of"},
      {"simple", "n=5 fraction=0.1", SAMPLING_INVALID_OPTION, "exactly one of"},
      {"simple", "fraction=0", SAMPLING_INVALID_OPTION, "leave a stratum out"},
      {"simple", "stratum_n=1,2", SAMPLING_INVALID_OPTION, "of which there are 3"},
      {"simple", "stratum_n=2 at_least=2", SAMPLING_INVALID_OPTION, "applies only with \"n\""},
      {"simple", "n=9 allocation=neyman", SAMPLING_INVALID_OPTION, "go together"},
      {"simple", "n=301", SAMPLING_INVALID_ARGUMENT, "301 units from the population, which has 300"},
      {"simple", "stratum_n=31", SAMPLING_INVALID_ARGUMENT, "31 units from stratum 30, which has 30"},
      {"simple", "n=2", SAMPLING_BAD_DESIGN, "need at least 3"},
      {"simple", "n=50 at_most=10", SAMPLING_BAD_DESIGN, "at most 30"},
      {"simple", "n=20 at_least=1,9,1 at_most=8", SAMPLING_BAD_DESIGN, "For stratum 20"},
  };
  populate();
  sampling_frame* frame = NULL;
  sampling_selection* selection = NULL;
  FAILS(invalid, "population is 0", sampling_frame_new, 0, &frame);
  frame = new_frame(kRows);
  sampling_rng* rng = new_rng(4);
  FAILS(SAMPLING_INVALID_STATE, "no stage", sampling_frame_select, frame, rng, &selection);
  sampling_rng_free(rng);
  for (size_t i = 0; i < COUNT(cases); ++i) {
    FAILS(cases[i].status, cases[i].words, sampling_frame_add_stage, frame, cases[i].method, kRows, people.strata,
          people.clusters, NULL, options(cases[i].settings));
  }
  const sampling_options* six = options("n=6");
  FAILS(invalid, "length of the arrays", sampling_frame_add_stage, frame, "simple", 6, people.strata, NULL, NULL, six);
  FAILS(invalid, "equal probabilities", sampling_frame_add_stage, frame, "simple", kRows, NULL, NULL, people.sizes,
        six);
  FAILS(invalid, "sizes is NULL", sampling_frame_add_stage, frame, "poisson", kRows, NULL, NULL, NULL, six);
  people.sizes[17] = -1;
  FAILS(invalid, "sizes[17] is -1", sampling_frame_add_stage, frame, "poisson", kRows, NULL, NULL, people.sizes, six);
  OK(sampling_frame_add_stage, frame, "simple", kRows, people.strata, people.clusters, NULL, six);
  FAILS(invalid, "from cluster 1 of stratum -10, which has 20", sampling_frame_add_stage, frame, "simple", 0, NULL,
        NULL, NULL, options("n=21"));
  OK(sampling_frame_add_stage, frame, "simple", 0, NULL, NULL, NULL, options("n=3"));
  FAILS(SAMPLING_INVALID_STATE, "no stage can follow", sampling_frame_add_stage, frame, "simple", 0, NULL, NULL, NULL,
        options("n=1"));
  selection = select_once(frame);
  assert_int_equal(sampling_selection_rows(selection), 18);
  sampling_selection_free(selection);
}

/* Hajek (1964): n / (n - 1) times the sum of (1 - pi) (y / pi - A)^2, where A is the mean of y / pi weighted alike. */
TEST(pivotal_and_systematic_samples_get_the_variance_of_hajek) {
  enum { kN = 200 };
  static const char* const methods[] = {"pps_pivotal", "pps_systematic"};
  populate();
  double all_sizes = 0;
  for (size_t row = 0; row < kRows; ++row) all_sizes += people.sizes[row];
  for (size_t m = 0; m < COUNT(methods); ++m) {
    sampling_frame* frame = new_frame(kRows);
    OK(sampling_frame_add_stage, frame, methods[m], kRows, NULL, NULL, people.sizes, options("n=200"));
    sampling_selection* selection = select_once(frame);
    sampling_design* design = design_of(selection);
    double* y = values_of(selection, people.y);
    double powers[3] = {0};
    for (size_t i = 0; i < kN; ++i) {
      const double pi = kN * people.sizes[sampling_selection_indices(selection)[i]] / all_sizes;
      for (int k = 0; k < 3; ++k) powers[k] += (1 - pi) * pow(y[i] / pi, k);
    }
    const double variance = kN / (kN - 1.0) * (powers[2] - powers[1] * powers[1] / powers[0]);
    CLOSE(estimated(design, "total", y, "", "se"), sqrt(variance), 1e-10);
    free(y);
    sampling_design_free(design), sampling_selection_free(selection);
  }
}

RUN_TESTS(CASE(each_way_to_say_how_many_gives_its_counts_in_order_of_label),
          CASE(a_population_of_two_to_the_63_costs_only_its_sample),
          CASE(estimated_variances_match_the_real_ones_and_intervals_cover),
          CASE(the_approximate_variance_of_a_large_pps_sample_is_within_a_thousandth_of_the_exact_one),
          CASE(systematic_selection_and_units_of_no_size_are_reported_with_the_estimates),
          CASE(a_bad_stage_is_refused_by_name_and_leaves_the_frame_as_it_was),
          CASE(pivotal_and_systematic_samples_get_the_variance_of_hajek))
