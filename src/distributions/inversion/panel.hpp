// A density on one interval as a Chebyshev series, integrated (Clenshaw and Curtis 1960).
#pragma once

#include <array>
#include <cstddef>

#include "model/evaluator.hpp"

namespace sampling {

class Panel {
 public:
  // Of the density over exp(log_unit). The nodes include both ends, so no jump can hide beside one.
  Panel(Evaluator& density, double log_unit, double from, double to);

  // The mass from `low` to x.
  double mass_up_to(double x) const;

  double low;
  double high;
  double mass;
  double error;
  double graininess;  // the most mass between two neighbouring doubles

 private:
  static constexpr size_t kDegree = 16;

  std::array<double, kDegree + 2> integral_{};
};

}  // namespace sampling
