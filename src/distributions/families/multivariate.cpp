// The multivariate normal and multivariate t families.
#include <array>
#include <cmath>
#include <numbers>
#include <numeric>
#include <optional>

#include "core/real.hpp"
#include "distributions/families/covariance.hpp"
#include "distributions/families/family.hpp"
#include "distributions/families/gamma_tuple.hpp"
#include "numeric/normal.hpp"
#include "numeric/saddle_point.hpp"

namespace sampling {
namespace {

struct Ellipse {
  double df = 0;  // 0 for the normal
  std::vector<double> centre;
  Matrix matrix;
};

Ellipse read_ellipse(Parameters& parameters, bool has_df) {
  const size_t count = parameters.all().size();
  const auto size = static_cast<size_t>(std::sqrt(real(count - (has_df && count > 0 ? 1 : 0))));
  parameters.expect(size > 0 && size * (size + 1) + (has_df ? 1 : 0) == count,
                    has_df ? "{df, d locations, a d x d scale matrix}" : "{d means, a d x d covariance matrix}");
  Ellipse ellipse{has_df ? parameters.shape("df") : 0, std::vector<double>(size), Matrix(size, size)};
  for (double& value : ellipse.centre) value = parameters.finite(has_df ? "a location" : "a mean");
  for (size_t i = 0; i < size; ++i) {
    for (size_t j = 0; j < size; ++j) {
      ellipse.matrix(i, j) = parameters.finite(i == j ? "on the diagonal" : "in the matrix");
    }
  }
  return ellipse;
}

// The normal if it has no df, and otherwise the t. With a singular matrix it lies on a subspace, and its density is
// that per unit of volume within the subspace.
class Elliptical final : public Distribution {
 public:
  Elliptical(Parameters parameters, bool has_df) : Elliptical(read_ellipse(parameters, has_df)) {}

  size_t dim() const override { return centre_.size(); }
  bool is_continuous() const override { return !is_singular(); }
  bool is_singular() const override { return rank() < dim(); }

  void draw(Rng& rng, std::span<double> points) const override {
    if (parts_) {
      return parts_->fill(rng, points, dim(),
                          [this](const double* draws, const double* exponents, std::span<double> part) {
                            factor_.multiply(draws, rank() + 1, part);
                            for (size_t at = rank(); !part.empty(); part = part.subspan(dim()), at += rank() + 1)
                              stretch(part.first(dim()), draws[at], exponents ? exponents[at] : 0);
                          });
    }
    const size_t most = std::min(points.size(), std::max<size_t>(1, kBulkChunk / 2 / dim()) * kLanes * dim());
    std::vector<double> normals(most);
    for (size_t size = 0; !points.empty(); points = points.subspan(size)) {
      size = std::min(most, points.size());
      rng.fill_normal(std::span(normals).first(size / dim() * rank()));
      factor_.multiply(normals.data(), rank(), points.first(size));
      add_centre(points.first(size));
    }
  }

  void log_density(std::span<const double> points, std::span<double> out) const override {
    std::vector<double> z(rank());
    for (size_t k = 0; k < out.size(); ++k) {
      const auto x = points.subspan(k * dim(), dim());
      const bool inside = factor_.solve(x, centre_, z);
      const double squares = std::inner_product(z.begin(), z.end(), z.begin(), 0.0);
      double fall = !inside ? kInfinity : parts_ ? std::log1p(squares / df_) : squares;
      if (parts_ && !std::isfinite(squares / df_)) fall = far_log_squares(x, z) - std::log(df_);
      out[k] = std::isnan(fall) ? -kInfinity : log_constant_ - (parts_ ? df_ + real(rank()) : 1) * fall / 2;
    }
  }

  Moments moments(size_t i) const override {
    if (!parts_ || variances_[i] == 0) return {centre_[i], variances_[i]};
    return df_ <= 1 ? Moments{kNaN, kNaN}
                    : Moments{centre_[i], df_ > 2 ? variances_[i] * (df_ / (df_ - 2)) : kInfinity};
  }

  // Given the coordinates before it, each one of a standard t is a t of one more df and a wider scale.
  void transform(std::span<double> point) const override {
    std::vector<double> z(rank());
    double squares = 0;
    for (size_t i = 0; i < rank(); ++i) {
      const double df = df_ + real(i);
      z[i] = parts_ ? student_quantile(point[i], df) * std::sqrt((df_ + squares) / df) : normal_quantile(point[i]);
      squares += square(z[i]);
    }
    factor_.multiply(z.data(), rank(), point);
    add_centre(point);
  }

 private:
  explicit Elliptical(Ellipse ellipse) : df_(ellipse.df), centre_(std::move(ellipse.centre)), factor_(ellipse.matrix) {
    for (size_t i = 0; i < dim(); ++i) variances_.push_back(std::max(ellipse.matrix(i, i), 0.0));
    const double half = real(rank()) / 2;
    log_constant_ = -half * std::log(2 * std::numbers::pi) - factor_.log_volume();
    if (df_ == 0) return;
    std::vector<double> shapes(rank(), kNormalShape);
    shapes.push_back(df_ / 2);
    parts_.emplace(shapes);
    // The ratio of gamma functions is in Stirling's form, where nothing large cancels.
    log_constant_ += stirling_error(df_ / 2 + half) - stirling_error(df_ / 2) +
                     (df_ / 2 + half - 0.5) * std::log1p(real(rank()) / df_) - half;
  }

  size_t rank() const { return factor_.rank(); }

  void add_centre(std::span<double> points) const {
    for (size_t first = 0; first < points.size(); first += dim()) {
      for (size_t i = 0; i < dim(); ++i) points[first + i] += centre_[i];
    }
  }

  // Turns a normal into a t. The factor goes on in two halves, since it may overflow where the product does not, and
  // each is finite, so that a coordinate of no variance stays at the centre.
  void stretch(std::span<double> point, double gamma, double exponent) const {
    const double plain = std::sqrt(df_ / 2 / gamma);
    const double half = exponent < 0 ? std::exp(std::min(std::log(plain) / 2 - exponent / 4, 709.0)) : 1;
    const double first = exponent < 0 ? half : plain;
    for (size_t i = 0; i < point.size(); ++i) point[i] = centre_[i] + point[i] * first * half;
  }

  // The log of the squared length of z, where that overflows. If z itself does, it is found for a nearer point.
  double far_log_squares(std::span<const double> x, std::span<double> z) const {
    for (const double shrink : {1.0, 0x1p-600}) {
      std::vector<double> nearer(x.begin(), x.end());
      std::vector<double> centre = centre_;
      for (size_t i = 0; i < dim(); ++i) {
        nearer[i] *= shrink;
        centre[i] *= shrink;
      }
      if (!factor_.solve(nearer, centre, z)) continue;
      const double length =
          std::accumulate(z.begin(), z.end(), 0.0, [](double a, double b) { return std::hypot(a, b); });
      if (std::isfinite(length)) return 2 * (std::log(length) - std::log(shrink));
    }
    return kInfinity;
  }

  double df_;
  std::vector<double> centre_;
  CovarianceFactor factor_;
  std::vector<double> variances_;
  std::optional<GammaList> parts_;  // for the t, its normals and then its gamma
  double log_constant_;
};

}  // namespace

std::span<const Family> multivariate_families() {
  static constexpr std::array kFamilies{family_of_points<Elliptical, false>("multivariate_normal"),
                                        family_of_points<Elliptical, true>("multivariate_t")};
  return kFamilies;
}

}  // namespace sampling
