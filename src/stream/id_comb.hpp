// A short description of the ids of many shards whose first ids are evenly spaced.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/archive.hpp"

namespace sampling {

// Runs of ids of one length, its teeth. Lengths and distances are unsigned, since they can pass the largest id.
struct IdComb {
  int64_t first = 0;
  uint64_t length = 0;
  uint64_t stride = 0;  // from the start of one tooth to that of the next, which is at least `length`
  uint64_t teeth = 0;

  // Of one tooth.
  static IdComb run(int64_t first, int64_t end);

  int64_t start_of(uint64_t tooth) const;
  int64_t end() const;
  // Whether it has ids, and all of them are below the largest.
  bool is_possible() const;

  void persist(Archive& archive) { archive(first, length, stride, teeth); }
};

// An id that both hold. Of two combs with different strides, only the teeth where they begin to interleave are tried.
std::optional<int64_t> shared_id(const IdComb& a, const IdComb& b);

// Joins neighbours that are evenly spaced, at the length of the shortest tooth, and keeps the `most` with most teeth.
std::vector<IdComb> condensed(std::vector<IdComb> combs, size_t most);

}  // namespace sampling
