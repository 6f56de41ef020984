// The handles that several headers pass between them.
#pragma once

#include "core/options.hpp"
#include "model/target.hpp"
#include "random/rng.hpp"
#include "results/draws.hpp"
#include "results/summary.hpp"

struct sampling_options {
  sampling::Options value;
};

struct sampling_summary {
  sampling::Summary value;
};

struct sampling_draws {
  sampling::Draws value;
};

struct sampling_rng {
  sampling::Rng value;
};

struct sampling_target {
  sampling::Target value;
};

namespace sampling {

inline const Options& options_or_defaults(const sampling_options* options) {
  static const Options defaults;
  return options ? options->value : defaults;
}

}  // namespace sampling
