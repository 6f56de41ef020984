// The random number generator. See rng.h.
#pragma once

#include <sampling/sampling.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <limits>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "detail/scope.hpp"
#include "span.hpp"

namespace sampling {
inline namespace v1 {

namespace detail {

// How many values a point has. The list spares the families of one coordinate a handle.
inline std::size_t family_dim(std::string_view family, Span<const double> parameters) {
  static constexpr std::string_view kScalar[] = {
      "normal", "gamma",     "beta",     "uniform", "exponential",    "lognormal",   "truncated_normal", "student_t",
      "cauchy", "bernoulli", "binomial", "poisson", "hypergeometric", "categorical", "log_gamma",        "log_beta"};
  if (std::find(std::begin(kScalar), std::end(kScalar), family) != std::end(kScalar)) return 1;
  return sampling_distribution_dim(
      make<sampling_distribution>(sampling_distribution_new, family, parameters.size(), parameters.data()).get());
}

struct Borrowed {
  sampling_rng* rng;
};

}  // namespace detail

/// A uniform random bit generator, so it serves <random> and std::shuffle. It is not for cryptography, and is for one
/// thread at a time.
class Rng {
 public:
  using result_type = std::uint64_t;

  /// Every pair of seed and stream gives an independent generator.
  explicit Rng(std::uint64_t seed, std::uint64_t stream = 0)
      : handle_(detail::make<sampling_rng>(sampling_rng_new, seed, stream)) {}

  explicit Rng(detail::Borrowed borrowed) noexcept : handle_(std::shared_ptr<void>(), borrowed.rng) {}

  /// A copy yields what the original will, and moves copy too. Copying or assigning to the generator that a callback
  /// borrows is Status::invalid_state: the lender's would not advance, and would repeat its numbers.
  Rng(const Rng& other) : Rng(other.owned(), Cloning{}) {}
  Rng& operator=(const Rng& other) {
    if (&owned() != &other) handle_ = Rng(other).handle_;
    return *this;
  }

  /// A copy of any generator, a borrowed one too.
  Rng clone() const { return Rng(*this, Cloning{}); }

  static constexpr result_type min() noexcept { return 0; }
  static constexpr result_type max() noexcept { return std::numeric_limits<result_type>::max(); }

  /// The next word of the raw stream.
  result_type operator()() noexcept { return sampling_rng_bits(handle_.get()); }

  /// Uniform in (0, 1), never 0 or 1.
  double uniform() noexcept { return sampling_rng_uniform(handle_.get()); }

  /// Standard normal.
  double normal() noexcept { return sampling_rng_normal(handle_.get()); }

  /// The same values as one at a time, on the SIMD path.
  void fill_bits(Span<std::uint64_t> out) { detail::call(sampling_rng_fill_bits, *this, out.size(), out.data()); }
  void fill_uniform(Span<double> out) { detail::call(sampling_rng_fill_uniform, *this, out.size(), out.data()); }
  void fill_normal(Span<double> out) { detail::call(sampling_rng_fill_normal, *this, out.size(), out.data()); }

  /// One draw of a family of distribution.h that has one coordinate, as in draw("gamma", {shape, scale}).
  double draw(std::string_view family, Span<const double> parameters) {
    return detail::number(sampling_rng_draw, *this, family, parameters.size(), parameters.data(), std::size_t{1});
  }

  /// `count` points of any family, one after another.
  std::vector<double> draw(std::string_view family, Span<const double> parameters, std::size_t count) {
    const std::size_t size = detail::checked_product(count, detail::family_dim(family, parameters));
    return detail::fill<double>(size, sampling_rng_draw, *this, family, parameters.size(), parameters.data(), size);
  }

  /// For C functions, such as sampling_gsl_rng. It lasts until this generator is assigned to or destroyed.
  sampling_rng* native_handle() noexcept { return handle_.get(); }

 private:
  friend struct detail::Access;
  struct Cloning {};

  Rng(const Rng& other, Cloning) : handle_(detail::make<sampling_rng>(sampling_rng_copy, other)) {}

  const Rng& owned() const {
    if (handle_.use_count() > 0) return *this;
    throw Error(Status::invalid_state,
                "A callback's generator cannot be copied or replaced. Take it as Rng& or auto&.");
  }

  std::shared_ptr<sampling_rng> lower(detail::Scope&) const { return handle_; }

  std::shared_ptr<sampling_rng> handle_;
};

}  // namespace v1
}  // namespace sampling
