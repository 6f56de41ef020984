// The names of coordinates, methods and quantiles.
#pragma once

#include <cstddef>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace sampling {

// Only given names are stored, so a target of a million coordinates costs nothing here.
class Names {
 public:
  void set(size_t coordinate, std::string_view name);
  std::string operator[](size_t coordinate) const;
  const std::map<size_t, std::string>& given() const { return given_; }

  // Those with an index of 0, such as b for b[0] or S for S[2,0].
  std::vector<std::string> arrays_from_zero() const;

  // Fails if two of the first `dim` coordinates share a name.
  void require_distinct(size_t dim) const;

 private:
  std::map<size_t, std::string> given_;
};

// Of the rows of a table of methods.
std::vector<std::string_view> names_in(const auto& rows) {
  std::vector<std::string_view> names;
  names.reserve(rows.size());
  for (const auto& row : rows) names.push_back(row.name);
  return names;
}

// q05, q97.5 and so on. Fails, naming the option, if two are the same.
std::vector<std::string> quantile_names(std::span<const double> probabilities, std::string_view option);

}  // namespace sampling
