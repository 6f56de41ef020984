// Points that move together under the tempered density initial^(1 - beta) target^beta, so that one batch call serves
// all.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "distributions/distribution.hpp"
#include "model/evaluator.hpp"
#include "numeric/linear_algebra.hpp"

namespace sampling {

class Particles {
 public:
  Particles(const Distribution& initial, Evaluator& target, size_t count, Rng& rng);

  size_t count() const { return now_.of_target.size(); }
  const Matrix& points() const { return now_.points; }

  // What the log weight gains for each unit of beta.
  double log_ratio(size_t i) const {
    return now_.of_target[i] == -kInfinity ? -kInfinity : now_.of_target[i] - now_.of_initial[i];
  }

  // One Metropolis step each, for a beta above 0, by a lower triangular factor times normals. Returns the share
  // accepted.
  double step(double beta, const Matrix& factor, Rng& rng);

  void keep(std::span<const int64_t> indices);

 private:
  struct State {
    Matrix points;
    std::vector<double> of_initial;
    std::vector<double> of_target;

    void copy(size_t to, const State& source, size_t from);
    double tempered(size_t i, double beta) const {
      return beta * of_target[i] + (beta < 1 ? (1 - beta) * of_initial[i] : 0);
    }
  };

  const Distribution& initial_;
  Evaluator& target_;
  State now_;
  State trial_;
};

}  // namespace sampling
