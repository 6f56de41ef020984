// Another method's kernel at work on a block of coordinates, with the rest held.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "mcmc/kernel.hpp"

namespace sampling {

// The point of a Gibbs chain in the middle of a sweep, on the caller's scale.
struct WholePoint {
  explicit WholePoint(const Target& target) : x(target.dim), gradient(target.gradient ? target.dim : 0) {}

  Vector x;
  Vector gradient;                    // scratch
  std::optional<double> log_density;  // if it is known
};

// Fails unless the method can update a block, and has these options.
Settings settings_of(const BlockMethod& method);

// A block and its method, with the options read. All chains share it.
struct InnerMethod {
  InnerMethod(const Target& whole, std::vector<size_t> members, const BlockMethod& method);
  InnerMethod(const InnerMethod&) = delete;
  InnerMethod& operator=(const InnerMethod&) = delete;

  std::vector<size_t> coordinates;
  Target target;  // the block's bounds and names. Its callbacks want an InnerChain for their `user`
  Recipe recipe;
};

class InnerChain {
 public:
  // The first three must outlive it.
  InnerChain(const Target& whole_target, const InnerMethod& method, WholePoint& whole, size_t warmup);
  InnerChain(const InnerChain&) = delete;
  InnerChain& operator=(const InnerChain&) = delete;

  // These take the block from the whole point and put it back. Calls are counted in `outer`.
  const StepInfo& step(Rng& rng, Density& outer);
  bool prepare(Rng& rng, Density& outer);
  void improve_start(Rng& rng, Density& outer);

  // Shows the tuner the last step.
  void observe() noexcept { tuned.tuner->observe(point_, info_); }

  TunedKernel tuned;

 private:
  friend struct InnerMethod;
  static int value_callback(size_t dim, const double* x, double* value, void* user);
  static int gradient_callback(size_t dim, const double* x, double* gradient, double* value, void* user);

  void take(Density& outer);
  void enter(Density& outer);
  void require_same_density(Job& job);
  void leave(Density& outer);
  void scatter(const double* x);

  const Target& whole_target_;
  const InnerMethod& method_;
  WholePoint& whole_;
  Target target_;
  Density density_;
  Point point_;
  std::vector<double> held_;  // the block as it was taken, and the same on the kernel's scale
  Vector entered_;
  bool unverified_;
  StepInfo info_;
};

// For a point of the chain at which the density is not usable.
[[noreturn]] void refuse_stray_point(std::span<const double> x, Verdict verdict);

}  // namespace sampling
