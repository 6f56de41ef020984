// The products of linear_algebra.hpp, which are most of the cost of fitting a metric. Eigen's would be held to the
// oldest SIMD level.
#include <algorithm>
#include <cmath>

#include "numeric/linear_algebra.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "numeric/products.cpp"
#include <hwy/foreach_target.h>

#include "numeric/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sampling::HWY_NAMESPACE {

// out += weights x rows, for `Count` rows of weights that begin `stride` apart. Each entry is summed in the order of
// the rows.
template <size_t Count>
HWY_INLINE void combine_rows(const double* weights, size_t stride, const double* rows, size_t depth, size_t width,
                             double* out) {
  for (size_t column = 0; column < width; column += 2 * kWidth) {
    Reals sums[2 * Count];
    for (size_t i = 0; i < 2 * Count; ++i) sums[i] = load(out + i / 2 * width + column + i % 2 * kWidth);
    for (size_t k = 0; k < depth; ++k) {
#pragma GCC unroll 8
      for (size_t i = 0; i < 2 * Count; ++i)
        sums[i] = sums[i] + splat(weights[i / 2 * stride + k]) * load(rows + k * width + column + i % 2 * kWidth);
    }
    for (size_t i = 0; i < 2 * Count; ++i) store(sums[i], out + i / 2 * width + column + i % 2 * kWidth);
  }
}

// out += a b, where the rows of b and out have `width` entries, a multiple of 2 kLanes.
void add_product(const double* a, size_t stride, const double* b, size_t rows, size_t depth, size_t width,
                 double* out) {
  size_t row = 0;
  for (; row + 4 <= rows; row += 4) combine_rows<4>(a + row * stride, stride, b, depth, width, out + row * width);
  for (; row < rows; ++row) combine_rows<1>(a + row * stride, stride, b, depth, width, out + row * width);
}

// Takes from a row its parts along the rows before it, and returns its squared length.
double take_off_earlier(double* rows, size_t count, size_t width, double* scratch) {
  double* row = rows + count * width;
  for (size_t k = 0; k < count; ++k) scratch[k] = -dot_product(width, rows + k * width, row);
  combine_rows<1>(scratch, count, rows, count, width, row);
  return dot_product(width, row, row);
}

}  // namespace sampling::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sampling {

HWY_EXPORT(add_product);
HWY_EXPORT(take_off_earlier);

namespace {

// An odd number of blocks, so that the entries of a column do not all compete for one set of the cache.
size_t wide_enough(size_t columns) { return ((columns + 2 * kLanes - 1) / (2 * kLanes) | 1) * (2 * kLanes); }

Matrix narrowed(const Vector& wide, size_t rows, size_t columns, Pulse& pulse) {
  Matrix result(rows, columns, pulse);
  for (size_t row = 0; row < rows; ++row)
    std::copy_n(wide.data() + row * wide_enough(columns), columns, result.row(row).begin());
  return result;
}

}  // namespace

// A slab of b's rows at a time, which then stays in the cache. The order of each entry's sum is not affected.
Matrix product(const Matrix& a, const Matrix& b, Pulse pulse) {
  constexpr size_t kSlabValues = 1 << 16;
  constexpr size_t kRowsAtOnce = 64;
  const size_t width = wide_enough(b.columns());
  const size_t slab = std::min(std::max<size_t>(kSlabValues / width, 16), b.rows());
  Vector wide(slab * width);
  Vector sums(a.rows() * width);
  for (size_t first = 0; first < b.rows(); first += slab) {
    const size_t depth = std::min(slab, b.rows() - first);
    for (size_t k = 0; k < depth; ++k) std::ranges::copy(b.row(first + k), wide.data() + k * width);
    for (size_t row = 0; row < a.rows(); row += kRowsAtOnce) {
      const size_t rows = std::min(kRowsAtOnce, a.rows() - row);
      HWY_DYNAMIC_DISPATCH(add_product)
      (&a.row(row)[first], b.rows(), wide.data(), rows, depth, width, &sums[row * width]);
      pulse(rows * depth * width / 16);
    }
  }
  return narrowed(sums, a.rows(), b.columns(), pulse);
}

// Gram and Schmidt. A second pass restores the precision that cancellation costs the first (Giraud et al. 2005).
Matrix orthonormal_rows(const Matrix& a, const Matrix& b, Pulse pulse) {
  const size_t width = wide_enough(a.columns());
  Vector basis((a.rows() + b.rows()) * width);
  std::vector<double> scratch(a.rows() + b.rows());
  size_t count = 0;
  for (size_t i = 0; i < scratch.size(); ++i) {
    const std::span<double> row(basis.data() + count * width, width);
    std::fill(std::ranges::copy(i < a.rows() ? a.row(i) : b.row(i - a.rows()), row.begin()).out, row.end(), 0.0);
    const auto pass = [&](double* rows, size_t before) {
      return HWY_DYNAMIC_DISPATCH(take_off_earlier)(rows, before, width, scratch.data());
    };
    pulse(count * width);
    const double whole = pass(row.data(), 0);
    double left = pass(basis.data(), count);
    if (!(left > 1e-24 * whole)) continue;
    if (left < whole / 2) left = pass(basis.data(), count);
    for (double& entry : row) entry *= 1 / std::sqrt(left);
    ++count;
  }
  return narrowed(basis, count, a.columns(), pulse);
}

}  // namespace sampling
#endif
