// What to do about a stratum with one sampled unit, whose variance the sample cannot show.
#pragma once

#include <cstddef>

#include "core/options.hpp"
#include "survey/design/stage.hpp"

namespace sampling {

enum class LonelyPolicy { fail, remove, certainty, average, adjust };

inline constexpr Option kLonelyOption{
    .name = "lonely_psu",
    .type = OptionType::choice,
    .choices = "fail remove certainty average adjust",
    .help =
        "For a stratum with one sampled unit: refuse; add no variance (two names); add the average of the other "
        "strata; or centre the unit on the mean of all units."};

// The policy, after failing if it is "fail" and one of the first `count` stages has a lonely stratum.
LonelyPolicy lonely_policy(const Settings& settings, const Stages& stages, size_t count);

}  // namespace sampling
