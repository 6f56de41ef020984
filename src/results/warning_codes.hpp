// Every kind of warning, by topic. The tables also yield docs/warnings.md. A name that has been released never changes.
#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <string_view>

#include "results/codes/any.hpp"
#include "results/codes/cells.hpp"
#include "results/codes/chains.hpp"
#include "results/codes/densities.hpp"
#include "results/codes/monte_carlo.hpp"
#include "results/codes/networks.hpp"
#include "results/codes/streams.hpp"
#include "results/codes/surveys.hpp"

namespace sampling {

struct WarningTopic {
  std::string_view heading;
  std::span<const WarningEntry> entries;
};

inline constexpr auto kWarningTopics = std::to_array<WarningTopic>({
    {"Any call", kAnyWarnings},
    {"Chains and draws", kChainWarnings},
    {"Densities and gradients", kDensityWarnings},
    {"Weights and Monte Carlo estimates", kMonteCarloWarnings},
    {"Estimates and their errors", kCellWarnings},
    {"Surveys, plans and streams", kSurveyWarnings},
    {"Reservoirs", kStreamWarnings},
    {"Networks", kNetworkWarnings},
});

// The entries of all topics, in order.
inline constexpr auto kWarningEntries = [] {
  constexpr size_t kCount = [] {
    size_t count = 0;
    for (const WarningTopic& topic : kWarningTopics) count += topic.entries.size();
    return count;
  }();
  std::array<WarningEntry, kCount> entries;
  auto next = entries.begin();
  for (const WarningTopic& topic : kWarningTopics) next = std::ranges::copy(topic.entries, next).out;
  return entries;
}();

}  // namespace sampling
