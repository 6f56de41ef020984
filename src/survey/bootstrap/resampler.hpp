// The rows of each replicate. A replicate has its own stream, so it is the same on any thread and can be drawn again.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "core/paced.hpp"
#include "core/progress.hpp"
#include "random/rng.hpp"
#include "survey/labels.hpp"

namespace sampling {

struct Resampler {
  const Members& strata;
  uint64_t seed;

  size_t rows() const { return strata.all().size(); }

  void draw(size_t replicate, std::span<int64_t> out, Pulse& pulse) const {
    Rng rng(seed, replicate, Purpose::replicate);
    if (strata.groups() == 1) {
      return in_pieces(out.size(), pulse, [&](size_t first, size_t count) {
        rng.fill_below_at_once(out.size(), out.subspan(first, count));
      });
    }
    for (size_t h = 0; h < strata.groups(); ++h) {
      const std::span<const Index> members = strata[h];
      for (const size_t i : Paced(members.size(), pulse)) out[members[i]] = members[rng.below(members.size())];
    }
  }
};

}  // namespace sampling
