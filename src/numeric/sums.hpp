// Sums and means that keep their precision.
#pragma once

#include <cmath>
#include <span>

#include "core/real.hpp"

namespace sampling {

// A sum that carries its own rounding error (Knuth's two-sum), so that the error does not grow with the count.
class Sum {
 public:
  Sum() = default;
  explicit Sum(double first) : sum_(first) {}

  void operator+=(double term) {
    const double next = sum_ + term;
    const double taken = next - sum_;
    error_ += (sum_ - (next - taken)) + (term - taken);
    sum_ = next;
  }
  double value() const { return std::isfinite(sum_) ? sum_ + error_ : sum_; }

  // The other less this, precisely however close they are.
  double gap_to(double other) const { return (other - sum_) - error_; }
  double gap_to(const Sum& other) const { return (other.sum_ - sum_) + (other.error_ - error_); }

  void persist(auto& archive) { archive(sum_, error_); }

 private:
  double sum_ = 0;
  double error_ = 0;
};

inline double sum_of(std::span<const double> values) {
  Sum sum;
  for (const double value : values) sum += value;
  return sum.value();
}

inline double mean_of(std::span<const double> values) { return sum_of(values) / real(values.size()); }

// With divisor n - 1.
inline double variance_of(std::span<const double> values) {
  const double mean = mean_of(values);
  double squares = 0;
  for (const double value : values) squares += square(value - mean);
  return squares / (real(values.size()) - 1);
}

}  // namespace sampling
