#include "results/names.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <set>

#include "core/options.hpp"

namespace sampling {

void Names::set(size_t coordinate, std::string_view name) {
  if (!is_line(name)) {
    fail(SAMPLING_INVALID_ARGUMENT, "The name of coordinate ", coordinate, " is ", in_quotes(name),
         "; it must not be empty or hold a control character.");
  }
  given_.insert_or_assign(coordinate, std::string(name));
}

std::string Names::operator[](size_t coordinate) const {
  const auto found = given_.find(coordinate);
  return found == given_.end() ? text("x[", coordinate, "]") : found->second;
}

std::vector<std::string> Names::arrays_from_zero() const {
  std::set<std::string> arrays;
  if (!given_.contains(0)) arrays.insert("x");
  for (const auto& [coordinate, name] : given_) {
    const size_t open = name.find_first_of("[.");
    for (size_t at = open; at < name.size(); at = name.find_first_of("[., ", at + 1)) {
      const std::string_view rest = std::string_view(name).substr(at + 1);
      if (rest.starts_with('0') && rest.find_first_not_of('0') == rest.find_first_not_of("0123456789"))
        arrays.insert(name.substr(0, open));
    }
  }
  return {arrays.begin(), arrays.end()};
}

void Names::require_distinct(size_t dim) const {
  std::map<std::string_view, size_t> owners;
  for (const auto& [coordinate, name] : given_) {
    size_t other = owners.emplace(name, coordinate).first->second;
    // A given name may also be another coordinate's default one.
    size_t index = dim;
    if (name.starts_with("x[")) std::from_chars(name.data() + 2, name.data() + name.size(), index);
    if (index < dim && index != coordinate && (*this)[index] == name) other = index;
    if (other != coordinate) {
      fail(SAMPLING_INVALID_ARGUMENT, "Coordinates ", other, " and ", coordinate, " are both named ", in_quotes(name),
           ". Give each its own name.");
    }
  }
}

std::vector<std::string> quantile_names(std::span<const double> probabilities, std::string_view option) {
  std::vector<std::string> names;
  std::set<std::string> seen;
  for (const double p : probabilities) {
    names.push_back(text(p < 0.1 ? "q0" : "q", significant(100 * std::abs(p), 12)));
    if (!seen.insert(names.back()).second) refuse_option(option, "has ", p, " twice.");
  }
  return names;
}

}  // namespace sampling
