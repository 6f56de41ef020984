// The ways in which a stage of a frame draws units from a stratum.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "random/rng.hpp"
#include "survey/design/stage.hpp"

namespace sampling {

// A stratum, as a method sees it.
struct Urn {
  uint64_t units;
  double expected;                        // how many to draw: a whole number unless the size is random
  std::span<const double> probabilities;  // for a method that draws by size
};

struct SelectionMethod {
  std::string_view name;
  std::vector<int64_t> (*draw)(Rng& rng, const Urn& urn);
  Scheme scheme = Scheme::fixed_size;
  bool by_size = false;
  bool replaces = false;
  bool systematic = false;
};

std::span<const SelectionMethod> selection_methods();

}  // namespace sampling
