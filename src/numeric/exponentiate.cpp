#include "numeric/exponentiate.hpp"

#include <bit>
#include <cstdint>
#include <numbers>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "numeric/exponentiate.cpp"
#include <hwy/foreach_target.h>

#include "numeric/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sampling::HWY_NAMESPACE {

// Adding this to a small number rounds it, and leaves it in the low bits.
constexpr double kRounder = 0x1.8p52;
constexpr double kLog2High = 0x1.62e42feep-1;  // so short that its multiples are exact
constexpr double kLog2Low = 0x1.a39ef35793c76p-33;

HWY_INLINE Reals rounded(Reals x) { return (x + splat(kRounder)) - splat(kRounder); }

HWY_INLINE Reals two_to(Reals whole) {
  return hn::BitCast(kReals,
                     hn::ShiftLeft<52>(hn::BitCast(hn::RebindToUnsigned<RealTag>(), whole + splat(kRounder + 1023))));
}

// 2^k exp(r), for |r| <= log(2) / 2, by Taylor's series. The power goes on in halves, so that the result can be
// subnormal.
HWY_INLINE Reals exp_of(Reals x) {
  x = hn::Min(hn::Max(x, splat(-800)), splat(800));
  const Reals k = rounded(x * splat(std::numbers::log2e));
  const Reals r = (x - k * splat(kLog2High)) - k * splat(kLog2Low);
  const Reals r2 = r * r;
  const Reals r4 = r2 * r2;
  // Terms n and n + 1, over r^n. They are joined as a tree (Estrin's scheme), so that few products wait for another.
  const auto pair = [r](int n, double factorial)
                        HWY_ATTR { return splat(1 / factorial) + r * splat(1 / factorial / (n + 1)); };
  const Reals series = ((pair(2, 2) + r2 * pair(4, 24)) + r4 * (pair(6, 720) + r2 * pair(8, 40320))) +
                       (r4 * r4) * (pair(10, 3628800) + r2 * pair(12, 479001600));
  const Reals half = rounded(k * splat(0.5));
  return (splat(1) + (r + r2 * series)) * two_to(half) * two_to(k - half);
}

// k log(2) + log(m), for m within a factor of sqrt(2) of 1, by the series of 2 atanh((m - 1) / (m + 1)).
HWY_INLINE Reals log_of(Reals x) {
  const hn::RebindToUnsigned<RealTag> words;
  constexpr auto kLeast = std::bit_cast<uint64_t>(std::numbers::sqrt2 / 2);
  const auto bits = hn::BitCast(words, x) + hn::Set(words, std::bit_cast<uint64_t>(1.0) - kLeast);
  const Reals k = hn::BitCast(kReals, hn::Or(hn::ShiftRight<52>(bits), hn::BitCast(words, splat(kRounder)))) -
                  splat(kRounder + 1023);
  const Reals m = hn::BitCast(kReals, hn::ShiftRight<12>(hn::ShiftLeft<12>(bits)) + hn::Set(words, kLeast));
  const Reals s = (m - splat(1)) / (m + splat(1));
  const Reals s2 = s * s;
  Reals series = splat(0);
#pragma GCC unroll 5
  for (int n = 21; n > 3; n -= 4) series = series * (s2 * s2) + (splat(2.0 / (n - 2)) + s2 * splat(2.0 / n));
  return k * splat(kLog2High) + ((s + s) + (s * s2 * series + k * splat(kLog2Low)));
}

// The last term gives back what rounding took from the sum.
HWY_INLINE Reals log_of_one_plus(Reals x) {
  const Reals sum = splat(1) + x;
  return log_of(sum) + (x - (sum - splat(1))) / sum;
}

HWY_INLINE void replace_each(double* values, size_t size, const auto& function) {
  size_t i = 0;
  for (; i + kWidth <= size; i += kWidth) store(function(load(values + i)), values + i);
  for (; i < size; ++i) values[i] = hn::GetLane(function(splat(values[i])));
}

void exponentiate_all(double* values, size_t size, double factor) {
  replace_each(values, size, [factor](Reals x) HWY_ATTR { return exp_of(splat(factor) * x); });
}

void log_of_all(double* values, size_t size) {
  replace_each(values, size, [](Reals x) HWY_ATTR { return log_of(x); });
}

void log_of_one_plus_all(double* values, size_t size) {
  replace_each(values, size, [](Reals x) HWY_ATTR { return log_of_one_plus(x); });
}

}  // namespace sampling::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sampling {

HWY_EXPORT(exponentiate_all);
void exponentiate(std::span<double> values, double factor) {
  HWY_DYNAMIC_DISPATCH(exponentiate_all)(values.data(), values.size(), factor);
}

HWY_EXPORT(log_of_all);
void take_logarithms(std::span<double> values) { HWY_DYNAMIC_DISPATCH(log_of_all)(values.data(), values.size()); }

HWY_EXPORT(log_of_one_plus_all);
void take_logarithms_of_one_plus(std::span<double> values) {
  HWY_DYNAMIC_DISPATCH(log_of_one_plus_all)(values.data(), values.size());
}

}  // namespace sampling
#endif
