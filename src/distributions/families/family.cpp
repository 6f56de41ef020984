#include "distributions/families/family.hpp"

#include <cmath>

#include "core/error.hpp"

namespace sampling {

void Parameters::expect(bool right_count, std::string_view names) const {
  if (!right_count)
    fail(SAMPLING_INVALID_ARGUMENT, in_quotes(family_), " takes ", names, ", not ",
         counted(values_.size(), "parameter"), ".");
}

void Parameters::require(bool holds, std::string_view rule) const {
  if (holds) return;
  fail(SAMPLING_INVALID_ARGUMENT, "Parameter ", next_ - 1, " of ", in_quotes(family_), " (", name_, ") is ",
       values_[next_ - 1], "; it must be ", rule, ".");
}

double Parameters::any(std::string_view name) {
  name_ = name;
  const double value = values_[next_++];
  require(!std::isnan(value), "a number");
  return value;
}

double Parameters::finite(std::string_view name) {
  const double value = any(name);
  require(std::isfinite(value), "finite");
  return value;
}

double Parameters::positive(std::string_view name) {
  const double value = finite(name);
  require(value > 0, "positive");
  return value;
}

double Parameters::shape(std::string_view name) {
  const double value = positive(name);
  require(value >= 1e-300 && value <= 1e15, "from 1e-300 to 1e15");
  return value;
}

double Parameters::first_of_two_shapes(std::string_view names, std::string_view name) {
  expect(values_.size() == 2, names);
  return shape(name);
}

double Parameters::probability(std::string_view name) {
  const double value = any(name);
  require(value >= 0 && value <= 1, "from 0 to 1");
  return value;
}

double Parameters::count(std::string_view name) {
  const double value = any(name);
  require(value >= 0 && value <= 0x1p53 && value == std::floor(value), "a whole number from 0 to 2^53");
  return value;
}

const Family& find_family(std::string_view name) {
  static const std::array singles{hypergeometric_family(), truncated_normal_family(), categorical_family()};
  static const std::array<std::span<const Family>, 7> groups{
      gamma_families(), beta_families(),      location_scale_families(), count_families(),
      singles,          dirichlet_families(), multivariate_families()};
  std::vector<Family> all;
  for (const auto group : groups) {
    for (const Family& family : group) {
      if (family.name == name) return family;
    }
  }
  for (const auto group : groups) all.insert(all.end(), group.begin(), group.end());
  fail(SAMPLING_INVALID_ARGUMENT, "Unknown family ", in_quotes(name), ". ", suggestion_among(name, all));
}

}  // namespace sampling
