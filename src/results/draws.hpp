// The result of every Monte Carlo sampler.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "numeric/vector.hpp"
#include "results/names.hpp"
#include "results/summary.hpp"

namespace sampling {

// The statistics that a sampler writes and the diagnostics read.
namespace statistic {
inline constexpr std::string_view kDivergent = "divergent";
inline constexpr std::string_view kDepthLimited = "depth_limited";
inline constexpr std::string_view kEnergy = "energy";
inline constexpr std::string_view kNanCount = "nan_count";
inline constexpr std::string_view kZeroDensityCount = "zero_density_count";
}  // namespace statistic

struct Statistic {
  std::string name;
  Vector values;  // [chain][draw]
};

struct Draws {
  size_t chains = 0;
  size_t count = 0;
  std::vector<std::string> names;
  Vector values;  // [chain][draw][coordinate]
  std::vector<Statistic> statistics;
  size_t first_chain = 0;  // the number by which messages call chain 0
  Warnings warnings;       // doubts of the sampler that the draws do not show

  static Draws from_array(size_t chains, size_t count, size_t dim, const double* values, const Names& names);

  size_t dim() const { return names.size(); }

  // Null if it is absent.
  const Vector* find_statistic(std::string_view name) const;

  // Copies one coordinate of one chain to `out`, which holds `count` values.
  void copy_series(size_t chain, size_t coordinate, std::span<double> out) const;
};

}  // namespace sampling
