// The diagonal of the metric, from running moments of the draws and their gradients.
#pragma once

#include <cstddef>
#include <span>

#include "mcmc/hamiltonian/tuning.hpp"
#include "model/density.hpp"
#include "numeric/vector.hpp"

namespace sampling {

// The most that the metric's variance along a direction may be, given the variance of `count` draws along it.
//
// A smooth density has Var(x) Var(g) >= 1, so sqrt(Var(x) / Var(g)) never exceeds Var(x). It does where a wall that
// the gradient cannot see confines the draws. A few draws may not have spread yet, so they get more room.
double variance_ceiling(double draw_variance, size_t count);

class ScaleEstimator {
 public:
  ScaleEstimator(size_t dim, Evidence evidence);

  size_t count() const { return count_; }
  void add(std::span<const double> position, std::span<const double> gradient);
  void clear();

  // With gradients, the scales under which the target has the least Fisher divergence from a standard normal:
  // (Var(x) / Var(g))^(1/4) (Seyboldt, Carlson and Carpenter, arXiv:2603.18845). Without, the standard deviations.
  // It needs two draws or more. A coordinate that has not moved keeps its scale.
  void estimate(std::span<double> scales) const;

  void persist(Archive& archive) {
    archive.field("count", count_);
    archive.field("draw_means", draws_.means);
    archive.field("draw_squares", draws_.squares);
    archive.field("gradient_means", gradients_.means);
    archive.field("gradient_squares", gradients_.squares);
  }

 private:
  // Welford's running mean and sum of squared deviations.
  struct Moments {
    explicit Moments(size_t dim) : means(dim), squares(dim) {}
    void add(std::span<const double> values, size_t count);

    Vector means;
    Vector squares;
  };

  Evidence evidence_;
  size_t count_ = 0;
  Moments draws_;
  Moments gradients_;
};

}  // namespace sampling
