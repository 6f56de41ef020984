#include "mcmc/kernels/nuts.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "mcmc/adapt/warmup.hpp"
#include "mcmc/hamiltonian/kernel.hpp"

namespace sampling {
namespace {

// The weights exp(H0 - H) of the old tree and of the subtree being built. They are plain numbers, which costs one exp
// for each point; the unit grows if a weight would overflow.
struct Weights {
  double log_unit = 0;
  double tree = 1;
  double subtree = 0;

  double add_to_subtree(double log_weight) {
    if (log_weight > log_unit + 500) [[unlikely]] {
      const double shrink = std::exp(log_unit - log_weight);
      *this = {log_weight, tree * shrink, subtree * shrink};
    }
    const double weight = std::exp(log_weight - log_unit);
    subtree += weight;
    return weight;
  }
};

// The momenta of a span of points.
struct SpanStorage {
  explicit SpanStorage(size_t dim) : first(dim), last(dim), sum(dim) {}

  Vector first;
  Vector last;
  Vector sum;
};

struct Candidate {
  Point point;
  double energy = 0;
};

class Nuts final : public Kernel {
 public:
  Nuts(Dynamics& dynamics, size_t max_depth);

  StepInfo step(Point& point, Rng& rng, Density& density) override;

 private:
  // What one transition carries through its tree.
  struct Walk {
    Rng& rng;
    Density& density;
    double start_energy;
    Particle* particle = nullptr;  // the end that is growing
    const double* momentum = nullptr;
    double step = 0;
    Weights weights = {};
    size_t steps = 0;
    StepInfo info = {};
  };

  double launch(const Point& point, Rng& rng);
  bool double_tree(size_t depth, Walk& walk);
  bool grow(size_t depth, const MomentumSpan& span, Walk& walk);
  bool add_point(double* momentum, Walk& walk);

  Dynamics& dynamics_;
  size_t dim_;
  size_t size_;
  std::array<Particle, 2> ends_;  // backward and forward in time
  Vector momentum_sum_;
  std::vector<SpanStorage> levels_;  // [0] for the new subtree, [depth - 1] for the seam in a span of that depth
  Candidate of_tree_;
  Candidate of_subtree_;
  const VectorKernels& kernels_ = vector_kernels();
};

Nuts::Nuts(Dynamics& dynamics, size_t max_depth)
    : dynamics_(dynamics),
      dim_(dynamics.metric.scales().size()),
      size_(padded(dim_)),
      ends_{Particle(dim_), Particle(dim_)},
      momentum_sum_(dim_),
      of_tree_{Point(dim_)},
      of_subtree_{Point(dim_)} {
  levels_.reserve(max_depth);
  while (levels_.size() < max_depth) levels_.emplace_back(dim_);
}

StepInfo Nuts::step(Point& point, Rng& rng, Density& density) {
  Walk walk{.rng = rng, .density = density, .start_energy = launch(point, rng)};
  StepInfo& info = walk.info;
  info.step_size = dynamics_.step_size;

  const size_t max_depth = std::min(levels_.size(), dynamics_.depth_limit);
  bool open = true;
  for (size_t depth = 0; open && depth < max_depth; ++depth) open = double_tree(depth, walk);

  if (info.moved) swap(point, of_tree_.point);
  info.energy = info.moved ? of_tree_.energy : walk.start_energy;
  info.depth_limited = real(open);
  info.acceptance /= real(walk.steps);
  info.symmetric_acceptance /= real(walk.steps);
  return info;
}

// Starts a tree of one point with a fresh momentum, and returns its energy.
[[gnu::flatten]] double Nuts::launch(const Point& point, Rng& rng) {
  auto& [backward, forward] = ends_;
  const double energy = dynamics_.launch(point, rng, forward);
  backward.point.position.assign(point.position);
  backward.force.assign(forward.force);
  backward.momentum.assign(forward.momentum);
  momentum_sum_.assign(forward.momentum);
  return energy;
}

// Adds 2^depth points at a random end, and tells whether the tree may grow further.
bool Nuts::double_tree(size_t depth, Walk& walk) {
  const bool forward = walk.rng.coin();
  Particle& near = ends_[forward ? 1 : 0];
  Particle& far = ends_[forward ? 0 : 1];
  walk.particle = &near;
  walk.momentum = near.momentum.data();
  walk.step = forward ? walk.info.step_size : -walk.info.step_size;
  walk.weights.subtree = 0;

  // A subtree that diverges or turns within itself is discarded whole.
  SpanStorage& added = levels_[0];
  const MomentumSpan subtree{added.first.data(), added.last.data(), added.sum.data()};
  if (!(depth == 0 ? add_point(subtree.last, walk) : grow(depth, subtree, walk))) return false;
  ++walk.info.depth;

  // Biased towards the new half: it wins with probability min(1, its weight / that of the old half).
  if (walk.rng.uniform() * walk.weights.tree < walk.weights.subtree) {
    swap(of_tree_.point, of_subtree_.point);
    of_tree_.energy = of_subtree_.energy;
    walk.info.moved = true;
  }
  walk.weights.tree += walk.weights.subtree;

  const MomentumSpan tree{far.momentum.data(), near.momentum.data(), momentum_sum_.data()};
  const bool open = depth == 0 ? kernels_.join_points(size_, tree.last, subtree.last, tree.sum)
                               : kernels_.join_spans(size_, tree, subtree);
  swap(near.momentum, added.last);
  return open;
}

// Adds 2^depth points, two or more, and writes their momenta to `span`. False if they diverge or turn.
bool Nuts::grow(size_t depth, const MomentumSpan& span, Walk& walk) {
  if (depth == 1) {
    return add_point(span.first, walk) && add_point(span.last, walk) &&
           kernels_.join_points(size_, span.first, span.last, span.sum);
  }
  SpanStorage& seam = levels_[depth - 1];
  const MomentumSpan earlier{span.first, seam.last.data(), span.sum};
  const MomentumSpan later{seam.first.data(), span.last, seam.sum.data()};
  return grow(depth - 1, earlier, walk) && grow(depth - 1, later, walk) && kernels_.join_spans(size_, earlier, later);
}

// Takes one leapfrog step. False if it diverges. GCC stops inlining in a large file unless it is told to go on.
[[gnu::flatten]] bool Nuts::add_point(double* momentum, Walk& walk) {
  const double energy = dynamics_.leapfrog(walk.step, *walk.particle, walk.momentum, momentum, walk.density);
  walk.momentum = momentum;
  ++walk.steps;
  const double log_weight = walk.start_energy - energy;
  if (!(log_weight >= -kDivergentEnergyError)) {
    walk.info.divergent = 1;
    return false;
  }

  const double weight = walk.weights.add_to_subtree(log_weight);
  const double ratio = walk.weights.log_unit == 0 ? weight : std::exp(log_weight);
  const double acceptance = std::min(1.0, ratio);
  walk.info.acceptance += acceptance;
  walk.info.symmetric_acceptance += 2 * acceptance / (1 + ratio);

  // Replacing the candidate with this probability draws from the subtree in proportion to weight.
  if (walk.rng.uniform() * walk.weights.subtree < weight) {
    of_subtree_.point.assign(walk.particle->point);
    of_subtree_.energy = energy;
  }
  return true;
}

class NutsKernel final : public HamiltonianKernel {
 public:
  NutsKernel(std::shared_ptr<const Tuning> tuning, size_t max_depth)
      : HamiltonianKernel(std::move(tuning)), nuts_(dynamics_, max_depth) {}

  StepInfo step(Point& point, Rng& rng, Density& density) override { return nuts_.step(point, rng, density); }

 private:
  Nuts nuts_;
};

constexpr auto kNutsOptions = with_option(tuning_options(0.8), {.name = "max_depth",
                                                                .type = OptionType::integer,
                                                                .fallback = 10,
                                                                .low = 1,
                                                                .high = 30,
                                                                .help = "The most doublings of a trajectory."});

Recipe configure_nuts(const Model& model, Settings& settings) {
  model.require_gradient("\"nuts\"");
  const auto tuning = std::make_shared<const Tuning>(settings, model.domain.free_dim());
  const size_t max_depth = settings.count("max_depth");
  return {.view = View::gradient,
          .statistics = {spec::kLogDensity, spec::kAcceptance, spec::kStepSize, spec::kDepth, spec::kEvaluations,
                         spec::kDivergent, spec::kEnergyDivergent, spec::kEnergy, spec::kDepthLimited, spec::kNanCount,
                         spec::kZeroDensityCount},
          .default_warmup = tuning->default_warmup(),
          .make =
              [tuning, max_depth](size_t warmup) {
                auto nuts = std::make_unique<NutsKernel>(tuning, max_depth);
                auto tuner = hamiltonian_warmup(*tuning, warmup, nuts->dynamics());
                return TunedKernel{std::move(nuts), std::move(tuner)};
              },
          .fitting = tuning->fitting(
              [max_depth](auto fitted) { return std::make_unique<NutsKernel>(std::move(fitted), max_depth); }, 1),
          .tuning_options = hamiltonian_tuning_options(*tuning),
          .max_depth = max_depth};
}

}  // namespace

Method nuts_method() { return {"nuts", kNutsOptions, configure_nuts}; }

std::unique_ptr<Kernel> nuts_transition(Dynamics& dynamics, size_t max_depth) {
  return std::make_unique<Nuts>(dynamics, max_depth);
}

}  // namespace sampling
