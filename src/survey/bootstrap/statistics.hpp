// The statistics that can be bootstrapped.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/progress.hpp"
#include "sampling/bootstrap.h"

namespace sampling {

// What each thread keeps for evaluating a statistic.
struct StatisticScratch {
  Pulse pulse;
  std::vector<double> values = {};
};

struct RowStatistic {
  std::vector<std::string> names;  // of its outputs
  // Writes NaN where it is undefined. Several threads may call it at once, each with its own scratch.
  std::function<void(std::span<const int64_t> rows, std::span<double> out, StatisticScratch& scratch)> evaluate;
  // If set, the one output without each row in turn, up to a constant and a positive factor, in far less time than n
  // evaluations.
  std::function<std::vector<double>(Pulse& pulse)> leave_one_out;
  int exponent = 0;  // the outputs are in units of 2^exponent
};

RowStatistic callback_statistic(size_t outputs, sampling_statistic_fn function, void* user);

std::vector<std::string_view> built_in_statistics();

// It refers to y, so it must not outlive the call.
RowStatistic built_in_statistic(std::string_view name, std::span<const double> y);

}  // namespace sampling
