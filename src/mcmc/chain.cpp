#include "mcmc/chain.hpp"

#include <utility>

#include "mcmc/start.hpp"

namespace sampling {

Chain::Chain(const Target& target, const Recipe& recipe, uint64_t seed, size_t number, std::span<const double> start,
             size_t warmup)
    : rng_(seed, number, Purpose::chain),
      density_(target, recipe.view),
      point_(target.dim, recipe.view),
      scratch_(target.dim, recipe.view),
      tuned_(recipe.make(warmup)),
      start_(start.begin(), start.end()),
      number_(number),
      warmup_(warmup),
      marked_rng_(rng_) {}

void Chain::mark() {
  marked_rng_ = rng_;
  marked_counts_ = density_.counts();
}

void Chain::rewind() {
  rng_ = marked_rng_;
  density_.counts() = marked_counts_;
}

// Rewinds the generator and the counts if the action fails, so that doing it again gives the same bits.
void Chain::atomically(const auto& action) {
  mark();
  try {
    action();
  } catch (...) {
    rewind();
    throw;
  }
}

bool Chain::begin() {
  if (stage_ == Stage::ready) return false;
  if (stage_ == Stage::fresh) {
    atomically([this] {
      find_start(number_, start_, *tuned_.kernel, point_, rng_, density_);
      if (!tuned_.kernel->allows_noise()) require_no_noise(point_, density_);
    });
    stage_ = Stage::started;
  } else {
    prepare();
    stage_ = Stage::ready;
  }
  return true;
}

void Chain::prepare() {
  if (!tuned_.tuner) return;
  for (bool more = true; more;) atomically([&] { more = tuned_.tuner->prepare(point_, rng_, density_); });
  if (warmup_ == 0) tuned_.tuner.reset();
}

StepInfo Chain::iterate() {
  prepare();
  StepInfo info;
  atomically([&] {
    // At the start, a huge log density can hide the noise.
    if (warmup_left() == 1 && !tuned_.kernel->allows_noise()) {
      scratch_.assign(point_);
      if (density_.evaluate(scratch_) == Verdict::usable) require_no_noise(scratch_, density_);
    }
    info = tuned_.kernel->step(point_, rng_, density_);
  });
  return finish(info);
}

std::span<const double> Chain::propose() {
  prepare();
  atomically([this] { proposed_ = &single_trial_kernel().propose(point_, rng_); });
  const std::span<const double> x = density_.locate(*proposed_);
  proposed_inside_ = !x.empty();
  return x;
}

StepInfo Chain::conclude(std::optional<double> log_density) {
  if (proposed_inside_) log_density ? density_.record(*proposed_, 0, *log_density) : density_.evaluate(*proposed_);
  const StepInfo info = single_trial_kernel().decide(point_, rng_);
  proposed_ = nullptr;
  return finish(info);
}

void Chain::withdraw() {
  if (std::exchange(proposed_, nullptr)) rewind();
}

StepInfo Chain::finish(StepInfo info) {
  info.log_density = point_.user_log_density;
  info.count_calls(marked_counts_, density_.counts());
  if (warmup_left() > 0) warmup_nan_count_ += density_.counts().not_a_number - marked_counts_.not_a_number;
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

void Chain::persist(Archive& archive) {
  archive(stage_, iterations_, warmup_nan_count_, density_.counts(), rng_, start_, point_, *tuned_.kernel);
  Archive::require(stage_ == Stage::ready || (stage_ < Stage::ready && iterations_ == 0), "a chain's stage is unknown");
  Archive::require(start_.empty() || start_.size() == point_.position.size(), "a start has the wrong length");
  if (archive.loading() && stage_ == Stage::ready && warmup_left() == 0) tuned_.tuner.reset();
  if (tuned_.tuner) archive(*tuned_.tuner);
}

void Chain::verify_density() {
  if (stage_ == Stage::fresh) return;
  scratch_.assign(point_);
  mark();
  density_.evaluate(scratch_);
  rewind();
  const double stored = point_.user_log_density;
  if (same_log_density(scratch_.user_log_density, stored)) return;
  fail(SAMPLING_BAD_FORMAT, "The checkpoint is of another density: where chain ", number_,
       " stands, the log density was ", stored, " and is now ", scratch_.user_log_density,
       ". If the callback is random on purpose, set \"check_density\" to 0.");
}

}  // namespace sampling
