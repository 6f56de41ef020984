// A number that a handle gives by name.
#pragma once

#include <string_view>

namespace sampling {

struct Property {
  std::string_view name;
  double value;
};

}  // namespace sampling
