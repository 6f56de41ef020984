#include "diagnostics/ranks.hpp"

#include <algorithm>

#include "core/real.hpp"
#include "numeric/normal.hpp"

namespace sampling {

void sort_with_indices(std::span<const double> values, std::vector<Ranked>& sorted) {
  sorted.resize(values.size());
  for (size_t index = 0; index < values.size(); ++index) sorted[index] = {values[index], index};
  std::sort(sorted.begin(), sorted.end(), [](const Ranked& a, const Ranked& b) { return a.value < b.value; });
}

void fold(std::span<const Ranked> sorted, double centre, std::vector<Ranked>& folded) {
  folded.resize(sorted.size());
  size_t low = 0;
  size_t high = sorted.size();
  while (low < high) {  // the farthest value left is at one end or the other
    const bool from_low = std::abs(sorted[low].value - centre) > std::abs(sorted[high - 1].value - centre);
    const Ranked& farthest = from_low ? sorted[low++] : sorted[--high];
    folded[high - low] = {std::abs(farthest.value - centre), farthest.index};
  }
}

NormalScores::NormalScores(size_t size) : scores_(size) {
  for (size_t index = 0; index < size; ++index) scores_[index] = score(real(index + 1));
}

double NormalScores::score(double rank) const {
  return normal_quantile((rank - 0.375) / (real(scores_.size()) + 0.25));
}

void NormalScores::assign(std::span<const Ranked> sorted, std::span<double> out) const {
  for (size_t first = 0; first < sorted.size();) {
    size_t last = first;
    while (last + 1 < sorted.size() && sorted[last + 1].value == sorted[first].value) ++last;
    const double shared = (first + last) % 2 == 0 ? scores_[(first + last) / 2] : score(real(first + last) / 2 + 1);
    for (; first <= last; ++first) out[sorted[first].index] = shared;
  }
}

}  // namespace sampling
