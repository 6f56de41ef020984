/* How well do 200 schools tell the mean score of all 6,194 in California? This plans a sample, draws a stratified one
 * and estimates from it, and then repeats several designs to see how often their intervals hold the truth.
 *
 * Build it with: cc california_schools.c $(pkg-config --cflags --libs sampling) -lm */
#include <math.h>

#include "check.h"

static const struct {
  short district, type, score;
} kSchools[] = {
#include "california_schools.inc"
};

enum { SCHOOLS = sizeof kSchools / sizeof kSchools[0], REPEATS = 2000 };

static int64_t districts[SCHOOLS];
static int64_t types[SCHOOLS];
static double scores[SCHOOLS];

static void add_stage(sampling_frame* frame, const char* method, const int64_t* strata, const int64_t* clusters,
                      int64_t n) {
  sampling_options* options = NULL;
  check(sampling_options_new(&options, &error));
  sampling_options_set_int(options, "n", n);
  sampling_options_set_text(options, "if_fewer", "take_all");
  check(sampling_frame_add_stage(frame, method, SCHOOLS, strata, clusters, NULL, options, &error));
  sampling_options_free(options);
}

static sampling_frame* new_frame(const char* method, const int64_t* strata, const int64_t* clusters, int64_t n) {
  sampling_frame* frame = NULL;
  check(sampling_frame_new(SCHOOLS, &frame, &error));
  add_stage(frame, method, strata, clusters, n);
  return frame;
}

/* Draws a sample, observes its schools and estimates. The selection supplies the weights, strata and clusters. */
static sampling_summary* survey(const sampling_frame* frame, sampling_rng* rng, size_t* schools) {
  static double observed[SCHOOLS];
  sampling_selection* selection = NULL;
  sampling_design* design = NULL;
  sampling_summary* summary = NULL;
  check(sampling_frame_select(frame, rng, &selection, &error));
  const size_t n = *schools = sampling_selection_rows(selection);
  for (size_t i = 0; i < n; ++i) observed[i] = scores[sampling_selection_indices(selection)[i]];
  check(sampling_selection_design(selection, &design, &error));
  check(sampling_design_estimate(design, "mean", n, observed, NULL, NULL, NULL, &summary, &error));
  sampling_design_free(design);
  sampling_selection_free(selection);
  return summary;
}

static double first(const sampling_summary* summary, const char* column) {
  return sampling_summary_column(summary, column)[0];
}

/* Frees the frame. */
static void repeat(const char* name, sampling_frame* frame, sampling_rng* rng, double truth) {
  double estimates[REPEATS];
  double schools = 0;
  double variance = 0;
  double covered = 0;
  for (size_t i = 0; i < REPEATS; ++i) {
    size_t n = 0;
    sampling_summary* summary = survey(frame, rng, &n);
    estimates[i] = first(summary, "estimate");
    schools += (double)n / REPEATS;
    variance += pow(first(summary, "se"), 2) / REPEATS;
    covered += first(summary, "ci_low") <= truth && truth <= first(summary, "ci_high");
    sampling_summary_free(summary);
  }
  sampling_summary* verdict = NULL;
  check(sampling_assess_estimates(REPEATS, estimates, truth, &verdict, &error));
  printf("%-14s %7.0f %6.1f %11.1f %10.1f %7.1f%%\n", name, schools, first(verdict, "bias"), first(verdict, "rmse"),
         sqrt(variance), 100 * covered / REPEATS);
  sampling_summary_free(verdict);
  sampling_frame_free(frame);
}

int main(void) {
  double truth = 0;
  for (size_t i = 0; i < SCHOOLS; ++i) {
    districts[i] = kSchools[i].district;
    types[i] = kSchools[i].type;
    scores[i] = kSchools[i].score;
    truth += scores[i] / SCHOOLS;
  }

  sampling_plan* plan = NULL;
  sampling_summary* summary = NULL;
  check(sampling_plan_from_population(SCHOOLS, scores, types, districts, &plan, &error));
  check(sampling_plan_compare(plan, 200, NULL, &summary, &error));
  printf(
      "California schools: the exact error of the unbiased mean from 200, with types as strata and districts as "
      "clusters\n\n%s\n",
      sampling_summary_text(summary));
  sampling_summary_free(summary);
  sampling_plan_free(plan);

  sampling_rng* rng = NULL;
  size_t n = 0;
  check(sampling_rng_new(2000, 0, &rng, &error));
  sampling_frame* stratified = new_frame("simple", types, NULL, 200);
  summary = survey(stratified, rng, &n);
  printf("One stratified sample of %zu, where the true mean is %.2f\n\n%s\n", n, truth, sampling_summary_text(summary));
  sampling_summary_free(summary);

  printf("%d samples of each design, with the mean in ratio form and 95%% intervals\n\n", REPEATS);
  printf("               schools   bias  true error  stated se  covered\n");
  repeat("simple", new_frame("simple", NULL, NULL, 200), rng, truth);
  repeat("stratified", stratified, rng, truth);
  repeat("cluster", new_frame("simple", NULL, districts, 24), rng, truth);
  sampling_frame* two_stage = new_frame("pps_pivotal", NULL, districts, 52);
  add_stage(two_stage, "simple", NULL, NULL, 4);
  repeat("two-stage PPS", two_stage, rng, truth);
  printf("\nDistricts have from 1 to 552 schools, so a few drawn with equal chances understate their own error.\n");
  sampling_rng_free(rng);
  return EXIT_SUCCESS;
}
