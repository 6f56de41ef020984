#include "support/survey.h"
#include "support/properties.h"

enum { kMost = 200 };

/* A stratified sample of clusters, with at least two in each stratum. */
typedef struct {
  size_t n;
  double weights[kMost], y[kMost];
  int64_t strata[kMost], psus[kMost], domains[kMost];
} survey;

static survey any_survey(sampling_rng* rng) {
  survey s = {0};
  for (size_t stratum = any_size(rng, 1, 5); stratum > 0; --stratum) {
    for (size_t psu = any_size(rng, 2, 6); psu > 0; --psu) {
      for (size_t row = any_size(rng, 2, 6); row > 0; --row, ++s.n) {
        s.weights[s.n] = any_scale(rng, 1, 300);
        s.y[s.n] = any_scale(rng, 1, 50);
        s.strata[s.n] = (int64_t)stratum, s.psus[s.n] = (int64_t)psu, s.domains[s.n] = (int64_t)(s.n % 3);
      }
    }
  }
  return s;
}

static sampling_design* design_for(const survey* s) { return new_design(s->n, s->weights, s->strata, s->psus, NULL); }

PROPERTY(the_order_of_rows_their_labels_and_the_units_change_no_estimate, 300) {
  static const struct {
    const char* name;
    double of_y, of_weights; /* the powers with which it scales */
  } statistics[] = {{"total", 1, 1}, {"mean", 1, 0}, {"quantile", 1, 0}, {"variance", 2, 0}};
  const survey s = any_survey(rng);
  survey t = s;
  int64_t order[kMost];
  OK(sampling_select_simple, rng, (int64_t)s.n, s.n, order);
  const double a = any_scale(rng, 1e-9, 1e9), b = any_scale(rng, 1, 1e9);
  for (size_t i = 0; i < s.n; ++i) {
    t.y[i] = a * s.y[order[i]], t.weights[i] = b * s.weights[order[i]];
    t.strata[i] = INT64_MAX - 977 * s.strata[order[i]], t.psus[i] = INT64_MIN + s.psus[order[i]];
  }
  sampling_design *before = design_for(&s), *after = design_for(&t);
  for (size_t k = 0; k < 2 * COUNT(statistics); ++k) {
    const char *name = statistics[k / 2].name, *column = k % 2 ? "se" : "estimate";
    const double factor = pow(a, statistics[k / 2].of_y) * pow(b, statistics[k / 2].of_weights);
    CLOSE(estimated(after, name, t.y, "", column), factor * estimated(before, name, s.y, "", column), 1e-9);
  }
  sampling_design_free(before), sampling_design_free(after);
}

PROPERTY(a_domain_is_the_sample_with_zeros_elsewhere_and_the_jackknife_agrees_on_its_total, 300) {
  survey s = any_survey(rng);
  sampling_design* design = design_for(&s);
  sampling_summary* domains = estimate(design, "total", s.y, s.domains, "");
  for (size_t i = 0; i < s.n; ++i) s.y[i] *= s.domains[i] == 1;
  for (int replicated = 0; replicated < 2; ++replicated) {
    CLOSE(estimated(design, "total", s.y, "", "estimate"), cell(domains, 1, "estimate"), 1e-12);
    CLOSE(estimated(design, "total", s.y, "", "se"), cell(domains, 1, "se"), 1e-9);
    OK(sampling_design_make_replicates, design, "jackknife", 0, NULL);
  }
  sampling_summary_free(domains), sampling_design_free(design);
}

PROPERTY(calibration_meets_controls_that_some_weights_meet_and_leaves_them_no_error, 300) {
  const survey s = any_survey(rng);
  double counts[3] = {0}, total = 0;
  for (size_t i = 0; i < s.n; ++i) {
    const double weight = s.weights[i] * any_scale(rng, 0.4, 2.5);
    counts[s.domains[i]] += weight, total += weight * s.y[i];
  }
  sampling_design* design = design_for(&s);
  sampling_controls* controls = NULL;
  OK(sampling_controls_new, s.n, &controls);
  OK(sampling_controls_add_margin, controls, s.n, s.domains, 3, (int64_t[]){0, 1, 2}, counts);
  OK(sampling_controls_add_total, controls, s.n, s.y, total);
  OK(sampling_design_calibrate, design, any_size(rng, 0, 1) ? "rake" : "linear", controls,
     options(any_size(rng, 0, 1) ? "low=0.3 high=3" : ""));
  for (size_t i = 0; i < s.n; ++i) counts[s.domains[i]] -= sampling_design_weights(design)[i];
  for (size_t k = 0; k < 3; ++k) NEAR(counts[k], 0, 1e-10 * total);
  CLOSE(estimated(design, "total", s.y, "", "estimate"), total, 1e-10);
  NEAR(estimated(design, "total", s.y, "", "se"), 0, 1e-9 * total);
  sampling_controls_free(controls), sampling_design_free(design);
}

PROPERTY(no_move_of_one_unit_improves_a_neyman_allocation, 1000) {
  int64_t sizes[12], counts[12], left = 0;
  double sds[12];
  const size_t strata = any_size(rng, 1, COUNT(sizes));
  for (size_t h = 0; h < strata; ++h)
    left += sizes[h] = (int64_t)any_scale(rng, 1, 1e5), sds[h] = any_scale(rng, 1e-3, 1e3);
  left = (int64_t)any_size(rng, strata, (size_t)left);
  OK(sampling_allocate, "neyman", strata, sizes, sds, (size_t)left, NULL, counts);
  double best_gain = 0, least_loss = INFINITY;
  for (size_t h = 0; h < strata; ++h) {
    const double n = (double)counts[h], spread = pow((double)sizes[h] * sds[h], 2);
    BETWEEN(n, 1, (double)sizes[h]);
    if (counts[h] < sizes[h]) best_gain = fmax(best_gain, spread / (n * (n + 1)));
    if (n > 1) least_loss = fmin(least_loss, spread / (n * (n - 1)));
    left -= counts[h];
  }
  assert_int_equal(left, 0);
  BETWEEN(best_gain, 0, least_loss * (1 + 1e-12));
}

PROPERTY(a_sample_by_size_has_its_size_and_knows_the_total_of_its_probabilities, 500) {
  static const char* const methods[] = {"pps_pivotal", "pps_systematic", "pps_sampford"};
  double sizes[kMost], chances[kMost];
  const size_t population = any_size(rng, 2, kMost), n = any_size(rng, 2, population);
  const double spread = any_scale(rng, 1, 1e6);
  for (size_t i = 0; i < population; ++i) sizes[i] = any_scale(rng, 1, spread);
  OK(sampling_pps_probabilities, population, sizes, n, chances);
  sampling_frame* frame = NULL;
  sampling_selection* selection = NULL;
  sampling_options* bag = options("");
  sampling_options_set_int(bag, "n", (int64_t)n);
  OK(sampling_frame_new, (int64_t)population, &frame);
  OK(sampling_frame_add_stage, frame, ANY_OF(rng, methods), population, NULL, NULL, sizes, bag);
  OK(sampling_frame_select, frame, rng, &selection);
  assert_int_equal(sampling_selection_rows(selection), n);
  const int64_t* indices = sampling_selection_indices(selection);
  double total = 0, certain = 0;
  for (size_t i = 0; i < population; ++i) total += chances[i], certain += chances[i] == 1;
  for (size_t k = 0; k < n; ++k) {
    assert_true(k == 0 || indices[k] > indices[k - 1]);
    CLOSE(sampling_selection_probabilities(selection)[k], chances[indices[k]], 1e-12);
    certain -= chances[indices[k]] == 1;
  }
  CLOSE(total, (double)n, 1e-12);
  NEAR(certain, 0, 0);
  sampling_selection_free(selection), sampling_frame_free(frame);
}

RUN_TESTS(FOR_ALL(the_order_of_rows_their_labels_and_the_units_change_no_estimate),
          FOR_ALL(a_domain_is_the_sample_with_zeros_elsewhere_and_the_jackknife_agrees_on_its_total),
          FOR_ALL(calibration_meets_controls_that_some_weights_meet_and_leaves_them_no_error),
          FOR_ALL(no_move_of_one_unit_improves_a_neyman_allocation),
          FOR_ALL(a_sample_by_size_has_its_size_and_knows_the_total_of_its_probabilities))
