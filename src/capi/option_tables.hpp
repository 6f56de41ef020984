// Every function that takes options, with its methods and their tables. The catalogue and docs/options.md come from it.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/options.hpp"

namespace sampling {

struct MethodOptions {
  std::string_view name;
  OptionTable options = {};
};

// Functions that take the same methods and options.
struct CallOptions {
  std::vector<std::string_view> functions;
  OptionTable shared;  // by all the methods
  std::vector<MethodOptions> methods = {};
  std::string_view argument = "method";  // the one that names a method
};

std::vector<CallOptions> option_tables();

// As text that the option takes. Nothing if it has no default, or if that depends on the call.
std::optional<std::string> default_of(const Option& option);

}  // namespace sampling
