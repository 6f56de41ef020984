// Warnings that any call can give.
#pragma once

#include "results/codes/entry.hpp"

namespace sampling {

inline constexpr auto kAnyWarnings = std::to_array<WarningEntry>({
    {"idle_option", "The option.",
     "You gave an option that does nothing, given the other options or the inputs. The result is the same as without "
     "it.",
     "The text says why the option did nothing. Remove the option, or change the setting that makes it idle."},
    {"other", "", "Stored draws hold a warning whose code this release does not know.",
     "Read the text, or open the draws with the release that saved them."},
});

}  // namespace sampling
