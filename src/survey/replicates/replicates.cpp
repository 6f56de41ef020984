#include "survey/replicates/replicates.hpp"

namespace sampling {

std::span<Change> ReplicateScratch::unchanged(const Replicates& replicates) {
  changes.resize(replicates.count());
  for (size_t r = 0; r < changes.size(); ++r) changes[r] = {{}, 1, replicates.scale(r)};
  return changes;
}

}  // namespace sampling
