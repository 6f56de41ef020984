/* The C fragments of the manual, each with what it takes for granted. */
/* NOLINTBEGIN(bugprone-suspicious-include) */
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/files.h"
#include "support/laws.h"
#include "support/survey.h"

enum { n = 600, seed = 1 };

static sampling_error* error;
static double weights[n], y[2000];
static int64_t strata[n], clusters[n];

static void check(sampling_status status) {
  if (status != SAMPLING_OK) fail_msg("%s", sampling_error_message(error));
}

/* Four strata and 60 clusters, with the values 0 to 9 in each cluster. */
static void make_population(void) {
  for (int64_t i = 0; i < n; ++i) weights[i] = 5, y[i] = (double)(i % 10), strata[i] = i / 150, clusters[i] = i / 10;
}

static int log_density(size_t dim, const double* x, double* value, void* user) {
  return standard_normal(dim, x, &(double){0}, value, user);
}

/* What a fragment prints, which must be the block of text that follows it on its page. */
static char printed[4096];
#define PRINT(...) snprintf(printed + strlen(printed), sizeof printed - strlen(printed), __VA_ARGS__)

static void check_printed(const char* block) {
  char* shown = read_whole(block, NULL);
  assert_string_equal(printed, shown);
  free(shown);
  printed[0] = 0;
}

TEST(diagnostics_and_warnings) {
  double values[4][500][2];
  sampling_rng* rng = new_rng(seed);
  OK(sampling_rng_fill_normal, rng, sizeof values / sizeof(double), &values[0][0][0]);
  for (size_t draw = 0; draw < 500; ++draw) values[3][draw][0] += 2, values[3][draw][1] -= 1;
  sampling_draws* draws = NULL;
  sampling_summary* summary = NULL;
#undef printf
#define printf PRINT
#include "diagnostics_1.c"
  check_printed(BLOCKS_DIR "/diagnostics_2.text");
#include "warnings_1.c"
  check_printed(BLOCKS_DIR "/warnings_2.text");
#undef printf
  sampling_summary_free(summary), sampling_draws_free(draws), sampling_rng_free(rng);
}

TEST(distributions) {
  sampling_distribution *gamma = NULL, *distribution = NULL;
  sampling_target* target = NULL;
  sampling_rng* rng = new_rng(seed);
  double values[n], p[n] = {0.5}, x[n], share = 0;
#include "distributions_1.c"
#include "distributions_2.c"
  CLOSE(x[0], 4.351460191095526 / 2, 1e-12); /* the median of chi-square with 5 df */
  BETWEEN(share, 1e-9, 1);
  NEAR(cdf_at(distribution, 1), normal_cdf(1), 1e-9);
  sampling_distribution_free(gamma), sampling_distribution_free(distribution);
  sampling_target_free(target), sampling_rng_free(rng);
}

TEST(estimation) {
  make_population();
  sampling_design* design = NULL;
  sampling_controls* controls = NULL;
  sampling_summary* summary = NULL;
  const int64_t *psus = clusters, *domains = strata, *regions = strata, region_labels[] = {0, 1, 2, 3};
  const double *income = y, region_counts[] = {700, 800, 900, 600}, total_income = 14000;
#include "estimation_1.c"
  NEAR(cell(summary, 3, "estimate"), 4.5, 1e-12);
  sampling_summary_free(summary);
#include "estimation_2.c"
  CLOSE(estimated(design, "total", y, "", "estimate"), total_income, 1e-10);
#include "estimation_3.c"
  NEAR(cell(summary, 0, "estimate"), 4.5, 0);
  sampling_summary_free(summary), sampling_controls_free(controls), sampling_design_free(design);
}

TEST(export) {
  enter_scratch_folder();
  assert_int_equal(mkdir("fit", 0700), 0);
  sampling_draws* draws = sample(new_target(1, standard_normal, NULL), seed, NULL, 10);
#include "export_1.c"
  assert_int_equal(access("fit/schools_4.csv", R_OK), 0);
  assert_int_equal(system("rm -r fit"), 0); /* NOLINT(bugprone-command-processor) */
  sampling_draws_free(draws);
}

#include "gibbs_1.c"

/* Unit normals at 0 and 2, equally likely. */
static int mixture(size_t dim, const double* x, double* gradient, double* value, void* user) {
  (void)dim, (void)user;
  gradient[1] = 2 * x[0] - x[1];
  *value = -gradient[1] * gradient[1] / 2;
  return 0;
}

TEST(gibbs) {
  sampling_target* target = new_target(2, mixture, NULL);
  sampling_mcmc* mcmc = NULL;
#include "gibbs_2.c"
  sampling_draws* draws = finish(mcmc, 5000);
  check_moments(draws, 1, 1, 2, 0.05);
  sampling_draws_free(draws), sampling_target_free(target);
}

static size_t consumed;

static void consume(const sampling_draws* draws) { consumed += sampling_draws_count(draws); }

TEST(mcmc_and_storage) {
  enter_scratch_folder();
  sampling_target* target = new_target(1, standard_normal, NULL);
  const sampling_options* options = NULL;
  sampling_mcmc* mcmc = NULL;
  for (int start = 0; start < 2; ++start) {
    sampling_mcmc_free(mcmc);
#include "storage_1.c"
    NEAR(scalar(mcmc, 0, "iterations"), 5000, 0);
  }
#include "mcmc_1.c"
  assert_true(consumed >= 100000);
  sampling_mcmc_free(mcmc), sampling_target_free(target);
}

static double observe(int64_t node) { return (double)(node == 0); }

TEST(networks) {
  const size_t edges = 4;
  const int64_t from[] = {0, 0, 0, 1}, to[] = {1, 2, 3, 2};
  sampling_options* const bag = options("");
  sampling_graph* graph = NULL;
  sampling_subnetwork* walk = NULL;
  sampling_summary* summary = NULL;
  {
    sampling_options* options = bag;
#include "networks_1.c"
  }
  NEAR(cell(summary, 0, "estimate"), 0.25, 4 * cell(summary, 0, "se"));
  sampling_summary_free(summary), sampling_subnetwork_free(walk), sampling_graph_free(graph);
}

TEST(planning) {
  make_population();
  sampling_plan* plan = NULL;
  sampling_summary *designs = NULL, *sizes = NULL, *parts = NULL;
#include "planning_1.c"
  CLOSE(cell(designs, 0, "variance"), 8.25 / 200 * 400 / 599, 1e-12);
  BETWEEN(cell(sizes, 0, "margin"), 0, 5);
  NEAR(cell(parts, 0, "between"), 0, 1e-12);
  sampling_summary_free(designs), sampling_summary_free(sizes), sampling_summary_free(parts), sampling_plan_free(plan);
}

TEST(random_numbers) {
  double values[n] = {0};
#include "random_1.c"
  assert_true(u > 0 && u < 1 && values[n - 1] != 0);
}

TEST(selecting) {
  make_population();
  sampling_options* const bag = options("");
  sampling_options* options = bag;
  sampling_frame* frame = NULL;
  sampling_selection* selection = NULL;
  sampling_design* design = NULL;
  sampling_rng* rng = new_rng(seed);
  const int64_t* districts = clusters;
#include "selection_1.c"
  assert_int_equal(sampling_design_rows(design), 52 * 4);
  sampling_design_free(design), sampling_selection_free(selection), sampling_frame_free(frame), sampling_rng_free(rng);
}

TEST(streams) {
#include "streams_1.c"
  assert_true(kept[0] != kept[1]);
}
/* NOLINTEND(bugprone-suspicious-include) */

RUN_TESTS(CASE(diagnostics_and_warnings), CASE(distributions), CASE(estimation), CASE(export), CASE(gibbs),
          CASE(mcmc_and_storage), CASE(networks), CASE(planning), CASE(random_numbers), CASE(selecting), CASE(streams))
