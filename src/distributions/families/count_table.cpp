#include "distributions/families/count_table.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/real.hpp"

namespace sampling {
std::optional<CountTable> CountTable::of(Moments moments, double least, const std::function<double(double)>& ratio) {
  if (!(moments.variance > 0 && moments.variance <= square(kWidestSd))) return std::nullopt;
  const double middle = std::round(moments.mean);
  std::vector<double> masses{1};
  double first = middle;
  while (first > least && masses.back() > kNegligible) masses.push_back(masses.back() / ratio(--first));
  std::ranges::reverse(masses);
  for (double last = middle; masses.back() > kNegligible; ++last) masses.push_back(masses.back() * ratio(last));
  return CountTable(first, masses);
}

void CountTable::fill(Rng& rng, std::span<double> out) const {
  table_.fill(rng, out, [first = first_](size_t index) { return first + real(static_cast<int64_t>(index)); });
}

}  // namespace sampling
