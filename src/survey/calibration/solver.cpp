#include "survey/calibration/solver.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/error.hpp"
#include "core/paced.hpp"
#include "core/real.hpp"
#include "numeric/units.hpp"

namespace sampling {
namespace {

// Newton's method on the dual problem, which is convex and whose gradient is the gap to the controls.
class Solver {
 public:
  Solver(const Auxiliary& x, const CalibrationRule& rule, std::span<const double> weights, Pulse& pulse)
      : x_(x),
        pulse_(pulse),
        rule_(rule),
        low_(std::min(rule.low, 1.0)),
        high_(std::max(rule.high, 1.0)),
        weights_(x.weights_in_units(weights, pulse)),
        linear_(paced_vector(x.rows(), pulse, rule.exponential ? 0.0 : 1.0)),
        direction_(paced_vector<double>(x.rows(), pulse)),
        factors_(paced_vector<double>(x.rows(), pulse)),
        sizes_(x.columns()) {
    for (size_t row = 0; row < x.rows(); ++row) {
      x.for_each_entry(row, [&](size_t column, double value) { sizes_[column] += std::abs(weights_[row] * value); });
      pulse(x.entries_in_row());
    }
    evaluate(0);
  }

  // Factors start at 1, and from beyond a bound no step can see the way. So the bounds reach 1 until this is called.
  // False if that changes nothing.
  bool apply_bounds() {
    if (low_ == rule_.low && high_ == rule_.high) return false;
    low_ = rule_.low;
    high_ = rule_.high;
    evaluate(0);
    return true;
  }

  // A control that is not 0 but that no row can contribute to; `columns` if there is none.
  size_t unreachable_column() const {
    size_t column = 0;
    while (column < sizes_.size() && (sizes_[column] > 0 || x_.totals()[column] == 0)) ++column;
    return column;
  }

  double error(size_t column) const {
    const double total = std::abs(x_.totals()[column]);
    const double size = !x_.is_indicator(column) ? total + sizes_[column] : total > 0 ? total : x_.population();
    return gaps_[column] == 0 ? 0 : std::isnan(gaps_[column]) ? kInfinity : std::abs(gaps_[column]) / size;
  }

  size_t worst_column() const {
    size_t worst = 0;
    for (const size_t column : Paced(gaps_.size(), pulse_)) worst = error(column) > error(worst) ? column : worst;
    return worst;
  }

  // False if no step helps.
  bool step() {
    for (const size_t row : Paced(factors_.size(), pulse_)) direction_[row] = weights_[row] * slope(row);
    const std::vector<double> newton = NormalEquations(x_, direction_, pulse_).solve(gaps_, pulse_);
    x_.multiply(newton, direction_, pulse_);
    const auto descent = [&] { return std::inner_product(newton.begin(), newton.end(), gaps_.begin(), 0.0); };
    const double at_start = descent();
    // The step is halved until it no longer passes the minimum along its line by much.
    for (int halvings = 0; halvings < 100 && at_start > 0; ++halvings) {
      const double length = std::ldexp(1.0, -halvings);
      evaluate(length);
      if (!(descent() >= -0.1 * at_start)) continue;
      for (const size_t row : Paced(linear_.size(), pulse_)) linear_[row] += length * direction_[row];
      return true;
    }
    std::fill(direction_.begin(), direction_.end(), 0);
    evaluate(0);
    return false;
  }

  // A category whose total is 0 is only approached, so what is left of its weights is cleared.
  std::vector<double> take_factors() {
    for (size_t row = 0; row < factors_.size() && rule_.low <= 0; ++row) {
      pulse_();
      if (std::abs(weights_[row] * factors_[row]) <= rule_.tolerance * x_.population() && x_.is_in_empty_category(row))
        factors_[row] = 0;
    }
    for (const size_t row : Paced(x_.factor_exponent() != 0 ? factors_.size() : 0, pulse_)) {
      const double factor = std::ldexp(factors_[row], x_.factor_exponent());
      if (weights_[row] != 0 && is_out_of_range(factors_[row], x_.factor_exponent())) {
        fail(SAMPLING_NUMERICAL_FAILURE,
             "The controls and the weights differ by a factor that a double cannot hold. "
             "Change the units of the weights.");
      }
      factors_[row] = std::isfinite(factor) ? factor : 0;
    }
    return std::move(factors_);
  }

 private:
  double unbounded(double linear) const { return rule_.exponential ? std::exp(std::min(linear, 300.0)) : linear; }

  // A factor at its bound keeps a trace of slope, so that a category that is wholly there can come back.
  double slope(size_t row) const {
    const double free_slope = rule_.exponential ? factors_[row] : 1;
    return unbounded(linear_[row]) == factors_[row] ? free_slope : 1e-6 * free_slope;
  }

  void evaluate(double length) {
    for (const size_t row : Paced(factors_.size(), pulse_)) {
      factors_[row] = std::clamp(unbounded(linear_[row] + length * direction_[row]), low_, high_);
    }
    gaps_ = x_.weighted_totals(weights_, factors_, pulse_);
    for (size_t column = 0; column < gaps_.size(); ++column) gaps_[column] = x_.totals()[column] - gaps_[column];
  }

  const Auxiliary& x_;
  Pulse& pulse_;
  const CalibrationRule& rule_;
  double low_;
  double high_;
  std::vector<double> weights_;
  std::vector<double> linear_;  // X b, or 1 + X b so that a small factor keeps its precision
  std::vector<double> direction_;
  std::vector<double> factors_;
  std::vector<double> sizes_;  // of each column under the first weights
  std::vector<double> gaps_;
};

}  // namespace

std::vector<double> calibration_factors(const Auxiliary& x, const CalibrationRule& rule,
                                        std::span<const double> weights, std::string_view where, Pulse& pulse) {
  CalibrationRule in_units = rule;
  in_units.low = std::ldexp(rule.low, -x.factor_exponent());
  in_units.high = std::ldexp(rule.high, -x.factor_exponent());
  Solver solver(x, in_units, weights, pulse);
  if (const size_t column = solver.unreachable_column(); column < x.columns()) {
    fail(SAMPLING_BAD_DESIGN, "No row with a weight", where, " can contribute to ", x.name(column),
         ", so its control cannot be met. Merge it with another, or drop it.");
  }
  const auto error = [&] { return solver.error(solver.worst_column()); };
  size_t iterations = 0;
  const auto converge = [&] {
    while (error() > rule.tolerance && iterations < rule.max_iterations && solver.step()) ++iterations;
  };
  converge();
  if (solver.apply_bounds()) converge();
  if (error() <= rule.tolerance) return solver.take_factors();
  const bool bounded = rule.low > -kInfinity || rule.high < kInfinity;
  fail(SAMPLING_BAD_DESIGN, "Calibration", where, " did not converge in ", counted(iterations, "iteration"), ": ",
       x.name(solver.worst_column()), " is still off by a relative ", significant(error(), 2), ". ",
       bounded ? "The bounds may be too tight, or the" : "The", " controls may contradict each other or the sample.",
       iterations == rule.max_iterations ? " Otherwise raise \"max_iterations\"." : "");
}

}  // namespace sampling
