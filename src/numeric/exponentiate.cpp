#include "numeric/exponentiate.hpp"

#include <algorithm>
#include <numbers>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "numeric/exponentiate.cpp"
#include <hwy/foreach_target.h>

#include "numeric/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sampling::HWY_NAMESPACE {

// Adding this to a small number rounds it, and leaves it in the low bits.
constexpr double kRounder = 0x1.8p52;

HWY_INLINE Reals rounded(Reals x) { return (x + splat(kRounder)) - splat(kRounder); }

HWY_INLINE Reals two_to(Reals whole) {
  return hn::BitCast(kReals,
                     hn::ShiftLeft<52>(hn::BitCast(hn::RebindToUnsigned<RealTag>(), whole + splat(kRounder + 1023))));
}

// 2^k exp(r), for |r| <= log(2) / 2, by Taylor's series. The power goes on in halves, so that the result can be
// subnormal.
HWY_INLINE Reals exp_of(Reals x) {
  constexpr double kLog2High = 0x1.62e42feep-1;  // so short that its multiples are exact
  constexpr double kLog2Low = 0x1.a39ef35793c76p-33;
  x = hn::Min(hn::Max(x, splat(-800)), splat(800));
  const Reals k = rounded(x * splat(std::numbers::log2e));
  const Reals r = (x - k * splat(kLog2High)) - k * splat(kLog2Low);
  const Reals r2 = r * r;
  Reals series = splat(0);
  double factorial = 6227020800;
#pragma GCC unroll 6
  for (int n = 13; n > 1; n -= 2) {
    series = series * r2 + (splat(n / factorial) + r * splat(1 / factorial));
    factorial /= n * (n - 1);
  }
  const Reals half = rounded(k * splat(0.5));
  return (splat(1) + (r + r2 * series)) * two_to(half) * two_to(k - half);
}

void exponentiate_all(double* values, size_t size, double factor) {
  const size_t whole = size / kWidth * kWidth;
  for (size_t i = 0; i < whole; i += kWidth) store(exp_of(splat(factor) * load(values + i)), values + i);
  if (whole == size) return;
  std::array<double, kWidth> rest{};
  std::copy(values + whole, values + size, rest.begin());
  store(exp_of(splat(factor) * load(rest.data())), rest.data());
  std::copy_n(rest.begin(), size - whole, values + whole);
}

}  // namespace sampling::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sampling {

HWY_EXPORT(exponentiate_all);
void exponentiate(std::span<double> values, double factor) {
  HWY_DYNAMIC_DISPATCH(exponentiate_all)(values.data(), values.size(), factor);
}

}  // namespace sampling
#endif
