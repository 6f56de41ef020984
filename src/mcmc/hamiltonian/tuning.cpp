#include "mcmc/hamiltonian/tuning.hpp"

#include <cmath>
#include <utility>

#include "core/error.hpp"
#include "mcmc/covariance.hpp"

namespace sampling {
namespace {

// Empty unless it is positive definite.
std::optional<GivenMetric> metric_of(const Covariance& covariance, Pulse pulse = {}) {
  if (covariance.correlations.rows() == 0) return GivenMetric{covariance.scales, {}, {}};
  auto system = eigensystem(covariance.correlations, pulse);
  if (!system || system->values.front() <= rounding_eigenvalue(covariance.scales.size())) return std::nullopt;
  return GivenMetric{covariance.scales, std::move(*system), {}};
}

GivenMetric metric_from_matrix(std::vector<double> entries, size_t dim) {
  auto metric = metric_of(Covariance(entries, dim, "inverse_metric"));
  if (!metric) refuse_option("inverse_metric", "is not positive definite.");
  metric->inverse_mass = std::move(entries);
  return std::move(*metric);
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

Tuning::Tuning(Settings& settings, size_t target_dim)
    : dim(target_dim),
      target_acceptance(settings.real("target_acceptance")),
      kind(settings.choice_as<MetricKind>("metric")),
      evidence(settings.choice_as<Evidence>("adapt_from")),
      metric(given_metric(settings, dim)) {
  if (settings.has("step_size")) step_size = settings.real("step_size");
  if (step_size && settings.has("target_acceptance")) {
    refuse_option("target_acceptance", "would have no effect, as a given \"step_size\" is not tuned. Leave one out.");
  }
  if (step_size) settings.set_aside("target_acceptance", "a given \"step_size\" is not tuned");
  for (const char* name : {"metric", "adapt_from"}) {
    if (metric) settings.set_aside(name, "a given metric is not tuned");
    if (metric && settings.has(name))
      refuse_option(name, "would have no effect, as a given metric is not tuned. Leave one out.");
  }
  if (!metric && kind == MetricKind::dense && dim > kMaxDenseDim) {
    fail(SAMPLING_LIMIT_EXCEEDED, "A dense metric is limited to ", kMaxDenseDim, " coordinates, and the target has ",
         dim, ". Use \"low_rank\".");
  }
}

// Under a metric that suits the target, the best step falls as the fourth root of dim (Beskos et al. 2013).
Fitting Tuning::fitting(std::function<std::unique_ptr<Kernel>(std::shared_ptr<const Tuning>)> make,
                        size_t steps) const {
  const auto fit = [open = *this, make = std::move(make)](const Matrix& points, bool correlated,
                                                          Pulse& pulse) -> KernelMaker {
    Tuning fitted = open;
    if (!fitted.metric) {
      const Covariance covariance(points, correlated && open.kind != MetricKind::diagonal, pulse);
      fitted.metric = metric_of(covariance, pulse).value_or(GivenMetric{covariance.scales, {}, {}});
    }
    return [fitted = std::move(fitted), make](double stretch) {
      auto tuning = std::make_shared<Tuning>(fitted);
      if (!tuning->step_size) tuning->step_size = stretch / std::sqrt(std::sqrt(real(fitted.dim)));
      return make(std::move(tuning));
    };
  };
  return {.fit = fit, .acceptance = step_size ? kNaN : target_acceptance, .steps = steps};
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
