#include "mcmc/kernels/metropolis.hpp"

#include <array>
#include <cmath>
#include <utility>

#include "core/error.hpp"
#include "mcmc/adapt/directions.hpp"
#include "mcmc/adapt/random_walk.hpp"
#include "mcmc/covariance.hpp"
#include "mcmc/proposal.hpp"

namespace sampling {
namespace {

// A rejected step records the current point again.
StepInfo accept_or_stay(double log_ratio, Point& point, Point& candidate, Rng& rng) {
  const double acceptance = log_ratio >= 0 ? 1 : std::exp(log_ratio);
  const bool moved = rng.uniform() < acceptance;
  if (moved) std::swap(point, candidate);
  return {.moved = moved, .acceptance = acceptance};
}

class RandomWalk final : public SingleTrialKernel {
 public:
  explicit RandomWalk(Axes axes)
      : walk_{std::move(axes)}, candidate_(walk_.axes.dim(), View::value), normals_(walk_.axes.dim()) {}

  Point& propose(const Point& point, Rng& rng) override {
    candidate_.position.assign(point.position);
    if (walk_.only_axis < normals_.size()) {
      walk_.axes.move(walk_.only_axis, rng.normal(), point.position, candidate_.position);
    } else {
      rng.fill_normal(normals_);
      walk_.axes.move_all(normals_, candidate_.position);
    }
    return candidate_;
  }

  StepInfo decide(Point& point, Rng& rng) override {
    walk_.log_ratio = candidate_.log_density - point.log_density;
    return accept_or_stay(walk_.log_ratio, point, candidate_, rng);
  }

  std::vector<Quantity> quantities() const override {
    return {{"covariance", [this] { return walk_.axes.covariance(); }}};
  }
  void persist(Archive& archive) override { archive(walk_.axes); }
  Walk& walk() { return walk_; }

 private:
  Walk walk_;
  Point candidate_;
  Vector normals_;
};

class Hastings final : public SingleTrialKernel {
 public:
  Hastings(std::shared_ptr<const Proposal> proposal, size_t dim)
      : proposal_(std::move(proposal)), candidate_(dim, View::caller_value) {}

  Point& propose(const Point& point, Rng& rng) override {
    candidate_.position.assign(point.position);
    proposal_->draw(rng, point.position, candidate_.position);
    return candidate_;
  }

  StepInfo decide(Point& point, Rng& rng) override {
    double log_ratio = candidate_.log_density - point.log_density;
    if (log_ratio > -kInfinity) log_ratio += proposal_->log_ratio(point.position, candidate_.position);
    return accept_or_stay(log_ratio, point, candidate_, rng);
  }

  void improve_start(Point& point, Rng& rng, Density& /*density*/) override {
    if (proposal_->is_independent()) point.position.assign(propose(point, rng).position);
  }

 private:
  std::shared_ptr<const Proposal> proposal_;
  Point candidate_;
};

constexpr std::array kMetropolisOptions{
    Option{.name = "metric",
           .type = OptionType::choice,
           .choices = "auto diagonal dense",
           .help = "The form of the covariance that warm-up learns. \"auto\" is dense for up to 100 coordinates."},
    Option{.name = "target_acceptance",
           .type = OptionType::real,
           .low = 0,
           .high = 1,
           .open = true,
           .help = "The mean acceptance that the walk is tuned to. The default is 0.234 + 0.206 / dim."},
    Option{.name = "step_size",
           .type = OptionType::reals,
           .low = 0,
           .open = true,
           .help = "The standard deviation of a step, to use as given with no tuning: one for all coordinates or one "
                   "for each, on the unconstrained scale."},
    Option{.name = "covariance",
           .type = OptionType::reals,
           .help = "In place of \"step_size\", the covariance of a step: dim variances or a dim x dim matrix."},
    Option{.name = "proposal",
           .type = OptionType::proposal,
           .help = "A proposal to use in place of the Gaussian random walk, on the caller's scale."},
};

// Whatever says how to propose leaves nothing for another option to say.
void require_alone(const Settings& settings, std::string_view name) {
  for (const Option& other : kMetropolisOptions) {
    if (other.name == name || !settings.has(other.name)) continue;
    refuse_option(name, "settles the proposal, so ", in_quotes(other.name),
                  " would have no effect. Leave one of them out.");
  }
}

Axes given_axes(const Settings& settings, size_t dim) {
  if (settings.has("step_size")) {
    require_alone(settings, "step_size");
    return {settings.reals_for("step_size", dim, "coordinate")};
  }
  require_alone(settings, "covariance");
  Covariance given(settings.reals("covariance"), dim, "covariance");
  if (given.correlations.rows() == 0) return {std::move(given.scales)};
  const auto lower = cholesky(given.correlations);
  if (!lower) refuse_option("covariance", "is not positive definite.");
  Axes axes{std::vector(dim, 1.0), transposed(*lower)};
  for (size_t axis = 0; axis < dim; ++axis) {
    for (size_t i = axis; i < dim; ++i) axes.directions(axis, i) *= given.scales[i];
  }
  return axes;
}

Recipe configure_metropolis(const Target& target, const Settings& settings) {
  target.require_callback();
  const size_t dim = target.dim;
  Recipe recipe{.view = View::value,
                .statistics = {spec::kLogDensity, spec::kAcceptance, spec::kNanCount, spec::kZeroDensityCount},
                .default_warmup = 1000,
                .make = {}};
  if (const auto proposal = settings.proposal("proposal")) {
    require_alone(settings, "proposal");
    proposal->require_dim(dim);
    recipe.view = View::caller_value;
    recipe.make = [=](size_t) { return TunedKernel{std::make_unique<Hastings>(proposal, dim)}; };
  } else if (settings.has("step_size") || settings.has("covariance")) {
    recipe.make = [axes = given_axes(settings, dim)](size_t) {
      return TunedKernel{std::make_unique<RandomWalk>(axes)};
    };
  } else {
    const std::string_view metric = settings.choice("metric");
    const bool dense =
        learns_directions(metric == "auto" ? std::nullopt : std::optional(metric == "dense"), dim, "diagonal");
    const double acceptance =
        settings.has("target_acceptance") ? settings.real("target_acceptance") : best_walk_acceptance(dim);
    recipe.default_warmup = default_walk_warmup(dim, dense);
    recipe.make = [=](size_t warmup) {
      auto kernel = std::make_unique<RandomWalk>(Axes{std::vector(dim, kBestWalkStep / std::sqrt(real(dim)))});
      auto tuner = random_walk_warmup(warmup, dense, acceptance, kernel->walk());
      return TunedKernel{std::move(kernel), std::move(tuner)};
    };
  }
  return recipe;
}

}  // namespace

Method metropolis_method() { return {"metropolis", kMetropolisOptions, configure_metropolis}; }

}  // namespace sampling
