// What an estimator hands to the variance engine.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/paced.hpp"
#include "survey/labels.hpp"

namespace sampling {

// Every estimate is a smooth function of three weighted totals over a domain: of 1, and of two terms of each row.
struct Totals {
  double weight = 0;
  double first = 0;
  double second = 0;

  Totals& operator+=(const Totals& other) { return *this = *this + other; }
  Totals operator+(const Totals& other) const {
    return {weight + other.weight, first + other.first, second + other.second};
  }
  Totals operator-(const Totals& other) const { return *this + other * -1; }
  Totals operator*(double factor) const { return {weight * factor, first * factor, second * factor}; }
};

// The rows of a domain, and their terms.
struct Scores {
  std::span<const Index> rows;
  std::span<const Index> units;  // of the last stage
  std::span<const double> weights;
  std::span<const double> first;
  std::span<const double> second;  // empty if there is none
  double weight_factor = 1;        // turns a weight of the design into the units of `weights`

  size_t size() const { return rows.size(); }
  Totals terms(size_t k) const { return {1, first[k], second.empty() ? 0 : second[k]}; }
};

// A value for each of many groups, of which a domain touches few. Clearing costs only as much as was touched.
template <class Value>
class Sparse {
 public:
  // Reserved memory costs nothing until it is touched, and spares a long copy in the middle of a loop.
  Sparse(size_t groups, Pulse& pulse) : pulse_(&pulse), positions_(paced_vector(groups, pulse, kAbsent)) {
    entries_.reserve(groups);
  }

  struct Entry {
    Index group;
    Value value;
  };

  Value& operator[](Index group) {
    if (!has(group)) {
      entries_.push_back({group, {}});
      positions_[group] = static_cast<Index>(entries_.size() - 1);
    }
    return entries_[positions_[group]].value;
  }

  bool has(Index group) const { return positions_[group] != kAbsent; }
  std::span<Entry> entries() { return entries_; }

  void clear() {
    for (const size_t i : Paced(entries_.size(), *pulse_)) positions_[entries_[i].group] = kAbsent;
    entries_.clear();
  }

 private:
  static constexpr Index kAbsent = UINT32_MAX;

  Pulse* pulse_;
  std::vector<Index> positions_;
  std::vector<Entry> entries_;
};

}  // namespace sampling
