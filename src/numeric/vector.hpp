// Storage for the SIMD kernels.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <span>
#include <utility>

namespace sampling {

// Every kernel works as if a register held this many doubles, whatever it really holds, and sums lane by lane in
// one order. That is why all SIMD levels give the same bits.
inline constexpr size_t kLanes = 8;

constexpr size_t padded(size_t size) { return (size + kLanes - 1) / kLanes * kLanes; }

// Doubles on a cache line boundary, followed by zeros up to a multiple of kLanes, so that kernels need no tail loop.
// They start at zero, and the system commits a large vector's pages only as they are touched.
class Vector {
 public:
  Vector() = default;
  explicit Vector(size_t size);
  explicit Vector(std::span<const double> values) : Vector(values.size()) {
    std::copy(values.begin(), values.end(), data_);
  }

  size_t size() const { return size_; }
  double* data() { return data_; }
  const double* data() const { return data_; }
  double& operator[](size_t index) { return data_[index]; }
  const double& operator[](size_t index) const { return data_[index]; }
  double* begin() { return data_; }
  double* end() { return data_ + size_; }
  const double* begin() const { return data_; }
  const double* end() const { return data_ + size_; }

  // Copies another vector of the same size, padding included, without allocating. A short one takes no call.
  [[gnu::always_inline]] void assign(const Vector& other) {
    if (size_ > 2 * kLanes) return void(std::memcpy(data_, other.data_, padded(size_) * sizeof(double)));
    if (size_ > 0) std::memcpy(data_, other.data_, kLanes * sizeof(double));
    if (size_ > kLanes) std::memcpy(data_ + kLanes, other.data_ + kLanes, kLanes * sizeof(double));
  }
  // A kernel that meets an infinity can leave 0 x inf in the padding.
  void clear_padding() { std::fill(end(), data_ + padded(size_), 0.0); }
  void fill(double value) { std::fill(begin(), end(), value); }

  friend void swap(Vector& a, Vector& b) noexcept {
    a.block_.swap(b.block_);
    std::swap(a.data_, b.data_);
    std::swap(a.size_, b.size_);
  }

 private:
  struct Free {
    void operator()(void* block) const { std::free(block); }
  };

  std::unique_ptr<void, Free> block_;
  double* data_ = nullptr;
  size_t size_ = 0;
};

}  // namespace sampling
