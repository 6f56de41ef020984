#include "montecarlo/sobol.hpp"

#include <bit>

#include "numeric/sobol_directions.hpp"

namespace sampling {

ScrambledSobol::ScrambledSobol(std::span<const uint64_t> directions, Rng rng)
    : directions_(directions.size()), shifts_(directions.size() / kSobolBits) {
  const size_t dim = shifts_.size();
  for (size_t i = 0; i < dim; ++i) {
    shifts_[i] = rng.word();
    for (size_t digit = 0; digit < kSobolBits; ++digit) {
      // Each digit keeps its place and is added at random to the less significant ones.
      const uint64_t own = uint64_t{1} << (63 - digit);
      const uint64_t column = own | (rng.word() & (own - 1));
      for (size_t bit = digit; bit < kSobolBits; ++bit)
        directions_[bit * dim + i] ^= directions[bit * dim + i] & own ? column : 0;
    }
  }
}

void ScrambledSobol::fill(uint64_t first, std::span<double> points) const {
  const size_t dim = shifts_.size();
  for (size_t i = 0; i < dim; ++i) {
    uint64_t word = shifts_[i];
    for (uint64_t gray = first ^ first >> 1; gray != 0; gray &= gray - 1)
      word ^= directions_[static_cast<size_t>(std::countr_zero(gray)) * dim + i];
    uint64_t number = first;
    for (size_t at = i; at < points.size(); at += dim) {
      if (number++ > first) word ^= directions_[static_cast<size_t>(std::countr_zero(number - 1)) * dim + i];
      points[at] = uniform_from(word);
    }
  }
}

void ScrambledSobol::locate(size_t coordinate, std::span<uint32_t> cells) const {
  const int shift = 32 - std::countr_zero(cells.size());
  uint64_t word = shifts_[coordinate];
  for (size_t i = 0; i < cells.size(); ++i) {
    if (i > 0) word ^= directions_[static_cast<size_t>(std::countr_zero(i)) * dim() + coordinate];
    cells[i] = static_cast<uint32_t>(word >> 32 >> shift);
  }
}

}  // namespace sampling
