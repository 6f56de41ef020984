// The latest draws of warm-up, with their gradients.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

#include "model/density.hpp"
#include "numeric/vector.hpp"

namespace sampling {

class History {
 public:
  History(size_t dim, size_t capacity) : dim_(dim), capacity_(capacity), values_(2 * dim * capacity) {}

  size_t dim() const { return dim_; }
  size_t capacity() const { return capacity_; }
  size_t added() const { return added_; }

  void clear() { added_ = 0; }

  void add(const Point& point) {
    if (capacity_ == 0) return;
    double* slot = &values_[added_++ % capacity_ * 2 * dim_];
    std::copy(point.gradient.begin(), point.gradient.end(),
              std::copy(point.position.begin(), point.position.end(), slot));
  }

  // Age 0 is the newest.
  std::span<const double> position(size_t age) const { return {slot(age), dim_}; }
  std::span<const double> gradient(size_t age) const { return {slot(age) + dim_, dim_}; }

  void persist(Archive& archive) {
    archive.field("added", added_);
    archive.field("values", std::span(values_).first(std::min(added_, capacity_) * 2 * dim_));
  }

 private:
  const double* slot(size_t age) const { return &values_[(added_ - 1 - age) % capacity_ * 2 * dim_]; }

  size_t dim_;
  size_t capacity_;
  size_t added_ = 0;
  Vector values_;
};

}  // namespace sampling
