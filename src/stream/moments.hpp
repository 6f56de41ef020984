// The running moments of a caller's stream.
#pragma once

#include <span>

#include "core/options.hpp"
#include "results/summary.hpp"
#include "stream/comoments.hpp"

namespace sampling {

OptionTable moments_options();

class RunningMoments {
 public:
  RunningMoments(size_t dim, const Options& options);

  size_t dim() const { return all_.width(); }
  void add(std::span<const double> points);
  void merge(const RunningMoments& other);

  Summary summarize() const;
  void covariance(std::span<double> out) const;

  void persist(Archive& archive);
  static RunningMoments load(Archive& archive);

 private:
  RunningMoments(size_t dim, bool covariance);

  bool has_covariance() const { return all_.partners() > 0; }

  Comoments all_;
  Comoments block_;
};

}  // namespace sampling
