#include "mcmc/lockstep.hpp"

#include <algorithm>

namespace sampling {

Lockstep::Lockstep(const Target& target, size_t most)
    : target_(target), points_(most * target.dim), values_(most + 1), rows_(most) {}

void Lockstep::iterate(std::span<Chain> chains, std::span<const size_t> chosen, Job& job,
                       const std::function<void(size_t, const StepInfo&)>& finished) {
  try {
    size_t size = 0;
    for (size_t i = 0; i < chosen.size(); ++i) {
      const std::span<const double> x = chains[chosen[i]].propose();
      std::copy(x.begin(), x.end(), &points_[size * target_.dim]);
      rows_[i] = size;
      if (!x.empty()) values_[size++] = kNaN;
    }
    job.check();
    const int code =
        size == 0 ? 0 : target_.log_density_batch(size, target_.dim, points_.data(), values_.data(), target_.user);
    if (code < 0) job.stop();
    require_no_stop(code, "density");
    // A positive return cannot say which of several points have zero density, so each chain then asks for its own.
    const bool answered = code == 0 || size == 1;
    if (code > 0) values_[0] = -kInfinity;
    for (size_t i = 0; i < chosen.size(); ++i) {
      finished(chosen[i], chains[chosen[i]].conclude(answered ? std::optional(values_[rows_[i]]) : std::nullopt));
    }
  } catch (...) {
    for (const size_t chain : chosen) chains[chain].withdraw();
    throw;
  }
}

}  // namespace sampling
