#include "diagnostics/ranks.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "core/real.hpp"
#include "numeric/normal.hpp"

namespace sampling {

namespace {

constexpr size_t kProbes = 64;

// Equal buckets over the range of most values, as many as there are values. The outer two take the rest.
class Buckets {
 public:
  explicit Buckets(std::span<const double> values) : last_(real(values.size() - 1)) {
    std::array<double, kProbes> probes{};
    for (size_t i = 0; i < kProbes; ++i) probes[i] = values[i * values.size() / kProbes];
    std::ranges::sort(probes);
    const double range = probes[kProbes - 3] - probes[2];
    if (!std::isnormal(last_ / (2 * range)) || !std::isfinite(probes[2] - range / 2)) return;
    low_ = probes[2] - range / 2;
    per_unit_ = last_ / (2 * range);
  }

  size_t of(double value) const {
    return static_cast<size_t>(static_cast<int64_t>(std::min(std::max((value - low_) * per_unit_, 0.0), last_)));
  }

 private:
  double last_;
  double low_ = 0;
  double per_unit_ = 1;
};

}  // namespace

// A counting sort leaves a few values in most buckets, and one pass of insertion then orders them all.
void sort_with_indices(std::span<const double> values, std::vector<Ranked>& sorted) {
  sorted.resize(values.size());
  if (values.empty()) return;
  const Buckets buckets(values);
  std::vector<size_t> starts(values.size() + 1);
  for (const double value : values) ++starts[buckets.of(value)];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  for (size_t index = 0; index < values.size(); ++index)
    sorted[--starts[buckets.of(values[index])]] = {values[index], index};
  for (size_t bucket = 0; bucket < values.size(); ++bucket) {
    if (starts[bucket + 1] - starts[bucket] <= 16) continue;
    std::ranges::sort(sorted.data() + starts[bucket], sorted.data() + starts[bucket + 1], {}, &Ranked::value);
  }
  for (size_t next = 1; next < sorted.size(); ++next) {
    const Ranked item = sorted[next];
    size_t at = next;
    for (; at > 0 && item.value < sorted[at - 1].value; --at) sorted[at] = sorted[at - 1];
    sorted[at] = item;
  }
}

void fold(std::span<const Ranked> sorted, double centre, std::vector<Ranked>& folded) {
  folded.resize(sorted.size());
  size_t low = 0;
  size_t high = sorted.size();
  while (low < high) {  // the farthest value left is at one end or the other
    const bool from_low = std::abs(sorted[low].value - centre) > std::abs(sorted[high - 1].value - centre);
    const Ranked& farthest = sorted[high - 1 - size_t{from_low} * (high - 1 - low)];  // a branch would be a coin toss
    low += size_t{from_low};
    high -= size_t{!from_low};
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
