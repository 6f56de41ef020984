// Draws from a table of weights in constant time (Walker 1977, set up as by Vose 1991).
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "random/rng.hpp"

namespace sampling {

class AliasTable {
 public:
  // The weights are finite and not negative, and one at least is positive.
  explicit AliasTable(std::span<const double> weights);

  size_t draw(Rng& rng) const {
    const size_t index = rng.below(cells_.size());
    return rng.uniform() < cells_[index].share ? index : cells_[index].alias;
  }

 private:
  struct Cell {
    double share;
    size_t alias;
  };

  std::vector<Cell> cells_;
};

}  // namespace sampling
