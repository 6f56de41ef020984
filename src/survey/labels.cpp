#include "survey/labels.hpp"

#include <algorithm>
#include <numeric>

namespace sampling {
namespace {

// Open addressing, at most a quarter full. Several times faster than std::unordered_map, and a third of its size.
class KeyTable {
 public:
  explicit KeyTable(std::vector<GroupKey>& keys) : keys_(keys) {}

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
    slots_.assign(2 * slots_.size(), kEmpty);
    --shift_;
    for (size_t group = 0; group < keys_.size(); ++group) slot_of(keys_[group]) = static_cast<Index>(group);
  }

  std::vector<GroupKey>& keys_;
  std::vector<Index> slots_ = std::vector<Index>(1024, kEmpty);
  int shift_ = 64 - 10;
};

// Empty if there is one group.
std::vector<Index> number_rows(size_t rows, const IndexMap& parents, std::span<const int64_t> labels,
                               std::vector<GroupKey>& keys) {
  if (labels.empty() && parents.is_constant()) {
    keys = {{0, 0}};
    return {};
  }
  KeyTable table(keys);
  std::vector<Index> groups(rows);
  for (size_t row = 0; row < rows; ++row)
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

Groups group_rows(size_t rows, const IndexMap& parents, std::span<const int64_t> labels) {
  Groups groups;
  groups.of_row = IndexMap(number_rows(rows, parents, labels, groups.keys));
  return groups;
}

Groups group_rows_ascending(size_t rows, const IndexMap& parents, std::span<const int64_t> labels) {
  std::vector<GroupKey> keys;
  std::vector<Index> of_row = number_rows(rows, parents, labels, keys);
  std::vector<Index> order(keys.size());
  std::iota(order.begin(), order.end(), Index{0});
  std::sort(order.begin(), order.end(), [&](Index a, Index b) {
    return std::pair(keys[a].parent, keys[a].label) < std::pair(keys[b].parent, keys[b].label);
  });

  Groups groups;
  std::vector<Index> rank(keys.size());
  for (const Index group : order) {
    rank[group] = static_cast<Index>(groups.keys.size());
    groups.keys.push_back(keys[group]);
  }
  for (Index& group : of_row) group = rank[group];
  groups.of_row = IndexMap(std::move(of_row));
  return groups;
}

Members::Members(size_t items, const IndexMap& group_of, size_t groups) : starts_(groups + 1), items_(items) {
  for (size_t item = 0; item < items; ++item) ++starts_[group_of[item]];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (size_t item = items; item-- > 0;) items_[--starts_[group_of[item]]] = static_cast<Index>(item);
}

}  // namespace sampling
