// The bootstrap of independent rows, plain or within strata.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "core/options.hpp"
#include "results/draws.hpp"
#include "results/summary.hpp"
#include "survey/bootstrap/statistics.hpp"

namespace sampling {

struct BootstrapResult {
  Summary summary;
  Draws replicates;
};

OptionTable bootstrap_options();

BootstrapResult bootstrap(size_t n, std::span<const int64_t> strata, const RowStatistic& statistic, uint64_t seed,
                          const Options& options);

}  // namespace sampling
