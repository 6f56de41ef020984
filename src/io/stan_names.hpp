// Coordinates as the columns of a Stan CSV file.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

namespace sampling {

struct StanColumn {
  std::string name;
  size_t coordinate;
};

// Variables come in the order of their first coordinates. The elements of an array are adjacent and count from 1, with
// the first index fastest: CmdStanPy reshapes by position, and would silently scramble any other order.
// An array counts from 0 if it has that index or is in `from_zero`.
std::vector<StanColumn> stan_columns(std::span<const std::string> names, std::span<const std::string> from_zero);

}  // namespace sampling
