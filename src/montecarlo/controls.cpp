#include "montecarlo/controls.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace sampling {
namespace {

double sum_of_products(std::span<const double> a, std::span<const double> b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

}  // namespace

double Regression::squares_of_points(size_t output) const {
  return points_.squares(output) * square(points_.unit(output) / units_.unit(output));
}

std::vector<double> Regression::whitened(const auto& product_with) const {
  std::vector<double> all;
  all.reserve(used_.size());
  for (const size_t a : used_)
    all.push_back((product_with(a) - sum_of_products(all, factor_.row(a))) / factor_(a, all.size()));
  return all;
}

// Cholesky's factor, taking next the control of which most is unexplained. Unlike an eigensystem, it can report
// progress as it goes.
Regression::Regression(const Comoments& units, const Comoments& points, std::span<const double> known, Pulse& pulse)
    : units_(units), points_(points), factor_(known.size(), known.size()) {
  std::vector<double> sizes(known.size());
  std::vector<double> shares(known.size());
  for (size_t a = 0; a < known.size(); ++a) {
    // A control that pairing has made constant, but for rounding, says nothing more.
    sizes[a] = std::max(units.products(estimated() + a, a), 1e-14 * squares_of_points(estimated() + a));
    shares[a] = sizes[a] > 0 ? units.products(estimated() + a, a) / sizes[a] : 0;
  }
  for (size_t k = 0; k < known.size(); ++k) {
    const auto next = static_cast<size_t>(std::ranges::max_element(shares) - shares.begin());
    if (shares[next] <= 1e-11) break;
    used_.push_back(next);
    factor_(next, k) = std::sqrt(std::exchange(shares[next], 0) * sizes[next]);
    for (size_t a = 0; a < known.size(); ++a) {
      if (shares[a] <= 0) continue;
      const double explained = sum_of_products(factor_.row(a).first(k), factor_.row(next));
      factor_(a, k) = (units.products(estimated() + a, next) - explained) / factor_(next, k);
      shares[a] -= square(factor_(a, k)) / sizes[a];
    }
    pulse(known.size() * k);
  }
  gaps_ = whitened([&](size_t a) {
    const double unit = units.unit(estimated() + a);
    return units.mean(estimated() + a) / unit - known[a] / unit;
  });
}

EstimateRow Regression::estimate(size_t output) const {
  const std::vector<double> products = whitened([&](size_t a) { return units_.products(output, a); });
  const double unit = units_.unit(output);
  const double df = units_.count() - 1 - real(units_.partners());
  const double residual = std::max(units_.squares(output) - sum_of_products(products, products), 0.0);
  const double variance = df > 0 ? residual / df * (1 / units_.count() + sum_of_products(gaps_, gaps_)) : kNaN;
  EstimateRow row{units_.mean(output) - sum_of_products(products, gaps_) * unit, std::sqrt(variance) * unit, df,
                  points_.count(), squares_of_points(output) / (points_.count() - 1) / variance};
  row.largest_share = points_.largest_share(output);
  row.flat = residual == 0 || residual < 1e-13 * units_.squares(output);
  return row;
}

Regression::Residual Regression::residual(size_t output, bool controlled) const {
  Residual residual;
  const auto add = [&](size_t i, double coefficient) {
    residual.terms_.push_back({i, 1 / points_.unit(i), points_.mean(i) / points_.unit(i), coefficient});
  };
  add(output, 1);
  if (!controlled) return residual;
  const auto change_of_unit = [&](size_t i) { return points_.unit(i) / units_.unit(i); };
  std::vector<double> slopes = whitened([&](size_t a) { return units_.products(output, a); });
  for (size_t k = used_.size(); k-- > 0;) {
    slopes[k] /= factor_(used_[k], k);
    for (size_t earlier = 0; earlier < k; ++earlier) slopes[earlier] -= factor_(used_[k], earlier) * slopes[k];
    add(estimated() + used_[k], -slopes[k] * change_of_unit(estimated() + used_[k]) / change_of_unit(output));
  }
  return residual;
}

}  // namespace sampling
