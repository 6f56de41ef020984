#include "distributions/inversion/curve.hpp"

#include <algorithm>
#include <cmath>

#include "core/error.hpp"

namespace sampling {
namespace {

// Whether the evaluation went through. It may fail for a bad value, and for nothing else.
bool gives_values(const auto& evaluate) {
  try {
    evaluate();
    return true;
  } catch (const Error& error) {
    if (error.status() != SAMPLING_BAD_DENSITY) throw;
    return false;
  }
}

}  // namespace

Interval support_of(const Target& target) {
  if (target.dim != 1)
    fail(SAMPLING_INVALID_ARGUMENT, "The target has ", target.dim, " coordinates, and this method takes one.");
  return target.bounds_of(0);
}

double spacing_at(double x) { return std::max(std::nextafter(std::abs(x), kInfinity) - std::abs(x), 1e-305); }

double Curve::operator()(double x) const {
  pulse();
  try {
    return (*evaluator_)(x);
  } catch (const Error& error) {
    if (!blindness_ || error.status() != SAMPLING_BAD_DENSITY || !is_pole(x)) throw;
    return -kInfinity;
  }
}

void Curve::operator()(std::span<const double> points, std::span<double> out) const {
  if (!blindness_) return (*evaluator_)(points, out);
  constexpr size_t kMostAtOnce = 1024;
  for (size_t size = 0; !out.empty(); points = points.subspan(size), out = out.subspan(size)) {
    size = std::min(out.size(), kMostAtOnce);
    pulse();
    if (!gives_values([&] { (*evaluator_)(points.first(size), out.first(size)); }))
      std::ranges::transform(points.first(size), out.begin(), *this);
  }
}

// A formula such as 1 / sqrt(1 - (x - 1)^2) is infinite wherever x - 1 rounds to -1, and not only at 0.
bool Curve::is_pole(double x) const {
  const double spacing = spacing_at(x);
  for (double step = spacing; step <= 1e-13 * std::max(1.0, std::abs(x)); step *= 4) {
    for (const double beside : {x - step, x + step}) {
      double value = -kInfinity;
      if (!gives_values([&] { value = (*evaluator_)(beside); }) || value == -kInfinity) continue;
      const double log_mass = value + std::log(4 * step);
      if (step > 4 * spacing && log_mass > blindness_->log_mass) *blindness_ = {x, log_mass};
      return true;
    }
  }
  return false;
}

}  // namespace sampling
