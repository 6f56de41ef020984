// The result of every Monte Carlo sampler.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/archive.hpp"
#include "core/memo.hpp"
#include "numeric/vector.hpp"
#include "results/names.hpp"
#include "results/summary.hpp"

namespace sampling {

// The statistics that a sampler writes, and that the diagnostics and export read.
namespace statistic {
inline constexpr std::string_view kLogDensity = "log_density";
inline constexpr std::string_view kAcceptance = "acceptance";
inline constexpr std::string_view kStepSize = "step_size";
inline constexpr std::string_view kDepth = "depth";
inline constexpr std::string_view kEvaluations = "evaluations";
inline constexpr std::string_view kDivergent = "divergent";
inline constexpr std::string_view kEnergyDivergent = "energy_divergent";
inline constexpr std::string_view kDepthLimited = "depth_limited";
inline constexpr std::string_view kEnergy = "energy";
inline constexpr std::string_view kNanCount = "nan_count";
inline constexpr std::string_view kZeroDensityCount = "zero_density_count";
inline constexpr std::string_view kLogWeight = "log_weight";
}  // namespace statistic

// Ends a warning that names chains.
inline constexpr std::string_view kHowChainsCount = " Chains count from 0 here, and from 1 in Stan CSV files.";

struct Statistic {
  std::string name;
  Vector values;  // [chain][draw]
};

// The MCMC run that made some draws.
struct Origin {
  static constexpr size_t kMostDense = 256;

  struct Chain {
    double step_size = 0;
    bool correlated = false;
    std::vector<double> inverse_metric;  // dim x dim if correlated and dim is at most kMostDense, else the diagonal

    void persist(Archive& archive) {
      archive.field("step_size", step_size);
      archive.field("correlated", correlated);
      archive.field("inverse_metric", inverse_metric);
    }
  };

  std::string method;
  size_t dim = 0;  // of the points that the kernel moved
  size_t warmup = 0;
  size_t thin = 1;
  size_t max_depth = 0;
  std::vector<Chain> chains = {};

  void persist(Archive& archive) {
    archive.field("method", method);
    archive.field("dim", dim);
    archive.field("warmup", warmup);
    archive.field("thin", thin);
    archive.field("max_depth", max_depth);
    archive.field("chains", chains);
  }
};

struct Draws {
  size_t chains = 0;
  size_t count = 0;
  std::vector<std::string> names;
  Vector values;  // [chain][draw][coordinate]
  std::vector<Statistic> statistics;
  bool independent = false;                   // known to be, so that errors need not allow for autocorrelation
  size_t first_chain = 0;                     // the number by which messages call chain 0
  Warnings warnings;                          // doubts of the sampler that the draws do not show
  std::shared_ptr<const Origin> origin = {};  // if there is one
  // Arrays that count from 0, though "keep" may have dropped the element that shows it.
  std::vector<std::string> arrays_from_zero = {};
  // Those that the values and statistics give rise to. Draws do not change once a caller has them.
  Memo<Warnings> derived_warnings = {};

  static Draws from_array(size_t chains, size_t count, size_t dim, const double* values, const Names& names);

  // One chain of independent draws, all zero as yet.
  static Draws blank(size_t count, size_t dim, const Names& names);
  static Draws blank(size_t count, std::vector<std::string> names);

  Draws copy() const;
  // Takes the values and names of the other, which has as many draws, and copies the rest.
  Draws with_values_of(Draws other) const;

  size_t size() const { return chains * count; }
  // A lone series from the caller may as well be independent draws, which R-hat would doubt for nothing.
  bool are_known_chains() const { return !independent && (origin || chains > 1); }
  void require_size(size_t n) const;
  std::span<double> point(size_t index) { return std::span(values).subspan(index * dim(), dim()); }
  std::span<const double> point(size_t index) const { return std::span(values).subspan(index * dim(), dim()); }
  size_t dim() const { return names.size(); }
  Subject chain_subject(size_t chain) const { return Subject::numbered(SubjectKind::chain, first_chain + chain); }

  // Null if it is absent.
  const Vector* find_statistic(std::string_view name) const;

  // Of all chains, one after another.
  std::vector<double> coordinate(size_t index) const;

  // Copies one coordinate of one chain to `out`, which holds `count` values.
  void copy_series(size_t chain, size_t coordinate, std::span<double> out) const;

  void persist(Archive& archive);
  static Draws load(Archive& archive);
};

}  // namespace sampling
