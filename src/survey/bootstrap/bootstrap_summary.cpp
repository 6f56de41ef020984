#include "survey/bootstrap/bootstrap_summary.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "core/text.hpp"
#include "numeric/normal.hpp"
#include "numeric/series.hpp"
#include "numeric/sums.hpp"

namespace sampling {
namespace {

// The probability at which BCa reads the replicates in place of `p` (Efron 1987). Replicates equal to the estimate
// count half below it.
double corrected(double p, std::span<const double> sorted, double estimate, double acceleration) {
  const auto [first, last] = std::equal_range(sorted.begin(), sorted.end(), estimate);
  const double bias =
      normal_quantile(real((first - sorted.begin()) + (last - sorted.begin())) / real(2 * sorted.size()));
  const double z = bias + normal_quantile(p);
  return std::isfinite(z) && acceleration * z < 1 ? normal_cdf(bias + z / (1 - acceleration * z)) : kNaN;
}

struct Concern {
  WarningCode code;
  std::string_view text;
  Subjects rows = {};
};

}  // namespace

Summary summarize_bootstrap(std::span<const double> estimates, const Draws& replicates,
                            std::span<const double> accelerations, BootstrapInterval interval, double level,
                            Warnings warnings) {
  Table table(replicates.names, {{"estimate", Style::estimate},
                                 {"bias", Style::estimate},
                                 {"se", Style::spread},
                                 {"ci_low", Style::estimate},
                                 {"ci_high", Style::estimate}});
  Concern dropped{"dropped_replicates",
                  "some replicates were undefined or infinite and were left out, which can bias the rest."};
  Concern no_estimate{"undefined_estimate",
                      "the statistic is undefined for the sample itself, or in all but one replicate at most."};
  Concern constant{"zero_se", "every replicate is the same, so the standard error is 0 and the interval is undefined."};
  Concern no_bca{
      "undefined_interval",
      "the BCa interval is undefined: the replicates all lie on one side of the estimate, or the statistic is "
      "undefined without some row. Set \"interval\" to \"percentile\"."};
  Concern extreme{"few_replicates",
                  "a limit of the interval rests on the five most extreme replicates or fewer. Raise \"replicates\"."};

  std::vector<size_t> lost(estimates.size());
  for (size_t output = 0; output < estimates.size(); ++output) {
    const double estimate = estimates[output];
    std::vector<double> sorted = replicates.coordinate(output);
    lost[output] = std::erase_if(sorted, [](double value) { return !std::isfinite(value); });
    table.set_row(output, {estimate});
    if (!std::isfinite(estimate) || sorted.size() < 2) {
      no_estimate.rows.push_back(table.subject(output));
      continue;
    }
    if (lost[output] > 0) dropped.rows.push_back(table.subject(output));
    std::sort(sorted.begin(), sorted.end());
    if (is_constant(sorted)) {
      table.set_row(output, {estimate, sorted.front() - estimate, 0});
      constant.rows.push_back(table.subject(output));
      continue;
    }

    std::array limits{(1 - level) / 2, (1 + level) / 2};
    for (double& p : limits)
      p = interval == BootstrapInterval::bca ? corrected(p, sorted, estimate, accelerations[output]) : p;
    if (!all_finite(limits)) no_bca.rows.push_back(table.subject(output));
    if (std::fmin(limits[0], 1 - limits[1]) * real(sorted.size()) < 5) extreme.rows.push_back(table.subject(output));
    for (double& limit : limits) limit = std::isnan(limit) ? kNaN : quantile_of_sorted(sorted, limit);
    if (interval == BootstrapInterval::basic)
      limits = {estimate - (limits[1] - estimate), estimate - (limits[0] - estimate)};
    const Standardisation scale = standardise(sorted);
    table.set_row(output, {estimate, scale.mean - estimate, std::ldexp(std::sqrt(variance_of(sorted)), scale.exponent),
                           limits[0], limits[1]});
  }
  for (Concern* concern : {&no_estimate, &dropped, &constant, &no_bca, &extreme}) {
    warn_of(std::move(concern->rows), concern->code, "For ", text(", ", concern->text), warnings,
            [&](const Subject& row) {
              if (concern != &dropped) return row.name;
              return text(row.name, " (", lost[static_cast<size_t>(row.index)], " of ", replicates.count, ")");
            });
  }
  return {std::move(table), std::move(warnings)};
}

}  // namespace sampling
