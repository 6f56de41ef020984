// The exact precision of the mean under each design (Cochran 1977, chapters 2, 5 and 9).
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "core/options.hpp"
#include "results/summary.hpp"

namespace sampling {

// A stratum or a cluster of the population.
struct GroupMoments {
  uint64_t size = 0;
  double mean = 0;     // less the plan's origin
  double squares = 0;  // about the mean
};

OptionTable plan_options();

class Plan {
 public:
  static Plan from_population(std::span<const double> y, std::span<const int64_t> strata,
                              std::span<const int64_t> clusters);
  static Plan from_strata(std::span<const int64_t> sizes, std::span<const double> means, std::span<const double> sds);

  Summary compare(uint64_t n, const Options& options) const;
  Summary sample_size(double margin, const Options& options) const;
  Summary decompose() const;

 private:
  struct Candidate;

  double simple_variance(double n) const;
  double cluster_total_variance(Pulse& pulse) const;
  std::vector<Candidate> candidates(const Settings& settings, Pulse& pulse) const;
  Summary tabulate(const Settings& settings, const auto& units_for) const;

  int exponent_ = 0;   // the origin and the moments are in units of 2^exponent
  double origin_ = 0;  // near the mean, so that a large offset costs no precision
  GroupMoments whole_;
  std::vector<GroupMoments> strata_;
  std::vector<GroupMoments> clusters_;
  Warnings warnings_;
};

}  // namespace sampling
