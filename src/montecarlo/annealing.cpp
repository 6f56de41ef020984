#include "montecarlo/annealing.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "diagnostics/weights.hpp"
#include "montecarlo/importance.hpp"
#include "montecarlo/particles.hpp"
#include "montecarlo/resampling.hpp"
#include "numeric/roots.hpp"

namespace sampling {
namespace {

constexpr std::array kAnnealingOptions{
    Option{.name = "temperatures",
           .type = OptionType::integer,
           .low = 1,
           .high = 1e9,
           .help = "How many tempered densities each run passes. Unless given, the pilot run aims at weights worth "
                   "about half their number."},
    Option{.name = "steps",
           .type = OptionType::integer,
           .low = 1,
           .high = 1e9,
           .help = "Metropolis steps at each temperature; dim + 2 unless given."},
    kThreadsOption,
};

constexpr size_t kMaxAnnealedDim = 1000;
constexpr size_t kMostStages = 1000;
constexpr size_t kBlock = 32;
// The share of the pilot's particles that each of its stages leaves effective. The log weights then vary by about 0.22.
constexpr double kKeptShare = 0.8;

// A stretch of beta, all of about the same difficulty, and the moves that suit its end. The steps take turns: one
// follows the particles' covariance, and the other only their sds, since separate modes make the covariance too thin.
struct Stage {
  double beta;
  std::array<Matrix, 2> factors;
};

Weights weights_for(const Particles& particles, double rise) {
  std::vector<double> logs(particles.count());
  for (size_t i = 0; i < logs.size(); ++i) logs[i] = rise * particles.log_ratio(i);
  return {logs, false};
}

double next_beta(const Particles& particles, double beta) {
  double alive = 0;
  for (size_t i = 0; i < particles.count(); ++i) alive += real(particles.log_ratio(i) > -kInfinity);
  if (alive == 0) {
    fail(SAMPLING_BAD_DENSITY, "The target's density is zero or NaN at all ", particles.count(),
         " draws of the pilot run. The initial distribution must cover it.");
  }
  const auto loss = [&](double next) { return kKeptShare * alive - weights_for(particles, next - beta).ess; };
  return loss(1) < 0 ? 1 : std::max(first_root(loss, beta, 1, std::lerp(beta, 1, 0.1)), std::nextafter(beta, 1));
}

// The Cholesky factor of the particles' covariance. Empty if they have collapsed.
std::optional<Matrix> spread_of(Matrix points) {
  centre_columns(points);
  Matrix covariance = cross_product(points);
  for (double& entry : covariance.values()) entry /= real(points.rows());
  for (size_t j = 0; j < covariance.rows(); ++j) covariance(j, j) *= 1 + 1e-6;
  return cholesky(covariance);
}

// The factor that has the same sds and no correlation.
Matrix uncorrelated(const Matrix& factor) {
  Matrix diagonal(factor.rows(), factor.rows());
  for (size_t j = 0; j < factor.rows(); ++j) {
    const double* row = factor.row(j).data();
    diagonal(j, j) = std::sqrt(std::inner_product(row, row + j + 1, row, 0.0));
  }
  return diagonal;
}

// Sequential Monte Carlo with adaptive tempering (Jasra et al. 2011). Only its schedule and its moves are kept.
std::vector<Stage> pilot(Evaluator& target, const Distribution& initial, uint64_t seed, size_t steps, Job& job) {
  Rng rng(seed, 0, Purpose::pilot);
  Particles particles(initial, target, std::max<size_t>(300, 20 * initial.dim()), rng);
  std::vector<int64_t> survivors(particles.count());
  std::vector<Stage> stages;
  std::optional<Matrix> spread = spread_of(particles.points());
  std::array<double, 2> scales{};
  scales.fill(2.38 / std::sqrt(real(initial.dim())));
  for (double beta = 0; beta < 1;) {
    if (stages.size() == kMostStages || !spread) {
      fail(SAMPLING_LIMIT_EXCEEDED, "The pilot run reached only beta = ", beta, " in ", stages.size(),
           " stages. Choose an initial distribution nearer the target.");
    }
    const double next = next_beta(particles, beta);
    resample_systematically(rng, weights_for(particles, next - beta).shares, survivors);
    particles.keep(survivors);
    beta = next;
    if (auto latest = spread_of(particles.points())) spread = std::move(latest);
    const std::array shapes{*spread, uncorrelated(*spread)};
    Stage stage{beta, shapes};
    for (size_t step = 0; step < 3 * steps + 10; ++step) {
      job.pulse();
      Matrix& factor = stage.factors[step % 2] = shapes[step % 2];
      for (double& entry : factor.values()) entry *= scales[step % 2];
      scales[step % 2] *= std::exp(particles.step(beta, factor, rng) - 0.3);
    }
    stages.push_back(std::move(stage));
  }
  return stages;
}

}  // namespace

OptionTable annealing_options() { return kAnnealingOptions; }

Draws annealed_sample(const Target& target, const Distribution& initial, size_t count, uint64_t seed,
                      const Options& options) {
  const Settings settings(options, "annealed importance sampling", {kAnnealingOptions});
  require_same_dim(target, initial);
  within_limit(target.dim, kMaxAnnealedDim, "For annealing, dim");
  if (!initial.is_continuous())
    fail(SAMPLING_INVALID_ARGUMENT,
         "Annealing moves by a random walk, so the initial distribution must be continuous.");
  const size_t steps = settings.has("steps") ? settings.count("steps") : target.dim + 2;
  std::vector<Stage> stages;
  size_t temperatures = 0;
  const auto prepare = [&](Job& job) {
    Evaluator evaluator(target);
    stages = pilot(evaluator, initial, seed, steps, job);
    // The variance of a log weight is about 0.22 stages^2 / temperatures, times the few that the moves take to forget.
    temperatures = settings.has("temperatures") ? settings.count("temperatures")
                                                : std::clamp<size_t>(2 * stages.size() * stages.size(), 40, 40000);
  };
  const auto anneal = [&](Rng& rng, Evaluator& evaluator, std::span<double> points, std::span<double> log_weights,
                          Job& job) {
    Particles particles(initial, evaluator, log_weights.size(), rng);
    double beta = 0;
    for (size_t k = 1; k <= temperatures; ++k) {
      const double position = real(k * stages.size()) / real(temperatures);
      const size_t stage = static_cast<size_t>(std::ceil(position)) - 1;
      const double next = std::lerp(stage > 0 ? stages[stage - 1].beta : 0, stages[stage].beta, position - real(stage));
      for (size_t i = 0; i < log_weights.size() && next > beta; ++i)
        log_weights[i] += (next - beta) * particles.log_ratio(i);
      beta = std::max(beta, next);
      for (size_t step = 0; step < steps; ++step) {
        job.pulse();
        particles.step(beta, stages[stage].factors[(k * steps + step) % 2], rng);
      }
    }
    std::copy_n(particles.points().values().begin(), points.size(), points.begin());
  };
  return weighted_draws(target, count, kBlock, seed, settings, anneal, prepare);
}

}  // namespace sampling
