#include "survey/labels.hpp"

#include <algorithm>
#include <numeric>

#include "core/paced.hpp"

namespace sampling {
namespace {

// Open addressing, at most a quarter full. Several times faster than std::unordered_map, and a third of its size.
class KeyTable {
 public:
  KeyTable(std::vector<GroupKey>& keys, Pulse& pulse) : keys_(keys), pulse_(pulse) {}

  Index find_or_add(GroupKey key) {
    Index& slot = slot_of(key);
    if (slot != kEmpty) return slot;
    const Index added = slot = static_cast<Index>(keys_.size());
    keys_.push_back(key);
    if (4 * keys_.size() > slots_.size()) grow();
    return added;
  }

 private:
  static constexpr Index kEmpty = UINT32_MAX;

  Index& slot_of(GroupKey key) {
    uint64_t hash = (static_cast<uint64_t>(key.label) + key.parent * 0xd1b54a32d192ed03) * 0x9e3779b97f4a7c15;
    hash = (hash ^ hash >> 32) * 0xbf58476d1ce4e5b9;
    for (size_t at = hash >> shift_;; at = (at + 1) & (slots_.size() - 1)) {
      Index& slot = slots_[at];
      if (slot == kEmpty || (keys_[slot].label == key.label && keys_[slot].parent == key.parent)) return slot;
    }
  }

  void grow() {
    slots_ = paced_vector(2 * slots_.size(), pulse_, kEmpty);
    --shift_;
    for (const size_t group : Paced(keys_.size(), pulse_)) slot_of(keys_[group]) = static_cast<Index>(group);
  }

  std::vector<GroupKey>& keys_;
  Pulse& pulse_;
  std::vector<Index> slots_ = std::vector<Index>(1024, kEmpty);
  int shift_ = 64 - 10;
};

// Empty if there is one group.
std::vector<Index> number_rows(size_t rows, const IndexMap& parents, std::span<const int64_t> labels,
                               std::vector<GroupKey>& keys, Pulse& pulse) {
  if (labels.empty() && parents.is_constant()) {
    keys = {{0, 0}};
    return {};
  }
  KeyTable table(keys, pulse);
  std::vector<Index> groups = paced_vector<Index>(rows, pulse);
  for (const size_t row : Paced(rows, pulse))
    groups[row] = table.find_or_add({parents[row], labels.empty() ? 0 : labels[row]});
  return groups;
}

}  // namespace

IndexMap Groups::parents() const {
  std::vector<Index> all(keys.size());
  std::transform(keys.begin(), keys.end(), all.begin(), [](GroupKey key) { return key.parent; });
  return IndexMap(std::move(all));
}

std::vector<int64_t> Groups::labels() const {
  std::vector<int64_t> all(keys.size());
  std::transform(keys.begin(), keys.end(), all.begin(), [](GroupKey key) { return key.label; });
  return all;
}

Groups group_rows(size_t rows, const IndexMap& parents, std::span<const int64_t> labels, Pulse& pulse) {
  Groups groups;
  groups.of_row = IndexMap(number_rows(rows, parents, labels, groups.keys, pulse));
  return groups;
}

Groups group_rows_ascending(size_t rows, const IndexMap& parents, std::span<const int64_t> labels, Pulse& pulse) {
  std::vector<GroupKey> keys;
  std::vector<Index> of_row = number_rows(rows, parents, labels, keys, pulse);
  std::vector<Index> order(keys.size());
  std::iota(order.begin(), order.end(), Index{0});
  std::sort(order.begin(), order.end(), paced_order(pulse, [&](Index a, Index b) {
              return std::pair(keys[a].parent, keys[a].label) < std::pair(keys[b].parent, keys[b].label);
            }));

  Groups groups;
  std::vector<Index> rank(keys.size());
  groups.keys.reserve(keys.size());
  for (const size_t place : Paced(order.size(), pulse)) {
    rank[order[place]] = static_cast<Index>(place);
    groups.keys.push_back(keys[order[place]]);
  }
  for (const size_t row : Paced(of_row.size(), pulse)) of_row[row] = rank[of_row[row]];
  groups.of_row = IndexMap(std::move(of_row));
  return groups;
}

Members::Members(size_t items, const IndexMap& group_of, size_t groups, Pulse& pulse)
    : starts_(paced_vector<Index>(groups + 1, pulse)), items_(paced_vector<Index>(items, pulse)) {
  for (const size_t item : Paced(items, pulse)) ++starts_[group_of[item]];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (const size_t done : Paced(items, pulse)) {
    const size_t item = items - 1 - done;
    items_[--starts_[group_of[item]]] = static_cast<Index>(item);
  }
}

}  // namespace sampling
