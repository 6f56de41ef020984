#include "survey/bootstrap/statistics.hpp"

#include <algorithm>
#include <array>
#include <memory>
#include <numeric>

#include "core/callback.hpp"
#include "core/paced.hpp"
#include "core/sizes.hpp"
#include "core/values.hpp"
#include "numeric/sums.hpp"
#include "numeric/units.hpp"
#include "results/names.hpp"
#include "survey/labels.hpp"

namespace sampling {
namespace {

using Values = std::span<const double>;
using Rows = std::span<const int64_t>;

// The sum of term(y) over the rows. Four partial sums keep the adder busy.
double sum_over(Values y, Rows rows, Pulse& pulse, const auto& term) {
  std::array<double, 4> all_sums{};
  in_pieces(rows.size(), pulse, [&](size_t first, size_t count) {
    std::array<double, 4> sums = all_sums;
    const auto at = [&](size_t i) { return term(y[static_cast<size_t>(rows[first + i])]); };
    size_t i = 0;
    for (; i + 4 <= count; i += 4) {
      for (size_t lane = 0; lane < 4; ++lane) sums[lane] += at(i + lane);
    }
    for (; i < count; ++i) sums[0] += at(i);
    all_sums = sums;
  });
  return (all_sums[0] + all_sums[1]) + (all_sums[2] + all_sums[3]);
}

// Sums are taken from the first value, so that a large common offset costs no precision.
double mean(Values y, Rows rows, StatisticScratch& scratch) {
  const auto from_first = [origin = y[0]](double value) { return value - origin; };
  return y[0] + sum_over(y, rows, scratch.pulse, from_first) / real(rows.size());
}

double variance(Values y, Rows rows, StatisticScratch& scratch) {
  const auto squared = [centre = mean(y, rows, scratch)](double value) { return square(value - centre); };
  return sum_over(y, rows, scratch.pulse, squared) / real(rows.size() - 1);
}

double median(Values y, Rows rows, StatisticScratch& scratch) {
  std::vector<double>& values = scratch.values;
  if (values.size() != rows.size()) values = paced_vector<double>(rows.size(), scratch.pulse);
  for (const size_t i : Paced(rows.size(), scratch.pulse)) values[i] = y[static_cast<size_t>(rows[i])];
  const auto upper = values.begin() + std::ssize(values) / 2;
  paced_select(values, values.size() / 2, scratch.pulse);
  return rows.size() % 2 == 1 ? *upper : std::midpoint(*std::max_element(values.begin(), upper), *upper);
}

std::vector<double> for_each_value(Values y, Pulse& pulse, const auto& function) {
  std::vector<double> out = paced_vector<double>(y.size(), pulse);
  for (const size_t row : Paced(y.size(), pulse)) out[row] = function(y[row]);
  return out;
}

std::vector<double> mean_without_each(Values y, Pulse& pulse) {
  return for_each_value(y, pulse,
                        [centre = mean_of(y), n = real(y.size())](double value) { return (centre - value) / (n - 1); });
}

std::vector<double> variance_without_each(Values y, Pulse& pulse) {
  const double n = real(y.size());
  return for_each_value(
      y, pulse, [centre = mean_of(y), n](double value) { return -square(value - centre) * n / (n - 1) / (n - 2); });
}

std::vector<double> median_without_each(Values y, Pulse& pulse) {
  std::vector<double> sorted = paced_copy(y, pulse);
  paced_sort(sorted, pulse);
  return for_each_value(y, pulse, [&](double value) {
    const auto kept = [&](size_t rank) { return value <= sorted[rank] ? sorted[rank + 1] : sorted[rank]; };
    return std::midpoint(kept((y.size() - 2) / 2), kept((y.size() - 1) / 2));
  });
}

struct BuiltIn {
  std::string_view name;
  double (*evaluate)(Values, Rows, StatisticScratch&);
  std::vector<double> (*leave_one_out)(Values, Pulse&);
  int power;  // of the values' unit in that of the result, or 0 if the values need no change of units
};

constexpr std::array<BuiltIn, 3> kBuiltIns{{{"mean", mean, mean_without_each, 1},
                                            {"median", median, median_without_each, 0},
                                            {"variance", variance, variance_without_each, 2}}};

}  // namespace

RowStatistic callback_statistic(size_t outputs, sampling_statistic_fn function, void* user) {
  if (!function) fail(SAMPLING_INVALID_ARGUMENT, "statistic is NULL.");
  RowStatistic statistic;
  statistic.names.resize(valid_outputs(outputs));
  for (size_t i = 0; i < outputs; ++i) statistic.names[i] = text("statistic[", i, "]");
  statistic.evaluate = [function, user](Rows rows, std::span<double> out, StatisticScratch&) {
    std::fill(out.begin(), out.end(), kNaN);
    const int code = Callback(function)(rows.size(), rows.data(), out.size(), out.data(), user);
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
  const int exponent = chosen.power > 0 ? unit_exponent(largest_size(y)) : 0;
  const auto rescaled = std::make_shared<std::vector<double>>();
  if (exponent != 0) {
    rescaled->assign(y.begin(), y.end());
    to_units(*rescaled, exponent);
    y = *rescaled;
  }
  return {{std::string(name)},
          [&chosen, y, rescaled](Rows rows, std::span<double> out, StatisticScratch& scratch) {
            out[0] = chosen.evaluate(y, rows, scratch);
          },
          [&chosen, y, rescaled](Pulse& pulse) { return chosen.leave_one_out(y, pulse); },
          chosen.power * exponent};
}

}  // namespace sampling
