// The generator. It is a plain value: a copy is a snapshot.
#pragma once

#include <hwy/base.h>

#include <array>
#include <cstdint>
#include <span>

#include "core/archive.hpp"
#include "random/bulk_kernels.hpp"
#include "random/xoshiro.hpp"
#include "random/ziggurat.hpp"

namespace sampling {

// Word i of the main stream yields output i, singly or in bulk. The rare draw that needs more takes it, in order, from
// a side stream, so that how a sequence is cut into calls changes nothing.
class Rng {
 public:
  Rng(uint64_t seed, uint64_t stream, Purpose purpose);

  uint64_t word() {
    if (next_ == buffer_.size()) [[unlikely]]
      refill();
    return buffer_[next_++];
  }
  double uniform() { return uniform_from(word()); }
  double normal() { return normal_->draw(word(), side_); }
  double normal_in_any_environment() { return normal_->draw_in_any_environment(word(), side_); }
  double exponential() { return exponential_->draw(word(), side_); }
  double gamma(const GammaMethod& method) {
    const uint64_t first = word();
    return method.draw(first, word(), side_);
  }
  bool coin() { return word() >> 63 != 0; }

  // Uniform on [0, bound), exactly (Lemire 2019).
  uint64_t below(uint64_t bound) { return below(bound, word()); }
  uint64_t below(uint64_t bound, uint64_t drawn_word) {
    uint64_t high = 0;
    if (hwy::Mul128(drawn_word, bound, &high) < bound) [[unlikely]]
      return below_carefully(drawn_word, bound);
    return high;
  }

  void fill_below(uint64_t bound, std::span<int64_t> out);
  // The same from half as many words, for a generator that serves this one call.
  void fill_below_at_once(uint64_t bound, std::span<int64_t> out);
  void fill_words(std::span<uint64_t> out);
  void fill_uniform(std::span<double> out);
  void fill_normal(std::span<double> out, Placement at = {}) { fill_ziggurat(*normal_, at, out); }
  void fill_exponential(std::span<double> out, double scale) { fill_ziggurat(*exponential_, {0, scale}, out); }
  void fill_gamma(const GammaMethod& method, std::span<double> out, double scale);
  // Each gamma is followed by an exponential.
  void fill_gamma_pairs(const GammaMethod& method, std::span<double> gammas, double* exponentials);
  // Begins at the start of the period. The exponents are written only if the cycle has rates.
  void fill_gamma_cycle(const GammaCycle& cycle, std::span<double> draws, double* exponents);

  void persist(Archive& archive);

 private:
  void refill();
  void fill_ziggurat(const Ziggurat& ziggurat, Placement at, std::span<double> out);
  uint64_t below_carefully(uint64_t first_word, uint64_t bound);
  template <size_t WordsEach>
  void in_chunks(size_t count, const auto& one, const auto& chunk);
  template <class Value>
  void fill(std::span<Value> out, const auto& one, const auto& blocks);

  XoshiroLanes lanes_{};
  std::array<uint64_t, 4 * kLanes> buffer_{};
  size_t next_ = buffer_.size();
  Xoshiro side_;
  const BulkKernels* kernels_ = &bulk_kernels();
  const Ziggurat* normal_ = &Ziggurat::normal();
  const Ziggurat* exponential_ = &Ziggurat::exponential();
};

}  // namespace sampling
