#include "survey/estimate/domains.hpp"

#include <cmath>
#include <numeric>

namespace sampling {

Domains::Domains(const Design& design, std::span<const double> y, std::span<const double> x,
                 std::span<const int64_t> labels)
    : rows_(y.size()), units_(y.size()), weights_(y.size()), y_(y.size()), x_(x.size()) {
  const Groups groups = group_rows_ascending(y.size(), {}, labels);
  labels_ = groups.labels();
  starts_.resize(size());
  for (size_t row = 0; row < y.size(); ++row) ++starts_[groups.of_row[row]];
  std::exclusive_scan(starts_.begin(), starts_.end(), starts_.begin(), size_t{0});
  ends_ = starts_;

  const std::span<const double> weights = design.weights();
  const IndexMap& unit_of_row = design.structure->unit_of_row;
  for (size_t row = 0; row < y.size(); ++row) {
    if (std::isnan(y[row]) || (!x.empty() && std::isnan(x[row]))) continue;
    const size_t at = ends_[groups.of_row[row]]++;
    rows_[at] = static_cast<Index>(row);
    units_[at] = unit_of_row[row];
    weights_[at] = weights[row];
    y_[at] = y[row];
    if (!x.empty()) x_[at] = x[row];
  }
}

Domain Domains::operator[](size_t domain) const {
  const auto part = [&](const auto& values) {
    return std::span(values.data() + starts_[domain], ends_[domain] - starts_[domain]);
  };
  return {part(rows_), part(units_), part(weights_), part(y_), x_.size() > 0 ? part(x_) : std::span<const double>()};
}

}  // namespace sampling
