// The warm-up of a Hamiltonian kernel: when the metric and the step size change. docs/mcmc.md gives the schedule.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "mcmc/hamiltonian/dynamics.hpp"
#include "mcmc/hamiltonian/tuning.hpp"
#include "mcmc/kernel.hpp"

namespace sampling {

std::vector<TuningOption> hamiltonian_tuning_options(const Tuning& tuning);

// Tunes what `tuning` does not give. Both references must outlive the tuner.
std::unique_ptr<Tuner> hamiltonian_warmup(const Tuning& tuning, size_t length, Dynamics& dynamics);

}  // namespace sampling
