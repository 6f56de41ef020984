#include "stream/id_comb.hpp"

#include <algorithm>
#include <tuple>

namespace sampling {
namespace {

uint64_t ids_between(int64_t low, int64_t high) { return static_cast<uint64_t>(high) - static_cast<uint64_t>(low); }

int64_t id_after(int64_t id, uint64_t distance) { return static_cast<int64_t>(static_cast<uint64_t>(id) + distance); }

// The first tooth that ends after `id`, or the number of teeth if none does.
uint64_t tooth_from(const IdComb& comb, int64_t id) {
  if (id < comb.first) return 0;
  if (id >= comb.end()) return comb.teeth;
  const uint64_t distance = ids_between(comb.first, id);
  return distance / comb.stride + (distance % comb.stride < comb.length ? 0 : 1);
}

// Extends `comb` by `later` if that goes on at its stride.
bool join(IdComb& comb, const IdComb& later) {
  if (later.first < comb.end()) return false;
  const uint64_t stride = ids_between(comb.start_of(comb.teeth - 1), later.first);
  if ((comb.teeth > 1 && comb.stride != stride) || (later.teeth > 1 && later.stride != stride)) return false;
  comb = {comb.first, std::min(comb.length, later.length), stride, comb.teeth + later.teeth};
  return true;
}

}  // namespace

IdComb IdComb::run(int64_t first, int64_t end) { return {first, ids_between(first, end), ids_between(first, end), 1}; }

int64_t IdComb::start_of(uint64_t tooth) const { return id_after(first, tooth * stride); }

int64_t IdComb::end() const { return id_after(start_of(teeth - 1), length); }

bool IdComb::is_possible() const {
  const uint64_t room = ids_between(first, INT64_MAX);
  return length > 0 && length <= std::min(stride, room) && teeth > 0 && teeth - 1 <= (room - length) / stride;
}

// Each step moves on to the first tooth of one comb that could meet the current tooth of the other.
std::optional<int64_t> shared_id(const IdComb& a, const IdComb& b) {
  constexpr int kSteps = 8;
  int64_t id = std::max(a.first, b.first);
  for (int step = 0; step < kSteps; ++step) {
    const uint64_t of_a = tooth_from(a, id);
    const uint64_t of_b = tooth_from(b, id);
    if (of_a == a.teeth || of_b == b.teeth) break;
    const int64_t later = std::max(a.start_of(of_a), b.start_of(of_b));
    if (later <= id) return id;
    id = later;
  }
  return std::nullopt;
}

std::vector<IdComb> condensed(std::vector<IdComb> combs, size_t most) {
  std::ranges::stable_sort(combs, {}, &IdComb::first);
  std::vector<IdComb> joined;
  for (const IdComb& comb : combs) {
    if (joined.empty() || !join(joined.back(), comb)) joined.push_back(comb);
  }
  std::ranges::stable_sort(joined, std::greater(),
                           [](const IdComb& comb) { return std::tie(comb.teeth, comb.length); });
  joined.resize(std::min(joined.size(), most));
  return joined;
}

}  // namespace sampling
