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
  if (moved) swap(point, candidate);
  return {.moved = moved, .acceptance = acceptance};
}

class RandomWalk final : public SingleTrialKernel {
 public:
  explicit RandomWalk(Axes axes) : SingleTrialKernel(axes.dim()), walk_{std::move(axes)}, normals_(walk_.axes.dim()) {}

  void propose(const Point& point, Rng& rng, Point& candidate) override {
    candidate.position.assign(point.position);
    if (walk_.only_axis < normals_.size()) {
      walk_.axes.move(walk_.only_axis, rng.normal(), point.position, candidate.position);
    } else {
      rng.fill_normal(normals_);
      walk_.axes.move_all(normals_, candidate.position);
    }
  }

  StepInfo decide(Point& point, Rng& rng, Point& candidate) override {
    walk_.log_ratio = candidate.log_density - point.log_density;
    return accept_or_stay(walk_.log_ratio, point, candidate, rng);
  }

  std::vector<Quantity> quantities() const override {
    return {{"covariance", [this] { return walk_.axes.covariance(); }}};
  }
  void persist(Archive& archive) override { archive.field("axes", walk_.axes); }
  Walk& walk() { return walk_; }

 private:
  Walk walk_;
  Vector normals_;
};

class Hastings final : public SingleTrialKernel {
 public:
  Hastings(std::shared_ptr<const Proposal> proposal, size_t dim)
      : SingleTrialKernel(dim), proposal_(std::move(proposal)) {}

  void propose(const Point& point, Rng& rng, Point& candidate) override {
    candidate.position.assign(point.position);
    proposal_->draw(rng, point.position, candidate.position);
  }

  StepInfo decide(Point& point, Rng& rng, Point& candidate) override {
    double log_ratio = candidate.log_density - point.log_density;
    if (log_ratio > -kInfinity) log_ratio += proposal_->log_ratio(point.position, candidate.position);
    return accept_or_stay(log_ratio, point, candidate, rng);
  }

  void improve_start(Point& point, Rng& rng, Density& /*density*/) override {
    if (!proposal_->is_independent()) return;
    propose(point, rng, candidate_);
    point.position.assign(candidate_.position);
  }

 private:
  std::shared_ptr<const Proposal> proposal_;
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
void require_alone(Settings& settings, std::string_view name) {
  for (const Option& other : kMetropolisOptions) {
    if (other.name == name) continue;
    settings.set_aside(other.name, text(in_quotes(name), " settles the proposal"));
    if (!settings.has(other.name)) continue;
    refuse_option(name, "settles the proposal, so ", in_quotes(other.name),
                  " would have no effect. Leave one of them out.");
  }
}

Axes given_axes(Settings& settings, size_t dim) {
  if (settings.has("step_size")) {
    require_alone(settings, "step_size");
    return {settings.reals_for("step_size", dim, "coordinate")};
  }
  require_alone(settings, "covariance");
  auto axes = Axes::of(Covariance(settings.reals("covariance"), dim, "covariance"));
  if (!axes) refuse_option("covariance", "is not positive definite.");
  return std::move(*axes);
}

// For a proposal that leaves nothing to tune.
void use_as_given(const KernelMaker& make, Recipe& recipe) {
  recipe.make = [make](size_t) { return TunedKernel{make(1)}; };
  recipe.fitting.fit = [make](const Matrix&, bool, Pulse&) { return make; };
}

void use_tuned_walk(Settings& settings, size_t dim, Recipe& recipe) {
  const bool may_correlate = !settings.has("metric") || settings.choice("metric") != "diagonal";
  const std::string_view metric = settings.choice("metric");
  const bool dense =
      learns_directions(metric == "auto" ? std::nullopt : std::optional(metric == "dense"), dim, "diagonal");
  settings.settle("metric", dense ? "dense" : "diagonal");
  settings.settle("target_acceptance", best_walk_acceptance(dim));
  const double acceptance = settings.real("target_acceptance");
  const double step = kBestWalkStep / std::sqrt(real(dim));

  recipe.default_warmup = default_walk_warmup(dim, dense);
  recipe.tuning_options = {{"metric", least_walk_warmup(dim, dense)}, {"target_acceptance", 1}};
  recipe.make = [=](size_t warmup) {
    auto kernel = std::make_unique<RandomWalk>(Axes{std::vector(dim, step)});
    auto tuner = random_walk_warmup(warmup, dense, acceptance, kernel->walk());
    return TunedKernel{std::move(kernel), std::move(tuner)};
  };
  recipe.fitting.acceptance = acceptance;
  recipe.fitting.on_caller_scale = true;
  recipe.fitting.fit = [=](const Matrix& points, bool correlated, Pulse& pulse) -> KernelMaker {
    return [step, axes = Axes::fitted_to(points, correlated && may_correlate, pulse)](double stretch) {
      return std::make_unique<RandomWalk>(axes.stretched(step * stretch));
    };
  };
}

Recipe configure_metropolis(const Model& model, Settings& settings) {
  model.require_value();
  const size_t dim = model.domain.free_dim();
  Recipe recipe{.view = View::value,
                .statistics = {spec::kLogDensity, spec::kAcceptance, spec::kNanCount, spec::kZeroDensityCount},
                .default_warmup = 1000,
                .make = {},
                .fitting = {.fit = {}, .steps = dim + 2}};
  if (const auto proposal = settings.proposal("proposal")) {
    require_alone(settings, "proposal");
    proposal->require_dim(model.domain.dim);
    recipe.view = View::caller_value;
    recipe.fitting.on_caller_scale = true;
    use_as_given([proposal, all = model.domain.dim](double) { return std::make_unique<Hastings>(proposal, all); },
                 recipe);
  } else if (settings.has("step_size") || settings.has("covariance")) {
    use_as_given([axes = given_axes(settings, dim)](double) { return std::make_unique<RandomWalk>(axes); }, recipe);
  } else {
    use_tuned_walk(settings, dim, recipe);
  }
  return recipe;
}

}  // namespace

Method metropolis_method() { return {"metropolis", kMetropolisOptions, configure_metropolis}; }

}  // namespace sampling
