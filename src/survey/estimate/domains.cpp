#include "survey/estimate/domains.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "core/paced.hpp"
#include "numeric/units.hpp"

namespace sampling {
namespace {

// Brings the largest weighted value near 1. A row without weight must not set the units, nor overflow in them.
int change_units(std::span<double> values, std::span<const double> weights, Pulse& pulse) {
  double largest_weighted = 0;
  double largest_weightless = 0;
  for (const size_t k : Paced(values.size(), pulse)) {
    largest_weighted = std::max(largest_weighted, std::abs(weights[k] * values[k]));
    if (weights[k] == 0) largest_weightless = std::max(largest_weightless, std::abs(values[k]));
  }
  const int exponent = unit_exponent(std::min(largest_weighted, std::numeric_limits<double>::max()));
  to_units(values, exponent);
  constexpr double kMost = 0x1p200;
  if (std::ldexp(largest_weightless, -exponent) <= kMost) return exponent;
  for (const size_t k : Paced(values.size(), pulse)) {
    if (weights[k] == 0) values[k] = std::clamp(values[k], -kMost, kMost);
  }
  return exponent;
}

}  // namespace

Domains::Domains(const Design& design, std::span<const double> y, std::span<const double> x,
                 std::span<const int64_t> labels, Pulse& pulse)
    : rows_(paced_vector<Index>(y.size(), pulse)),
      units_(paced_vector<Index>(y.size(), pulse)),
      weights_(y.size()),
      y_(y.size()),
      x_(x.size()) {
  const Groups groups = group_rows_ascending(y.size(), {}, labels, pulse);
  labels_ = groups.labels();
  starts_.resize(size());
  for (const size_t row : Paced(y.size(), pulse)) ++starts_[groups.of_row[row]];
  std::exclusive_scan(starts_.begin(), starts_.end(), starts_.begin(), size_t{0});
  ends_ = starts_;

  const std::span<const double> weights = design.weights();
  const IndexMap& unit_of_row = design.structure->unit_of_row;
  for (const size_t row : Paced(y.size(), pulse)) {
    if (std::isnan(y[row]) || (!x.empty() && std::isnan(x[row]))) continue;
    const size_t at = ends_[groups.of_row[row]]++;
    rows_[at] = static_cast<Index>(row);
    units_[at] = unit_of_row[row];
    weights_[at] = weights[row];
    y_[at] = y[row];
    if (!x.empty()) x_[at] = x[row];
  }
}

Domain Domains::take(size_t domain, bool keep_y, Pulse& pulse) {
  const auto part = [&](auto& values) {
    return std::span(values.data() + starts_[domain], ends_[domain] - starts_[domain]);
  };
  const std::span<double> weights = part(weights_);
  const std::span<double> x = x_.size() > 0 ? part(x_) : std::span<double>();
  Exponents exponents{.weights = unit_exponent(largest_size(weights))};
  to_units(weights, exponents.weights);
  if (!keep_y) exponents.y = change_units(part(y_), weights, pulse);
  exponents.x = change_units(x, weights, pulse);
  return {part(rows_), part(units_), weights, part(y_), x, exponents};
}

}  // namespace sampling
