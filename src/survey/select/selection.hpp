// A sample drawn from a frame, with its design.
#pragma once

#include <cstdint>
#include <vector>

#include "random/rng.hpp"
#include "survey/design/design.hpp"
#include "survey/select/frame.hpp"

namespace sampling {

struct Selection {
  std::vector<int64_t> indices;
  std::vector<double> probabilities;
  Design design;
};

Selection select(const Frame& frame, Rng& rng);

}  // namespace sampling
