// One chain: its state, and an iteration that either finishes or leaves no trace.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "mcmc/kernel.hpp"

namespace sampling {

class Chain {
 public:
  // The target must outlive the chain. An empty `start` asks for a random one.
  Chain(const Target& target, const Recipe& recipe, uint64_t seed, size_t number, std::span<const double> start,
        size_t warmup);

  void attach(Job& job) { density_.attach(job); }

  // Finds the start, or at the next call does the first tuning. False once both are done.
  bool begin();

  StepInfo iterate();

  // For a SingleTrialKernel, an iteration in halves. `propose` gives the point whose density is wanted, on the caller's
  // scale, or nothing if it is out of bounds. Then comes `conclude`, with that density or with nothing to have it
  // evaluated, or else `withdraw`, which is harmless at any time.
  bool has_single_trials() const { return dynamic_cast<SingleTrialKernel*>(tuned_.kernel.get()) != nullptr; }
  std::span<const double> propose();
  StepInfo conclude(std::optional<double> log_density);
  void withdraw();

  uint64_t iterations() const { return iterations_; }
  size_t warmup_left() const { return iterations_ < warmup_ ? warmup_ - iterations_ : 0; }
  uint64_t warmup_nan_count() const { return warmup_nan_count_; }
  std::span<const double> position() { return density_.constrained(point_); }
  std::vector<Quantity> quantities() const;
  const Kernel& kernel() const { return *tuned_.kernel; }

  void persist(Archive& archive);
  // After loading: fails unless the target has the stored log density at the stored point.
  void verify_density();

 private:
  enum class Stage : uint8_t { fresh, started, ready };

  void mark();
  void rewind();
  void atomically(const auto& action);
  void prepare();
  StepInfo finish(StepInfo info);
  SingleTrialKernel& single_trial_kernel() { return static_cast<SingleTrialKernel&>(*tuned_.kernel); }

  Rng rng_;
  Density density_;
  Point point_;
  Point scratch_;
  TunedKernel tuned_;
  std::vector<double> start_;
  size_t number_;
  size_t warmup_;
  Stage stage_ = Stage::fresh;
  uint64_t iterations_ = 0;
  uint64_t warmup_nan_count_ = 0;

  // As they were before the piece of work in hand.
  Rng marked_rng_;
  CallCounts marked_counts_;
  Point* proposed_ = nullptr;
  bool proposed_inside_ = false;
};

}  // namespace sampling
