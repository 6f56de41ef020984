#include "stream/comoments.hpp"

#include <algorithm>

#include "core/sizes.hpp"

namespace sampling {

Comoments::Comoments(size_t width, size_t partners)
    : partners_(partners), columns_(width), products_(checked_product({width, partners}, "The matrix of products")) {}

void Comoments::assign(std::span<const double> rows) {
  const size_t stride = width();
  const size_t count = rows.size() / stride;
  count_ = real(count);
  for (size_t i = 0; i < stride; ++i) {
    Column column;
    double sum = 0;  // from the first value, so that equal values have exactly their mean
    for (size_t at = i; at < rows.size(); at += stride) {
      sum += rows[at] - rows[i];
      column.lowest = std::min(column.lowest, rows[at]);
      column.highest = std::max(column.highest, rows[at]);
    }
    column.mean += rows[i];
    column.mean += sum / count_;
    double squares = 0;
    for (size_t at = i; at < rows.size(); at += stride) squares += square(column.mean.gap_to(rows[at]));
    column.squares += squares;
    columns_[i] = column;
  }
  for (size_t i = 0; i < stride; ++i) {
    for (size_t j = first_partner(); j < stride; ++j) {
      Sum& product = products_[i * partners_ + j - first_partner()];
      product = j < i && i >= first_partner() ? products_[j * partners_ + i - first_partner()] : co_spread(rows, i, j);
    }
  }
}

Sum Comoments::co_spread(std::span<const double> rows, size_t i, size_t j) const {
  double sum = 0;
  for (size_t at = 0; at < rows.size(); at += width())
    sum += columns_[i].mean.gap_to(rows[at + i]) * columns_[j].mean.gap_to(rows[at + j]);
  return Sum(sum);
}

void Comoments::merge(const Comoments& other) {
  if (other.count_ == 0) return;
  if (count_ == 0) {
    std::ranges::copy(other.columns_, columns_.begin());
    std::ranges::copy(other.products_, products_.begin());
    count_ = other.count_;
    return;
  }
  const double share = other.count_ / (count_ + other.count_);
  const auto gap = [&](size_t i) { return columns_[i].mean.gap_to(other.columns_[i].mean); };
  const auto between = [&](size_t i, size_t j) { return count_ * share * (gap(i) * gap(j)); };
  for (size_t i = 0; i < width(); ++i) {
    for (size_t partner = 0; partner < partners_; ++partner) {
      products_[i * partners_ + partner] += other.products(i, partner) + between(i, first_partner() + partner);
    }
  }
  for (size_t i = 0; i < width(); ++i) {
    columns_[i].squares += other.squares(i) + between(i, i);
    columns_[i].mean += share * gap(i);
    columns_[i].lowest = std::min(lowest(i), other.lowest(i));
    columns_[i].highest = std::max(highest(i), other.highest(i));
  }
  count_ += other.count_;
}

double Comoments::largest_share(size_t i) const {
  return square(std::max(highest(i) - mean(i), mean(i) - lowest(i))) / squares(i);
}

}  // namespace sampling
