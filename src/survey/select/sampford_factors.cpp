// A joint probability depends on its two units only through their own probabilities a and b. With z = exp(it), let
// f(p) = 1 - p + p z and h(p) = (1 - p) p z / f(p), and let F be the product of f and H the sum of h over all units.
// Then pi_ab / (a b) is the coefficient of z^(n - 2) in F (2 - a - b + H - h(a) - h(b)) / (f(a) f(b)), over that of z^n
// in F H. A coefficient is an integral over t. As |F| is at most exp(-d (1 - cos t)), with d the sum of p (1 - p),
// about 20 points of the trapezoid rule give it to rounding. The result is so smooth in a and b that a polynomial
// through 16 x 16 values gives all the others.
#include "survey/select/sampford_factors.hpp"

#include <array>
#include <cmath>
#include <complex>
#include <numbers>
#include <utility>
#include <vector>

#include "core/real.hpp"
#include "numeric/sums.hpp"

namespace sampling {
namespace {

using Complex = std::complex<double>;

constexpr size_t kInterpolationNodes = 16;
constexpr double kLeastSizeVariance = 20;
constexpr double kNegligibleLogarithm = 36;

// Chebyshev's points on (0, 1), and their weights in the barycentric formula (Berrut and Trefethen 2004).
struct ChebyshevNodes {
  ChebyshevNodes() {
    for (size_t p = 0; p < kInterpolationNodes; ++p) {
      const double angle = std::numbers::pi * (real(p) + 0.5) / kInterpolationNodes;
      at[p] = (1 + std::cos(angle)) / 2;
      weights[p] = p % 2 == 0 ? std::sin(angle) : -std::sin(angle);
    }
  }

  // The value at x of each node's Lagrange polynomial, times `factor`.
  void basis_at(double x, double factor, std::span<double> out) const {
    // At a node itself, a gap far below rounding lets its term outweigh the rest.
    for (size_t p = 0; p < kInterpolationNodes; ++p) out[p] = weights[p] / (x != at[p] ? x - at[p] : 1e-100);
    const double scale = factor / sum_of(out);
    for (double& value : out) value *= scale;
  }

  std::array<double, kInterpolationNodes> at{};
  std::array<double, kInterpolationNodes> weights{};
};

// f(p), its inverse and h(p).
struct UnitTerms {
  UnitTerms(double p, Complex z)
      : f(1 - p + p * z), inverse(std::conj(f) / std::norm(f)), h((1 - p) * p * z * inverse) {}

  Complex f;
  Complex inverse;
  Complex h;
};

// 1 - a b / pi_ab at the nodes. It vanishes as either unit becomes certain, so it is divided by (1 - a) (1 - b).
Matrix coefficients_at(const ChebyshevNodes& nodes, std::span<const double> open, double size_variance) {
  const double n = std::round(sum_of(open));
  // The rule confuses sizes that are this far apart, and the size of a Poisson sample never strays so far.
  const double period = std::ceil(9 * std::sqrt(size_variance)) + 14;
  const double spacing = 2 * std::numbers::pi / period;
  const auto points = static_cast<size_t>(std::acos(1 - kNegligibleLogarithm / size_variance) / spacing) + 1;
  Matrix pairs(kInterpolationNodes, kInterpolationNodes);
  double all = 0;
  for (size_t point = 0; point < points; ++point) {
    const double t = real(point) * spacing;
    const Complex z = std::polar(1.0, t);
    Complex product = std::polar(point == 0 ? 1.0 : 2.0, -t * n);  // -t gives the conjugate of t
    Complex slack = 0;
    for (const double p : open) {
      const UnitTerms unit(p, z);
      product *= unit.f;
      slack += unit.h;
    }
    all += (product * slack).real();
    std::vector<UnitTerms> terms;
    terms.reserve(kInterpolationNodes);
    for (const double a : nodes.at) terms.emplace_back(a, z);
    for (size_t p = 0; p < kInterpolationNodes; ++p) {
      for (size_t q = 0; q <= p; ++q) {
        const Complex others = 2 - nodes.at[p] - nodes.at[q] + slack - terms[p].h - terms[q].h;
        pairs(p, q) += (product * z * z * terms[p].inverse * terms[q].inverse * others).real();
      }
    }
  }
  for (size_t p = 0; p < kInterpolationNodes; ++p) {
    for (size_t q = 0; q <= p; ++q)
      pairs(q, p) = pairs(p, q) = (1 - all / pairs(p, q)) / ((1 - nodes.at[p]) * (1 - nodes.at[q]));
  }
  return pairs;
}

}  // namespace

std::optional<FactoredCoefficients> sampford_factors(std::span<const double> probabilities,
                                                     std::span<const int64_t> units) {
  std::vector<double> open;
  double size_variance = 0;
  for (const double p : probabilities) {
    if (p > 0 && p < 1) open.push_back(p);
    size_variance += p * (1 - p);
  }
  if (size_variance < kLeastSizeVariance) return std::nullopt;
  const ChebyshevNodes nodes;
  Matrix basis(units.size(), kInterpolationNodes);
  for (size_t k = 0; k < units.size(); ++k) {
    const double p = probabilities[static_cast<size_t>(units[k])];
    nodes.basis_at(p, 1 - p, basis.row(k));
  }
  return FactoredCoefficients{std::move(basis), coefficients_at(nodes, open, size_variance)};
}

}  // namespace sampling
