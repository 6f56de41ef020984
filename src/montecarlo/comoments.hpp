// Means and sums of squares that merge without losing precision (Chan, Golub and LeVeque 1983).
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "numeric/linear_algebra.hpp"

namespace sampling {

// Of rows of values whose last few are control variates: the spread of each value, and its co-spread with each control.
class Comoments {
 public:
  Comoments(size_t width, size_t controls);

  // Replaces the contents by those of these rows.
  void assign(std::span<const double> rows);
  void merge(const Comoments& other);

  double count() const { return count_; }
  double mean(size_t i) const { return means_[i]; }
  double squares(size_t i) const { return squares_[i]; }
  double products(size_t i, size_t control) const { return products_(i, control); }
  // The share of the squares that comes from the single farthest value.
  double largest_share(size_t i) const;

 private:
  size_t first_control() const { return means_.size() - products_.columns(); }

  double count_ = 0;
  std::vector<double> means_;
  std::vector<double> squares_;
  std::vector<double> lowest_;
  std::vector<double> highest_;
  Matrix products_;
};

}  // namespace sampling
