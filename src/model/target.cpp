#include "model/target.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/error.hpp"
#include "core/sizes.hpp"

namespace sampling {

void Target::set_bounds(size_t coordinate, Interval interval) {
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

Interval Target::bounds_of(size_t coordinate) const {
  const auto found = bounds.find(coordinate);
  return found == bounds.end() ? Interval{} : found->second;
}

void Target::add_block(Block block) {
  std::vector<size_t> sorted = block.coordinates;
  std::ranges::sort(sorted);
  if (const auto twice = std::ranges::adjacent_find(sorted); twice != sorted.end()) {
    fail(SAMPLING_INVALID_ARGUMENT, "coordinates has ", *twice, " twice.");
  }
  blocks.push_back(std::move(block));
}

void Target::require_callback() const {
  if (has_callback()) return;
  fail(SAMPLING_INVALID_ARGUMENT, "The target has no callback. Set one, such as with sampling_target_set_log_density.");
}

int Target::call(std::span<const double> x, double& value, double* scratch) const {
  // The batch callback comes first, so that single calls share its constant.
  if (log_density_batch) return log_density_batch(1, dim, x.data(), &value, user);
  if (log_density) return log_density(dim, x.data(), &value, user);
  if (!density) return gradient(dim, x.data(), scratch, &value, user);
  const int code = density(dim, x.data(), &value, user);
  if (code == 0 && value < 0)
    fail(SAMPLING_BAD_DENSITY, "The density is ", value, " at ", point_text(x), ". Is it a log density?");
  value = std::log(value);
  return code;
}

bool Target::contains(std::span<const double> x) const {
  return all_finite(x) &&
         std::ranges::all_of(bounds, [x](const auto& bound) { return bound.second.contains(x[bound.first]); });
}

void Target::require_gradient(std::string_view consumer) const {
  if (gradient) return;
  fail(SAMPLING_INVALID_ARGUMENT, "The target has no gradient callback, which ", consumer,
       " needs. Set one with sampling_target_set_gradient.");
}

void Target::require_inside(std::span<const double> x, sampling_status status, std::string_view what) const {
  for (size_t coordinate = 0; coordinate < dim; ++coordinate) {
    const Interval interval = bounds_of(coordinate);
    if (interval.contains(x[coordinate])) continue;
    fail(status, what, " has ", names[coordinate], " = ", x[coordinate], ", which is not strictly inside its bounds (",
         interval.low, ", ", interval.high, ").");
  }
}

Verdict Target::judge(int code, double value, std::span<const double> x) {
  require_no_stop(code, "density");
  if (code > 0 || value == -kInfinity) return Verdict::zero_density;
  if (value == kInfinity) {
    fail(SAMPLING_BAD_DENSITY, "The log density is +inf at ", point_text(x),
         ". It must be finite, or -inf for zero density.");
  }
  return std::isnan(value) ? Verdict::not_a_number : Verdict::usable;
}

}  // namespace sampling
