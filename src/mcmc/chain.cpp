#include "mcmc/chain.hpp"

#include <utility>

#include "mcmc/start.hpp"

namespace sampling {

Chain::Chain(const Target& target, uint64_t seed, size_t number, std::span<const double> start, size_t warmup,
             TunedKernel tuned)
    : rng_(seed, number, Purpose::chain),
      density_(target),
      point_(target.dim),
      tuned_(std::move(tuned)),
      start_(start.begin(), start.end()),
      number_(number),
      warmup_(warmup) {}

// Rewinds the generator and the counts if the action fails, so that doing it again gives the same bits.
void Chain::atomically(const auto& action) {
  const Rng rng = rng_;
  const CallCounts counts = density_.counts();
  try {
    action();
  } catch (...) {
    rng_ = rng;
    density_.counts() = counts;
    throw;
  }
}

bool Chain::begin() {
  if (stage_ == Stage::ready) return false;
  if (stage_ == Stage::fresh) atomically([this] { find_start(number_, start_, point_, rng_, density_); });
  stage_ = Stage::started;
  if (tuned_.tuner) prepare();
  stage_ = Stage::ready;
  return true;
}

void Chain::prepare() {
  for (bool more = true; more;) atomically([&] { more = tuned_.tuner->prepare(point_, rng_, density_); });
  if (warmup_ == 0) tuned_.tuner.reset();
}

StepInfo Chain::iterate() {
  if (tuned_.tuner) prepare();
  const CallCounts before = density_.counts();
  StepInfo info;
  atomically([&] { info = tuned_.kernel->step(point_, rng_, density_); });

  const CallCounts& after = density_.counts();
  info.log_density = point_.user_log_density;
  info.evaluations = real(after.evaluations - before.evaluations);
  info.nan_count = real(after.not_a_number - before.not_a_number);
  info.zero_density_count = real(after.zero_density - before.zero_density);
  if (warmup_left() > 0) warmup_nan_count_ += after.not_a_number - before.not_a_number;
  ++iterations_;

  if (tuned_.tuner) tuned_.tuner->observe(point_, info);
  if (warmup_left() == 0) tuned_.tuner.reset();  // frees its history
  return info;
}

std::vector<Quantity> Chain::quantities() const {
  std::vector<Quantity> all = tuned_.kernel->quantities();
  all.push_back({"iterations", [this] { return std::vector{real(iterations_)}; }});
  all.push_back({"evaluations", [this] { return std::vector{real(density_.counts().evaluations)}; }});
  return all;
}

}  // namespace sampling
