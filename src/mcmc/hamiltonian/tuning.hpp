// The caller's choices of step size and metric: reading them from options, and reading back what is in use.
#pragma once

#include <array>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "core/options.hpp"
#include "mcmc/hamiltonian/dynamics.hpp"
#include "mcmc/kernel.hpp"

namespace sampling {

enum class MetricKind { automatic, diagonal, dense, low_rank };
enum class Evidence { draws_and_gradients, draws };

constexpr auto tuning_options(double target_acceptance) {
  return std::array{
      Option{.name = "target_acceptance",
             .type = OptionType::real,
             .fallback = target_acceptance,
             .low = 0,
             .high = 1,
             .open = true,
             .help = "The mean acceptance that the step size is tuned to. Higher gives smaller steps and fewer "
                     "divergences."},
      Option{.name = "metric",
             .type = OptionType::choice,
             .choices = "auto diagonal dense low_rank",
             .help = "The form of the metric that is learned. \"auto\" is diagonal with a low-rank correction where "
                     "that pays."},
      Option{.name = "adapt_from",
             .type = OptionType::choice,
             .choices = "draws_and_gradients draws",
             .help = "What the metric is learned from. \"draws\" estimates the covariance, as Stan does."},
      Option{.name = "step_size",
             .type = OptionType::real,
             .low = 0,
             .open = true,
             .help = "A step size to use as given, with no tuning."},
      Option{.name = "inverse_metric",
             .type = OptionType::reals,
             .help = "An inverse mass matrix to use as given, with no tuning: dim variances or a dim x dim covariance "
                     "matrix, on the unconstrained scale."},
      Option{.name = "metric_scales",
             .type = OptionType::reals,
             .low = 0,
             .open = true,
             .help = "In place of \"inverse_metric\", the dim values s of diag(s) (I + V'(L - I)V) diag(s)."},
      Option{.name = "metric_directions",
             .type = OptionType::reals,
             .help = "With \"metric_scales\", the rank x dim orthonormal rows V."},
      Option{.name = "metric_eigenvalues",
             .type = OptionType::reals,
             .low = 0,
             .open = true,
             .help = "With \"metric_directions\", one value L for each direction."},
  };
}

struct GivenMetric {
  std::vector<double> scales;
  Eigensystem correction;
  std::vector<double> inverse_mass;  // as the caller wrote it; empty if given as factors
};

struct Tuning {
  Tuning(Settings& settings, size_t target_dim);

  // Of kernels that `make` builds from a tuning that leaves nothing open. `steps` is as in Fitting.
  Fitting fitting(std::function<std::unique_ptr<Kernel>(std::shared_ptr<const Tuning>)> make, size_t steps) const;

  size_t default_warmup() const;
  Dynamics first_dynamics() const;
  std::vector<Quantity> quantities(const Dynamics& dynamics) const;

  size_t dim;
  double target_acceptance;
  MetricKind kind;
  Evidence evidence;
  std::optional<double> step_size;
  std::optional<GivenMetric> metric;
};

}  // namespace sampling
