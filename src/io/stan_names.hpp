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
// If the coordinates are some of a target's, the default names still count from 0.
std::vector<StanColumn> stan_columns(std::span<const std::string> names, bool thinned_out);

}  // namespace sampling
