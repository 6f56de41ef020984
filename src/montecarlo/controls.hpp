// Control variates: each output is regressed on them, and the line is read at their known means.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/progress.hpp"
#include "montecarlo/estimate_table.hpp"
#include "numeric/symmetric_solver.hpp"
#include "stream/comoments.hpp"

namespace sampling {

// The controls are the last outputs. There may be none. The moments and the pulse must outlive it.
class Regression {
 public:
  // `units` are the moments of what is independent, and `points` those of single points.
  Regression(const Comoments& units, const Comoments& points, std::span<const double> known, Pulse& pulse);

  size_t estimated() const { return units_.width() - units_.partners(); }
  EstimateRow estimate(size_t output) const;

  // What the controls leave of an output, less a constant, from the value of each. It is in the unit of the points.
  class Residual {
    friend Regression;

   public:
    double operator()(const auto& value_of) const {
      double sum = 0;
      for (const Term& term : terms_) sum += term.coefficient * (value_of(term.output) * term.scale - term.mean);
      return sum;
    }

   private:
    struct Term {
      size_t output;
      double scale;
      double mean;
      double coefficient;
    };
    std::vector<Term> terms_;
  };

  // Without `controlled`, it is the output's own value, which may be that of a control.
  Residual residual(size_t output, bool controlled) const;

 private:
  // An output's sum of squares in `points_`, rescaled so that it can be compared with that in `units_`.
  double squares_of_points(size_t output) const;
  // The sums of the products of an output with each control.
  std::vector<double> products_with(size_t output) const;

  const Comoments& units_;
  const Comoments& points_;
  Pulse& pulse_;
  std::vector<double> gaps_;  // of the controls' means from the known ones
  SymmetricSolver solver_;    // of the controls' sums of products
  double leverage_ = 0;       // the variance of an estimate, in variances of a residual
};

}  // namespace sampling
