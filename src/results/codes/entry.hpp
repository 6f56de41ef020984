// What the manual says of one kind of warning.
#pragma once

#include <array>
#include <string_view>

namespace sampling {

struct WarningEntry {
  const char* name = nullptr;
  std::string_view subjects;  // empty if it has none
  std::string_view meaning;
  std::string_view advice;
};

}  // namespace sampling
