// The layout that CmdStanPy and ArviZ read. docs/export.md says what each part is for.
#pragma once

#include <string_view>

#include "results/draws.hpp"

namespace sampling {

void write_stan_csv(const Draws& draws, std::string_view prefix);

}  // namespace sampling
