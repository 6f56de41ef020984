// How many units a stage of a frame draws from each stratum.
#pragma once

#include "core/options.hpp"
#include "survey/select/frame.hpp"

namespace sampling {

OptionTable quota_options();

// Sets `expected` in every stratum of a stage that is about to join the frame.
void set_quotas(FrameStage& stage, const Settings& settings, const Frame& frame, Pulse& pulse);

void warn_of_idle_quotas(const FrameStage& stage, const Settings& settings, Warnings& warnings);

}  // namespace sampling
