#include "survey/replicates/replicates.hpp"

namespace sampling {

std::span<Change> ReplicateScratch::unchanged(const Replicates& replicates) {
  if (changes.size() != replicates.count()) changes = paced_vector<Change>(replicates.count(), pulse);
  for (const size_t r : Paced(changes.size(), pulse)) changes[r] = {{}, 1, replicates.scale(r)};
  return changes;
}

}  // namespace sampling
