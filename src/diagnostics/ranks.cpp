#include "diagnostics/ranks.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <tuple>

#include "core/paced.hpp"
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
void sort_with_indices(std::span<const double> values, std::vector<Ranked>& sorted, Pulse& pulse) {
  paced_resize(sorted, values.size(), pulse);
  if (values.empty()) return;
  const Buckets buckets(values);
  std::vector<size_t> starts;
  paced_resize(starts, values.size() + 1, pulse);
  paced_for(values.size(), pulse, [&](size_t index) { ++starts[buckets.of(values[index])]; });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  paced_for(values.size(), pulse, [&](size_t index) {
    sorted[--starts[buckets.of(values[index])]] = {values[index], index};
  });
  paced_for(values.size(), pulse, [&](size_t bucket) {
    if (starts[bucket + 1] - starts[bucket] <= 16) return;
    std::sort(sorted.data() + starts[bucket], sorted.data() + starts[bucket + 1],
              paced_order(pulse, [](const Ranked& a, const Ranked& b) { return a.value < b.value; }));
  });
  paced_for(sorted.size(), pulse, [&](size_t next) {
    const Ranked item = sorted[next];
    size_t at = next;
    for (; at > 0 && item.value < sorted[at - 1].value; --at) sorted[at] = sorted[at - 1];
    sorted[at] = item;
  });
}

// Candidates are cut back to `count` whenever there are twice as many, and most values then fall short at once.
std::vector<Ranked> outermost(std::span<const double> values, End end, size_t count, Pulse& pulse) {
  const auto greater = [](const Ranked& a, const Ranked& b) {
    return std::tie(a.value, a.index) > std::tie(b.value, b.index);
  };
  const double sign = end == End::high ? 1 : -1;
  std::vector<Ranked> kept;
  kept.reserve(2 * count);
  double least = kNaN;
  paced_for(values.size(), pulse, [&](size_t turn) {
    const size_t index = end == End::high ? values.size() - 1 - turn : turn;  // the quick way if they are sorted
    if (sign * values[index] <= least) return;
    kept.push_back({sign * values[index], index});
    if (kept.size() < 2 * count) return;
    std::nth_element(kept.data(), &kept[count - 1], kept.data() + kept.size(), greater);
    kept.resize(count);
    least = kept.back().value;
  });
  std::ranges::sort(kept, greater);
  kept.resize(std::min(count, kept.size()));
  std::ranges::reverse(kept);
  for (Ranked& each : kept) each.value *= sign;
  return kept;
}

void fold(std::span<const Ranked> sorted, double centre, std::vector<Ranked>& folded, Pulse& pulse) {
  paced_resize(folded, sorted.size(), pulse);
  size_t low = 0;
  size_t high = sorted.size();
  paced_for(sorted.size(), pulse, [&](size_t) {  // the farthest value left is at one end or the other
    const bool from_low = std::abs(sorted[low].value - centre) > std::abs(sorted[high - 1].value - centre);
    const Ranked& farthest = sorted[high - 1 - size_t{from_low} * (high - 1 - low)];  // a branch would be a coin toss
    low += size_t{from_low};
    high -= size_t{!from_low};
    folded[high - low] = {std::abs(farthest.value - centre), farthest.index};
  });
}

NormalScores::NormalScores(size_t size, Pulse pulse) : scores_(size) {
  paced_for(size, pulse, [this](size_t index) { scores_[index] = score(real(index + 1)); });
}

double NormalScores::score(double rank) const {
  return normal_quantile((rank - 0.375) / (real(scores_.size()) + 0.25));
}

void NormalScores::assign(std::span<const Ranked> sorted, std::span<double> out, Pulse& pulse) const {
  for (size_t first = 0; first < sorted.size();) {
    size_t last = first;
    while (last + 1 < sorted.size() && sorted[last + 1].value == sorted[first].value) ++last;
    const double shared = (first + last) % 2 == 0 ? scores_[(first + last) / 2] : score(real(first + last) / 2 + 1);
    pulse(last - first + 1);
    for (; first <= last; ++first) out[sorted[first].index] = shared;
  }
}

}  // namespace sampling
