// Householder's reduction and the implicit QR algorithm, as in section 8.3 of Golub and Van Loan's Matrix Computations.
#include "numeric/large_eigensystem.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "numeric/units.hpp"

namespace sampling {
namespace {

constexpr size_t kMostSweepsForEach = 30;

struct Tridiagonal {
  std::vector<double> diagonal;
  std::vector<double> beside;  // entry i joins rows i and i + 1
  Matrix basis;                // the rows in which the first matrix takes this form
};

// v' M, for the corner of M that is as large as v.
std::vector<double> combined_rows(std::span<const double> v, const Matrix& matrix, Pulse& pulse) {
  const size_t first = matrix.rows() - v.size();
  std::vector<double> sum(v.size());
  for (size_t i = 0; i < v.size(); ++i) {
    add_multiple(v[i], matrix.row(first + i).subspan(first), sum);
    pulse(v.size());
  }
  return sum;
}

// Turns x into the v for which I - v v' reflects x onto its first axis, and returns where it lands.
double make_reflector(std::span<double> x) {
  const double length = std::sqrt(dot_of(x, x));
  const double image = -std::copysign(length, x[0]);
  const double scale = std::isnormal(length * length) ? 1 / std::sqrt(length * (length + std::abs(x[0]))) : 0;
  x[0] -= image;
  for (double& entry : x) entry *= scale;
  return scale > 0 ? image : 0;
}

// Each row keeps its reflector to the right of the diagonal.
Tridiagonal reduce(Matrix& a, Pulse& pulse) {
  const size_t n = a.rows();
  Tridiagonal form{std::vector<double>(n), std::vector<double>(n - 1), {}};
  for (size_t k = 0; k < n; ++k) {
    form.diagonal[k] = a(k, k);
    const std::span<double> v = a.row(k).subspan(k + 1);
    if (v.empty()) break;
    form.beside[k] = make_reflector(v);
    std::vector<double> w = combined_rows(v, a, pulse);
    add_multiple(-dot_of(v, w) / 2, v, w);
    for (size_t i = 0; i < v.size(); ++i) {
      const std::span<double> row = a.row(k + 1 + i).subspan(k + 1);
      for (size_t j = 0; j < row.size(); ++j) row[j] -= v[i] * w[j] + w[i] * v[j];
      pulse(v.size());
    }
  }
  Matrix columns(n, n);
  for (size_t k = n; k-- > 0;) {
    columns(k, k) = 1;
    const std::span<const double> v = a.row(k).subspan(k + 1);
    const std::vector<double> sum = combined_rows(v, columns, pulse);
    for (size_t i = 0; i < v.size(); ++i) add_multiple(-v[i], sum, columns.row(k + 1 + i).subspan(k + 1));
  }
  form.basis = transposed(columns, pulse);
  return form;
}

// One step with Wilkinson's shift on rows `first` to `last`, which chases a bulge from the top to the bottom.
void sweep(Tridiagonal& form, size_t first, size_t last, Pulse& pulse) {
  std::vector<double>& d = form.diagonal;
  std::vector<double>& e = form.beside;
  const double half_gap = (d[last - 1] - d[last]) / 2;
  const double root = std::copysign(std::hypot(half_gap, e[last - 1]), half_gap);
  double kept = d[first] - d[last] + e[last - 1] * (e[last - 1] / (half_gap + root));
  double bulge = e[first];
  for (size_t k = first; k < last && bulge != 0; ++k) {
    const double length = std::hypot(kept, bulge);
    const double c = kept / length;
    const double s = bulge / length;
    if (k > first) e[k - 1] = length;
    const double lean = s * (d[k + 1] - d[k]) + 2 * c * e[k];
    d[k] += s * lean;
    d[k + 1] -= s * lean;
    kept = e[k] = c * lean - e[k];
    if (k + 1 < last) {
      bulge = s * e[k + 1];
      e[k + 1] *= c;
    }
    const std::span<double> upper = form.basis.row(k);
    const std::span<double> lower = form.basis.row(k + 1);
    for (size_t j = 0; j < upper.size(); ++j) {
      const double turned = c * upper[j] + s * lower[j];
      lower[j] = c * lower[j] - s * upper[j];
      upper[j] = turned;
    }
    pulse(upper.size());
  }
}

bool diagonalise(Tridiagonal& form, Pulse& pulse) {
  const auto is_split = [&](size_t i) {
    const double negligible = kEpsilon * (std::abs(form.diagonal[i]) + std::abs(form.diagonal[i + 1])) + 1e-150;
    return std::abs(form.beside[i]) <= negligible;
  };
  size_t sweeps_left = kMostSweepsForEach * form.diagonal.size();
  for (size_t last = form.beside.size(); last > 0;) {
    size_t first = last;
    while (first > 0 && !is_split(first - 1)) --first;
    if (first > 0) form.beside[first - 1] = 0;
    if (first == last) {
      --last;
    } else if (sweeps_left-- > 0) {
      sweep(form, first, last, pulse);
    } else {
      return false;
    }
  }
  return true;
}

}  // namespace

std::optional<Eigensystem> large_eigensystem(Matrix symmetric, Pulse& pulse) {
  const int exponent = unit_exponent(largest_size(symmetric.values()));
  to_units(symmetric.values(), exponent);
  Tridiagonal form = reduce(symmetric, pulse);
  if (!diagonalise(form, pulse)) return std::nullopt;
  std::vector<size_t> order(form.diagonal.size());
  std::iota(order.begin(), order.end(), size_t{0});
  std::ranges::sort(order, {}, [&](size_t k) { return std::pair(form.diagonal[k], k); });
  Eigensystem system{{}, std::move(symmetric)};
  for (const size_t k : order) {
    std::ranges::copy(form.basis.row(k), system.vectors.row(system.values.size()).begin());
    system.values.push_back(std::ldexp(form.diagonal[k], exponent));
    pulse(order.size());
  }
  return system;
}

}  // namespace sampling
