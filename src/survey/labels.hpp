// Turning the caller's arbitrary labels into dense group numbers.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/progress.hpp"
#include "core/text.hpp"

namespace sampling {

// Numbers rows and groups. Half the width of size_t halves most of the memory that a design takes.
using Index = uint32_t;
inline constexpr size_t kMaxRows = UINT32_MAX - 1;

// A map from items to groups that takes no memory when all go to group 0, or each to its own.
class IndexMap {
 public:
  IndexMap() = default;
  explicit IndexMap(std::vector<Index> groups) : groups_(std::move(groups)) {}
  static IndexMap identity() {
    IndexMap map;
    map.mask_ = UINT32_MAX;
    return map;
  }

  Index operator[](size_t item) const { return groups_.empty() ? static_cast<Index>(item) & mask_ : groups_[item]; }
  bool is_constant() const { return groups_.empty() && mask_ == 0; }

 private:
  std::vector<Index> groups_;
  Index mask_ = 0;
};

// A group is known by its label within its parent.
struct GroupKey {
  Index parent;
  int64_t label;
};

struct Groups {
  IndexMap of_row;
  std::vector<GroupKey> keys;

  // Of each group.
  IndexMap parents() const;
  std::vector<int64_t> labels() const;
};

// Groups in order of first appearance. With no labels, every row has label 0.
Groups group_rows(size_t rows, const IndexMap& parents, std::span<const int64_t> labels, Pulse& pulse);

// The same, ascending by parent and then by label.
Groups group_rows_ascending(size_t rows, const IndexMap& parents, std::span<const int64_t> labels, Pulse& pulse);

// Builds a name such as "stratum 2 of cluster 12 of stratum 3", from the inside out.
class Place {
 public:
  void within(std::string_view kind, int64_t label) { name_ += text(name_.empty() ? "" : " of ", kind, " ", label); }
  std::string name() const { return name_.empty() ? "the only stratum" : name_; }

 private:
  std::string name_;
};

// The items of each group, in their own order.
class Members {
 public:
  Members() = default;
  Members(size_t items, const IndexMap& group_of, size_t groups, Pulse& pulse);

  size_t groups() const { return starts_.size() - 1; }
  size_t start(size_t group) const { return starts_[group]; }
  std::span<const Index> all() const { return items_; }
  std::span<const Index> operator[](size_t group) const {
    return all().subspan(start(group), start(group + 1) - start(group));
  }

 private:
  std::vector<Index> starts_{0};
  std::vector<Index> items_;
};

}  // namespace sampling
