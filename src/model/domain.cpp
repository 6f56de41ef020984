#include "model/domain.hpp"

#include <algorithm>
#include <cmath>

#include "core/error.hpp"
#include "core/sizes.hpp"
#include "numeric/vector.hpp"

namespace sampling {
namespace {

class CallerSpace final : public Space {
 public:
  explicit CallerSpace(const Domain& domain) : domain_(domain) {}

  size_t dim() const override { return domain_.dim; }

  std::optional<double> constrain(std::span<const double> u, std::span<double> x) override {
    std::ranges::copy(u, x.begin());
    return domain_.contains(x) ? std::optional(0.0) : std::nullopt;
  }

  void pull_back(std::span<const double> /*in_x*/, std::span<double> /*in_u*/, Jacobian /*jacobian*/) const override {}

  void unconstrain(std::span<const double> x, std::span<double> u) const override { std::ranges::copy(x, u.begin()); }

  void place_start(std::span<double> u) const override {
    const std::unique_ptr<Space> space = domain_.free_space();
    if (!space) return;
    Vector free{std::span<const double>(u.first(space->free_dim()))};
    space->place_start(free);
    space->constrain(free, u);
  }

 private:
  const Domain& domain_;
};

}  // namespace

void Domain::set_bounds(size_t coordinate, Interval interval) {
  valid_index(coordinate, dim, "coordinate");
  const auto [low, high] = interval;
  if (!(std::nextafter(low, kInfinity) < high)) {
    fail(SAMPLING_INVALID_ARGUMENT, "The bounds of ", names[coordinate], " are (", low, ", ", high,
         "); low must be below high, with a number between them.");
  }
  if (std::isfinite(low) || std::isfinite(high)) {
    bounds[coordinate] = interval;
  } else {
    bounds.erase(coordinate);
  }
}

Interval Domain::bounds_of(size_t coordinate) const {
  const auto found = bounds.find(coordinate);
  return found == bounds.end() ? Interval{} : found->second;
}

bool Domain::contains(std::span<const double> x) const {
  return all_finite(x) &&
         std::ranges::all_of(bounds, [x](const auto& bound) { return bound.second.contains(x[bound.first]); });
}

void Domain::require_inside(std::span<const double> x, sampling_status status, std::string_view what) const {
  for (size_t coordinate = 0; coordinate < dim; ++coordinate) {
    const Interval interval = bounds_of(coordinate);
    if (interval.contains(x[coordinate])) continue;
    fail(status, what, " has ", names[coordinate], " = ", x[coordinate], ", which is not strictly inside its bounds (",
         interval.low, ", ", interval.high, ").");
  }
}

Domain Domain::part(std::span<const size_t> coordinates) const {
  Domain part;
  part.dim = coordinates.size();
  for (size_t i = 0; i < part.dim; ++i) {
    part.names.set(i, names[coordinates[i]]);
    part.set_bounds(i, bounds_of(coordinates[i]));
  }
  return part;
}

std::unique_ptr<Space> Domain::free_space() const {
  return bounds.empty() ? nullptr : std::make_unique<BoundedSpace>(dim, bounds);
}

size_t Domain::free_dim() const {
  const std::unique_ptr<Space> space = free_space();
  return space ? space->free_dim() : dim;
}

std::unique_ptr<Space> Domain::caller_space() const { return std::make_unique<CallerSpace>(*this); }

}  // namespace sampling
