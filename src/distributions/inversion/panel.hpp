// A density on one interval as a Chebyshev series, integrated (Clenshaw and Curtis 1960).
#pragma once

#include <array>
#include <cstddef>
#include <utility>
#include <vector>

#include "distributions/inversion/curve.hpp"

namespace sampling {

class Panel {
 public:
  // Of the density over exp(log_unit). The nodes include both ends, so no jump can hide beside one. The
  // heights at the nodes are added to `seen`, unless that is null.
  Panel(Curve density, double log_unit, double from, double to, std::vector<Height>* seen);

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

  // The slope of mass_up_to, times half the width, which keeps it from overflowing.
  double scaled_height(double x) const;

  // Spreads more mass evenly over the panel.
  void add_mass(double more);

  double low;
  double high;
  double mass;
  double error;
  double graininess;  // the most mass between two neighbouring doubles
  double noise;       // the error that rounding the nodes to doubles can cause, which no split reduces
  int depth = 0;      // how many splits led to it
  bool audited = false;

 private:
  static constexpr size_t kDegree = 16;

  std::array<double, kDegree + 2> integral_{};
};

}  // namespace sampling
