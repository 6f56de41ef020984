#include "support/kernels.h"

#include <stdio.h>
#include <time.h>

#include "support/laws.h"

static int told_to_stop(void* user) {
  probe* p = user;
  if (!p) return 0;
  if (p->delayed) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    if (now.tv_nsec / 10 % 499 == 0) nanosleep(&(struct timespec){.tv_nsec = now.tv_nsec % 100000}, NULL);
  }
  return __atomic_add_fetch(&p->calls, 1, __ATOMIC_RELAXED) == p->stop_at;
}

static int trio(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  correlated_pair(dim, x, gradient, log_density, NULL);
  *log_density -= x[2];
  gradient[2] = -1;
  return told_to_stop(user) ? -3 : 0;
}

static int trio_batch(size_t n, size_t dim, const double* points, double* values, void* user) {
  double gradient[3];
  for (size_t i = 0; i < n; ++i) trio(dim, points + i * dim, gradient, &values[i], NULL);
  return told_to_stop(user) ? -3 : 0;
}

static int moments(size_t dim, const double* x, size_t coordinate, double* mean, double* sd, void* user) {
  (void)dim;
  *mean = coordinate == 0 ? 0.7 / 3 * x[1] : 0.7 * 3 * x[0];
  *sd = (coordinate == 0 ? 1 : 3) * sqrt(1 - 0.7 * 0.7);
  return told_to_stop(user) ? -3 : 0;
}

static int conditional(sampling_rng* rng, size_t dim, const double* x, size_t coordinate, double* value, void* user) {
  double mean = 0;
  double sd = 0;
  const int code = moments(dim, x, coordinate, &mean, &sd, user);
  *value = coordinate == 2 ? -log(sampling_rng_uniform(rng)) : mean + sd * sampling_rng_normal(rng);
  return code;
}

/* Of coordinates 1 and 0, in that order. */
static int joint(sampling_rng* rng, size_t dim, const double* x, size_t n, const int64_t* coordinates, double* values,
                 void* user) {
  if (coordinates[0] != 1 || coordinates[1] != 0) return -2;
  (void)x, (void)n;
  values[1] = sampling_rng_normal(rng);
  return conditional(rng, dim, &values[1], 1, &values[0], user);
}

static int exponential_cdf(size_t dim, const double* x, size_t coordinate, double at, double* value, void* user) {
  (void)dim, (void)x, (void)coordinate;
  *value = -expm1(-at);
  return told_to_stop(user) ? -3 : 0;
}

static int exponential_quantile(size_t dim, const double* x, size_t coordinate, double p, double* value, void* user) {
  (void)dim, (void)x, (void)coordinate;
  *value = -log1p(-p);
  return told_to_stop(user) ? -3 : 0;
}

static int box_step(sampling_rng* rng, size_t dim, const double* from, double* to, void* user) {
  for (size_t i = 0; i < dim; ++i) to[i] = from[i] + (i == 1 ? 8 : 3) * (sampling_rng_uniform(rng) - 0.5);
  return told_to_stop(user) ? -3 : 0;
}

/* Normal steps that lean to the right and towards 0. */
static double leaning_mean(double from) { return 0.8 * from + 0.3; }

static int leaning_step(sampling_rng* rng, size_t dim, const double* from, double* to, void* user) {
  for (size_t i = 0; i < dim; ++i) to[i] = leaning_mean(from[i]) + (i == 1 ? 3 : 1) * sampling_rng_normal(rng);
  return told_to_stop(user) ? -3 : 0;
}

static int leaning_density(size_t dim, const double* from, const double* to, double* value, void* user) {
  *value = 0;
  for (size_t i = 0; i < dim; ++i) *value -= pow((to[i] - leaning_mean(from[i])) / (i == 1 ? 3 : 1), 2) / 2;
  return told_to_stop(user) ? -3 : 0;
}

static void symmetric(sampling_options* settings, probe* p) {
  sampling_options_set_proposal(settings, box_step, NULL, p);
}

static void hastings(sampling_options* settings, probe* p) {
  sampling_options_set_proposal(settings, leaning_step, leaning_density, p);
}

static void independent(sampling_options* settings, probe* p) {
  (void)p;
  sampling_distribution* parts[] = {law("student_t", "4 0.3 1"), law("student_t", "4 -1 3"), law("exponential", "1.5")};
  sampling_distribution* all = NULL;
  OK(sampling_distribution_product, 3, (const sampling_distribution* const*)parts, 1, &all);
  sampling_options_set_independent_proposal(settings, all);
  sampling_distribution_free(all);
  for (size_t i = 0; i < COUNT(parts); ++i) sampling_distribution_free(parts[i]);
}

static void batch(sampling_target* target, probe* p, int fixed) {
  (void)p, (void)fixed;
  sampling_target_set_log_density_batch(target, trio_batch);
}

static void drawn(sampling_target* target, probe* p, int fixed) {
  (void)fixed;
  sampling_target_set_gradient(target, NULL);
  OK(sampling_target_add_conditional, target, 3, NULL, conditional, p);
}

static void jointly(sampling_target* target, probe* p, int fixed) {
  (void)fixed;
  OK(sampling_target_add_joint_conditional, target, 2, ((int64_t[]){1, 0}), joint, p);
}

static void in_closed_form(sampling_target* target, probe* p, int fixed) {
  (void)fixed;
  OK(sampling_target_add_normal_conditional, target, 2, NULL, moments, p);
  OK(sampling_target_add_invertible_conditional, target, 1, &(int64_t){2}, exponential_cdf, exponential_quantile, p);
}

/* They overlap. */
static void in_blocks(sampling_target* target, probe* p, int fixed) {
  OK(sampling_target_add_block, target, 2, ((int64_t[]){2, 0}), "nuts",
     options(fixed ? "step_size=0.6 inverse_metric=1,1" : ""));
  OK(sampling_target_add_conditional, target, 1, &(int64_t){1}, conditional, p);
  OK(sampling_target_add_block, target, 1, &(int64_t){2}, "metropolis", NULL);
  OK(sampling_target_add_block, target, 1, &(int64_t){1}, "mala", options(fixed ? "step_size=2 inverse_metric=1" : ""));
  sampling_options* settings = options("");
  hastings(settings, p);
  OK(sampling_target_add_block, target, 1, &(int64_t){0}, "metropolis", settings);
}

const kernel_setup kernel_setups[] = {
    {"nuts", "nuts", "metric=dense", "step_size=0.6 inverse_metric=1,4,1", NULL, NULL},
    {"hmc", "hmc", "", "step_size=0.7 inverse_metric=1,4,1", NULL, NULL},
    {"hmc_of_3_steps", "hmc", "steps=3", "steps=3 step_size=0.9 inverse_metric=1,1,0,1,9,0.5,0,0.5,1", NULL, NULL},
    {"mala", "mala", "", "step_size=1 inverse_metric=1,4,1", NULL, NULL},
    {"metropolis", "metropolis", "", "", NULL, NULL},
    {"metropolis_diagonal", "metropolis", "metric=diagonal", "", NULL, NULL},
    {"metropolis_given", "metropolis", "covariance=2,4,0,4,18,1,0,1,2", "", NULL, NULL},
    {"metropolis_batch", "metropolis", "", "", batch, NULL},
    {"symmetric", "metropolis", "", "", NULL, symmetric},
    {"hastings", "metropolis", "", "", NULL, hastings},
    {"hastings_batch", "metropolis", "", "", batch, hastings},
    {"independent", "metropolis", "", "", NULL, independent},
    {"slice", "slice", "", "max_steps=3", NULL, NULL},
    {"slice_doubling", "slice", "directions=coordinates expansion=doubling",
     "directions=coordinates expansion=doubling width=0.2 max_doublings=4", NULL, NULL},
    {"slice_random", "slice", "directions=random", "directions=random width=1,5,0.5", NULL, NULL},
    {"gibbs", "gibbs", "", "", drawn, NULL},
    {"gibbs_random", "gibbs", "scan=random", "", drawn, NULL},
    {"gibbs_joint", "gibbs", "", "", jointly, NULL},
    {"gibbs_closed_form", "gibbs", "", "", in_closed_form, NULL},
    {"adler", "gibbs", "overrelaxation=adler", "", in_closed_form, NULL},
    {"ordered_by_draws", "gibbs", "overrelaxation=ordered candidates=5", "", drawn, NULL},
    {"ordered_by_inversion", "gibbs", "overrelaxation=ordered", "", in_closed_form, NULL},
    {"gibbs_blocks", "gibbs", "scan=random", "", in_blocks, NULL},
};

const size_t kernel_setup_count = COUNT(kernel_setups);

const kernel_setup* kernel_named(const char* name) {
  for (size_t i = 0; i < kernel_setup_count; ++i) {
    if (strcmp(kernel_setups[i].name, name) == 0) return &kernel_setups[i];
  }
  abort();
}

sampling_target* kernel_target(const kernel_setup* setup, probe* p, int fixed) {
  sampling_target* target = new_target(3, trio, p);
  OK(sampling_target_set_bounds, target, 2, 0, INFINITY);
  if (setup->arrange) setup->arrange(target, p, fixed);
  return target;
}

sampling_options* kernel_options(const kernel_setup* setup, probe* p, int fixed, const char* more_settings) {
  char all[512];
  snprintf(all, sizeof all, "%s %s", fixed && *setup->fixed ? setup->fixed : setup->settings, more_settings);
  sampling_options* settings = options(all);
  if (setup->propose) setup->propose(settings, p);
  return settings;
}

sampling_mcmc* new_kernel(const kernel_setup* setup, probe* p, uint64_t seed, const char* more_settings) {
  sampling_target* target = kernel_target(setup, p, 0);
  return new_sampler(target, setup->method, seed, kernel_options(setup, p, 0, more_settings));
}

sampling_draws* sample_kernel(const kernel_setup* setup, uint64_t seed, const char* more_settings, size_t count) {
  return finish(new_kernel(setup, NULL, seed, more_settings), count);
}

int run_for_each_kernel(size_t n, const struct CMUnitTest* tests) {
  int failures = 0;
  for (size_t t = 0; t < n; ++t) {
    struct CMUnitTest each[COUNT(kernel_setups)];
    for (size_t k = 0; k < COUNT(each); ++k) {
      each[k] = (struct CMUnitTest){kernel_setups[k].name, tests[t].test_func, NULL, NULL, (void*)&kernel_setups[k]};
    }
    puts(tests[t].name);
    failures += cmocka_run_group_tests(each, NULL, NULL);
  }
  return failures > 0;
}
