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
inline constexpr std::string_view kLogWeight = "log_weight";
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
  bool independent = false;  // known to be, so that errors need not allow for autocorrelation
  size_t first_chain = 0;    // the number by which messages call chain 0
  Warnings warnings;         // doubts of the sampler that the draws do not show

  static Draws from_array(size_t chains, size_t count, size_t dim, const double* values, const Names& names);

  // One chain of independent draws, all zero as yet.
  static Draws blank(size_t count, size_t dim, const Names& names);

  Draws copy() const;

  size_t size() const { return chains * count; }
  std::span<double> point(size_t index) { return std::span(values).subspan(index * dim(), dim()); }
  std::span<const double> point(size_t index) const { return std::span(values).subspan(index * dim(), dim()); }
  size_t dim() const { return names.size(); }

  // Null if it is absent.
  const Vector* find_statistic(std::string_view name) const;

  // Of all chains, one after another.
  std::vector<double> coordinate(size_t index) const;

  // Copies one coordinate of one chain to `out`, which holds `count` values.
  void copy_series(size_t chain, size_t coordinate, std::span<double> out) const;
};

}  // namespace sampling
