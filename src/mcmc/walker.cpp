#include "mcmc/walker.hpp"

#include <utility>

#include "mcmc/interaction.hpp"
#include "mcmc/start.hpp"

namespace sampling {

// The number of a chain is below 2^32, so each member has a stream of its own, and member 0 has the chain's.
Walker::Walker(const Target& target, const Recipe& recipe, const ChainSpec& chain, Interaction* interaction,
               size_t member)
    : rng_(chain.seed, chain.number + (uint64_t{member} << 32), Purpose::chain),
      target_(target),
      composed_(interaction ? interaction->density_of(member, target_) : nullptr),
      density_(target, recipe.view, composed_ ? *composed_ : target_),
      point_(density_.dim(), recipe.view),
      scratch_(density_.dim(), recipe.view),
      tuned_(interaction ? interaction->kernel_of(member, recipe, chain.warmup) : recipe.make(chain.warmup)),
      single_trials_(dynamic_cast<SingleTrialKernel*>(tuned_.kernel.get())),
      start_(chain.start.begin(), chain.start.end()),
      chain_number_(chain.number),
      warmup_(chain.warmup),
      marked_rng_(rng_) {
  density_.count_in(target_.calls);
}

void Walker::mark() {
  marked_rng_ = rng_;
  marked_counts_ = density_.counts();
}

void Walker::rewind() {
  rng_ = marked_rng_;
  density_.counts() = marked_counts_;
}

// Rewinds the generator and the counts if the action fails, so that doing it again gives the same bits.
void Walker::atomically(const auto& action) {
  mark();
  try {
    action();
  } catch (...) {
    rewind();
    throw;
  }
}

bool Walker::begin() {
  if (stage_ == Stage::ready) return false;
  if (stage_ == Stage::fresh) {
    atomically([this] {
      find_start(chain_number_, start_, *tuned_.kernel, point_, rng_, density_);
      if (!tuned_.kernel->allows_noise()) require_no_noise(point_, density_);
    });
    stage_ = Stage::started;
  } else {
    prepare();
    stage_ = Stage::ready;
  }
  return true;
}

void Walker::prepare() {
  if (!tuned_.tuner) return;
  for (bool more = true; more;) atomically([&] { more = tuned_.tuner->prepare(point_, rng_, density_); });
  if (warmup_ == 0) tuned_.tuner.reset();
}

void Walker::step() {
  prepare();
  atomically([&] {
    // At the start, a huge log density can hide the noise.
    if (warmup_left() == 1 && !tuned_.kernel->allows_noise()) {
      scratch_.assign(point_);
      if (density_.evaluate(scratch_) == Verdict::usable) require_no_noise(scratch_, density_);
    }
    last_ = tuned_.kernel->step(point_, rng_, density_);
  });
  finish();
}

std::span<const double> Walker::propose() {
  prepare();
  atomically([this] { single_trials_->propose(point_, rng_, scratch_); });
  proposing_ = true;
  return density_.inside(scratch_);
}

void Walker::conclude(std::optional<double> log_density) {
  target_.answer_with(log_density, [this] { density_.evaluate(scratch_); });
  last_ = single_trials_->decide(point_, rng_, scratch_);
  proposing_ = false;
  finish();
}

void Walker::withdraw() {
  if (std::exchange(proposing_, false)) rewind();
}

void Walker::finish() {
  last_.log_density = point_.user_log_density;
  last_.count_calls(marked_counts_, density_.counts());
  if (warmup_left() > 0) warmup_nan_count_ += density_.counts().not_a_number - marked_counts_.not_a_number;
  ++steps_;

  if (tuned_.tuner) tuned_.tuner->observe(point_, last_);
  if (warmup_left() == 0) tuned_.tuner.reset();  // frees its history
}

void Walker::persist(Archive& archive) {
  archive.field("stage", stage_);
  archive.field("steps", steps_);
  archive.field("warmup_nan_count", warmup_nan_count_);
  archive.field("calls", density_.counts());
  archive.field("rng", rng_);
  archive.field("start", start_);
  archive.field("point", point_);
  archive.field("kernel", *tuned_.kernel);
  Archive::require(stage_ == Stage::ready || (stage_ < Stage::ready && steps_ == 0), "a chain's stage is unknown");
  Archive::require(start_.empty() || start_.size() == density_.domain().dim, "a start has the wrong length");
  if (archive.loading() && stage_ == Stage::ready && warmup_left() == 0) tuned_.tuner.reset();
  if (tuned_.tuner) archive.field("tuner", *tuned_.tuner);
}

void Walker::verify_density() {
  if (stage_ == Stage::fresh) return;
  scratch_.assign(point_);
  mark();
  density_.evaluate(scratch_);
  rewind();
  const double stored = point_.user_log_density;
  if (same_log_density(scratch_.user_log_density, stored)) return;
  fail(SAMPLING_BAD_FORMAT, "The checkpoint is of another density: where chain ", chain_number_,
       " stands, the log density was ", stored, " and is now ", scratch_.user_log_density,
       ". If the callback is random on purpose, set \"check_density\" to 0.");
}

}  // namespace sampling
