// One randomisation of Sobol's sequence: a random linear scramble (Matousek 1998) and a digital shift. Each point is
// then uniform, so the mean over any of them is unbiased, and independent scrambles give an honest error.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "random/rng.hpp"

namespace sampling {

class ScrambledSobol {
 public:
  ScrambledSobol(std::span<const uint64_t> directions, Rng rng);

  size_t dim() const { return shifts_.size(); }

  // Writes consecutive points from number `first` on, in Gray code order.
  void fill(uint64_t first, std::span<double> points) const;

  // A power of two of points, from the first on, lie one in each of as many equal cells of any coordinate. Writes
  // which.
  void locate(size_t coordinate, std::span<uint32_t> cells) const;

 private:
  std::vector<uint64_t> directions_;  // [bit][coordinate]
  std::vector<uint64_t> shifts_;
};

}  // namespace sampling
