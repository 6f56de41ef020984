// The values of options as text, as a configuration file has them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/options.hpp"

namespace sampling {

// What the text stands for where this option is wanted, or nothing if it cannot be read as its type.
std::optional<OptionValue> parsed(const Option& option, std::string_view written);

// Text that `parsed` reads back exactly. Not for a proposal.
std::string written(const OptionValue& value);

}  // namespace sampling
