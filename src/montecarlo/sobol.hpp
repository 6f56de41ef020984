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

  // Writes consecutive points from number `first` on, in Gray code order.
  void fill(uint64_t first, std::span<double> points) const;

 private:
  std::vector<uint64_t> directions_;  // [bit][coordinate]
  std::vector<uint64_t> shifts_;
};

}  // namespace sampling
