// Finding the factors g(x'b) that make the weights meet the controls.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

#include "survey/calibration/auxiliary.hpp"

namespace sampling {

struct CalibrationRule {
  bool exponential;  // g(u) is exp(u) or 1 + u, held between the bounds
  double low;
  double high;
  double tolerance;
  size_t max_iterations;
};

// `where` is put in a failure's message, to tell which replicate it was.
std::vector<double> calibration_factors(const Auxiliary& x, const CalibrationRule& rule,
                                        std::span<const double> weights, std::string_view where, Pulse& pulse);

}  // namespace sampling
