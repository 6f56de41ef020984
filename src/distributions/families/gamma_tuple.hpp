// Tuples of gamma draws of any shapes, for the families that are built on them.
#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "random/rng.hpp"

namespace sampling {

// In a list of shapes, this asks for a standard normal.
inline constexpr double kNormalShape = 0;

// Factors are lifted by this before they meet, so that a share too small for a normal double is rounded only once.
inline constexpr double kLogLift = 100;
inline constexpr double kLift = 2.6881171418161356e43;

// Below shape 1, a gamma is one of shape + 1 times exp(-E / shape) for an exponential E. The draw and the exponent are
// kept apart, because their product underflows long before a ratio or a logarithm does.
template <class Table>
class GammaTuple {
 public:
  explicit GammaTuple(std::span<const double> shapes) : period_(shapes.size()) {
    const size_t length = period_ + kLanes;
    if constexpr (requires { table_.resize(0); }) table_.resize(3 * length);
    for (size_t i = 0; i < period_; ++i) {
      const bool is_normal = shapes[i] == kNormalShape;
      const bool is_small = !is_normal && shapes[i] < 1;
      const GammaMethod method(shapes[i] < 1 ? shapes[i] + 1 : shapes[i]);
      has_exponents_ = has_exponents_ || is_small;
      is_exponential_ = is_exponential_ && shapes[i] == 1;
      for (size_t at = i; at < length; at += period_) {
        table_[at] = is_normal ? 0 : method.d;
        table_[length + at] = is_normal ? 0 : method.c;
        table_[2 * length + at] = is_small ? -1 / shapes[i] : 0;
      }
    }
  }
  explicit GammaTuple(std::initializer_list<double> shapes) : GammaTuple(std::span(shapes)) {}

  // Draws a tuple for each `width` values of `out`, and calls finish(draws, exponents, part of out) for a batch of at
  // most kBulkChunk of them at a time. The exponents are null if no shape is below 1. It may change both arrays.
  void fill(Rng& rng, std::span<double> out, size_t width, const auto& finish) const {
    constexpr size_t kOnStack = 2 * kBulkChunk;
    const size_t length = period_ + kLanes;
    const GammaCycle cycle{period_, &table_[0], &table_[length], has_exponents_ ? &table_[2 * length] : nullptr};
    // Whole blocks of tuples leave no draw to be made singly.
    const size_t most =
        out.size() <= width ? 1 : std::max(kLanes, kOnStack / std::max<size_t>(period_, 2) / kLanes * kLanes);
    std::array<double, 2 * kOnStack> stack;
    std::vector<double> heap(most * period_ > kOnStack ? 2 * most * period_ : 0);
    double* draws = heap.empty() ? stack.data() : heap.data();
    double* exponents = draws + most * period_;
    for (size_t count = 0; !out.empty(); out = out.subspan(count * width)) {
      count = most == 1 ? 1 : std::min(most, out.size() / width);
      if (is_exponential_) {
        rng.fill_exponential({draws, count * period_}, 1);
      } else {
        rng.fill_gamma_cycle(cycle, {draws, count * period_}, exponents);
      }
      finish(draws, has_exponents_ ? exponents : nullptr, out.first(count * width));
    }
  }

 private:
  size_t period_;
  bool has_exponents_ = false;
  bool is_exponential_ = true;  // if every shape is 1
  Table table_;                 // the three arrays of a GammaCycle
};

using GammaPair = GammaTuple<std::array<double, 3 * (2 + kLanes)>>;  // it allocates nothing
using GammaList = GammaTuple<std::vector<double>>;

}  // namespace sampling
