// Everything that the summary says of one coordinate.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/real.hpp"
#include "diagnostics/autocovariance.hpp"
#include "diagnostics/ranks.hpp"
#include "results/draws.hpp"

namespace sampling {

struct CoordinateRequest {
  std::vector<double> probabilities;
  bool quantile_errors = false;
  bool cap_ess = true;
};

struct CoordinateReport {
  double mean = kNaN;
  double sd = kNaN;
  double mcse_mean = kNaN;
  double mcse_sd = kNaN;
  double ess_mean = kNaN;
  double ess_bulk = kNaN;
  double ess_tail = kNaN;
  double rhat = kNaN;
  double heavy_tail = 0;  // its Pareto k, if there is one
  std::vector<double> quantiles;
  std::vector<double> quantile_errors;

  bool finite = true;
  bool constant = false;
  bool ess_capped = false;
  bool on_separate_lattices = false;
  std::vector<size_t> stuck_chains;
};

// Whether the chains move by whole steps alone, and not all on the same points.
bool on_separate_lattices(const Draws& draws, size_t coordinate);

// Working space for one thread.
class CoordinateAnalyser {
 public:
  // How many draws are left when each chain is split in two; an odd chain loses its middle one.
  static size_t split_size(const Draws& draws) { return draws.chains * (draws.count / 2 * 2); }

  CoordinateAnalyser(const Draws& draws, const CoordinateRequest& request, const NormalScores& scores, Pulse pulse);
  CoordinateAnalyser(const CoordinateAnalyser&) = delete;
  CoordinateAnalyser& operator=(const CoordinateAnalyser&) = delete;

  CoordinateReport analyse(size_t coordinate);

 private:
  void gather(size_t coordinate, CoordinateReport& report);
  void sort();
  void add_rank_diagnostics(CoordinateReport& report);
  void add_tail_diagnostics(CoordinateReport& report);
  void add_moments(CoordinateReport& report);

  bool load(std::span<const double> split);
  double ess_of(std::span<const double> split);
  double quantile_ess(double p);
  double quantile_error(double p);

  const Draws& draws_;
  const CoordinateRequest& request_;
  const NormalScores& scores_;
  Pulse pulse_;
  Vector values_;               // the half chains, and then any middle draws
  Vector series_;               // a function of the half chains
  Vector sorted_;               // all draws
  std::vector<Ranked> ranked_;  // the half chains
  std::vector<Ranked> folded_;
  Autocovariance autocovariance_;
};

}  // namespace sampling
