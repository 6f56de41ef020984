// The migration of checkpoints from release 1.0, which stored only the options that differed from its defaults, and no
// list of its statistics. This supplies both as they were, so nothing here changes when today's do. The rest of such a
// file is read by the same `persist` functions as format 2.
#pragma once

#include "mcmc/checkpoint/head.hpp"

namespace sampling {

// Fails unless the checkpoint has the target, method and seed of `own`.
Head head_of_format_1(Archive& archive, const Setup& own);

}  // namespace sampling
