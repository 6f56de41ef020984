#include "survey/calibration/variables.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/paced.hpp"
#include "numeric/sums.hpp"

namespace sampling {
namespace {

// Gram and Schmidt's process under the shares of the weights. Whatever is taken from a variable's values is taken from
// its total too.
class Conditioner {
 public:
  Conditioner(const Auxiliary& margins, std::vector<double> shares, double weight, Pulse& pulse)
      : margins_(margins),
        shares_(std::move(shares)),
        population_(margins.population() > 0 ? margins.population() : weight),
        pulse_(pulse),
        on_margins_(margins, shares_, pulse) {}

  // Returns the size of what was taken off, in the new units. With a NaN population the controls do not fix it, and
  // the variable cannot be centred.
  double centre_and_scale(Variable& variable) const {
    double mean = 0;
    if (!std::isnan(margins_.population())) {
      Sum total;
      for (const size_t row : rows()) total += shares_[row] * variable.values[row];
      mean = total.value();
      for (const size_t row : rows()) variable.values[row] -= mean;
      variable.total = std::fma(-mean, margins_.population(), variable.total);
    }
    double size = 0;
    for (const size_t row : rows()) size += std::abs(shares_[row] * variable.values[row]);
    if (!(size > 0)) size = std::abs(mean);
    if (!(size > 0)) return 0;
    divide(variable, size);
    return std::abs(mean) / size;
  }

  // Adds what is new in the variable to the basis, unless that is only rounding.
  void add(Variable& variable, double offset, double tolerance) {
    const double whole = length_of(variable);
    Direction next{&variable, {paced_copy(variable.values, pulse_), variable.total, variable.name}, whole + offset};
    double left = take_off_earlier(next);
    if (left < 0.1 * whole) left = take_off_earlier(next);  // regains what cancellation cost the first pass
    // Data written with 12 digits are as good as exact. Above a few millionths, a difference always counts.
    const double rounding = std::max(1e-12 * (whole + offset), 64 * kEpsilon * next.noise);
    if (!(left > 3e-6 * whole) && (left <= rounding || (left <= tolerance * whole && !is_plausible(next.rest, left)))) {
      // The tolerance is a share of the caller's own total, beside which the centred one may be tiny.
      if (std::abs(next.rest.total) <= population_ * std::max(tolerance * (1 + offset), 64 * kEpsilon * next.noise)) {
        for (const size_t row : rows()) variable.values[row] = 0;
        variable.total = 0;
      }
      return;
    }
    nearly_collinear_ = nearly_collinear_ || left < 0.01 * whole;
    divide(next.rest, left);
    next.noise /= left;
    basis_.push_back(std::move(next));
  }

  // Otherwise the variables are better left, since a failure then names the caller's own control.
  void replace_if_nearly_collinear() {
    if (!nearly_collinear_) return;
    for (Direction& direction : basis_) *direction.source = std::move(direction.rest);
  }

 private:
  struct Direction {
    Variable* source;
    Variable rest;
    double noise;  // the size of the numbers whose rounding it has inherited
  };

  Paced rows() const { return {shares_.size(), pulse_}; }

  double product_of(const Variable& a, const Variable& b) const {
    double sum = 0;
    for (const size_t row : rows()) sum += shares_[row] * a.values[row] * b.values[row];
    return sum;
  }

  double length_of(const Variable& variable) const { return std::sqrt(product_of(variable, variable)); }

  // Whether the sample is within 4 standard errors of the total. If not, the caller's tolerance may be there to excuse
  // a rounded total, and meeting it would distort the weights.
  bool is_plausible(const Variable& variable, double length) const {
    double gap = variable.total / population_;
    double squares = 0;
    for (const size_t row : rows()) {
      gap -= shares_[row] * variable.values[row];
      squares += square(shares_[row]);
    }
    return std::abs(gap) < 4 * length * std::sqrt(squares);
  }

  void divide(Variable& variable, double size) const {
    for (const size_t row : rows()) variable.values[row] /= size;
    variable.total /= size;
  }

  // Returns the length of what is left.
  double take_off_earlier(Direction& next) const {
    Variable& rest = next.rest;
    const std::vector<double> effects =
        on_margins_.solve(margins_.weighted_totals(shares_, rest.values, pulse_), pulse_);
    margins_.subtract(effects, rest.values, pulse_);
    Sum total(rest.total);
    for (size_t column = 0; column < effects.size(); ++column) total += -effects[column] * margins_.totals()[column];
    for (const Direction& earlier : basis_) {
      const double along = product_of(rest, earlier.rest);
      for (const size_t row : rows()) rest.values[row] -= along * earlier.rest.values[row];
      total += -along * earlier.rest.total;
      next.noise += std::abs(along) * earlier.noise;
    }
    rest.total = total.value();
    return length_of(rest);
  }

  const Auxiliary& margins_;
  std::vector<double> shares_;
  double population_;
  Pulse& pulse_;
  NormalEquations on_margins_;
  std::vector<Direction> basis_;
  bool nearly_collinear_ = false;
};

}  // namespace

void condition_variables(std::span<Variable> variables, const Auxiliary& margins, std::span<const double> weights,
                         double tolerance, Pulse& pulse) {
  if (variables.empty()) return;
  std::vector<double> shares = paced_vector<double>(weights.size(), pulse);
  for (const size_t row : Paced(shares.size(), pulse)) shares[row] = std::abs(weights[row]);
  const double weight = sum_of(shares);
  if (!(weight > 0)) return;
  for (const size_t row : Paced(shares.size(), pulse)) shares[row] /= weight;

  Conditioner conditioner(margins, std::move(shares), weight, pulse);
  for (Variable& variable : variables) conditioner.add(variable, conditioner.centre_and_scale(variable), tolerance);
  conditioner.replace_if_nearly_collinear();
}

}  // namespace sampling
