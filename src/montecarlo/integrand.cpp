#include "montecarlo/integrand.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "core/error.hpp"
#include "core/real.hpp"
#include "numeric/special.hpp"

namespace sampling {

void Integrand::evaluate(size_t dim, std::span<const double> points, std::span<double> values, size_t estimated) const {
  std::fill(values.begin(), values.end(), kNaN);
  if (values.empty()) return;
  require_success(function(points.size() / dim, dim, points.data(), outputs, values.data(), user),
                  events ? "event" : "integrand");
  for (size_t point = 0; point < points.size() / dim; ++point) {
    for (size_t output = 0; output < outputs; ++output) {
      const double value = values[point * outputs + output];
      const bool event = events && output < estimated;
      if (event ? value * (1 - value) == 0 : std::isfinite(value)) continue;
      fail(std::isfinite(value) ? SAMPLING_INVALID_ARGUMENT : SAMPLING_NUMERICAL_FAILURE, "Output ", output, " is ",
           value, " at ", point_text(points.subspan(point * dim, dim)), "; it must be ", event ? "0 or 1." : "finite.");
    }
  }
}

std::vector<std::string> Integrand::names(size_t estimated) const {
  std::vector<std::string> all(estimated);
  for (size_t i = 0; i < estimated; ++i) all[i] = text(events ? "event[" : "f[", i, "]");
  return all;
}

size_t block_size(size_t dim, size_t outputs) {
  return std::clamp<size_t>(std::bit_floor(65536 / (dim + outputs)), 2, 1024);
}

Table tabulate(std::vector<std::string> names, std::span<const EstimateRow> rows, bool events, bool weighted,
               double level, Warnings& warnings) {
  std::vector<Column> columns{{"estimate", Style::estimate}, {"se", Style::spread}, {"ci_low", Style::estimate},
                              {"ci_high", Style::estimate},  {"n", Style::count},   {"ess", Style::count}};
  if (weighted) columns.push_back({"pareto_k", Style::ratio});
  Table table(std::move(names), columns);
  const double tail = (1 - level) / 2;
  std::vector<std::string> constant;
  std::vector<std::string> undefined;
  for (size_t i = 0; i < rows.size(); ++i) {
    const EstimateRow& row = rows[i];
    const double margin = row.df > 0 ? -student_quantile(tail, row.df) * row.se : kNaN;
    std::pair limits{row.estimate - margin, row.estimate + margin};
    if (events) limits = {std::clamp(limits.first, 0.0, 1.0), std::clamp(limits.second, 0.0, 1.0)};
    if (events && row.se == 0 && (row.estimate == 0 || row.estimate == 1)) limits = {kNaN, kNaN};
    if (events && row.trials > 0) limits = exact_limits(row.estimate, row.trials, tail);
    const std::array cells{row.estimate, row.se, limits.first, limits.second, row.n, row.ess, row.pareto_k};
    table.set_row(i, std::span(cells).first(columns.size()));
    if (row.se == 0) constant.push_back(table.row_names()[i]);
    if (!std::isfinite(row.se)) undefined.push_back(table.row_names()[i]);
  }
  if (!constant.empty()) {
    warnings.push_back(
        text("The standard error of ", listed(constant),
             " is 0, which may leave ess and the interval undefined. Unless "
             "the estimate is exact, something rare was missed: take more points, or use importance sampling."));
  }
  if (!undefined.empty()) {
    warnings.push_back(text("The standard error of ", listed(undefined),
                            " is undefined: there are too few points, or the squares of the values overflow."));
  }
  return table;
}

}  // namespace sampling
