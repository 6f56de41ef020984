// The inverse mass matrix, diag(s) (I + V'(L - I)V) diag(s). Diagonal, low-rank and dense differ only in the rank of V.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "numeric/linear_algebra.hpp"
#include "numeric/vector.hpp"
#include "numeric/vector_kernels.hpp"

namespace sampling {

inline constexpr size_t kMaxDenseDim = 8192;

class Metric {
 public:
  // `correction` holds L, which is positive, and V, whose rows are orthonormal.
  explicit Metric(std::span<const double> scales, Eigensystem correction = {}, Pulse pulse = {});

  size_t rank() const { return correction_.values.size(); }
  std::span<double> scales() { return scales_; }
  std::span<const double> scales() const { return scales_; }
  const Eigensystem& correction() const { return correction_; }

  // A square root A of the inverse mass matrix: it is A A'.
  const Factor& factor() const { return factor_; }

  // The diagonal if the rank is 0, and otherwise the whole matrix.
  std::vector<double> inverse_mass() const;
  std::vector<double> variances() const;

  void persist(Archive& archive);

 private:
  void build_panels(Pulse& pulse);
  void build_directions();

  Vector scales_;
  Eigensystem correction_;
  Vector directions_;
  Vector stretches_;
  Vector panels_;
  Factor factor_;
};

}  // namespace sampling
