#include "numeric/fft.hpp"

#include <gsl/gsl_fft_complex.h>

#include <algorithm>
#include <bit>
#include <complex>
#include <numbers>

#include "core/paced.hpp"
#include "core/real.hpp"
#include "core/sizes.hpp"
#include "numeric/vector.hpp"

namespace sampling {
namespace {

using Complex = std::complex<double>;

// A long transform as short ones down the columns and along the rows of a matrix (Bailey 1990). Those stay in the
// cache, and the work can stop between them. Frequencies come out transposed, which is how `backward` wants them.
class Transform {
 public:
  Transform(size_t size, Pulse& pulse)
      : pulse_(pulse),
        width_(std::min(size, kLongestRow)),
        height_(size / width_),
        values_(2 * size),
        columns_(height_ * kColumnsAtOnce) {
    if (height_ == 1) return;
    const auto root = [size](size_t power) {
      return std::polar(1.0, -2 * std::numbers::pi * real(power) / real(size));
    };
    for (size_t power = 0; power < width_; ++power) fine_roots_.push_back(root(power));
    for (size_t power = 0; power < size; power += width_) coarse_roots_.push_back(root(power));
  }

  Complex* values() { return reinterpret_cast<Complex*>(values_.data()); }

  void forward() {
    down_columns(gsl_fft_forward);
    along_rows(gsl_fft_forward);
  }

  // The inverse, times the size.
  void backward() {
    along_rows(gsl_fft_backward);
    down_columns(gsl_fft_backward);
  }

 private:
  static constexpr size_t kLongestRow = 1 << 13;
  static constexpr size_t kColumnsAtOnce = 8;

  // GSL's radix-2 routine allocates nothing, and fails only on a length that is no power of two.
  void transform(Complex* values, size_t size, gsl_fft_direction direction) {
    gsl_fft_complex_radix2_transform(reinterpret_cast<double*>(values), 1, size, direction);
    pulse_(8 * size);
  }

  void along_rows(gsl_fft_direction direction) {
    for (size_t row = 0; row < height_; ++row) transform(values() + row * width_, width_, direction);
  }

  Complex twiddle(size_t row, size_t column) const {
    return coarse_roots_[row * column / kLongestRow] * fine_roots_[row * column % kLongestRow];
  }

  void down_columns(gsl_fft_direction direction) {
    const bool forward = direction == gsl_fft_forward;
    for (size_t first = 0; height_ > 1 && first < width_; first += kColumnsAtOnce) {
      const auto for_each_entry = [&](const auto& action) {
        for (size_t row = 0; row < height_; ++row) {
          for (size_t k = 0; k < kColumnsAtOnce; ++k)
            action(values()[row * width_ + first + k], columns_[k * height_ + row], twiddle(row, first + k));
        }
      };
      for_each_entry([&](Complex value, Complex& copy, Complex root) { copy = forward ? value : value * conj(root); });
      for (size_t k = 0; k < kColumnsAtOnce; ++k) transform(&columns_[k * height_], height_, direction);
      for_each_entry([&](Complex& value, Complex copy, Complex root) { value = forward ? copy * root : copy; });
    }
  }

  Pulse& pulse_;
  size_t width_;
  size_t height_;
  Vector values_;
  std::vector<Complex> columns_;
  std::vector<Complex> fine_roots_;
  std::vector<Complex> coarse_roots_;
};

}  // namespace

// Two series at a time are the parts of a complex one. The real part of its lagged products is the sum of theirs.
std::vector<double> lagged_products(std::span<const double> series, size_t length, size_t stride, Pulse& pulse) {
  within_limit(length, size_t{1} << 29, "The length of a chain");
  const size_t size = std::bit_ceil(2 * std::max<size_t>(length, 1));  // so that no lag wraps around
  Transform transform(size, pulse);
  Complex* const values = transform.values();
  std::vector<double> power;
  paced_resize(power, size, pulse);
  for (size_t begin = 0; begin < series.size(); begin += 2 * stride) {
    const bool paired = begin + stride < series.size();
    paced_for(size, pulse, [&](size_t t) {
      values[t] = t < length ? Complex(series[begin + t], paired ? series[begin + stride + t] : 0) : 0;
    });
    transform.forward();
    paced_for(size, pulse, [&](size_t k) { power[k] += square(values[k].real()) + square(values[k].imag()); });
  }
  paced_for(size, pulse, [&](size_t k) { values[k] = power[k] / real(size); });
  transform.backward();
  power.resize(length);
  paced_for(length, pulse, [&](size_t lag) { power[lag] = values[lag].real(); });
  return power;
}

}  // namespace sampling
