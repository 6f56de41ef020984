// The handles that several headers pass between them.
#pragma once

#include <type_traits>

#include "capi/barrier.hpp"
#include "core/archive.hpp"
#include "core/options.hpp"
#include "distributions/distribution.hpp"
#include "model/target.hpp"
#include "network/graph.hpp"
#include "random/rng.hpp"
#include "results/draws.hpp"
#include "results/summary.hpp"
#include "survey/design/design.hpp"

struct sampling_bytes {
  sampling::Bytes value;
};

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

struct sampling_distribution {
  sampling::DistributionPointer value;
};

struct sampling_graph {
  std::shared_ptr<sampling::Graph> value;
};

struct sampling_team {
  std::shared_ptr<sampling::Team> value;
};

struct sampling_design {
  sampling::Design value;
};

namespace sampling {

inline const Options& options_or_defaults(const sampling_options* options) {
  static const Options defaults;
  return options ? options->value : defaults;
}

// For a callback that is to draw from one of the library's own generators.
inline sampling_rng* handle_of(Rng& rng) {
  static_assert(std::is_standard_layout_v<sampling_rng>, "a handle must share its address with its generator");
  return reinterpret_cast<sampling_rng*>(&rng);
}

inline const Distribution& distribution_of(const sampling_distribution* distribution, std::string_view name) {
  return *required(distribution, name).value;
}

// The design, which must have n rows.
auto& design_of(auto* design, size_t n) {
  required(design, "design").value.require_rows(n);
  return design->value;
}

}  // namespace sampling
