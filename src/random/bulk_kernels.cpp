#include "random/bulk_kernels.hpp"

#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "random/bulk_kernels.cpp"
#include <hwy/foreach_target.h>

#include "numeric/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sampling::HWY_NAMESPACE {

using WordTag = hn::RebindToUnsigned<RealTag>;
using Words = hn::Vec<WordTag>;
inline constexpr WordTag kWords;
inline constexpr hn::RebindToSigned<RealTag> kIndices;

// Calls use(index, words) for each register of the next `size` words, with the lanes' state held in registers.
HWY_INLINE void generate(XoshiroLanes& lanes, size_t size, const auto& use) {
  std::array<std::array<Words, 4>, kParts> state;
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

// The first try of each lane, and whether it stands.
HWY_INLINE Reals try_ziggurat(const double* widths, uint64_t sign_bit, Words words, hn::Mask<RealTag>& stands) {
  const auto layers = hn::BitCast(kIndices, hn::And(words, hn::Set(kWords, Ziggurat::kLayers - 1)));
  const Reals x = uniforms_from(words) * hn::GatherIndex(kReals, widths, layers);
  stands = x < hn::GatherIndex(kReals, widths + 1, layers);
  return hn::Or(x, hn::BitCast(kReals, hn::ShiftLeft<Ziggurat::kSignShift>(hn::And(words, hn::Set(kWords, sign_bit)))));
}

// Calls redo(lane) for each lane that does not stand, in order.
HWY_INLINE void for_each_fallen(hn::Mask<RealTag> stands, const auto& redo) {
  std::array<uint8_t, 8> bits{};
  hn::StoreMaskBits(kReals, hn::Not(stands), bits.data());
  for (unsigned left = bits[0] & ((1U << kWidth) - 1); left != 0; left &= left - 1)
    redo(static_cast<size_t>(std::countr_zero(left)));
}

void fill_ziggurats(const Ziggurat& ziggurat, XoshiroLanes& lanes, Xoshiro& side, size_t size, double* out) {
  const uint64_t sign_bit = ziggurat.sign_bit;
  generate(lanes, size, [&](size_t index, Words words) HWY_ATTR {
    hn::Mask<RealTag> stands;
    store(try_ziggurat(ziggurat.widths.data(), sign_bit, words, stands), out + index);
    if (hn::AllTrue(kReals, stands)) [[likely]]
      return;
    std::array<uint64_t, kWidth> each;
    hn::StoreU(words, kWords, each.data());
    for_each_fallen(stands, [&](size_t lane) { out[index + lane] = ziggurat.draw(each[lane], side); });
  });
}

// The arithmetic is that of GammaMethod::draw, operation for operation.
void fill_gammas(const GammaMethod& method, const uint64_t* words, Xoshiro& side, size_t size, double* out) {
  const Reals one = splat(1);
  const Reals d = splat(method.d);
  const Reals c = splat(method.c);
  const double* widths = method.normal->widths.data();
  for_each_register(size, [&](size_t index, size_t) HWY_ATTR {
    Words first;
    Words second;
    hn::LoadInterleaved2(kWords, words + 2 * index, first, second);
    hn::Mask<RealTag> stands;
    const Reals t = c * try_ziggurat(widths, Ziggurat::kSignBit, first, stands);
    const Reals root = one + t;
    store(d * (root * root * root), out + index);
    stands = hn::And(stands, uniforms_from(second) * hn::Min(one, root) > splat(0.75) * d * ((t * t) * (t * t)));
    if (hn::AllTrue(kReals, stands)) return;
    for_each_fallen(stands, [&](size_t lane) {
      out[index + lane] = method.draw(words[2 * (index + lane)], words[2 * (index + lane) + 1], side);
    });
  });
}

const BulkKernels* bulk_table() {
  static constexpr BulkKernels kTable{fill_words, fill_uniforms, fill_ziggurats, fill_gammas};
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
