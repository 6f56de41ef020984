// Log densities that are made from others. Each refers to its parts, which must outlive it.
#pragma once

#include <cstddef>
#include <memory>
#include <span>

#include "model/log_density.hpp"
#include "model/space.hpp"
#include "numeric/vector.hpp"

namespace sampling {

// A density in the free coordinates of a space.
class Reparameterised final : public LogDensity {
 public:
  Reparameterised(LogDensity& inner, std::unique_ptr<Space> space, Jacobian jacobian = Jacobian::included);

  Verdict evaluate(std::span<const double> u, std::span<double> gradient, Level& level) override;

  // The same for a point where the level of the inner density is known, and the gradient is not wanted.
  Verdict assume(std::span<const double> u, const Level& inner, Level& level);

  // Moves to u, and tells whether that is inside the support. `located` then has it in the inner coordinates.
  bool locate(std::span<const double> u);
  std::span<const double> located() const { return x_; }

  const Space& space() const { return *space_; }

 private:
  LogDensity& inner_;
  std::unique_ptr<Space> space_;
  Jacobian jacobian_;
  Vector x_;
  Vector inner_gradient_;  // if it differs in size from the free one
  double log_jacobian_ = 0;
};

inline bool Reparameterised::locate(std::span<const double> u) {
  const std::optional<double> log_jacobian = space_->constrain(u, x_);
  log_jacobian_ = jacobian_ == Jacobian::included ? log_jacobian.value_or(0) : 0;
  return log_jacobian.has_value();
}

// Each leapfrog step comes through here, so Density takes it in whole.
[[gnu::always_inline]] inline Verdict Reparameterised::evaluate(std::span<const double> u, std::span<double> gradient,
                                                                Level& level) {
  if (!locate(u)) return Verdict::zero_density;
  std::span<double> in_x = gradient;
  if (inner_gradient_.size() > 0 && !gradient.empty()) [[unlikely]] {
    inner_gradient_.fill(kNaN);
    in_x = inner_gradient_;
  }
  const Verdict verdict = inner_.evaluate(x_, in_x, level);
  if (verdict != Verdict::usable) return verdict;
  if (!gradient.empty()) space_->pull_back(in_x, gradient, jacobian_);
  level.user_log_density = level.log_density;
  level.log_density += log_jacobian_;
  return verdict;
}

// A density of some coordinates, with the rest held where they are.
class Conditional final : public LogDensity {
 public:
  // Evaluating overwrites these coordinates of `x`. `gradient` is scratch of its size, if gradients are wanted.
  Conditional(std::span<const size_t> coordinates, std::span<double> x, std::span<double> gradient)
      : coordinates_(coordinates), x_(x), gradient_(gradient) {}

  void take_from(LogDensity& whole) { whole_ = &whole; }

  Verdict evaluate(std::span<const double> block, std::span<double> gradient, Level& level) override;

  // Copy the block into and out of the whole point.
  void put(std::span<const double> block);
  void get(std::span<double> block) const;

 private:
  LogDensity* whole_ = nullptr;
  std::span<const size_t> coordinates_;
  std::span<double> x_;
  std::span<double> gradient_;
};

// A path of densities, from a base at beta = 0 to the one wanted at beta = 1. A new one has beta = 1.
class Tempered final : public LogDensity {
 public:
  enum class Path {
    to_target,        // base^(1 - beta) x other^beta
    times_likelihood  // base x other^beta, where the base is a prior
  };

  Tempered(size_t dim, LogDensity& base, LogDensity& other, Path path)
      : base_(base), other_(other), path_(path), base_gradient_(dim) {}

  Verdict evaluate(std::span<const double> x, std::span<double> gradient, Level& level) override;

  // Brings a level up to date when beta has changed, with no evaluation. A gradient needs one.
  static void heat(Level& level, double rise) {
    if (rise == 0) return;
    level.log_density += rise * level.log_likelihood;
    level.user_log_density += rise * level.log_likelihood;
  }

  double beta = 1;

 private:
  LogDensity& base_;
  LogDensity& other_;
  Path path_;
  Vector base_gradient_;
};

}  // namespace sampling
