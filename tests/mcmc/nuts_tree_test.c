/* Replays each transition from the points at which the callback was called, by the definition of the multinomial
 * tree, and compares: where it stops, its statistics, and how often each point is chosen. */
#include "support/chains.h"

enum { kDim = 3, kMaxDepth = 6, kMostPoints = 1 << kMaxDepth };

typedef struct {
  double x[kDim];
  double p[kDim];
  double g[kDim];
  double log_density;
} phase_point;

static struct {
  phase_point calls[kMostPoints + 1];
  size_t count;
} record;

/* Quartic tails make the energy error large, and at times divergent. */
static void evaluate(phase_point* point) {
  static const double precisions[kDim] = {1, 0.1, 3};
  point->log_density = 0;
  for (size_t i = 0; i < kDim; ++i) {
    const double x = point->x[i];
    const double quartic = i == 0 ? 0.5 : 0;
    point->log_density -= precisions[i] * x * x / 2 + quartic * x * x * x * x;
    point->g[i] = -precisions[i] * x - 4 * quartic * x * x * x;
  }
}

static int recorded(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  (void)user;
  phase_point* point = &record.calls[record.count++];
  memcpy(point->x, x, dim * sizeof *x);
  evaluate(point);
  memcpy(gradient, point->g, dim * sizeof *x);
  *log_density = point->log_density;
  return 0;
}

static double energy(const phase_point* point) {
  double kinetic = 0;
  for (size_t i = 0; i < kDim; ++i) kinetic += point->p[i] * point->p[i] / 2;
  return kinetic - point->log_density;
}

static phase_point leapfrog(phase_point point, double step) {
  for (size_t i = 0; i < kDim; ++i) {
    point.p[i] += step / 2 * point.g[i];
    point.x[i] += step * point.p[i];
  }
  evaluate(&point);
  for (size_t i = 0; i < kDim; ++i) point.p[i] += step / 2 * point.g[i];
  return point;
}

static int same_place(const double* a, const double* b) {
  for (size_t i = 0; i < kDim; ++i) {
    if (fabs(a[i] - b[i]) > 1e-7 * (1 + fabs(a[i]))) return 0;
  }
  return 1;
}

static int turns(const phase_point* first, const phase_point* last) {
  double along_first = 0;
  double along_last = 0;
  for (const phase_point* point = first; point <= last; ++point) {
    for (size_t i = 0; i < kDim; ++i) {
      along_first += point->p[i] * first->p[i];
      along_last += point->p[i] * last->p[i];
    }
  }
  return !(along_first > 0 && along_last > 0);
}

static size_t stops_by_extra_tests;
static double later_doublings[2]; /* against and along the direction of the first */

static int merge_turns(const phase_point* first, ptrdiff_t size) {
  const phase_point* last = first + size - 1;
  const phase_point* middle = first + size / 2;
  if (turns(first, last)) return 1;
  const int extra = turns(first, middle) || turns(middle - 1, last);
  stops_by_extra_tests += (size_t)extra;
  return extra;
}

typedef struct {
  phase_point points[2 * kMostPoints + 1]; /* the start is in the middle */
  double chances[2 * kMostPoints + 1];
  ptrdiff_t low, high;
  double step, weight, acceptance;
  size_t steps, depth;
  int divergent;
} tree;

static double log_weight(const tree* t, ptrdiff_t at) {
  return energy(&t->points[kMostPoints]) - energy(&t->points[at]);
}

/* Adds a subtree on the side that the next call shows, and tells whether the tree goes on. */
static int double_tree(tree* t) {
  const ptrdiff_t size = t->high - t->low + 1;
  assert_true(t->steps < record.count);
  const ptrdiff_t way = same_place(leapfrog(t->points[t->high], t->step).x, record.calls[t->steps].x) ? 1 : -1;
  later_doublings[way > 0] += t->depth > 0;
  const ptrdiff_t end = way > 0 ? t->high : t->low;
  double weight = 0;
  for (ptrdiff_t n = 1; n <= size; ++n) {
    const ptrdiff_t at = end + way * n;
    t->points[at] = leapfrog(t->points[at - way], (double)way * t->step);
    assert_true(same_place(t->points[at].x, record.calls[t->steps++].x));
    t->divergent = log_weight(t, at) < -1000;
    if (t->divergent) return 0;
    t->acceptance += fmin(1, exp(log_weight(t, at)));
    weight += exp(log_weight(t, at));
    for (ptrdiff_t span = 2; n % span == 0; span *= 2) {
      if (merge_turns(&t->points[way > 0 ? at - span + 1 : at], span)) return 0;
    }
  }
  const double chance = fmin(1, weight / t->weight);
  for (ptrdiff_t at = t->low; at <= t->high; ++at) t->chances[at] *= 1 - chance;
  for (ptrdiff_t at = end + way; at != end + way * (size + 1); at += way) {
    t->chances[at] = chance > 0 ? chance * exp(log_weight(t, at)) / weight : 0;
  }
  t->weight += weight;
  *(way > 0 ? &t->high : &t->low) += way * size;
  ++t->depth;
  return !merge_turns(&t->points[t->low], 2 * size);
}

/* Checks one transition, and returns a number that is uniform if the point was chosen with the right chance. */
static double replay(const double* start, double step, const sampling_draws* draw, sampling_rng* rng) {
  tree t = {.low = kMostPoints, .high = kMostPoints, .step = step, .weight = 1, .chances = {[kMostPoints] = 1}};
  phase_point* origin = &t.points[kMostPoints];
  memcpy(origin->x, start, sizeof origin->x);
  evaluate(origin);
  /* Reversing time changes nothing, so call the first step forward. */
  for (size_t i = 0; i < kDim; ++i) origin->p[i] = (record.calls[0].x[i] - start[i]) / step - step / 2 * origin->g[i];
  int open = 1;
  while (open && t.depth < kMaxDepth) open = double_tree(&t);

  assert_int_equal(record.count, t.steps);
  NEAR(statistic_mean(draw, "evaluations"), (double)t.steps, 0);
  NEAR(statistic_mean(draw, "depth"), (double)t.depth, 0);
  NEAR(statistic_mean(draw, "depth_limited"), open, 0);
  NEAR(statistic_mean(draw, "divergent"), t.divergent, 0);
  NEAR(statistic_mean(draw, "acceptance"), t.acceptance / (double)t.steps, 1e-7);
  double below = 0;
  ptrdiff_t chosen = t.low;
  while (chosen <= t.high && !same_place(t.points[chosen].x, sampling_draws_values(draw))) below += t.chances[chosen++];
  assert_true(chosen <= t.high && t.chances[chosen] > 0);
  NEAR(statistic_mean(draw, "energy"), energy(&t.points[chosen]), 1e-7);
  NEAR(statistic_mean(draw, "log_density"), t.points[chosen].log_density, 1e-7);
  return fmin(1, below + sampling_rng_uniform(rng) * t.chances[chosen]);
}

TEST(every_transition_follows_the_definition) {
  static const double steps[] = {0.05, 0.4, 0.8};
  static double levels[30000];
  double divergences = 0;
  double depth_limited = 0;
  sampling_rng* rng = new_rng(1);
  for (size_t k = 0; k < COUNT(steps); ++k) {
    double position[kDim] = {0.5, 0.5, 0.5};
    sampling_options* settings = options("chains=1 warmup=0 max_depth=6 start=0.5,0.5,0.5");
    sampling_options_set_real(settings, "step_size", steps[k]);
    sampling_mcmc* mcmc = new_nuts(new_target(kDim, recorded, NULL), k, settings);
    OK(sampling_mcmc_run, mcmc, 0);
    for (size_t i = 0; i < COUNT(levels); ++i) {
      record.count = 0;
      sampling_draws* draw = run_and_take(mcmc, 1);
      levels[i] = replay(position, steps[k], draw, rng);
      divergences += statistic_mean(draw, "divergent");
      depth_limited += statistic_mean(draw, "depth_limited");
      memcpy(position, sampling_draws_values(draw), sizeof position);
      sampling_draws_free(draw);
    }
    check_uniform(COUNT(levels), levels);
    sampling_mcmc_free(mcmc);
  }
  sampling_rng_free(rng);
  NEAR(later_doublings[0], later_doublings[1], 4 * sqrt(later_doublings[0] + later_doublings[1]));
  assert_true(divergences > 100 && depth_limited > 100 && stops_by_extra_tests > 100);
}

RUN_TESTS(CASE(every_transition_follows_the_definition))
