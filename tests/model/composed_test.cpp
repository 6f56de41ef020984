// Densities that are made from others, and every kernel running on each.
#include <numbers>

#include "mcmc/start.hpp"
#include "support/internals.hpp"

using namespace sampling;

namespace {

// log p = sum of powers[i] log x[i] - rate x[i], for positive x.
class Powers final : public LogDensity {
 public:
  Powers(std::vector<double> powers, double rate) : powers_(std::move(powers)), rate_(rate) {}

  Verdict evaluate(std::span<const double> x, std::span<double> gradient, Level& level) override {
    if (std::ranges::min(x) <= 0) return Verdict::zero_density;
    level.log_density = 0;
    for (size_t i = 0; i < x.size(); ++i) level.log_density += powers_[i] * std::log(x[i]) - rate_ * x[i];
    for (size_t i = 0; i < gradient.size(); ++i) gradient[i] = powers_[i] / x[i] - rate_;
    level.user_log_density = level.log_density;
    return Verdict::usable;
  }

 private:
  std::vector<double> powers_;
  double rate_;
};

// Three shares that sum to 1, from the logs of the first two over the last.
class Shares final : public Space {
 public:
  size_t dim() const override { return 3; }
  size_t free_dim() const override { return 2; }

  std::optional<double> constrain(std::span<const double> u, std::span<double> x) override {
    const double last = 1 / (1 + std::exp(u[0]) + std::exp(u[1]));
    x_ = {last * std::exp(u[0]), last * std::exp(u[1]), last};
    std::ranges::copy(x_, x.begin());
    const double product = x_[0] * x_[1] * x_[2];
    return product > 0 ? std::optional(std::log(product)) : std::nullopt;
  }

  void pull_back(std::span<const double> in_x, std::span<double> in_u, Jacobian jacobian) const override {
    const double mean = in_x[0] * x_[0] + in_x[1] * x_[1] + in_x[2] * x_[2];
    for (size_t i = 0; i < 2; ++i)
      in_u[i] = x_[i] * (in_x[i] - mean) + (jacobian == Jacobian::included ? 1 - 3 * x_[i] : 0);
  }

  void unconstrain(std::span<const double> x, std::span<double> u) const override {
    for (size_t i = 0; i < 2; ++i) u[i] = std::log(x[i] / x[2]);
  }

 private:
  std::array<double, 3> x_{};
};

Domain positive(size_t dim) {
  Domain domain;
  domain.dim = dim;
  for (size_t i = 0; i < dim; ++i) domain.set_bounds(i, {0, kInfinity});
  return domain;
}

// Warms up and runs one chain. The method is set up for `moved`, and the draws are of the density's domain.
sampling_draws run(const Method& method, const Domain& moved,
                   const std::function<std::unique_ptr<Density>(View)>& make) {
  constexpr size_t kCount = 60000;
  const Options defaults;
  Settings settings(defaults, method.name, {method.options});
  const Recipe recipe = method.configure({moved, true, true}, settings);
  const std::unique_ptr<Density> density = make(recipe.view);
  Job job({}, 0);
  Calls calls{{}, &job};
  density->count_in(calls);
  Rng rng(1, 0, Purpose::chain);
  Point point(density->dim(), recipe.view);
  TunedKernel tuned = recipe.make(recipe.default_warmup);
  find_start(0, {}, *tuned.kernel, point, rng, *density);
  for (size_t i = 0; i < recipe.default_warmup; ++i) {
    while (tuned.tuner->prepare(point, rng, *density)) continue;
    tuned.tuner->observe(point, tuned.kernel->step(point, rng, *density));
  }
  tuned.tuner.reset();
  Draws draws = Draws::blank(kCount, density->domain().dim, {});
  draws.independent = false;
  for (size_t i = 0; i < kCount; ++i) {
    tuned.kernel->step(point, rng, *density);
    std::ranges::copy(density->constrained(point), draws.point(i).begin());
  }
  return {std::move(draws)};
}

void check_gammas(LogDensity& source, std::vector<double> shapes, double rate) {
  const Domain domain = positive(shapes.size());
  for (const Method& method : methods()) {
    const auto draws = run(method, domain, [&](View view) { return std::make_unique<Density>(domain, view, source); });
    for (size_t i = 0; i < shapes.size(); ++i)
      check_moments(&draws, i, shapes[i] / rate, shapes[i] / rate / rate, 0.04);
  }
}

}  // namespace

TEST(every_kernel_samples_a_dirichlet_through_a_space_of_fewer_coordinates) {
  const Domain shares = positive(3);
  Domain free;
  free.dim = 2;
  Powers dirichlet({1, 2, 4}, 0);
  const auto check = [](const sampling_draws& draws) {
    for (const auto& [i, mean] : {std::pair{0U, 0.2}, {1U, 0.3}, {2U, 0.5}})
      check_moments(&draws, i, mean, mean * (1 - mean) / 11, 0.04);
  };
  for (const std::string_view name : {"nuts", "hmc", "mala", "metropolis", "slice"}) {
    check(run(method_named(name), free,
              [&](View) { return std::make_unique<Density>(shares, std::make_unique<Shares>(), dirichlet); }));
  }

  // Gibbs sampling moves in the coordinates of its source, so the space goes into that.
  Reparameterised source(dirichlet, std::make_unique<Shares>());
  const auto logs =
      run(method_named("gibbs"), free, [&](View view) { return std::make_unique<Density>(free, view, source); });
  Draws draws = Draws::blank(logs.value.count, 3, {});
  draws.independent = false;
  for (size_t i = 0; i < draws.count; ++i) Shares().constrain(logs.value.point(i), draws.point(i));
  check({std::move(draws)});
}

TEST(every_kernel_samples_a_prior_times_a_tempered_likelihood) {
  Powers prior({1, 3}, 1);
  Powers likelihood({8, 4}, 4);
  Tempered posterior(2, prior, likelihood, Tempered::Path::times_likelihood);
  posterior.beta = 0.25;
  check_gammas(posterior, {4, 5}, 2);
}

TEST(every_kernel_samples_a_conditional_of_a_tempered_density) {
  Powers reference({1, 1, 1}, 1);
  Powers target({9, 0, 5}, 5);
  Tempered tempered(3, reference, target, Tempered::Path::to_target);
  tempered.beta = 0.75;
  const std::array<size_t, 2> block{2, 0};
  std::array<double, 3> x{1, 1, 1};
  std::array<double, 3> gradient{};
  Conditional conditional(block, x, gradient);
  conditional.take_from(tempered);
  check_gammas(conditional, {5, 8}, 4);
}

TEST(levels_and_gradients_are_those_of_the_formulas) {
  Powers base({1}, 1);
  Powers other({3}, 2);
  Tempered tempered(1, base, other, Tempered::Path::to_target);
  const std::array x{2.0};
  std::array gradient{0.0};
  Level level;
  tempered.beta = 0.25;
  tempered.evaluate(x, gradient, level);
  NEAR(level.log_density, 1.5 * std::numbers::ln2 - 2.5, 1e-15);
  NEAR(gradient[0], 1.5 / 2 - 1.25, 1e-15);
  Tempered::heat(level, 0.75);
  NEAR(level.log_density, 3 * std::numbers::ln2 - 4, 1e-15);

  // x^3 exp(-2 x) is highest at 1.5, and the density of its logarithm at 2.
  for (const Jacobian jacobian : {Jacobian::left_out, Jacobian::included}) {
    const double mode = jacobian == Jacobian::included ? 2 : 1.5;
    Reparameterised(other, positive(1).free_space(), jacobian).evaluate(std::array{std::log(mode)}, gradient, level);
    NEAR(gradient[0], 0, 1e-15);
    NEAR(level.log_density, 2 * mode * std::log(mode) - 2 * mode, 1e-15);
    NEAR(level.user_log_density, 3 * std::log(mode) - 2 * mode, 1e-15);
  }
}

TEST(a_part_of_power_zero_cannot_reject_a_point) {
  const Target normal = value_of(new_target(1, standard_normal, nullptr));
  TargetDensity everywhere(normal);
  Powers positive_only({1}, 1);
  const std::array x{-2.0};
  for (const bool narrows : {false, true}) {
    Tempered path(1, narrows ? static_cast<LogDensity&>(everywhere) : positive_only,
                  narrows ? static_cast<LogDensity&>(positive_only) : everywhere, Tempered::Path::to_target);
    std::array gradient{kNaN};
    Level level;
    path.beta = 0.5;
    assert_true(path.evaluate(x, gradient, level) == Verdict::zero_density);
    path.beta = narrows ? 0 : 1;
    assert_true(path.evaluate(x, gradient, level) == Verdict::usable);
    NEAR(level.log_density, -2, 0);
    NEAR(gradient[0], 2, 0);
    NEAR(level.log_likelihood, narrows ? -kInfinity : kInfinity, 0);
  }
}

RUN_TESTS(CASE(every_kernel_samples_a_dirichlet_through_a_space_of_fewer_coordinates),
          CASE(every_kernel_samples_a_prior_times_a_tempered_likelihood),
          CASE(every_kernel_samples_a_conditional_of_a_tempered_density),
          CASE(levels_and_gradients_are_those_of_the_formulas), CASE(a_part_of_power_zero_cannot_reject_a_point))
