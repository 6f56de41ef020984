#include "model/density.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace sampling {

Density::Density(const Domain& domain, std::unique_ptr<Space> space, LogDensity& source)
    : domain_(domain), source_(source) {
  if (space) mapped_.emplace(source, std::move(space));
}

Verdict Density::evaluate_mapped(Point& point) { return mapped_->evaluate(point.position, point.gradient, point); }

Verdict Density::assume(Point& point, const Level& known) {
  if (mapped_) return settle(point, mapped_->assume(point.position, known, point));
  point.level() = known;
  return Verdict::usable;
}

void Density::reject(Point& point, Verdict verdict) {
  ++(verdict == Verdict::zero_density ? counts().zero_density : counts().not_a_number);
  point.log_density = point.user_log_density = -kInfinity;
}

void Density::reject_gradient(const Point& point) {
  if (std::any_of(point.gradient.begin(), point.gradient.end(), [](double slope) { return std::isnan(slope); })) {
    ++counts().not_a_number;
  }
}

std::span<const double> Density::constrained(const Point& point) {
  if (!mapped_) return point.position;
  mapped_->locate(point.position);
  return mapped_->located();
}

std::span<const double> Density::inside(const Point& point) {
  if (!mapped_) return point.position;
  return mapped_->locate(point.position) ? mapped_->located() : std::span<const double>();
}

void Density::unconstrain(std::span<const double> x, Point& point) const {
  if (mapped_) return mapped_->space().unconstrain(x, point.position);
  std::ranges::copy(x, point.position.begin());
}

}  // namespace sampling
