// Means and sums of squares that merge without losing precision (Chan, Golub and LeVeque 1983).
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/archive.hpp"
#include "core/progress.hpp"
#include "numeric/sums.hpp"

namespace sampling {

// A power of two in whose units values up to this magnitude can be squared and summed. It is 1 from about 1e-60 to
// 1e60.
double unit_for(double magnitude);

// Of rows of values: the spread of each value, and its co-spread with each of the last few, its partners. Every sum
// carries its rounding error, so the gap between two means is exact even where it is tiny beside them.
//
// Each column counts in the unit for its largest value, so that its squares neither overflow nor underflow.
class Comoments {
 public:
  Comoments(size_t width, size_t partners);

  // Replaces the contents by those of these rows, of which there is at least one. Neither allocates.
  void assign(std::span<const double> rows);
  void assign(std::span<const double> rows, Pulse& pulse);
  void merge(const Comoments& other);

  size_t width() const { return columns_.size(); }
  size_t partners() const { return partners_; }
  double count() const { return count_; }
  double mean(size_t i) const { return columns_[i].mean.value() * unit(i); }
  double lowest(size_t i) const { return columns_[i].lowest; }
  double highest(size_t i) const { return columns_[i].highest; }
  double unit(size_t i) const { return columns_[i].unit; }
  // These two are in the units of their columns.
  double squares(size_t i) const { return columns_[i].squares.value(); }
  double products(size_t i, size_t partner) const { return products_[i * partners_ + partner].value(); }
  // The share of the squares that comes from the single farthest value.
  double largest_share(size_t i) const;

  // For one of the same shape.
  void persist(Archive& archive);
  static constexpr size_t kWordsInColumn = 6;

 private:
  struct Column {
    Sum mean;
    Sum squares;
    double lowest = kInfinity;
    double highest = -kInfinity;
    double unit = 1;

    bool is_zero() const { return lowest == 0 && highest == 0; }
    void persist(Archive& archive) { archive(mean, squares, lowest, highest); }
  };

  size_t first_partner() const { return width() - partners_; }
  Sum co_spread(std::span<const double> rows, size_t i, size_t j) const;
  void change_unit(size_t i, double unit);
  // factor(i) takes the other's column i into this one's unit.
  void merge_scaled(const Comoments& other, const auto& factor);

  double count_ = 0;
  size_t partners_;
  std::vector<Column> columns_;
  std::vector<Sum> products_;
};

}  // namespace sampling
