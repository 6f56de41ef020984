#include "montecarlo/integrand.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "core/callback.hpp"
#include "core/error.hpp"
#include "core/real.hpp"

namespace sampling {

void Integrand::evaluate(size_t dim, std::span<const double> points, std::span<double> values, size_t estimated) const {
  std::fill(values.begin(), values.end(), kNaN);
  if (values.empty()) return;
  require_success(Callback(function)(points.size() / dim, dim, points.data(), outputs, values.data(), user),
                  events ? "event" : "integrand");
  for (size_t point = 0; point < points.size() / dim; ++point) {
    for (size_t output = 0; output < outputs; ++output) {
      const double value = values[point * outputs + output];
      const bool event = events && output < estimated;
      if (event ? value * (1 - value) == 0 : std::isfinite(value)) continue;
      fail(std::isfinite(value) ? SAMPLING_INVALID_ARGUMENT : SAMPLING_NUMERICAL_FAILURE, "Output ", output, " is ",
           value, " at ", point_text(points.subspan(point * dim, dim)), "; it must be ", event ? "0 or 1." : "finite.");
    }
  }
}

std::vector<std::string> Integrand::names(size_t estimated, Pulse pulse) const {
  std::vector<std::string> all(estimated);
  for (size_t i = 0; i < estimated; ++i, pulse(64)) all[i] = text(events ? "event[" : "f[", i, "]");
  return all;
}

size_t block_size(size_t dim, size_t outputs) {
  return std::clamp<size_t>(std::bit_floor(65536 / (dim + outputs)), 2, 1024);
}

}  // namespace sampling
