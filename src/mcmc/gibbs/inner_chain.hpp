// Another method's kernel at work on a block of coordinates, with the rest held.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "mcmc/kernel.hpp"

namespace sampling {

// The point of a Gibbs chain in the middle of a sweep, on the caller's scale.
struct WholePoint {
  explicit WholePoint(const Model& model) : x(model.domain.dim), gradient(model.has_gradient ? model.domain.dim : 0) {}

  Vector x;
  Vector gradient;             // scratch
  std::optional<Level> level;  // if it is known
};

// Fails unless the method can update a block, and has these options.
Settings settings_of(const std::string& method, const Options& options);

// A block and its method, with the options read. All chains share it.
struct InnerMethod {
  // The settings of the whole may have options for the block under its name, and get what the block's came to.
  InnerMethod(const Model& whole, std::string block_name, const Block& block, Settings& of_whole);
  InnerMethod(const InnerMethod&) = delete;
  InnerMethod& operator=(const InnerMethod&) = delete;

  // The block's part of whole points, on its kernel's scale.
  Matrix part_of(const Matrix& points, Pulse& pulse) const;

  std::string name;  // such as "block2"
  std::vector<size_t> coordinates;
  Domain domain;
  bool has_two_formulas;
  Recipe recipe;
};

class InnerChain {
 public:
  // The first two must outlive it.
  InnerChain(const InnerMethod& method, WholePoint& whole, TunedKernel kernel);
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
  void take(Density& outer);
  void enter(Density& outer);
  void leave();

  WholePoint& whole_;
  Conditional conditional_;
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
