#include "distributions/families/table.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "core/values.hpp"
#include "distributions/families/family.hpp"
#include "numeric/sums.hpp"
#include "random/alias_table.hpp"

namespace sampling {
namespace {

struct Atoms {
  std::vector<double> values;  // distinct and ascending
  std::vector<double> masses;  // positive, and summing to 1
};

Atoms atoms_of(std::span<const double> values, std::span<const double> weights) {
  require_finite(values, "values");
  require_positive_count(weights, "weights", 1);
  // A power of two changes no digit, and keeps the sum from overflowing.
  const int exponent = std::ilogb(*std::max_element(weights.begin(), weights.end()));
  std::vector<std::pair<double, double>> pairs;
  for (size_t i = 0; i < weights.size(); ++i) {
    if (weights[i] > 0) pairs.emplace_back(values.empty() ? real(i) : values[i], std::ldexp(weights[i], -exponent));
  }
  if (!values.empty()) std::sort(pairs.begin(), pairs.end());
  Atoms atoms;
  for (const auto& [value, weight] : pairs) {
    if (atoms.values.empty() || value != atoms.values.back()) {
      atoms.values.push_back(value);
      atoms.masses.push_back(0);
    }
    atoms.masses.back() += weight;
  }
  const double total = sum_of(atoms.masses);
  for (double& mass : atoms.masses) mass /= total;
  return atoms;
}

class Tabulated {
 public:
  static constexpr bool kDiscrete = true;

  explicit Tabulated(Atoms atoms)
      : values_(std::move(atoms.values)),
        masses_(std::move(atoms.masses)),
        alias_(masses_),
        below_(masses_.size() + 1),
        above_(below_) {
    Sum lower;
    Sum upper;
    for (size_t i = 0, j = masses_.size(); j-- > 0; ++i) {
      lower += masses_[i];
      upper += masses_[j];
      below_[i + 1] = std::min(lower.value(), 1.0);
      above_[j] = std::min(upper.value(), 1.0);
    }
    below_.back() = above_.front() = 1;
  }

  void fill(Rng& rng, std::span<double> out) const {
    alias_.fill(rng, out, [this](size_t index) { return values_[index]; });
  }
  double log_density(double x) const {
    const size_t count = count_up_to(x);
    return count > 0 && values_[count - 1] == x ? std::log(masses_[count - 1]) : -kInfinity;
  }
  double tail(Tail tail, double x) const { return (tail == Tail::lower ? below_ : above_)[count_up_to(x)]; }
  // A CDF that misses p by rounding alone reaches it, as 0.7 + 0.1 should reach 0.8.
  double quantile(double p) const {
    if (p == 1) return values_.back();
    return values_[static_cast<size_t>(std::lower_bound(below_.begin() + 1, below_.end(), p * (1 - 2 * kEpsilon)) -
                                       below_.begin()) -
                   1];
  }
  Moments moments() const {
    Sum mean;
    Sum variance;
    for (size_t i = 0; i < values_.size(); ++i) mean += masses_[i] * values_[i];
    for (size_t i = 0; i < values_.size(); ++i) variance += masses_[i] * square(values_[i] - mean.value());
    return {mean.value(), variance.value()};
  }

 private:
  size_t count_up_to(double x) const {
    return static_cast<size_t>(std::upper_bound(values_.begin(), values_.end(), x) - values_.begin());
  }

  std::vector<double> values_;
  std::vector<double> masses_;
  AliasTable alias_;
  std::vector<double> below_;  // the mass of the first i values
  std::vector<double> above_;  // and of the rest
};

}  // namespace

DistributionPointer table_distribution(std::span<const double> values, std::span<const double> weights) {
  return std::make_shared<Univariate<Tabulated>>(Tabulated(atoms_of(values, weights)));
}

Family categorical_family() {
  return {"categorical", [](Parameters parameters) { return table_distribution({}, parameters.all()); }};
}

}  // namespace sampling
