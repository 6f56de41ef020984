#include "mcmc/lockstep.hpp"

namespace sampling {

void step_together(std::span<Walker* const> walkers, Batch& batch, Job& job) {
  try {
    batch.clear();
    for (Walker* walker : walkers)
      batch.add(walker->has_single_trials() ? walker->propose() : std::span<const double>());
    batch.call(&job);
    for (size_t i = 0; i < walkers.size(); ++i)
      walkers[i]->has_single_trials() ? walkers[i]->conclude(batch.answer(i)) : walkers[i]->step();
  } catch (...) {
    for (Walker* walker : walkers) walker->withdraw();
    throw;
  }
}

}  // namespace sampling
