// A density on one interval as a Chebyshev series, integrated (Clenshaw and Curtis 1960).
#pragma once

#include <array>
#include <cstddef>
#include <utility>

#include "model/evaluator.hpp"

namespace sampling {

class Panel {
 public:
  // Of the density over exp(log_unit). The nodes include both ends, so no jump can hide beside one.
  Panel(Evaluator& density, double log_unit, double from, double to);

  // The mass from `low` to each x, by Clenshaw's recurrence. Several take little longer than one.
  template <size_t Count>
  std::array<double, Count> masses_up_to(std::array<double, Count> x) const {
    std::array<double, Count> next{};
    std::array<double, Count> after{};
    for (double& t : x) t = 2 * ((t - low) / (high - low)) - 1;
    for (size_t k = integral_.size(); k-- > 1;) {
      for (size_t i = 0; i < Count; ++i)
        after[i] = std::exchange(next[i], (integral_[k] - after[i]) + 2 * x[i] * next[i]);
    }
    for (size_t i = 0; i < Count; ++i) x[i] = integral_[0] + x[i] * next[i] - after[i];
    return x;
  }
  double mass_up_to(double x) const { return masses_up_to<1>({x})[0]; }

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
