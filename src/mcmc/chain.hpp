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
  Chain(const Target& target, uint64_t seed, size_t number, std::span<const double> start, size_t warmup,
        TunedKernel tuned);

  void attach(Job& job) { density_.attach(job); }

  // Finds the start and does the first tuning. False if that was done already.
  bool begin();

  StepInfo iterate();

  uint64_t iterations() const { return iterations_; }
  size_t warmup_left() const { return iterations_ < warmup_ ? warmup_ - iterations_ : 0; }
  uint64_t warmup_nan_count() const { return warmup_nan_count_; }
  std::span<const double> position() { return density_.constrained(point_); }
  std::vector<Quantity> quantities() const;

 private:
  enum class Stage { fresh, started, ready };

  void atomically(const auto& action);
  void prepare();

  Rng rng_;
  Density density_;
  Point point_;
  TunedKernel tuned_;
  std::vector<double> start_;
  size_t number_;
  size_t warmup_;
  Stage stage_ = Stage::fresh;
  uint64_t iterations_ = 0;
  uint64_t warmup_nan_count_ = 0;
};

}  // namespace sampling
