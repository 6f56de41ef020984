// Release 1.0 stored only the text of a warning. This is the one place that knows a warning by its words.
#pragma once

#include <string_view>

#include "results/warning.hpp"

namespace sampling {

// The warning that release 1.0 wrote as this line, with no subjects. Its code is "other" if 1.0 wrote no such line.
Warning warning_from_first_wording(std::string_view line);

}  // namespace sampling
