#include "support/stored.h"

#include "support/memory.h"

static const double kValues[] = {3, 1, 4, 1, 5, 9, 2, 6};
static const int64_t kStrata[] = {7, -1, 7, 7, 7, -1, 7, 7};

static int gradient(size_t dim, const double* x, double* slope, double* value, void* user) {
  (void)dim, (void)user;
  *value = -(x[0] * x[0] + x[1] * x[1]) / 2;
  slope[0] = -x[0], slope[1] = -x[1];
  return 0;
}

sampling_bytes* stored_example(stored_kind kind) {
  sampling_options* bag = NULL;
  sampling_bytes* bytes = NULL;
  sampling_options_new(&bag, NULL);
  if (kind == kStoredDraws) {
    sampling_target* target = NULL;
    sampling_mcmc* mcmc = NULL;
    sampling_draws* draws = NULL;
    sampling_options_set_int(bag, "chains", 2);
    sampling_target_new(2, NULL, &target, NULL);
    sampling_target_set_gradient(target, gradient);
    sampling_mcmc_new(target, "nuts", 1, bag, &mcmc, NULL);
    sampling_mcmc_run(mcmc, 4, NULL);
    sampling_mcmc_take(mcmc, &draws, NULL);
    sampling_draws_serialize(draws, &bytes, NULL);
    sampling_draws_free(draws), sampling_mcmc_free(mcmc), sampling_target_free(target);
  } else if (kind == kStoredReservoir) {
    sampling_reservoir* reservoir = NULL;
    sampling_options_set_int(bag, "dim", 1);
    sampling_options_set_int(bag, "stratum_labels", -1);
    sampling_options_set_int(bag, "stratum_n", 5);
    sampling_reservoir_new("weighted", 3, 1, bag, &reservoir, NULL);
    sampling_reservoir_add(reservoir, 8, NULL, kValues, kStrata, kValues, NULL, NULL);
    sampling_reservoir_serialize(reservoir, &bytes, NULL);
    sampling_reservoir_free(reservoir);
  } else {
    sampling_moments* moments = NULL;
    sampling_options_set_int(bag, "covariance", 1);
    sampling_moments_new(2, bag, &moments, NULL);
    sampling_moments_add(moments, 4, 2, kValues, NULL);
    sampling_moments_serialize(moments, &bytes, NULL);
    sampling_moments_free(moments);
  }
  sampling_options_free(bag);
  return bytes;
}

static void use_draws(const sampling_draws* draws) {
  sampling_summary* summary = NULL;
  sampling_draws* twice = NULL;
  sampling_draws_summarize(draws, NULL, &summary, NULL);
  sampling_draws_combine(2, (const sampling_draws*[]){draws, draws}, &twice, NULL);
  sampling_summary_free(summary), sampling_draws_free(twice);
}

static void use_reservoir(sampling_reservoir* reservoir) {
  sampling_reservoir_add(reservoir, 8, NULL, kValues, kStrata, sampling_reservoir_dim(reservoir) == 1 ? kValues : NULL,
                         NULL, NULL);
  const size_t n = sampling_reservoir_rows(reservoir);
  double* y = doubles(n * (sampling_reservoir_dim(reservoir) + 1));
  sampling_design* design = NULL;
  sampling_summary* summary = NULL;
  sampling_reservoir_read(reservoir, n, NULL, NULL, NULL, y, NULL);
  sampling_reservoir_design(reservoir, &design, NULL);
  sampling_design_estimate(design, "total", n, y, NULL, NULL, NULL, &summary, NULL);
  sampling_summary_free(summary), sampling_design_free(design), free(y);
}

static void use_moments(sampling_moments* moments) {
  sampling_summary* summary = NULL;
  sampling_moments_add(moments, 4, 2, kValues, NULL);
  sampling_moments_summarize(moments, &summary, NULL);
  sampling_summary_free(summary);
}

#define RELOAD(name)                                                   \
  do {                                                                 \
    sampling_##name* object = NULL;                                    \
    status = sampling_##name##_deserialize(size, bytes, &object, err); \
    if (status != SAMPLING_OK) return status;                          \
    status = sampling_##name##_serialize(object, again, err);          \
    use_##name(object);                                                \
    sampling_##name##_free(object);                                    \
  } while (0)

sampling_status reload(stored_kind kind, size_t size, const uint8_t* bytes, sampling_bytes** again,
                       sampling_error** err) {
  sampling_status status = SAMPLING_OK;
  if (kind == kStoredDraws) RELOAD(draws);
  if (kind == kStoredReservoir) RELOAD(reservoir);
  if (kind == kStoredMoments) RELOAD(moments);
  return status;
}
