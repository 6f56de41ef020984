// Means and sums of squares that merge without losing precision (Chan, Golub and LeVeque 1983).
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/archive.hpp"
#include "numeric/sums.hpp"

namespace sampling {

// Of rows of values: the spread of each value, and its co-spread with each of the last few, its partners. Every sum
// carries its rounding error, so the gap between two means is exact even where it is tiny beside them.
class Comoments {
 public:
  Comoments(size_t width, size_t partners);

  // Replaces the contents by those of these rows, of which there is at least one. Neither allocates.
  void assign(std::span<const double> rows);
  void merge(const Comoments& other);

  size_t width() const { return columns_.size(); }
  size_t partners() const { return partners_; }
  double count() const { return count_; }
  double mean(size_t i) const { return columns_[i].mean.value(); }
  double squares(size_t i) const { return columns_[i].squares.value(); }
  double lowest(size_t i) const { return columns_[i].lowest; }
  double highest(size_t i) const { return columns_[i].highest; }
  double products(size_t i, size_t partner) const { return products_[i * partners_ + partner].value(); }
  // The share of the squares that comes from the single farthest value.
  double largest_share(size_t i) const;

  // For one of the same shape.
  void persist(Archive& archive) {
    archive.field("count", count_);
    archive.field("columns", std::span(columns_));
    archive.field("products", std::span(products_));
  }
  static constexpr size_t kWordsInColumn = 6;

 private:
  struct Column {
    Sum mean;
    Sum squares;
    double lowest = kInfinity;
    double highest = -kInfinity;

    void persist(Archive& archive) { archive(mean, squares, lowest, highest); }
  };

  size_t first_partner() const { return width() - partners_; }
  Sum co_spread(std::span<const double> rows, size_t i, size_t j) const;

  double count_ = 0;
  size_t partners_;
  std::vector<Column> columns_;
  std::vector<Sum> products_;
};

}  // namespace sampling
