// How a Gibbs sampler is to update the parts of a target.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "core/options.hpp"
#include "random/rng.hpp"

namespace sampling {

// The callbacks get the whole point on the caller's scale, and return the caller's code.

// `which` is the coordinate to draw, or for a joint draw how many there are.
struct DrawnConditional {
  std::function<int(Rng& rng, const double* x, size_t which, double* values)> draw;
  bool joint = false;
};

struct NormalConditional {
  std::function<int(const double* x, size_t coordinate, double* mean, double* sd)> moments;
};

struct InvertibleConditional {
  using Function = std::function<int(const double* x, size_t coordinate, double argument, double* value)>;
  Function cdf;
  Function quantile;
};

// Another method, run on the block with the other coordinates held.
struct BlockMethod {
  std::string name;
  Options options;
};

struct Block {
  std::vector<size_t> coordinates;
  std::variant<DrawnConditional, NormalConditional, InvertibleConditional, BlockMethod> update;

  bool is_joint() const {
    const auto* drawn = std::get_if<DrawnConditional>(&update);
    return drawn && drawn->joint;
  }
};

}  // namespace sampling
