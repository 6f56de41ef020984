// Totals known for the population, as the caller gives them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "survey/labels.hpp"

namespace sampling {

struct Margin {
  IndexMap category_of_row;
  std::vector<int64_t> categories;  // empty if the margin is the size of the population
  std::vector<double> totals;
  std::string name;

  std::string name_of(size_t category) const {
    return categories.empty() ? name : text("category ", categories[category], " of ", name);
  }
};

struct Variable {
  std::vector<double> values;
  double total;
  std::string name;
};

struct Controls {
  void require_rows(size_t n) const;
  void add_margin(std::span<const int64_t> labels, std::span<const int64_t> categories, std::span<const double> totals);
  void add_total(std::span<const double> x, double total);

  size_t rows = 0;
  std::vector<Margin> margins;
  std::vector<Variable> variables;
  size_t margins_added = 0;  // a constant variable is kept as a margin, but is numbered as a total
  size_t totals_added = 0;
};

}  // namespace sampling
