#include "random/bulk_kernels.hpp"

#include "random/ziggurat.hpp"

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

void fill_normals(XoshiroLanes& lanes, Xoshiro& side, size_t size, double* out) {
  const NormalZiggurat& ziggurat = NormalZiggurat::get();
  generate(lanes, size, [&](size_t index, Words words) HWY_ATTR {
    const auto layers = hn::BitCast(kIndices, hn::And(words, hn::Set(kWords, NormalZiggurat::kLayers - 1)));
    const Reals x = uniforms_from(words) * hn::GatherIndex(kReals, ziggurat.widths.data(), layers);
    const Words signs =
        hn::ShiftLeft<NormalZiggurat::kSignShift>(hn::And(words, hn::Set(kWords, NormalZiggurat::kSignBit)));
    store(hn::Or(x, hn::BitCast(kReals, signs)), out + index);
    if (hn::AllTrue(kReals, x < hn::GatherIndex(kReals, ziggurat.widths.data() + 1, layers))) [[likely]]
      return;
    std::array<uint64_t, kWidth> each;
    hn::StoreU(words, kWords, each.data());
    for (size_t lane = 0; lane < kWidth; ++lane) out[index + lane] = ziggurat.draw(each[lane], side);
  });
}

const BulkKernels* bulk_table() {
  static constexpr BulkKernels kTable{fill_words, fill_uniforms, fill_normals};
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
