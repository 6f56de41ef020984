// Estimates from a network sample, by whatever its basis allows.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "network/sample.hpp"
#include "results/summary.hpp"

namespace sampling {

std::vector<std::string_view> network_statistics();
OptionTable network_estimate_options();

// `y` has `n` values, or is empty for ones.
Summary estimate(const NetworkSample& sample, std::string_view name, size_t n, std::span<const double> y,
                 const Options& options);

// Of the rows. Fails if the sample has no basis for any.
std::vector<double> weights_of(const NetworkSample& sample);

}  // namespace sampling
