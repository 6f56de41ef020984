#include "survey/replicates/stored.hpp"

#include <utility>

#include "core/sizes.hpp"

namespace sampling {

StoredReplicates::StoredReplicates(size_t rows, std::vector<double> scales, Centre centre, Warnings warnings,
                                   Pulse& pulse)
    : Replicates(centre, std::move(warnings)),
      scales_(std::move(scales)),
      weights_(paced_vector<double>(checked_product({rows, scales_.size()}, "Rows x replicates"), pulse)) {}

void StoredReplicates::set(size_t replicate, std::span<const double> weights, Pulse& pulse) {
  for (const size_t row : Paced(weights.size(), pulse)) weights_[row * scales_.size() + replicate] = weights[row];
}

void StoredReplicates::weights(size_t replicate, std::span<const double> /*full*/, std::span<double> out,
                               Pulse& pulse) const {
  for (const size_t row : Paced(out.size(), pulse)) out[row] = weights_[row * scales_.size() + replicate];
}

std::span<const Change> StoredReplicates::changes(const Scores& scores, ReplicateScratch& scratch) const {
  const std::span<Change> changes = scratch.unchanged(*this);
  for (size_t k = 0; k < scores.size(); ++k) {
    const Totals terms = scores.terms(k);
    const double full = scores.weights[k];
    const double* weights = &weights_[scores.rows[k] * changes.size()];
    in_pieces(changes.size(), scratch.pulse, [&, factor = scores.weight_factor](size_t first, size_t count) {
      for (size_t r = first; r < first + count; ++r) changes[r].totals += terms * (weights[r] * factor - full);
    });
  }
  return changes;
}

}  // namespace sampling
