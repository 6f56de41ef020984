// One point moved by one kernel, in steps that either finish or leave no trace.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "mcmc/kernel.hpp"

namespace sampling {

// What sets a chain apart from the others of its sampler.
struct ChainSpec {
  uint64_t seed;
  size_t number;
  std::span<const double> start;  // empty for a random one
  size_t warmup;
};

class alignas(64) Walker {
 public:
  // The target must outlive it. `interaction` is null for a walker that is a chain by itself.
  Walker(const Target& target, const Recipe& recipe, const ChainSpec& chain, Interaction* interaction, size_t member);

  void attach(Job& job) { target_.calls.job = &job; }

  // Finds the start, or at the next call does the first tuning. False once both are done.
  bool begin();

  void step();

  // For a SingleTrialKernel, a step in halves. `propose` gives the point whose density is wanted, on the caller's
  // scale, or nothing if it is out of bounds. Then comes `conclude`, with the target's log density there or with
  // nothing to have it evaluated, or else `withdraw`, which is harmless at any time.
  bool has_single_trials() const { return single_trials_ != nullptr; }
  std::span<const double> propose();
  void conclude(std::optional<double> log_density);
  void withdraw();

  uint64_t steps() const { return steps_; }
  StepInfo& last_step() { return last_; }
  Point& point() { return point_; }
  std::span<const double> position() { return density_.constrained(point_); }
  uint64_t evaluations() const { return target_.calls.counts.evaluations; }
  uint64_t warmup_nan_count() const { return warmup_nan_count_; }
  const Kernel& kernel() const { return *tuned_.kernel; }

  void persist(Archive& archive);
  // After loading: fails unless the target has the stored log density at the stored point.
  void verify_density();

 private:
  enum class Stage : uint8_t { fresh, started, ready };

  size_t warmup_left() const { return steps_ < warmup_ ? warmup_ - steps_ : 0; }
  void mark();
  void rewind();
  void atomically(const auto& action);
  void prepare();
  void finish();

  Rng rng_;
  TargetDensity target_;
  std::unique_ptr<LogDensity> composed_;  // what the kernel runs on, if not the target itself
  Density density_;
  Point point_;
  Point scratch_;
  TunedKernel tuned_;
  SingleTrialKernel* single_trials_;
  std::vector<double> start_;
  size_t chain_number_;
  size_t warmup_;
  Stage stage_ = Stage::fresh;
  uint64_t steps_ = 0;
  uint64_t warmup_nan_count_ = 0;
  StepInfo last_;

  // As they were before the piece of work in hand.
  Rng marked_rng_;
  CallCounts marked_counts_;
  bool proposing_ = false;
};

}  // namespace sampling
