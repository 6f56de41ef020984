// The survey design that a reservoir's sample has.
#pragma once

#include "stream/reservoir.hpp"
#include "survey/design/design.hpp"

namespace sampling {

// Its rows are the items in ascending order of id.
Design design_of_sample(const Reservoir& reservoir);

}  // namespace sampling
