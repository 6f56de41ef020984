// Jobs that several benchmarks time. Each returns its seconds.
#pragma once

#include "../common.hpp"

inline std::vector<double> normals(size_t n) {
  std::vector<double> values(n);
  sampling_rng* rng = nullptr;
  call(sampling_rng_new, uint64_t{1}, uint64_t{0}, &rng);
  call(sampling_rng_fill_normal, rng, n, values.data());
  sampling_rng_free(rng);
  return values;
}

inline double select(int64_t population, size_t n) {
  sampling_rng* rng = nullptr;
  call(sampling_rng_new, uint64_t{1}, uint64_t{0}, &rng);
  std::vector<int64_t> out(n);
  const double seconds = median_seconds(9, [&] { call(sampling_select_simple, rng, population, n, out.data()); });
  sampling_rng_free(rng);
  return seconds;
}

inline double bootstrap(size_t rows, int64_t threads) {
  const std::vector<double> y = normals(rows);
  const Options options({{"threads", threads}});
  sampling_options_set_text(options.get(), "interval", "percentile");
  return median_seconds(5, [&] {
    sampling_summary* summary = nullptr;
    call(sampling_bootstrap_values, "mean", rows, y.data(), nullptr, uint64_t{1}, options.get(), &summary, nullptr);
    sampling_summary_free(summary);
  });
}

inline double summarize(size_t count, int64_t threads) {
  sampling_draws* draws = nullptr;
  call(sampling_draws_from_array, size_t{4}, count, size_t{1000}, normals(4000 * count).data(), &draws);
  const Options options({{"threads", threads}});
  sampling_summary* summary = nullptr;
  const double seconds = seconds_for([&] { call(sampling_draws_summarize, draws, options.get(), &summary); });
  sampling_summary_free(summary);
  sampling_draws_free(draws);
  return seconds;
}

inline int normal(size_t dim, const double* x, double* gradient, double* log_density, void*) {
  double squares = 0;
  for (size_t i = 0; i < dim; ++i) squares += x[i] * (gradient[i] = -x[i]);
  *log_density = squares / 2;
  return 0;
}

inline double chains(const char* method, size_t dim, size_t count, int64_t threads) {
  const Options options({{"threads", threads}});
  sampling_target* target = nullptr;
  sampling_mcmc* mcmc = nullptr;
  call(sampling_target_new, dim, nullptr, &target);
  sampling_target_set_gradient(target, normal);
  call(sampling_mcmc_new, target, method, uint64_t{1}, options.get(), &mcmc);
  const double seconds = seconds_for([&] { call(sampling_mcmc_run, mcmc, count); });
  sampling_mcmc_free(mcmc);
  sampling_target_free(target);
  return seconds;
}
