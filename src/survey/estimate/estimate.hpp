// A table of estimates, one row for each domain.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "core/options.hpp"
#include "results/summary.hpp"
#include "survey/design/design.hpp"

namespace sampling {

struct SurveyStatistic {
  enum class Kind { total, mean, proportion, ratio, quantile, variance };

  std::string_view name;
  Kind kind;
  OptionTable options = {};
};

std::span<const SurveyStatistic> survey_statistics();
OptionTable estimate_options();

Summary estimate(const Design& design, const SurveyStatistic& statistic, std::span<const double> y,
                 std::span<const double> x, std::span<const int64_t> domains, const Options& options);

}  // namespace sampling
