#include "numeric/fft.hpp"

#include <gsl/gsl_fft_halfcomplex.h>
#include <gsl/gsl_fft_real.h>

#include <algorithm>
#include <bit>

#include "core/real.hpp"
#include "core/sizes.hpp"

namespace sampling {

// GSL's radix-2 routines allocate nothing, and fail only on a length that is no power of two, or above 2^30.
std::vector<double> lagged_products(std::span<const double> series, size_t length, size_t stride) {
  within_limit(length, size_t{1} << 29, "The length of a chain");
  const size_t size = std::bit_ceil(2 * std::max<size_t>(length, 1));  // so that no lag wraps around
  std::vector<double> spectrum(size);
  std::vector<double> power(size);
  for (size_t begin = 0; begin < series.size(); begin += stride) {
    std::fill(std::copy_n(&series[begin], length, spectrum.begin()), spectrum.end(), 0.0);
    gsl_fft_real_radix2_transform(spectrum.data(), 1, size);
    // Frequency k has its real part at k and its imaginary part at size - k.
    for (size_t k = 0; k < size; ++k) power[std::min(k, size - k)] += square(spectrum[k]);
  }
  gsl_fft_halfcomplex_radix2_inverse(power.data(), 1, size);
  power.resize(length);
  return power;
}

}  // namespace sampling
