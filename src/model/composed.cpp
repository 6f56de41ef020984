#include "model/composed.hpp"

#include <utility>

namespace sampling {

Reparameterised::Reparameterised(LogDensity& inner, std::unique_ptr<Space> space, Jacobian jacobian)
    : inner_(inner),
      space_(std::move(space)),
      jacobian_(jacobian),
      x_(space_->dim()),
      inner_gradient_(space_->dim() == space_->free_dim() ? 0 : space_->dim()) {}

Verdict Reparameterised::assume(std::span<const double> u, const Level& inner, Level& level) {
  if (!locate(u)) return Verdict::zero_density;
  level = {inner.log_density + log_jacobian_, inner.log_density, inner.log_likelihood};
  return Verdict::usable;
}

void Conditional::put(std::span<const double> block) {
  for (size_t i = 0; i < block.size(); ++i) x_[coordinates_[i]] = block[i];
}

void Conditional::get(std::span<double> block) const {
  for (size_t i = 0; i < block.size(); ++i) block[i] = x_[coordinates_[i]];
}

Verdict Conditional::evaluate(std::span<const double> block, std::span<double> gradient, Level& level) {
  put(block);
  for (size_t i = 0; i < gradient.size(); ++i) gradient_[coordinates_[i]] = gradient[i];
  const Verdict verdict = whole_->evaluate(x_, gradient.empty() ? gradient : gradient_, level);
  for (size_t i = 0; i < gradient.size(); ++i) gradient[i] = gradient_[coordinates_[i]];
  level.user_log_density = level.log_density;
  return verdict;
}

// A part whose power is 0 has no say, even where it is zero.
Verdict Tempered::evaluate(std::span<const double> x, std::span<double> gradient, Level& level) {
  const double base_power = path_ == Path::to_target ? 1 - beta : 1;
  const std::span<double> of_base = std::span(base_gradient_).first(gradient.size());
  Level base;
  if (const Verdict verdict = base_.evaluate(x, of_base, base); verdict != Verdict::usable) {
    if (base_power > 0) return verdict;
    base.log_density = -kInfinity;
  }
  Level other;
  if (const Verdict verdict = other_.evaluate(x, gradient, other); verdict != Verdict::usable) {
    if (beta > 0) return verdict;
    other.log_density = -kInfinity;
  }
  const auto mix = [&](double of_the_base, double of_the_other) {
    return (base_power > 0 ? base_power * of_the_base : 0) + (beta > 0 ? beta * of_the_other : 0);
  };
  for (size_t i = 0; i < gradient.size(); ++i) gradient[i] = mix(of_base[i], gradient[i]);
  level.log_density = level.user_log_density = mix(base.log_density, other.log_density);
  level.log_likelihood = other.log_density - (path_ == Path::to_target ? base.log_density : 0);
  return Verdict::usable;
}

}  // namespace sampling
