#include "montecarlo/estimate_table.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/text.hpp"
#include "numeric/intervals.hpp"

namespace sampling {

Table tabulate(std::vector<std::string> names, std::span<const EstimateRow> rows, bool events, bool weighted,
               double level, Warnings& warnings, Pulse pulse) {
  std::vector<Column> columns{{"estimate", Style::estimate}, {"se", Style::spread}, {"ci_low", Style::estimate},
                              {"ci_high", Style::estimate},  {"n", Style::count},   {"ess", Style::count}};
  if (weighted) columns.push_back({"pareto_k", Style::ratio});
  Table table(std::move(names), columns);
  Intervals intervals(level);
  Subjects constant;
  Subjects undefined;
  Subjects heavy;
  for (size_t i = 0; i < rows.size(); ++i) {
    const EstimateRow& row = rows[i];
    pulse(row.trials > 0 ? 8192 : 64);
    Limits limits{intervals.wald(row.estimate, row.se + row.unseen_below, row.df).low,
                  intervals.wald(row.estimate, row.se + row.unseen_above, row.df).high};
    if (events) limits = {std::clamp(limits.low, 0.0, 1.0), std::clamp(limits.high, 0.0, 1.0)};
    if (events && row.se == 0 && (row.estimate == 0 || row.estimate == 1)) limits = {kNaN, kNaN};
    if (events && row.trials > 0) limits = intervals.exact(row.estimate, row.trials);
    const std::array cells{row.estimate, row.se, limits.low, limits.high, row.n, row.ess, row.pareto_k};
    table.set_row(i, std::span(cells).first(columns.size()));
    if (row.se == 0 || (row.flat && row.se > 0)) constant.push_back(table.subject(i));
    if (!std::isfinite(row.se)) undefined.push_back(table.subject(i));
    if (!events && row.n >= 1000 && row.largest_share > 0.2) heavy.push_back(table.subject(i));
  }
  warn_of(std::move(constant), "zero_se", "The standard error of ",
          " is 0 or mere rounding, which may leave ess and the interval undefined. Unless the estimate is exact, or "
          "its values are so small that their squares underflow, something rare was missed: take more points, or use "
          "importance sampling.",
          warnings);
  warn_of(std::move(undefined), "undefined_se", "The standard error of ",
          " is undefined: there are too few points, or the squares of the values overflow.", warnings);
  warn_of(std::move(heavy), "dominant_point", "One point gives over a fifth of the variance of ",
          ", so the variance may be infinite and the standard error too small. Take more points, or use importance "
          "sampling.",
          warnings);
  return table;
}

}  // namespace sampling
