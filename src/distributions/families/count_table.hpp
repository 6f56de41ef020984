// The quickest way for a handle to draw counts that are not spread too widely.
#pragma once

#include <functional>
#include <optional>
#include <span>

#include "distributions/distribution.hpp"
#include "random/alias_table.hpp"

namespace sampling {

class CountTable {
 public:
  // About 20 cells for each unit, so that a table takes at most 80 kB and 0.1 ms.
  static constexpr double kWidestSd = 250;
  // Of the mass at the mean. All that lies beyond is rarer than any value of a 64-bit word.
  static constexpr double kNegligible = 1e-22;

  // For log-concave masses, where ratio(k) is that at k + 1 over that at k, and 0 at the last. Empty if it would be
  // large.
  static std::optional<CountTable> of(Moments moments, double least, const std::function<double(double)>& ratio);

  void fill(Rng& rng, std::span<double> out) const;

 private:
  CountTable(double first, std::span<const double> masses) : first_(first), table_(masses) {}

  double first_;
  AliasTable table_;
};

}  // namespace sampling
