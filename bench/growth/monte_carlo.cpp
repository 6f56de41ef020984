// Expectations, importance sampling and rejection.
#include <memory>
#include <thread>

#include "growth.hpp"

namespace {

using Law = std::unique_ptr<sampling_distribution, decltype(&sampling_distribution_free)>;
using Density = std::unique_ptr<sampling_target, decltype(&sampling_target_free)>;

Law normals_of(size_t dim, double sd = 1) {
  const std::array parameters{0.0, sd};
  sampling_distribution* one = nullptr;
  sampling_distribution* all = nullptr;
  call(sampling_distribution_new, "normal", parameters.size(), parameters.data(), &one);
  call(sampling_distribution_product, size_t{1}, &one, dim, &all);
  sampling_distribution_free(one);
  return {all, sampling_distribution_free};
}

void wait_for(size_t points) { std::this_thread::sleep_for(std::chrono::milliseconds(5) * points); }

int coordinates(size_t n, size_t dim, const double* points, size_t outputs, double* values, void*) {
  for (size_t at = 0; at < n * outputs; ++at) values[at] = points[at / outputs * dim + at % outputs % dim];
  return 0;
}

int slow_coordinates(size_t n, size_t dim, const double* points, size_t outputs, double* values, void* user) {
  wait_for(n);
  return coordinates(n, dim, points, outputs, values, user);
}

int bell(size_t dim, const double* x, double* value, void*) {
  *value = 0;
  for (size_t i = 0; i < dim; ++i) *value -= x[i] * x[i] / 2;
  return 0;
}

int slow_bell(size_t dim, const double* x, double* value, void* user) {
  wait_for(1);
  return bell(dim, x, value, user);
}

Density target_of(size_t dim, sampling_value_fn log_density) {
  sampling_target* target = nullptr;
  call(sampling_target_new, dim, nullptr, &target);
  sampling_target_set_log_density(target, log_density);
  return {target, sampling_target_free};
}

struct Shape {
  size_t dim = 1;
  size_t outputs = 1;
  size_t controls = 0;
  int64_t count = 100000;
  const char* points = "random";
  sampling_integrand_fn integrand = coordinates;
};

void watch_expectation(const char* job, Shape shape) {
  const Law law = normals_of(shape.dim);
  const std::vector<double> means(shape.controls);
  sampling_summary* summary = nullptr;
  watch(job, [&](sampling_options* options) {
    sampling_options_set_int(options, "count", shape.count);
    sampling_options_set_text(options, "points", shape.points);
    if (!means.empty()) sampling_options_set_reals(options, "control_means", means.size(), means.data());
    return sampling_expectation(law.get(), shape.outputs, shape.integrand, nullptr, 1, options, &summary, nullptr);
  });
  sampling_summary_free(summary);
}

void watch_draws(const char* job, const std::function<sampling_status(sampling_options*, sampling_draws**)>& sample) {
  sampling_draws* draws = nullptr;
  watch(job, [&](sampling_options* options) { return sample(options, &draws); });
  sampling_draws_free(draws);
}

void watch_importance(const char* job, size_t dim, sampling_value_fn log_density, size_t count) {
  const Law proposal = normals_of(dim);
  const Density target = target_of(dim, log_density);
  for (size_t i = 0; i < dim; ++i) call(sampling_target_set_bounds, target.get(), i, -50.0, 50.0);
  watch_draws(job, [&](sampling_options* options, sampling_draws** draws) {
    return sampling_importance_sample(target.get(), proposal.get(), count, 1, options, draws, nullptr);
  });
}

void watch_search(const char* job, sampling_value_fn log_density, double sd) {
  const Law proposal = normals_of(1, sd);
  const Density target = target_of(1, log_density);
  watch_draws(job, [&](sampling_options* options, sampling_draws** draws) {
    return sampling_rejection_search(target.get(), proposal.get(), 3000, 1, options, draws, nullptr, nullptr);
  });
}

}  // namespace

void watch_monte_carlo() {
  watch_expectation("Expectation, 5 ms a point", {.integrand = slow_coordinates});
  watch_expectation("Expectation, 1,000,000 coordinates", {.dim = 1000000, .count = 100});
  watch_expectation("Expectation, 1,000,000 outputs", {.outputs = 1000000, .count = 8});
  watch_expectation("Expectation, 1,000 outputs and 1,000 controls",
                    {.dim = 2000, .outputs = 2000, .controls = 1000, .count = 1100});
  watch_expectation("Expectation, Sobol points in 3,667 coordinates", {.dim = 3667, .count = 2048, .points = "sobol"});
  watch_expectation("Expectation, Sobol points and 10,000 outputs",
                    {.outputs = 10000, .count = 1024, .points = "sobol"});
  watch_importance("Importance sampling, 5 ms a point", 1, slow_bell, 100000);
  watch_importance("Importance sampling, 1,000 bounded coordinates", 1000, bell, 50000);
  watch_importance("Importance sampling, 30,000,000 draws", 1, bell, 30000000);
  watch_search("Rejection, a search at 5 ms a point", slow_bell, 2);
  watch_search("Rejection, 1 accepted in 5,000", bell, 5000);
  const Density slow = target_of(1, slow_bell);
  watch_draws("Rejection, adaptive, at 5 ms a point", [&](sampling_options* options, sampling_draws** draws) {
    return sampling_rejection_adaptive(slow.get(), 1000, 1, options, draws, nullptr, nullptr);
  });
}
