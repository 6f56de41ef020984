// Ways to draw a count whose masses are log-concave.
#pragma once

#include <algorithm>
#include <cmath>
#include <initializer_list>

#include "core/real.hpp"
#include "random/rng.hpp"

namespace sampling {

// ratio(k) is the mass at k + 1 over that at k. Rounding can leave a sliver of u unclaimed, and it is then drawn again.
double search_from_zero(Rng& rng, double mass_at_zero, const auto& ratio) {
  for (;;) {
    double u = rng.uniform();
    double mass = mass_at_zero;
    for (int k = 0; k < 200 && mass > 0; mass *= ratio(k++)) {
      if ((u -= mass) <= 0) return k;
    }
  }
}

// The log mass near the mode, less that at the mode, as a parabola with a bound on its error. For wide distributions it
// settles nearly every test of rejection with no mass computed.
//
// The ratio of successive masses is a product of cells, each of which moves by 1 with k, or of their inverses. So its
// logarithm g has g' = -sum 1 / cell, and |g''| <= 4 sum 1 / cell^2 until the smallest cell has halved.
class Parabola {
 public:
  Parabola() = default;
  Parabola(double mode, double ratio_at_mode, std::initializer_list<double> cells)
      : mode_(mode), slope_(std::log(ratio_at_mode)) {
    for (const double cell : cells) {
      bend_ += 0.5 / cell;
      twist_ += 2.0 / 3 / square(cell);
      reach_ = std::min(reach_, cell / 2);
    }
  }

  // Whether log_height <= log_mass(k) - log_mass(mode).
  bool is_under(double k, double log_height, const auto& log_mass) const {
    const double n = k - mode_;
    const double span = std::abs(n) + 1;
    if (span <= reach_) {
      const double gap = log_height - n * (slope_ - bend_ * (n - 1));
      if (std::abs(gap) > span * (twist_ * span * span + 8 * kEpsilon) + 1e-12) return gap < 0;
    }
    const double log_mass_at_k = log_mass(k);
    return log_mass_at_k > -kInfinity && log_height <= log_mass_at_k - log_mass(mode_);
  }

 private:
  double mode_ = 0;
  double slope_ = 0;
  double bend_ = 0;
  double twist_ = 0;
  double reach_ = kInfinity;
};

// Without a call into the C library, which baseline x86-64 would need. Far out, where no count lies, it is only huge.
inline double floor_of(double x) {
  const double whole = real(static_cast<int64_t>(std::clamp(x, -0x1p62, 0x1p62)));
  return whole - real(whole > x);
}

// Transformed rejection with a squeeze (Hoermann 1993, "The generation of binomial random variates" and "The
// transformed rejection method for generating Poisson random variables").
struct Hat {
  double a = 0;
  double b = 0;
  double whole_centre = 0;  // kept apart from the rest, so that a huge mean loses no digits
  double centre = 0;
  double squeeze = 0;
  double height = 0;  // in units of the mass at the mode
  Parabola parabola = {};

  double draw(Rng& rng, const auto& log_mass) const {
    for (;;) {
      const double u = rng.uniform() - 0.5;
      const double v = rng.uniform();
      const double edge = 0.5 - std::abs(u);
      const double k = whole_centre + floor_of((2 * a / edge + b) * u + centre);
      if (edge >= 0.07 && v <= squeeze) return k;
      if (parabola.is_under(k, std::log(v * height * square(edge) / (a + b * square(edge))), log_mass)) return k;
    }
  }
};

}  // namespace sampling
