#include "random/alias_table.hpp"

#include <algorithm>

#include "numeric/sums.hpp"

namespace sampling {

AliasTable::AliasTable(std::span<const double> weights) : cells_(weights.size()) {
  const auto heaviest = static_cast<size_t>(std::max_element(weights.begin(), weights.end()) - weights.begin());
  Sum total;  // in units of the heaviest, so that it cannot overflow
  for (const double weight : weights) total += weight / weights[heaviest];
  const double per_unit = real(weights.size()) / total.value();

  // A cell that rounding leaves unpaired keeps the heaviest as its alias, so a weight of 0 is never drawn.
  std::vector<size_t> light;
  std::vector<size_t> heavy;
  for (size_t i = 0; i < weights.size(); ++i) {
    cells_[i] = {weights[i] / weights[heaviest] * per_unit, heaviest};
    (cells_[i].share < 1 ? light : heavy).push_back(i);
  }
  while (!light.empty() && !heavy.empty()) {
    Cell& filled = cells_[light.back()];
    Cell& donor = cells_[filled.alias = heavy.back()];
    light.pop_back();
    donor.share = (donor.share + filled.share) - 1;
    if (donor.share >= 1) continue;
    light.push_back(heavy.back());
    heavy.pop_back();
  }
}

}  // namespace sampling
