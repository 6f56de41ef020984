#include "model/target.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/error.hpp"

namespace sampling {

void Target::add_block(Block block) {
  std::vector<size_t> sorted = block.coordinates;
  std::ranges::sort(sorted);
  if (const auto twice = std::ranges::adjacent_find(sorted); twice != sorted.end()) {
    fail(SAMPLING_INVALID_ARGUMENT, "coordinates has ", *twice, " twice.");
  }
  blocks.push_back(std::move(block));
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
