// The run that chooses the temperatures of annealing, and tunes a kernel to each.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "evidence/particles.hpp"

namespace sampling {

// A stretch of beta, all of about the same difficulty, and the moves that suit its end. Two kernels take turns: one
// follows the particles' covariance, and the other only their sds, since separate modes make the covariance too thin.
struct Stage {
  std::unique_ptr<Kernel> kernel(size_t turn) const { return makers[turn](stretches[turn]); }

  double beta;
  std::array<KernelMaker, 2> makers;
  std::array<double, 2> stretches;
};

// Sequential Monte Carlo with adaptive tempering (Jasra et al. 2011). Only its schedule and its moves are kept. It also
// sets the nudges of the bridge.
std::vector<Stage> run_pilot(const Target& target, Bridge& bridge, const Fitting& fitting, size_t steps, uint64_t seed,
                             Job& job);

}  // namespace sampling
