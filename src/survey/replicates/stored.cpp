#include "survey/replicates/stored.hpp"

#include <utility>

namespace sampling {

StoredReplicates::StoredReplicates(size_t rows, std::vector<double> scales, Centre centre, Warnings warnings)
    : Replicates(centre, std::move(warnings)), scales_(std::move(scales)), weights_(rows, scales_.size()) {}

void StoredReplicates::set(size_t replicate, std::span<const double> weights) {
  for (size_t row = 0; row < weights.size(); ++row) weights_(row, replicate) = weights[row];
}

void StoredReplicates::weights(size_t replicate, std::span<const double> /*full*/, std::span<double> out) const {
  for (size_t row = 0; row < out.size(); ++row) out[row] = weights_(row, replicate);
}

std::span<const Change> StoredReplicates::changes(const Scores& scores, ReplicateScratch& scratch) const {
  const std::span<Change> changes = scratch.unchanged(*this);
  for (size_t k = 0; k < scores.size(); ++k) {
    const Totals terms = scores.terms(k);
    const double full = scores.weights[k];
    const auto weights = weights_.row(scores.rows[k]);
    for (size_t r = 0; r < changes.size(); ++r) changes[r].totals += terms * (weights[r] - full);
  }
  return changes;
}

}  // namespace sampling
