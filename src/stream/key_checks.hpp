// Tests of whether a reservoir's keys are as random as its design assumes.
#pragma once

#include <vector>

#include "stream/reservoir.hpp"

namespace sampling {

// Whether a simple reservoir's stream has had clearly fewer distinct ids than items.
bool keys_show_repeats(const Reservoir& reservoir);

struct SmallKeys {
  bool found = false;
  std::vector<bool> in_stratum;  // of those that show it by themselves
};

// Looks for keys that are too small for the stream, as they are if an earlier reservoir of this seed chose its items.
// It finds some in at most one honest stream of 100,000.
SmallKeys find_small_keys(const Reservoir& reservoir);

}  // namespace sampling
