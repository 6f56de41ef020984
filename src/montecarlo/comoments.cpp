#include "montecarlo/comoments.hpp"

#include <algorithm>

#include "core/real.hpp"

namespace sampling {

Comoments::Comoments(size_t width, size_t controls)
    : means_(width),
      squares_(width),
      lowest_(width, kInfinity),
      highest_(width, -kInfinity),
      products_(width, controls) {}

void Comoments::assign(std::span<const double> rows) {
  const size_t width = means_.size();
  const size_t count = rows.size() / width;
  count_ = real(count);
  for (size_t i = 0; i < width; ++i) {
    double sum = 0;  // from the first value, so that equal values have exactly their mean
    double lowest = kInfinity;
    double highest = -kInfinity;
    for (size_t at = i; at < rows.size(); at += width) {
      sum += rows[at] - rows[i];
      lowest = std::min(lowest, rows[at]);
      highest = std::max(highest, rows[at]);
    }
    means_[i] = rows[i] + sum / count_;
    lowest_[i] = lowest;
    highest_[i] = highest;
  }
  const auto co_spread = [&](size_t i, size_t j) {
    double sum = 0;
    for (size_t at = 0; at < rows.size(); at += width) sum += (rows[at + i] - means_[i]) * (rows[at + j] - means_[j]);
    return sum;
  };
  for (size_t i = 0; i < width; ++i) {
    squares_[i] = co_spread(i, i);
    for (size_t control = 0; control < products_.columns(); ++control)
      products_(i, control) = co_spread(i, first_control() + control);
  }
}

void Comoments::merge(const Comoments& other) {
  const double share = other.count_ / (count_ + other.count_);
  const auto between = [&](size_t i, size_t j) {
    return count_ * share * (other.means_[i] - means_[i]) * (other.means_[j] - means_[j]);
  };
  for (size_t i = 0; i < means_.size(); ++i) {
    squares_[i] += other.squares_[i] + between(i, i);
    for (size_t control = 0; control < products_.columns(); ++control) {
      products_(i, control) += other.products_(i, control) + between(i, first_control() + control);
    }
    lowest_[i] = std::min(lowest_[i], other.lowest_[i]);
    highest_[i] = std::max(highest_[i], other.highest_[i]);
  }
  for (size_t i = 0; i < means_.size(); ++i) means_[i] += share * (other.means_[i] - means_[i]);
  count_ += other.count_;
}

double Comoments::largest_share(size_t i) const {
  return square(std::max(highest_[i] - means_[i], means_[i] - lowest_[i])) / squares_[i];
}

}  // namespace sampling
