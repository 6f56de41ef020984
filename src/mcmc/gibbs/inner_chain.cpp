#include "mcmc/gibbs/inner_chain.hpp"

#include <algorithm>
#include <utility>

#include "core/error.hpp"
#include "mcmc/start.hpp"

namespace sampling {

Settings settings_of(const std::string& method, const Options& options) {
  const Method& chosen = find_named(methods(), method, "method");
  if (chosen.name == "gibbs") {
    fail(SAMPLING_INVALID_ARGUMENT, "A block's method cannot be \"gibbs\". Add the parts as blocks of their own.");
  }
  return {options, text("a block of ", in_quotes(chosen.name)), {chosen.options}};
}

InnerMethod::InnerMethod(const Model& whole, std::string block_name, const Block& block, Settings& of_whole)
    : name(std::move(block_name)),
      coordinates(block.coordinates),
      domain(whole.domain.part(coordinates)),
      has_two_formulas(whole.has_two_formulas) {
  const auto& method = std::get<BlockMethod>(block.update);
  const Options options = of_whole.part(name, method.options);
  Settings settings = settings_of(method.name, options);
  recipe = find_named(methods(), method.name, "method")
               .configure({domain, whole.has_value, whole.has_gradient, whole.has_two_formulas}, settings);
  of_whole.include(name, settings.resolved());
}

Matrix InnerMethod::part_of(const Matrix& points, Pulse& pulse) const {
  const std::unique_ptr<Space> space = space_for(domain, recipe.view);
  Matrix part(points.rows(), space ? space->free_dim() : domain.dim, pulse);
  std::vector<double> x(domain.dim);
  for (size_t row = 0; row < points.rows(); ++row, pulse(x.size())) {
    for (size_t i = 0; i < x.size(); ++i) x[i] = points(row, coordinates[i]);
    space ? space->unconstrain(x, part.row(row)) : void(std::ranges::copy(x, part.row(row).begin()));
  }
  return part;
}

InnerChain::InnerChain(const InnerMethod& method, WholePoint& whole, TunedKernel kernel)
    : tuned(std::move(kernel)),
      whole_(whole),
      conditional_(method.coordinates, whole.x, whole.gradient),
      density_(method.domain, method.recipe.view, conditional_),
      point_(density_.dim(), method.recipe.view),
      held_(method.domain.dim),
      entered_(density_.dim()),
      unverified_(method.recipe.view == View::gradient && method.has_two_formulas) {}

void InnerChain::take(Density& outer) {
  conditional_.take_from(outer.source());
  density_.count_in(outer.calls());
  conditional_.get(held_);
  density_.unconstrain(held_, point_);
  entered_.assign(point_.position);
}

void InnerChain::enter(Density& outer) {
  take(outer);
  const bool needs_call = !whole_.level || point_.gradient.size() > 0;
  point_.gradient.fill(kNaN);
  const Verdict verdict = needs_call ? density_.evaluate(point_) : density_.assume(point_, *whole_.level);
  if (verdict != Verdict::usable) refuse_stray_point(whole_.x, verdict);
  for (size_t i = 0; i < point_.gradient.size(); ++i) {
    if (std::isfinite(point_.gradient[i])) continue;
    fail(SAMPLING_BAD_DENSITY, "The gradient for ", density_.name_of(i), " is not finite, or was not written, at ",
         point_text(whole_.x), ".");
  }
  // Blocks hand their log density on, so one from the gradient callback will be set against one from another.
  if (unverified_) require_one_formula(point_, whole_.x, outer.source(), outer.calls());
  unverified_ = false;
}

// A block that has not moved is put back as it was, so that the way to the kernel's scale and back adds no rounding.
void InnerChain::leave() {
  conditional_.put(std::ranges::equal(point_.position, entered_) ? held_ : density_.constrained(point_));
  whole_.level = point_.source_level();
}

const StepInfo& InnerChain::step(Rng& rng, Density& outer) {
  enter(outer);
  const CallCounts before = density_.counts();
  info_ = tuned.kernel->step(point_, rng, density_);
  info_.count_calls(before, density_.counts());
  leave();
  return info_;
}

bool InnerChain::prepare(Rng& rng, Density& outer) {
  enter(outer);
  const bool more = tuned.tuner->prepare(point_, rng, density_);
  leave();
  return more;
}

void InnerChain::improve_start(Rng& rng, Density& outer) {
  take(outer);
  tuned.kernel->improve_start(point_, rng, density_);
  if (!density_.domain().contains(density_.constrained(point_)))
    fail(SAMPLING_BAD_DENSITY, "A block's proposal lies outside its bounds.");
  leave();
}

void refuse_stray_point(std::span<const double> x, Verdict verdict) {
  fail(SAMPLING_BAD_DENSITY, "The conditionals led to ", point_text(x), ", where the ",
       verdict == Verdict::zero_density ? "density is zero" : "log density is NaN",
       ". They and the density must describe the same distribution.");
}

}  // namespace sampling
