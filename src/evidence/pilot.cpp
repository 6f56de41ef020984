#include "evidence/pilot.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "diagnostics/weights.hpp"
#include "mcmc/start.hpp"
#include "montecarlo/resampling.hpp"
#include "numeric/roots.hpp"

namespace sampling {
namespace {

constexpr size_t kMostStages = 1000;
// The share of the particles that each stage leaves effective. The log weights then vary by about 0.22.
constexpr double kKeptShare = 0.8;
// A goal of acceptance that no step can meet must not drive the steps to nothing, or without limit.
constexpr Interval kStretches{1e-8, 1e3};

Weights weights_for(const Particles& particles, double rise) {
  std::vector<double> logs(particles.count());
  for (size_t i = 0; i < logs.size(); ++i) logs[i] = rise * particles.log_ratio(i);
  return {logs, false};
}

double next_beta(const Particles& particles) {
  const double beta = particles.beta();
  double alive = 0;
  for (size_t i = 0; i < particles.count(); ++i) alive += real(particles.is_alive(i));
  if (alive == 0) {
    fail(SAMPLING_BAD_DENSITY, "The target's density is zero or NaN at all ", particles.count(),
         " draws of the pilot run. The initial distribution must cover it.");
  }
  const auto loss = [&](double next) { return kKeptShare * alive - weights_for(particles, next - beta).ess; };
  return loss(1) < 0 ? 1 : std::max(first_root(loss, beta, 1, std::lerp(beta, 1, 0.1)), std::nextafter(beta, 1));
}

// A small share of the median distance between draws, which heavy tails do not upset.
std::vector<double> nudges_for(const Matrix& drawn, Pulse& pulse) {
  std::vector<double> nudges(drawn.columns());
  std::vector<double> gaps(drawn.rows() - 1);
  for (size_t j = 0; j < nudges.size(); ++j, pulse(8 * gaps.size())) {
    for (size_t i = 0; i < gaps.size(); ++i) gaps[i] = std::fmin(std::abs(drawn(i + 1, j) - drawn(i, j)), 1e300);
    const auto middle = gaps.begin() + std::ssize(gaps) / 2;
    std::ranges::nth_element(gaps, middle);
    nudges[j] = 1e-6 * *middle;
  }
  return nudges;
}

bool has_collapsed(const Matrix& points) {
  for (size_t i = 1; i < points.rows(); ++i) {
    if (!std::ranges::equal(points.row(i), points.row(0))) return false;
  }
  return true;
}

// The checks that a chain makes at its start. The weights rest on both callbacks, so those must agree too.
void check_target(std::span<const double> x, Evaluator& target, View view, const Kernel& kernel) {
  if (kernel.allows_noise()) return;
  Density density(target.target(), view, target.density());
  density.count_in(target.density().calls);
  Point point(density.dim(), view);
  density.unconstrain(x, point);
  if (const std::string fault = fault_at(point, density); !fault.empty())
    fail(SAMPLING_BAD_DENSITY, "The pilot run cannot go on from ", point_text(x), ", where ", fault, ".");
  require_no_noise(point, density);
  if (view == View::gradient) require_one_formula(point, density.constrained(point), density.source(), density.calls());
}

// Free coordinates are doubles too, so they reach only some of the caller's values. If those lie far apart for the
// target, the weights are wrong.
void require_resolved(Particles& particles, const Domain& domain) {
  const std::unique_ptr<Space> space = domain.free_space();
  if (!space) return;
  const std::span<const double> first = particles.position(0);
  const std::vector<double> centre(first.begin(), first.end());
  std::vector<double> reach(domain.dim);
  for (size_t i = 0; i < particles.count(); ++i) {
    const std::span<const double> x = particles.position(i);
    for (size_t j = 0; j < x.size(); ++j) reach[j] = std::max(reach[j], std::abs(x[j] - centre[j]));
  }
  std::vector<double> probe(domain.dim);
  std::vector<double> free(space->free_dim());
  std::vector<double> back(domain.dim);
  for (const double share : {-0.37, -0.11, 0.07, 0.29}) {
    for (size_t j = 0; j < probe.size(); ++j) {
      const double moved = centre[j] + share * reach[j];
      probe[j] = domain.bounds_of(j).contains(moved) ? moved : centre[j];
    }
    space->unconstrain(probe, free);
    space->constrain(free, back);
    for (const auto& [j, interval] : domain.bounds) {
      if (std::abs(back[j] - probe[j]) < 0.002 * reach[j]) continue;
      fail(SAMPLING_NUMERICAL_FAILURE, "The target is too narrow in ", domain.names[j],
           ", for its distance from the bounds, to be "
           "followed on the unconstrained scale. Leave those bounds out, or use the default method.");
    }
  }
}

}  // namespace

std::vector<Stage> run_pilot(const Target& target, Bridge& bridge, const Fitting& fitting, size_t steps, uint64_t seed,
                             Job& job) {
  Rng rng(seed, 0, Purpose::pilot);
  Evaluator evaluator(target);
  Pulse pulse(job);
  Matrix population(std::max<size_t>(300, 20 * target.dim), target.dim, pulse);
  bridge.nudges.resize(target.dim);
  Particles particles(bridge, evaluator, population.values(), rng, job);
  if (bridge.view == View::gradient) std::ranges::copy(nudges_for(population, pulse), bridge.nudges.begin());
  population = particles.positions();

  std::vector<int64_t> survivors(particles.count());
  std::vector<Stage> stages;
  while (particles.beta() < 1) {
    if (stages.size() == kMostStages) {
      fail(SAMPLING_LIMIT_EXCEEDED, "The pilot run reached only beta = ", particles.beta(), " in ", stages.size(),
           " stages. Choose an initial distribution nearer the target.");
    }
    const double next = next_beta(particles);
    resample_systematically(rng, weights_for(particles, next - particles.beta()).shares, survivors);
    particles.keep(survivors);
    particles.heat_to(next);
    if (Matrix latest = particles.positions(); !has_collapsed(latest)) population = std::move(latest);
    Stage stage{next,
                {fitting.fit(population, true, pulse), fitting.fit(population, false, pulse)},
                stages.empty() ? std::array{1.0, 1.0} : stages.back().stretches};
    if (stages.empty()) check_target(particles.position(0), evaluator, bridge.view, *stage.kernel(0));
    for (size_t step = 0; step < 3 * steps + 10; ++step) {
      const double excess = particles.step(*stage.kernel(step % 2), rng) - fitting.acceptance;
      double& stretch = stage.stretches[step % 2];
      if (!std::isnan(excess)) stretch = std::clamp(stretch * std::exp(excess), kStretches.low, kStretches.high);
    }
    stages.push_back(std::move(stage));
  }
  if (!fitting.on_caller_scale) require_resolved(particles, target);
  return stages;
}

}  // namespace sampling
