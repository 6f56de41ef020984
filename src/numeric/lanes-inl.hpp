// What all SIMD kernels share. Highway compiles this once for each target, hence the toggle in place of a guard.
#if defined(SAMPLING_NUMERIC_LANES_INL_HPP) == defined(HWY_TARGET_TOGGLE)
#ifdef SAMPLING_NUMERIC_LANES_INL_HPP
#undef SAMPLING_NUMERIC_LANES_INL_HPP
#else
#define SAMPLING_NUMERIC_LANES_INL_HPP
#endif

#include <hwy/highway.h>

#include <array>

#include "numeric/vector.hpp"

HWY_BEFORE_NAMESPACE();
namespace sampling::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// Keep registers in plain arrays: a std::array is compiled outside the target, and cannot construct NEON's.
using RealTag = hn::CappedTag<double, kLanes>;
using Reals = hn::Vec<RealTag>;
inline constexpr RealTag kReals;

// A block of kLanes values is kParts registers of kWidth.
inline constexpr size_t kWidth = hn::MaxLanes(kReals);
inline constexpr size_t kParts = kLanes / kWidth;

HWY_INLINE Reals load(const double* from) { return hn::LoadU(kReals, from); }
HWY_INLINE void store(Reals values, double* to) { hn::StoreU(values, kReals, to); }
HWY_INLINE Reals splat(double value) { return hn::Set(kReals, value); }

// Calls body(index, part) for each register of `size` values, a multiple of kLanes.
HWY_INLINE void for_each_register(size_t size, const auto& body) {
  for (size_t block = 0; block < size; block += kLanes) {
#pragma GCC unroll 8
    for (size_t part = 0; part < kParts; ++part) body(block + part * kWidth, part);
  }
}

// A running sum for each of the kLanes lanes.
class LaneSum {
 public:
  HWY_INLINE LaneSum() {
    for (Reals& part : parts_) part = hn::Zero(kReals);
  }

  HWY_INLINE void add(size_t part, Reals terms) { parts_[part] = parts_[part] + terms; }

  HWY_INLINE double total() const {
    std::array<double, kLanes> lane;
    for (size_t part = 0; part < kParts; ++part) store(parts_[part], &lane[part * kWidth]);
    return ((lane[0] + lane[4]) + (lane[2] + lane[6])) + ((lane[1] + lane[5]) + (lane[3] + lane[7]));
  }

 private:
  Reals parts_[kParts];
};

HWY_INLINE double dot_product(size_t size, const double* a, const double* b) {
  LaneSum sum;
  for_each_register(size, [&](size_t i, size_t part) HWY_ATTR { sum.add(part, load(a + i) * load(b + i)); });
  return sum.total();
}

}  // namespace sampling::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
