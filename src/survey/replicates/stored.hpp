// Replicates with a weight stored for every row: those that the caller brings, and calibrated ones.
#pragma once

#include <span>
#include <vector>

#include "survey/replicates/replicates.hpp"

namespace sampling {

class StoredReplicates final : public Replicates {
 public:
  StoredReplicates(size_t rows, std::vector<double> scales, Centre centre, Warnings warnings, Pulse& pulse);

  void set(size_t replicate, std::span<const double> weights, Pulse& pulse);

  size_t count() const override { return scales_.size(); }
  double scale(size_t replicate) const override { return scales_[replicate]; }
  void weights(size_t replicate, std::span<const double> full, std::span<double> out, Pulse& pulse) const override;
  std::span<const Change> changes(const Scores& scores, ReplicateScratch& scratch) const override;

 private:
  std::vector<double> scales_;
  std::vector<double> weights_;  // [row][replicate], so that a domain reads only its own rows
};

}  // namespace sampling
