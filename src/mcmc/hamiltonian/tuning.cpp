#include "mcmc/hamiltonian/tuning.hpp"

#include <cmath>
#include <utility>

#include "core/error.hpp"
#include "mcmc/covariance.hpp"

namespace sampling {
namespace {

GivenMetric metric_from_matrix(std::vector<double> entries, size_t dim) {
  Covariance given(entries, dim, "inverse_metric");
  GivenMetric metric{std::move(given.scales), {}, std::move(entries)};
  if (given.correlations.rows() == 0) return metric;
  auto system = eigensystem(given.correlations);
  if (!system || system->values.front() <= rounding_eigenvalue(dim))
    refuse_option("inverse_metric", "is not positive definite.");
  metric.correction = std::move(*system);
  return metric;
}

GivenMetric metric_from_factors(const Settings& settings, size_t dim) {
  GivenMetric metric;
  metric.scales = settings.reals("metric_scales");
  metric.correction.values = settings.reals("metric_eigenvalues");
  const std::vector<double> directions = settings.reals("metric_directions");
  const size_t rank = metric.correction.values.size();
  if (metric.scales.size() != dim) {
    refuse_option("metric_scales", "has ", counted(metric.scales.size(), "value"), ". Give dim = ", dim, ".");
  }
  if (rank > dim || directions.size() != uint64_t{rank} * dim) {
    refuse_option("metric_directions", "has ", counted(directions.size(), "value"), ". Give dim = ", dim,
                  " for each of the ", rank, " in \"metric_eigenvalues\", which may number at most dim.");
  }
  Matrix& vectors = metric.correction.vectors = Matrix(rank, dim);
  std::copy(directions.begin(), directions.end(), vectors.values().begin());
  const Matrix products = inner_products(vectors, vectors);
  for (size_t i = 0; i < rank; ++i) {
    for (size_t j = 0; j <= i; ++j) {
      if (std::abs(products(i, j) - real(i == j)) <= kRoundingAllowance) continue;
      refuse_option("metric_directions", "is not orthonormal: rows ", i, " and ", j, " have product ", products(i, j),
                    ".");
    }
  }
  return metric;
}

std::optional<GivenMetric> given_metric(const Settings& settings, size_t dim) {
  const bool factors =
      settings.has("metric_scales") || settings.has("metric_directions") || settings.has("metric_eigenvalues");
  if (!settings.has("inverse_metric"))
    return factors ? std::optional(metric_from_factors(settings, dim)) : std::nullopt;
  if (factors) refuse_option("inverse_metric", "is given along with the factors of a metric. Give one or the other.");
  return metric_from_matrix(settings.reals("inverse_metric"), dim);
}

std::vector<double> copy_of(std::span<const double> values) { return {values.begin(), values.end()}; }

}  // namespace

Tuning::Tuning(const Settings& settings, size_t target_dim)
    : dim(target_dim),
      target_acceptance(settings.real("target_acceptance")),
      kind(settings.choice_as<MetricKind>("metric")),
      evidence(settings.choice_as<Evidence>("adapt_from")),
      metric(given_metric(settings, dim)) {
  if (settings.has("step_size")) step_size = settings.real("step_size");
  if (step_size && settings.has("target_acceptance")) {
    refuse_option("target_acceptance", "would have no effect, as a given \"step_size\" is not tuned. Leave one out.");
  }
  for (const char* name : {"metric", "adapt_from"}) {
    if (metric && settings.has(name))
      refuse_option(name, "would have no effect, as a given metric is not tuned. Leave one out.");
  }
  if (!metric && kind == MetricKind::dense && dim > kMaxDenseDim) {
    fail(SAMPLING_LIMIT_EXCEEDED, "A dense metric is limited to ", kMaxDenseDim, " coordinates, and the target has ",
         dim, ". Use \"low_rank\".");
  }
}

// Draws alone say less than draws with gradients, and a dense metric has more to learn.
size_t Tuning::default_warmup() const { return evidence == Evidence::draws || kind == MetricKind::dense ? 1000 : 400; }

Dynamics Tuning::first_dynamics() const {
  return {metric ? Metric(metric->scales, metric->correction) : Metric(std::vector(dim, 1.0)), step_size.value_or(1)};
}

std::vector<Quantity> Tuning::quantities(const Dynamics& dynamics) const {
  const Metric* now = &dynamics.metric;
  const auto inverse_mass = [this, now] {
    return metric && !metric->inverse_mass.empty() ? metric->inverse_mass : now->inverse_mass();
  };
  return {{"step_size", [&dynamics] { return std::vector{dynamics.step_size}; }},
          {"inverse_metric", inverse_mass},
          {"metric_scales", [now] { return copy_of(now->scales()); }},
          {"metric_directions", [now] { return copy_of(now->correction().vectors.values()); }},
          {"metric_eigenvalues", [now] { return now->correction().values; }}};
}

}  // namespace sampling
