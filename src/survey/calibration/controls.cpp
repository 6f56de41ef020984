#include "survey/calibration/controls.hpp"

#include <unordered_map>
#include <utility>

#include "core/sizes.hpp"
#include "core/values.hpp"
#include "numeric/series.hpp"

namespace sampling {

void Controls::require_rows(size_t n) const {
  if (n != rows) fail(SAMPLING_INVALID_ARGUMENT, "The controls are for ", counted(rows, "row"), ", not ", n, ".");
}

void Controls::add_margin(std::span<const int64_t> labels, std::span<const int64_t> categories,
                          std::span<const double> totals) {
  within_limit(at_least_one(categories.size(), "count"), kMaxRows, "count");
  require_not_negative(totals, "totals");
  Margin margin{
      {}, {categories.begin(), categories.end()}, {totals.begin(), totals.end()}, text("margin ", margins_added)};
  std::unordered_map<int64_t, Index> positions;
  require_each(categories, "categories", "listed once", [&](int64_t category) {
    return positions.emplace(category, static_cast<Index>(positions.size())).second;
  });
  std::vector<Index> category_of_row;
  category_of_row.reserve(rows);
  require_each(labels, "labels", "one of the categories", [&](int64_t label) {
    const auto found = positions.find(label);
    if (found != positions.end()) category_of_row.push_back(found->second);
    return found != positions.end();
  });
  margin.category_of_row = IndexMap(std::move(category_of_row));
  margins.push_back(std::move(margin));
  ++margins_added;
}

// Knowing that the controls fix the size of the population lets the other variables be centred, for precision.
void Controls::add_total(std::span<const double> x, double total) {
  require_finite(x, "x");
  if (!std::isfinite(total)) fail(SAMPLING_INVALID_ARGUMENT, "total is ", total, "; it must be finite.");
  const std::string name = text("total ", totals_added);
  if (x.empty() || (is_constant(x) && x.front() != 0)) {
    const double population = x.empty() ? total : total / x.front();
    if (population < 0)
      fail(SAMPLING_INVALID_ARGUMENT, "total is ", total, ", which makes the population size negative.");
    margins.push_back({{}, {}, {population}, name});
  } else {
    variables.push_back({{x.begin(), x.end()}, total, name});
  }
  ++totals_added;
}

}  // namespace sampling
