// The ids that a reservoir and those merged into it gave to items that came without any.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <vector>

#include "core/archive.hpp"
#include "stream/id_comb.hpp"

namespace sampling {

// Two shards that gave the same ids would keep the same positions of their streams, so no id may be given twice. The
// record of ids is bounded, so with very many shards it forgets some. It never holds an id that was not given, so it
// never refuses an honest shard.
class Numbering {
  using Runs = std::map<int64_t, int64_t>;  // from the first id of each to its end

  // A range that holds every id that may have been forgotten. It is empty until some are.
  struct Haze {
    int64_t first = INT64_MAX;
    int64_t end = INT64_MIN;

    Haze with(Haze other) const { return {std::min(first, other.first), std::max(end, other.end)}; }
    void persist(Archive& archive) { archive(first, end); }
  };

 public:
  // Ids that were checked, with all the memory that it takes to record them.
  class Change {
    friend Numbering;

    int64_t next_ = 0;
    Runs runs_;
    std::vector<IdComb> combs_;
    Haze haze_;
    bool replaces_runs_ = false;
  };

  explicit Numbering(int64_t first = 0) : next_(first) {}

  int64_t next() const { return next_; }

  // For so many more items, or for a merge. Each fails if an id would have been given twice.
  Change numbering(size_t count) const;
  Change merging(const Numbering& other) const;
  void apply(Change change) noexcept;

  void persist(Archive& archive);

 private:
  void require_new(const IdComb& ids) const;
  // The first id from `id` on that it does not know to have been given.
  int64_t skip_given(int64_t id) const;
  // The same, past any that it may have forgotten too.
  int64_t skip_doubtful(int64_t id) const;
  Change adding(Runs runs, std::vector<IdComb> combs, Haze haze, int64_t next) const;
  // Itself if it is small, and otherwise as much of it as a few runs and combs can hold.
  Numbering abridged() const;

  int64_t next_;
  Runs runs_;  // with gaps between them
  std::vector<IdComb> combs_;
  Haze haze_;
};

}  // namespace sampling
