// Warnings about reservoirs.
#pragma once

#include "results/codes/entry.hpp"

namespace sampling {

inline constexpr auto kStreamWarnings = std::to_array<WarningEntry>({
    {"reused_seed", "The strata that show it by themselves, if any does.",
     "The random keys in a reservoir are too small for the length of its stream. Some items were probably chosen by "
     "an earlier reservoir with the same seed. They won there by having small keys, so they win again, and the sample "
     "and its estimates favour them.",
     "Give each stage of sampling its own seed. To join the samples of shards, use `sampling_reservoir_merge` and do "
     "not offer their items again."},
});

}  // namespace sampling
