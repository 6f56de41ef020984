#include "random/bulk_kernels.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "random/bulk_kernels.cpp"
#include <hwy/foreach_target.h>

#include "numeric/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sampling::HWY_NAMESPACE {

using WordTag = hn::RebindToUnsigned<RealTag>;
using Words = hn::Vec<WordTag>;
inline constexpr WordTag kWords;

// Calls use(index, words) for each register of the next `size` words, with the lanes' state held in registers.
HWY_INLINE void generate(XoshiroLanes& lanes, size_t size, const auto& use) {
  Words state[kParts][4];
  for_each_register(kLanes, [&](size_t lane, size_t part) HWY_ATTR {
    for (size_t k = 0; k < 4; ++k) state[part][k] = hn::Load(kWords, &lanes.s[k][lane]);
  });
  for_each_register(size, [&](size_t index, size_t part) HWY_ATTR {
    auto& s = state[part];
    const Words result = hn::RotateRight<64 - 23>(s[0] + s[3]) + s[0];
    const Words shifted = hn::ShiftLeft<17>(s[1]);
    s[2] = hn::Xor(s[2], s[0]);
    s[3] = hn::Xor(s[3], s[1]);
    s[1] = hn::Xor(s[1], s[2]);
    s[0] = hn::Xor(s[0], s[3]);
    s[2] = hn::Xor(s[2], shifted);
    s[3] = hn::RotateRight<64 - 45>(s[3]);
    use(index, result);
  });
  for_each_register(kLanes, [&](size_t lane, size_t part) HWY_ATTR {
    for (size_t k = 0; k < 4; ++k) hn::Store(state[part][k], kWords, &lanes.s[k][lane]);
  });
}

HWY_INLINE Reals uniforms_from(Words words) {
  return hn::BitCast(kReals, hn::Or(hn::ShiftRight<12>(words), hn::Set(kWords, kBitsOfOne))) - splat(kJustBelowOne);
}

void fill_words(XoshiroLanes& lanes, size_t size, uint64_t* out) {
  generate(lanes, size, [&](size_t index, Words words) HWY_ATTR { hn::StoreU(words, kWords, out + index); });
}

void fill_uniforms(XoshiroLanes& lanes, size_t size, double* out) {
  generate(lanes, size, [&](size_t index, Words words) HWY_ATTR { store(uniforms_from(words), out + index); });
}

// For each word, the widths of its layer and the next. Plain loads take a third of the time of gather instructions.
class Widths {
 public:
  HWY_INLINE Widths(const Ziggurat& ziggurat, const uint64_t* words, size_t stride, size_t size)
      : sign_bit_(ziggurat.sign_bit) {
    for (size_t block = 0; block < size; block += kLanes) {
#pragma GCC unroll 8
      for (size_t i = block; i < block + kLanes; ++i)
        std::memcpy(&pairs_[2 * i], &ziggurat.widths[words[stride * i] % Ziggurat::kLayers], 2 * sizeof(double));
    }
  }

  // The first try of each lane, and whether it stands.
  HWY_INLINE Reals try_at(size_t index, Words words, hn::Mask<RealTag>& stands) const {
    Reals width;
    Reals core;
    hn::LoadInterleaved2(kReals, &pairs_[2 * index], width, core);
    const Reals x = uniforms_from(words) * width;
    stands = x < core;
    return hn::Or(x,
                  hn::BitCast(kReals, hn::ShiftLeft<Ziggurat::kSignShift>(hn::And(words, hn::Set(kWords, sign_bit_)))));
  }

 private:
  uint64_t sign_bit_;
  alignas(64) std::array<double, 2 * kBulkChunk> pairs_;
};

// Calls attempt(index) for each register, which gives the lanes that stand, and then redo(index) for each of the others
// in order. Keeping them apart keeps branches and calls out of the vector loop.
HWY_INLINE void attempt_then_redo(size_t size, const auto& attempt, const auto& redo) {
  constexpr size_t kBits = 64;
  for (size_t first = 0; first < size; first += kBits) {
    uint64_t fallen = 0;
    for_each_register(std::min(kBits, size - first), [&](size_t offset, size_t) HWY_ATTR {
      std::array<uint8_t, 8> bits{};
      hn::StoreMaskBits(kReals, attempt(first + offset), bits.data());
      fallen |= uint64_t{~unsigned{bits[0]} & ((1U << kWidth) - 1)} << offset;
    });
    for (; fallen != 0; fallen &= fallen - 1) redo(first + static_cast<size_t>(std::countr_zero(fallen)));
  }
}

void fill_ziggurats(const Ziggurat& ziggurat, Placement at, const uint64_t* words, Xoshiro& side, size_t size,
                    double* out) {
  const Widths widths(ziggurat, words, 1, size);
  attempt_then_redo(
      size,
      [&](size_t i) HWY_ATTR {
        hn::Mask<RealTag> stands;
        store(splat(at.location) + splat(at.scale) * widths.try_at(i, hn::LoadU(kWords, words + i), stands), out + i);
        return stands;
      },
      [&](size_t i) { out[i] = at.placed(ziggurat.draw(words[i], side)); });
}

// The arithmetic is that of GammaMethod::draw, operation for operation.
HWY_INLINE Reals try_gamma(Reals d, Reals c, Reals normal, Words second, hn::Mask<RealTag>& stands) {
  const Reals t = c * normal;
  const Reals root = splat(1) + t;
  const Reals most = ((t * t) * (t * t)) * (d * (splat(0.375) + splat(0.075) * t));
  // A normal that stands is above -4.1, so `most` is not negative, and this fails if the root is not positive.
  stands = hn::And(stands, uniforms_from(second) * (root + most) > most + most);
  return d * (root * root * root);
}

void fill_gammas(GammaMethod method, double scale, const uint64_t* words, Xoshiro& side, size_t size, double* out) {
  const Widths widths(*method.normal, words, 2, size);
  attempt_then_redo(
      size,
      [&](size_t i) HWY_ATTR {
        Words first;
        Words second;
        hn::LoadInterleaved2(kWords, words + 2 * i, first, second);
        hn::Mask<RealTag> stands;
        const Reals normal = widths.try_at(i, first, stands);
        store(splat(scale) * try_gamma(splat(method.d), splat(method.c), normal, second, stands), out + i);
        return stands;
      },
      [&](size_t i) { out[i] = scale * method.draw(words[2 * i], words[2 * i + 1], side); });
}

void fill_gamma_pairs(GammaMethod method, const uint64_t* words, Xoshiro& side, size_t size, double* gammas,
                      double* exponentials) {
  const Ziggurat& exponential = Ziggurat::exponential();
  const Widths normal_widths(*method.normal, words, 3, size);
  const Widths exponential_widths(exponential, words + 2, 3, size);
  attempt_then_redo(
      size,
      [&](size_t i) HWY_ATTR {
        Words first;
        Words second;
        Words third;
        hn::LoadInterleaved3(kWords, words + 3 * i, first, second, third);
        hn::Mask<RealTag> stands;
        hn::Mask<RealTag> also_stands;
        const Reals normal = normal_widths.try_at(i, first, stands);
        store(try_gamma(splat(method.d), splat(method.c), normal, second, stands), gammas + i);
        store(exponential_widths.try_at(i, third, also_stands), exponentials + i);
        return hn::And(stands, also_stands);
      },
      [&](size_t i) {
        gammas[i] = method.draw(words[3 * i], words[3 * i + 1], side);
        exponentials[i] = exponential.draw(words[3 * i + 2], side);
      });
}

template <size_t WordsEach>
HWY_INLINE void fill_cycle_from(const GammaCycle cycle, size_t first_place, const uint64_t* words, Xoshiro& side,
                                size_t size, double* draws, double* exponents) {
  constexpr bool kHasRates = WordsEach == 3;
  const Ziggurat& exponential = Ziggurat::exponential();
  const Widths normal_widths(*cycle.normal, words, WordsEach, size);
  const Widths exponential_widths(exponential, words + 2, WordsEach, kHasRates ? size : 0);
  const size_t stride = kWidth % cycle.period;
  std::array<uint32_t, kBulkChunk / kWidth> places;  // of each register, which spares a redone draw a division
  size_t place = first_place;
  attempt_then_redo(
      size,
      [&](size_t i) HWY_ATTR {
        Words first;
        Words second;
        Words third;
        if constexpr (kHasRates) hn::LoadInterleaved3(kWords, words + 3 * i, first, second, third);
        if constexpr (!kHasRates) hn::LoadInterleaved2(kWords, words + 2 * i, first, second);
        hn::Mask<RealTag> stands;
        const Reals normal = normal_widths.try_at(i, first, stands);
        const Reals d = load(cycle.d + place);
        const Reals gamma = try_gamma(d, load(cycle.c + place), normal, second, stands);
        store(hn::IfThenElse(d == splat(0), normal, gamma), draws + i);
        if constexpr (kHasRates) {
          hn::Mask<RealTag> also_stands;
          store(load(cycle.rates + place) * exponential_widths.try_at(i, third, also_stands), exponents + i);
          stands = hn::And(stands, also_stands);
        }
        places[i / kWidth] = static_cast<uint32_t>(place);
        place += stride - (place + stride >= cycle.period ? cycle.period : 0);
        return stands;
      },
      [&](size_t i) {
        const size_t at = places[i / kWidth] + i % kWidth;
        draws[i] = cycle.draw(at, words[WordsEach * i], words[WordsEach * i + 1], side);
        if constexpr (kHasRates) exponents[i] = cycle.rates[at] * exponential.draw(words[3 * i + 2], side);
      });
}

void fill_gamma_cycle(const GammaCycle& cycle, size_t place, const uint64_t* words, Xoshiro& side, size_t size,
                      double* draws, double* exponents) {
  if (cycle.rates) return fill_cycle_from<3>(cycle, place, words, side, size, draws, exponents);
  fill_cycle_from<2>(cycle, place, words, side, size, draws, exponents);
}

// Several rows at once, so that no addition waits for the one before it. Only the first `used` coordinates count.
template <size_t Rows>
HWY_INLINE void correlate_rows(const double* matrix, size_t depth, size_t used, const double* points, double* out) {
  Reals sums[Rows * kParts];
  for (Reals& sum : sums) sum = hn::Zero(kReals);
  for (size_t k = 0; k < used; ++k) {
#pragma GCC unroll 16
    for (size_t i = 0; i < Rows * kParts; ++i)
      sums[i] = sums[i] + splat(matrix[i / kParts * depth + k]) * load(points + k * kLanes + i % kParts * kWidth);
  }
  for (size_t i = 0; i < Rows * kParts; ++i) store(sums[i], out + i * kWidth);
}

void correlate(const double* matrix, size_t rows, size_t depth, bool lower, const double* points, double* out) {
  size_t row = 0;
  for (; row + kWidth <= rows; row += kWidth)
    correlate_rows<kWidth>(matrix + row * depth, depth, lower ? row + kWidth : depth, points, out + row * kLanes);
  for (; row < rows; ++row)
    correlate_rows<1>(matrix + row * depth, depth, lower ? row + 1 : depth, points, out + row * kLanes);
}

// Lemire's method on each half of a word. It is exact if products whose low half is under `surplus` are drawn again.
void fill_index_pairs(uint32_t bound, XoshiroLanes& lanes, Xoshiro& side, size_t size, int64_t* out) {
  const uint32_t surplus = (0 - bound) % bound;
  auto* indices = reinterpret_cast<uint64_t*>(out);
  const Words low_half = hn::Set(kWords, UINT32_MAX);
  const auto times_bound = [&](Words half) HWY_ATTR {
#if HWY_TARGET == HWY_SCALAR
    return hn::Set(kWords, hn::GetLane(hn::And(half, low_half)) * bound);
#else
    const hn::Repartition<uint32_t, WordTag> halves;
    return hn::MulEven(hn::BitCast(halves, half), hn::Set(halves, bound));
#endif
  };
  const hn::RebindToSigned<WordTag> signs;
  auto any_marks = hn::Zero(signs);
  generate(lanes, size, [&](size_t index, Words words) HWY_ATTR {
    for (size_t half = 0; half < 2; ++half) {
      const Words product = times_bound(half == 0 ? words : hn::ShiftRight<32>(words));
      // All ones if it is to be drawn again.
      const auto marks =
          hn::BroadcastSignBit(hn::BitCast(signs, hn::And(product, low_half) - hn::Set(kWords, surplus)));
      hn::StoreU(hn::Or(hn::ShiftRight<32>(product), hn::BitCast(kWords, marks)), kWords,
                 indices + half * size + index);
      any_marks = hn::Or(any_marks, marks);
    }
  });
  if (hn::AllTrue(signs, any_marks == hn::Zero(signs))) return;
  for (size_t i = 0; i < 2 * size; ++i) {
    while (out[i] < 0) {
      const uint64_t product = (side.next() >> 32) * bound;
      if (static_cast<uint32_t>(product) >= surplus) indices[i] = product >> 32;
    }
  }
}

const BulkKernels* bulk_table() {
  static constexpr BulkKernels kTable{fill_words,  fill_uniforms,    fill_index_pairs, fill_ziggurats,
                                      fill_gammas, fill_gamma_pairs, fill_gamma_cycle, correlate};
  return &kTable;
}

}  // namespace sampling::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sampling {

HWY_EXPORT(bulk_table);
const BulkKernels& bulk_kernels() { return *HWY_DYNAMIC_DISPATCH(bulk_table)(); }

}  // namespace sampling
#endif
