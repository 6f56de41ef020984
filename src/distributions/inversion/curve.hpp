// A target of one coordinate as a log density that the searches and the quadrature call.
#pragma once

#include <span>

#include "core/progress.hpp"
#include "model/evaluator.hpp"

namespace sampling {

struct Height {
  double x;
  double log_density;
};

// The bounds of a target that must have one coordinate.
Interval support_of(const Target& target);

// The distance from x to the next double, but no less than the quadrature can work with.
double spacing_at(double x);

// A view of an evaluator, which is cheap to copy.
class Curve {
 public:
  // The widest stretch around a pole where the formula gave +inf, as its place and the log of the mass that it may
  // hide.
  struct Blindness {
    double x = 0;
    double log_mass = -kInfinity;
  };

  // A value of +inf is an error, as it is everywhere else.
  Curve(Evaluator& evaluator) : evaluator_(&evaluator) {}

  // A value of +inf within rounding of a finite one is a pole. That point counts as having zero density.
  Curve(Evaluator& evaluator, Progress& progress, Blindness& blindness)
      : evaluator_(&evaluator), progress_(&progress), blindness_(&blindness) {}

  double operator()(double x) const;
  void operator()(std::span<const double> points, std::span<double> out) const;

  // For long work between evaluations.
  void pulse() const {
    if (progress_) progress_->pulse();
  }

  Interval support() const { return support_of(evaluator_->target()); }
  Blindness blindness() const { return blindness_ ? *blindness_ : Blindness{}; }

 private:
  bool is_pole(double x) const;

  Evaluator* evaluator_;
  Progress* progress_ = nullptr;
  Blindness* blindness_ = nullptr;
};

}  // namespace sampling
