#include "montecarlo/controls.hpp"

#include <algorithm>
#include <cmath>

namespace sampling {

double Regression::squares_of_points(size_t output) const {
  return points_.squares(output) * square(points_.unit(output) / units_.unit(output));
}

std::vector<double> Regression::products_with(size_t output) const {
  std::vector<double> products(gaps_.size());
  for (size_t a = 0; a < products.size(); ++a) products[a] = units_.products(output, a);
  return products;
}

Regression::Regression(const Comoments& units, const Comoments& points, std::span<const double> known, Pulse& pulse)
    : units_(units), points_(points), pulse_(pulse), gaps_(known.size()) {
  Matrix spread(known.size(), known.size());
  std::vector<double> sizes(known.size());
  for (size_t a = 0; a < known.size(); ++a) {
    const size_t output = estimated() + a;
    std::ranges::copy(products_with(output), spread.row(a).begin());
    // A control that pairing has made constant, but for rounding, says nothing more.
    sizes[a] = std::max(spread(a, a), 1e-14 * squares_of_points(output));
    gaps_[a] = units.mean(output) / units.unit(output) - known[a] / units.unit(output);
  }
  solver_ = SymmetricSolver(spread, sizes, pulse);
  leverage_ = 1 / units.count() + dot_of(gaps_, solver_.solve(gaps_, pulse));
}

EstimateRow Regression::estimate(size_t output) const {
  const std::vector<double> products = products_with(output);
  const std::vector<double> slopes = solver_.solve(products, pulse_);
  const double unit = units_.unit(output);
  const double df = units_.count() - 1 - real(units_.partners());
  const double residual = std::max(units_.squares(output) - dot_of(products, slopes), 0.0);
  const double variance = df > 0 ? residual / df * leverage_ : kNaN;
  EstimateRow row{units_.mean(output) - dot_of(slopes, gaps_) * unit, std::sqrt(variance) * unit, df, points_.count(),
                  squares_of_points(output) / (points_.count() - 1) / variance};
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
  const std::vector<double> slopes = solver_.solve(products_with(output), pulse_);
  for (size_t a = 0; a < slopes.size(); ++a)
    add(estimated() + a, -slopes[a] * change_of_unit(estimated() + a) / change_of_unit(output));
  return residual;
}

}  // namespace sampling
