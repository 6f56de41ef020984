// Draws from a table of weights in constant time (Walker 1977, set up as by Vose 1991).
#pragma once

#include <algorithm>
#include <array>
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
    const uint64_t first = rng.word();
    return index_of(rng, first, rng.word());
  }

  // The draw for two words that the caller took from the generator.
  size_t index_of(Rng& rng, uint64_t first, uint64_t second) const {
    const size_t index = rng.below(cells_.size(), first);
    const size_t keep = 0 - size_t{uniform_from(second) < cells_[index].share};  // a branch would be a coin toss
    return (index & keep) | (cells_[index].alias & ~keep);
  }

  // Writes value_of(index) for each of the same draws.
  template <class Value>
  void fill(Rng& rng, std::span<Value> out, const auto& value_of) const {
    std::array<uint64_t, 512> words;
    for (size_t size = 0; !out.empty(); out = out.subspan(size)) {
      size = std::min(out.size(), words.size() / 2);
      rng.fill_words(std::span(words).first(2 * size));
      for (size_t i = 0; i < size; ++i) out[i] = value_of(index_of(rng, words[2 * i], words[2 * i + 1]));
    }
  }

 private:
  struct Cell {
    double share;
    size_t alias;
  };

  std::vector<Cell> cells_;
};

}  // namespace sampling
