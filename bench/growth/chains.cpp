// Draws, chains and their summaries.
#include <memory>
#include <numeric>

#include "../jobs/jobs.hpp"
#include "growth.hpp"

namespace {

using Draws = std::shared_ptr<sampling_draws>;

Draws draws_of(size_t chains, size_t dim, const std::vector<double>& values, bool weighted) {
  const size_t size = values.size() / dim;
  sampling_draws* draws = nullptr;
  call(sampling_draws_from_array, chains, size / chains, dim, values.data(), &draws);
  Draws plain(draws, sampling_draws_free);
  if (!weighted) return plain;
  call(sampling_draws_with_log_weights, plain.get(), size, normals(size).data(), &draws);
  return {draws, sampling_draws_free};
}

double resample(size_t dim) {
  const Draws draws = draws_of(4, dim, normals(4000 * dim), true);
  sampling_rng* rng = nullptr;
  sampling_draws* resampled = nullptr;
  call(sampling_rng_new, uint64_t{1}, uint64_t{0}, &rng);
  const double seconds =
      seconds_for([&] { call(sampling_draws_resample, draws.get(), rng, size_t{1000}, nullptr, &resampled); });
  sampling_draws_free(resampled);
  sampling_rng_free(rng);
  return seconds;
}

double estimate(size_t count) {
  const Draws draws = draws_of(4, 10, normals(40 * count), false);
  const auto first = [](size_t n, size_t dim, const double* points, size_t, double* values, void*) {
    for (size_t i = 0; i < n; ++i) values[i] = points[i * dim];
    return 0;
  };
  sampling_summary* summary = nullptr;
  const double seconds = seconds_for(
      [&] { call(sampling_draws_expectation, draws.get(), size_t{1}, +first, nullptr, nullptr, &summary); });
  sampling_summary_free(summary);
  return seconds;
}

std::shared_ptr<sampling_target> normal_target(size_t dim) {
  sampling_target* target = nullptr;
  call(sampling_target_new, dim, nullptr, &target);
  sampling_target_set_gradient(target, normal);
  return {target, sampling_target_free};
}

// The input is made before the watch begins.
void watch_with(const char* job, const auto& make_input, const auto& use) {
  if (!is_chosen(job)) return;
  const auto input = make_input();
  watch(job, [&](sampling_options* options) { return use(input, options); });
}

void watch_sampler(const char* job, const char* method, size_t dim, const char* metric) {
  watch(job, [=](sampling_options* options) {
    sampling_options_set_int(options, "chains", 1);
    if (metric) sampling_options_set_text(options, "metric", metric);
    sampling_mcmc* mcmc = nullptr;
    call(sampling_mcmc_new, normal_target(dim).get(), method, uint64_t{1}, options, &mcmc);
    const sampling_status status = sampling_mcmc_run(mcmc, 10, nullptr);
    sampling_mcmc_free(mcmc);
    return status;
  });
}

void watch_annealing(const char* job, const char* method, size_t dim) {
  watch(job, [=](sampling_options* options) {
    const std::array parameters{0.0, 1.01};
    sampling_distribution* one = nullptr;
    sampling_distribution* initial = nullptr;
    call(sampling_distribution_new, "normal", parameters.size(), parameters.data(), &one);
    call(sampling_distribution_product, size_t{1}, &one, dim, &initial);
    sampling_options_set_text(options, "method", method);
    sampling_draws* draws = nullptr;
    const sampling_status status =
        sampling_annealed_sample(normal_target(dim).get(), initial, 100, 1, options, &draws, nullptr);
    sampling_draws_free(draws);
    sampling_distribution_free(initial);
    sampling_distribution_free(one);
    return status;
  });
}

}  // namespace

void grow_chains() {
  grow("NUTS, 4 x 1,000 draws of 100 coordinates, then of 1,000",
       [](size_t k) { return chains("nuts", 100 * k, 1000, 1); });
  grow("NUTS, 4 x 10,000 draws of 10", [](size_t k) { return chains("nuts", 10, 10000 * k, 1); });
  grow("Metropolis, 4 x 100,000 draws of 10", [](size_t k) { return chains("metropolis", 10, 100000 * k, 1); });
  grow("Slice, 4 x 10,000 draws of 10", [](size_t k) { return chains("slice", 10, 10000 * k, 1); });
  grow("10,000,000 normal draws", [](size_t k) { return seconds_for([k] { normals(10000000 * k); }); });
  grow("Summary, 4 x 1,000 draws of 1,000", [](size_t k) { return summarize(1000 * k, 1); });
  grow("An estimate over 4 x 100,000 draws of 10", [](size_t k) { return estimate(100000 * k); });
  grow("Resampling 4 x 1,000 draws of 1,000 coordinates, then of 10,000", [](size_t k) { return resample(1000 * k); });
}

void watch_chains() {
  watch_sampler("Slice, 30,000 coordinates", "slice", 30000, nullptr);
  watch_sampler("Metropolis, dense in 1,000 coordinates", "metropolis", 1000, "dense");
  watch_sampler("NUTS, 1,000,000 coordinates", "nuts", 1000000, nullptr);
  watch_sampler("NUTS, dense in 2,000 coordinates", "nuts", 2000, "dense");
  watch_sampler("NUTS, low rank in 20,000 coordinates", "nuts", 20000, "low_rank");
  watch_annealing("Annealing by Metropolis, 1,000 coordinates", "metropolis", 1000);
  watch_annealing("Annealing by NUTS, 500 coordinates", "nuts", 500);

  for (const bool weighted : {false, true}) {
    watch_with(
        weighted ? "Summary, 1e7 weighted draws of a walk" : "Summary, 1e7 draws of a walk",
        [weighted] {
          std::vector<double> walk = normals(10000000);
          std::partial_sum(walk.begin(), walk.end(), walk.begin());
          return draws_of(2, 1, walk, weighted);
        },
        [](const Draws& draws, sampling_options* options) {
          sampling_summary* summary = nullptr;
          const sampling_status status = sampling_draws_summarize(draws.get(), options, &summary, nullptr);
          sampling_summary_free(summary);
          return status;
        });
  }
}
