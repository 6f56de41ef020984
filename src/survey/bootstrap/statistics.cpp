#include "survey/bootstrap/statistics.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "core/sizes.hpp"
#include "core/values.hpp"
#include "numeric/sums.hpp"
#include "results/names.hpp"
#include "survey/labels.hpp"

namespace sampling {
namespace {

using Values = std::span<const double>;
using Rows = std::span<const int64_t>;

// The sum of term(y) over the rows. Four partial sums keep the adder busy.
double sum_over(Values y, Rows rows, const auto& term) {
  std::array<double, 4> sums{};
  const auto at = [&](size_t i) { return term(y[static_cast<size_t>(rows[i])]); };
  size_t i = 0;
  for (; i + 4 <= rows.size(); i += 4) {
    for (size_t lane = 0; lane < 4; ++lane) sums[lane] += at(i + lane);
  }
  for (; i < rows.size(); ++i) sums[0] += at(i);
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

// Sums are taken from the first value, so that a large common offset costs no precision.
double mean(Values y, Rows rows, std::vector<double>& /*scratch*/) {
  return y[0] + sum_over(y, rows, [origin = y[0]](double value) { return value - origin; }) / real(rows.size());
}

double variance(Values y, Rows rows, std::vector<double>& scratch) {
  const double centre = mean(y, rows, scratch);
  return sum_over(y, rows, [centre](double value) { return square(value - centre); }) / real(rows.size() - 1);
}

double median(Values y, Rows rows, std::vector<double>& scratch) {
  scratch.resize(rows.size());
  std::transform(rows.begin(), rows.end(), scratch.begin(), [y](int64_t row) { return y[static_cast<size_t>(row)]; });
  const auto upper = scratch.begin() + std::ssize(scratch) / 2;
  std::nth_element(scratch.begin(), upper, scratch.end());
  return rows.size() % 2 == 1 ? *upper : std::midpoint(*std::max_element(scratch.begin(), upper), *upper);
}

std::vector<double> for_each_value(Values y, const auto& function) {
  std::vector<double> out(y.size());
  std::transform(y.begin(), y.end(), out.begin(), function);
  return out;
}

std::vector<double> mean_without_each(Values y) {
  return for_each_value(y,
                        [centre = mean_of(y), n = real(y.size())](double value) { return (centre - value) / (n - 1); });
}

std::vector<double> variance_without_each(Values y) {
  const double n = real(y.size());
  return for_each_value(
      y, [centre = mean_of(y), n](double value) { return -square(value - centre) * n / (n - 1) / (n - 2); });
}

std::vector<double> median_without_each(Values y) {
  std::vector<double> sorted(y.begin(), y.end());
  std::sort(sorted.begin(), sorted.end());
  return for_each_value(y, [&](double value) {
    const auto kept = [&](size_t rank) { return value <= sorted[rank] ? sorted[rank + 1] : sorted[rank]; };
    return std::midpoint(kept((y.size() - 2) / 2), kept((y.size() - 1) / 2));
  });
}

struct BuiltIn {
  std::string_view name;
  double (*evaluate)(Values, Rows, std::vector<double>&);
  std::vector<double> (*leave_one_out)(Values);
};

constexpr std::array<BuiltIn, 3> kBuiltIns{{{"mean", mean, mean_without_each},
                                            {"median", median, median_without_each},
                                            {"variance", variance, variance_without_each}}};

}  // namespace

RowStatistic callback_statistic(size_t outputs, sampling_statistic_fn function, void* user) {
  if (!function) fail(SAMPLING_INVALID_ARGUMENT, "statistic is NULL.");
  RowStatistic statistic;
  statistic.names.resize(valid_outputs(outputs));
  for (size_t i = 0; i < outputs; ++i) statistic.names[i] = text("statistic[", i, "]");
  statistic.evaluate = [function, user](Rows rows, std::span<double> out, std::vector<double>&) {
    std::fill(out.begin(), out.end(), kNaN);
    const int code = function(rows.size(), rows.data(), out.size(), out.data(), user);
    require_no_stop(code, "statistic");
    if (code > 0) std::fill(out.begin(), out.end(), kNaN);
  };
  return statistic;
}

std::vector<std::string_view> built_in_statistics() { return names_in(kBuiltIns); }

RowStatistic built_in_statistic(std::string_view name, Values y) {
  const BuiltIn& chosen = find_named(kBuiltIns, name, "statistic");
  within_limit(y.size(), kMaxRows, "n");
  require_finite(y, "y");
  return {{std::string(name)},
          [&chosen, y](Rows rows, std::span<double> out, std::vector<double>& scratch) {
            out[0] = chosen.evaluate(y, rows, scratch);
          },
          [&chosen, y] { return chosen.leave_one_out(y); }};
}

}  // namespace sampling
