#include "survey/select/equal.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <utility>

namespace sampling {
namespace {

// A bit for each member of the population.
class BitSet {
 public:
  explicit BitSet(uint64_t population) : words_(population / 64 + 1) {}

  const void* place_of(uint64_t index) const { return &words_[index / 64]; }

  bool insert(uint64_t index) {
    const uint64_t before = words_[index / 64];
    return (words_[index / 64] |= uint64_t{1} << index % 64) != before;
  }

 private:
  std::vector<uint64_t> words_;
};

// Open addressing, at most half full. The indices are uniform, so their low bits serve as their hash.
template <class Slot>
class HashSet {
 public:
  explicit HashSet(size_t capacity) : slots_(std::bit_ceil(2 * capacity)) {}

  const void* place_of(uint64_t index) const { return &slots_[index & (slots_.size() - 1)]; }

  bool insert(uint64_t index) {
    for (uint64_t at = index;; ++at) {
      Slot& slot = slots_[at & (slots_.size() - 1)];
      if (slot == index + 1) return false;
      if (slot != 0) continue;
      slot = static_cast<Slot>(index + 1);
      return true;
    }
  }

 private:
  std::vector<Slot> slots_;
};

// Draws with replacement and skips repeats. At most half of the population is wanted, so each round at least halves, on
// average, what is missing.
void select_distinct(Rng& rng, uint64_t population, std::span<int64_t> out, auto seen) {
  constexpr size_t kAhead = 16;  // a large set misses the cache at every index
  while (!out.empty()) {
    rng.fill_below(population, out);
    size_t kept = 0;
    for (size_t i = 0; i < out.size(); ++i) {
      if (i + kAhead < out.size()) __builtin_prefetch(seen.place_of(static_cast<uint64_t>(out[i + kAhead])), 1);
      if (seen.insert(static_cast<uint64_t>(out[i]))) out[kept++] = out[i];
    }
    out = out.subspan(kept);
  }
}

}  // namespace

void select_simple(Rng& rng, uint64_t population, std::span<int64_t> out) {
  if (population / 256 >= out.size()) {
    return population <= UINT32_MAX ? select_distinct(rng, population, out, HashSet<uint32_t>(out.size()))
                                    : select_distinct(rng, population, out, HashSet<uint64_t>(out.size()));
  }
  if (population / 2 >= out.size()) return select_distinct(rng, population, out, BitSet(population));
  std::vector<int64_t> left(population);
  std::iota(left.begin(), left.end(), int64_t{0});
  for (int64_t& index : out) {
    index = std::exchange(left[rng.below(left.size())], left.back());
    left.pop_back();
  }
}

// The sample is uniform, so as many equal buckets as indices leave about one in each, and sorting takes linear time.
void select_sorted(Rng& rng, uint64_t population, std::span<int64_t> out) {
  if (out.empty()) return;
  std::vector<int64_t> drawn(out.size());
  select_simple(rng, population, drawn);
  const int shift = static_cast<int>(std::bit_width(population / out.size()));
  const auto bucket = [shift](int64_t index) { return static_cast<uint64_t>(index) >> shift; };
  std::vector<size_t> starts((population >> shift) + 2);
  for (const int64_t index : drawn) ++starts[bucket(index)];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  for (const int64_t index : drawn) out[--starts[bucket(index)]] = index;
  for (size_t i = 0; i + 1 < starts.size(); ++i) std::sort(out.data() + starts[i], out.data() + starts[i + 1]);
}

// Index k is floor((start + k population) / n), kept as a quotient and a remainder so that nothing overflows.
void select_systematic(Rng& rng, uint64_t population, std::span<int64_t> out) {
  if (out.empty()) return;
  const uint64_t n = out.size();
  const uint64_t start = rng.below(population);
  uint64_t quotient = start / n;
  uint64_t remainder = start % n;
  for (int64_t& index : out) {
    index = static_cast<int64_t>(quotient);
    remainder += population % n;
    quotient += population / n + (remainder >= n ? 1 : 0);
    remainder -= remainder >= n ? n : 0;
  }
}

// The gaps are geometric. One of mean above 2^20 is drawn as whole blocks and a rest, which are independent, because a
// single uniform has too few bits to reach every index.
std::vector<int64_t> select_bernoulli(Rng& rng, uint64_t population, double probability) {
  const double rate = -std::log1p(-probability);
  const double block = rate < 0x1p-20 ? 0x1p32 : 1;
  std::vector<int64_t> out;
  for (uint64_t next = 0; next < population; ++next) {
    const double blocks = std::floor(-std::log(rng.uniform()) / (rate * block)) * block;
    if (!(blocks < 0x1p63)) break;
    auto gap = static_cast<uint64_t>(blocks);
    if (block > 1) gap += static_cast<uint64_t>(-std::log1p(rng.uniform() * std::expm1(-rate * block)) / rate);
    if (gap >= population - next) break;
    out.push_back(static_cast<int64_t>(next += gap));
  }
  return out;
}

}  // namespace sampling
