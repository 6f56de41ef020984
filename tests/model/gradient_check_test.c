#include "models/model.h"
#include "support/chains.h"

/* Student t coordinates of one location and scale, whose gradient for coordinate 1 is multiplied by `error`. */
typedef struct {
  double location, scale, constant, error;
} student;

static int student_density(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  const student* s = user;
  *log_density = s->constant;
  for (size_t i = 0; i < dim; ++i) {
    const double r = (x[i] - s->location) / s->scale;
    *log_density -= 2 * log1p(r * r);
    if (i != 1 || !isnan(s->error)) gradient[i] = -4 * r / (1 + r * r) / s->scale * (i == 1 ? s->error : 1);
  }
  return 0;
}

/* Frees the target. */
static sampling_summary* checked(sampling_target* target, size_t dim, const double* x, const char* settings) {
  sampling_summary* summary = NULL;
  OK(sampling_target_check_gradient, target, dim, x, options(settings), &summary);
  sampling_target_free(target);
  return summary;
}

static sampling_summary* checked_student(student s, const char* settings) {
  const double x[] = {s.location - 2 * s.scale, s.location + 0.7 * s.scale, s.location};
  sampling_target* target = new_target(3, student_density, &s);
  OK(sampling_target_set_name, target, 1, "slope");
  return checked(target, 3, x, settings);
}

TEST(a_wrong_entry_is_named_and_a_right_one_is_not_at_any_scale) {
  static const student shapes[] = {{0, 1, 0, 1},   {0, 1e-9, 0, 1}, {1, 1e-6, 0, 1},
                                   {0, 1e9, 0, 1}, {1e6, 1, 0, 1},  {0, 1, -1e6, 1}};
  static const double errors[] = {-1, 0, 1.001, INFINITY, NAN};
  for (size_t i = 0; i < COUNT(shapes); ++i) {
    student s = shapes[i];
    sampling_summary* summary = checked_student(s, "");
    NO_WARNINGS(summary);
    CLOSE(cell(summary, 0, "finite_difference"), 1.6 / s.scale, 1e-5);
    sampling_summary_free(summary);
    for (size_t k = 0; k < COUNT(errors); ++k) {
      s.error = errors[k];
      summary = checked_student(s, "");
      WARNS(summary, "disagrees with finite differences for slope (");
      for (size_t row = 0; row < 3; ++row) NEAR(cell(summary, row, "agrees"), row != 1, 0);
      sampling_summary_free(summary);
    }
  }
}

TEST(the_tolerance_can_be_widened) {
  sampling_summary* summary = checked_student((student){0, 1, 0, 1.001}, "tolerance=0.01");
  NO_WARNINGS(summary);
  sampling_summary_free(summary);
}

TEST(the_gradients_of_the_synthetic_models_pass) {
  sampling_rng* rng = new_rng(1);
  for (size_t index = 0; index < SYNTHETIC_COUNT; ++index) {
    model* m = synthetic_make(index);
    double* x = doubles(m->dim);
    OK(sampling_rng_fill_uniform, rng, m->dim, x);
    sampling_summary* summary = checked(model_target(m), m->dim, x, "");
    NO_WARNINGS(summary);
    sampling_summary_free(summary);
    free(x);
    model_free(m);
  }
  sampling_rng_free(rng);
}

/* Zero density below 0, and a stop above 1. */
static int half_line(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  if (x[0] < 0) return 1;
  return x[0] > 1 ? -1 : standard_normal(dim, x, gradient, log_density, user);
}

TEST(differences_stay_inside_bounds_and_walls) {
  static const double points[] = {1e-4, 1 - 1e-4, 0};
  for (size_t i = 0; i < COUNT(points); ++i) {
    sampling_target* target = new_target(1, half_line, NULL);
    OK(sampling_target_set_bounds, target, 0, -INFINITY, 1);
    sampling_summary* summary = checked(target, 1, &points[i], "");
    NEAR(cell(summary, 0, "agrees"), points[i] > 0 ? 1 : NAN, 0);
    if (points[i] == 0) WARNS(summary, "No finite difference could be taken for x[0]");
    sampling_summary_free(summary);
  }
}

TEST(a_bad_point_or_target_is_refused) {
  const sampling_status invalid = SAMPLING_INVALID_ARGUMENT;
  const double x[] = {-1, 2, NAN};
  sampling_target* target = new_target(1, half_line, NULL);
  sampling_summary* summary = NULL;
  FAILS(invalid, "zero or NaN at x = (-1)", sampling_target_check_gradient, target, 1, &x[0], NULL, &summary);
  FAILS(SAMPLING_ABORTED, "asked to stop", sampling_target_check_gradient, target, 1, &x[1], NULL, &summary);
  FAILS(invalid, "x[0] = NaN", sampling_target_check_gradient, target, 1, &x[2], NULL, &summary);
  FAILS(invalid, "n is 2", sampling_target_check_gradient, target, 2, x, NULL, &summary);
  sampling_target_set_gradient(target, NULL);
  FAILS(invalid, "no gradient callback", sampling_target_check_gradient, target, 1, x, NULL, &summary);
  sampling_target_free(target);
}

RUN_TESTS(CASE(a_wrong_entry_is_named_and_a_right_one_is_not_at_any_scale), CASE(the_tolerance_can_be_widened),
          CASE(the_gradients_of_the_synthetic_models_pass), CASE(differences_stay_inside_bounds_and_walls),
          CASE(a_bad_point_or_target_is_refused))
