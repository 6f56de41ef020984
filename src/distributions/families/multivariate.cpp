// The multivariate normal, multivariate t and Dirichlet families.
#include <array>
#include <cmath>
#include <numbers>
#include <numeric>
#include <optional>

#include "core/error.hpp"
#include "distributions/families/family.hpp"
#include "distributions/families/standard_gamma.hpp"
#include "numeric/linear_algebra.hpp"
#include "numeric/normal.hpp"
#include "numeric/saddle_point.hpp"
#include "numeric/sums.hpp"

namespace sampling {
namespace {

// The normal if it has no df, and otherwise the t.
class Elliptical final : public Distribution {
 public:
  Elliptical(Parameters parameters, bool has_df) {
    const size_t count = parameters.all().size();
    const auto size = static_cast<size_t>(std::sqrt(real(count - (has_df && count > 0 ? 1 : 0))));
    parameters.expect(size > 0 && size * (size + 1) + (has_df ? 1 : 0) == count,
                      has_df ? "{df, d locations, a d x d scale matrix}" : "{d means, a d x d covariance matrix}");
    if (has_df) gamma_.emplace((df_ = parameters.shape("df")) / 2);
    for (size_t i = 0; i < size; ++i) centre_.push_back(parameters.finite(has_df ? "a location" : "a mean"));
    Matrix matrix(size, size);
    for (size_t i = 0; i < size; ++i) {
      for (size_t j = 0; j < size; ++j)
        matrix(i, j) = i == j ? parameters.positive("on the diagonal") : parameters.finite("in the matrix");
    }
    factor_ = factor_of(matrix);
    log_constant_ = -real(size) / 2 * std::log(2 * std::numbers::pi);
    for (size_t i = 0; i < size; ++i) log_constant_ -= std::log(factor_(i, i));
    if (!has_df) return;
    // The ratio of gamma functions is in Stirling's form, where nothing large cancels.
    const double half = real(size) / 2;
    log_constant_ += stirling_error(df_ / 2 + half) - stirling_error(df_ / 2) +
                     (df_ / 2 + half - 0.5) * std::log1p(real(size) / df_) - half;
  }

  size_t dim() const override { return centre_.size(); }

  void draw(Rng& rng, std::span<double> points) const override {
    if (!gamma_) rng.fill_normal(points);
    for (size_t first = 0; first < points.size(); first += dim()) {
      const std::span<double> point = points.subspan(first, dim());
      double stretch = 1;
      if (gamma_) {
        rng.fill_normal(point);
        const auto [factor, exponent] = gamma_->draw_split(rng);
        stretch = std::sqrt(df_ / 2 / factor) * std::exp(-exponent / 2);
      }
      place(point, stretch);
    }
  }

  void log_density(std::span<const double> points, std::span<double> out) const override {
    std::vector<double> z(dim());
    for (size_t k = 0; k < out.size(); ++k) {
      for (size_t i = 0; i < dim(); ++i)
        z[i] = (points[k * dim() + i] - centre_[i] - row_product(i, i, z)) / factor_(i, i);
      const double squares = std::inner_product(z.begin(), z.end(), z.begin(), 0.0);
      const double fall = gamma_ ? (df_ + real(dim())) * std::log1p(squares / df_) : squares;
      out[k] = std::isnan(fall) ? -kInfinity : log_constant_ - fall / 2;
    }
  }

  Moments moments(size_t i) const override {
    const double scale = row_product(i, i + 1, factor_.row(i));
    if (!gamma_) return {centre_[i], scale};
    return df_ <= 1 ? Moments{kNaN, kNaN} : Moments{centre_[i], df_ > 2 ? scale * df_ / (df_ - 2) : kInfinity};
  }

  // Given the coordinates before it, each one of a standard t is a t of one more df and a wider scale.
  void transform(std::span<double> point) const override {
    double squares = 0;
    for (size_t i = 0; i < dim(); ++i) {
      const double df = df_ + real(i);
      point[i] = gamma_ ? student_quantile(point[i], df) * std::sqrt((df_ + squares) / df) : normal_quantile(point[i]);
      squares += square(point[i]);
    }
    place(point, 1);
  }

 private:
  static Matrix factor_of(const Matrix& matrix) {
    for (size_t i = 0; i < matrix.rows(); ++i) {
      for (size_t j = 0; j < i; ++j) {
        if (std::abs(matrix(i, j) - matrix(j, i)) <= 1e-8 * std::sqrt(matrix(i, i)) * std::sqrt(matrix(j, j))) continue;
        fail(SAMPLING_INVALID_ARGUMENT, "The matrix is not symmetric: entry (", i, ", ", j, ") is ", matrix(i, j),
             " but its mirror is ", matrix(j, i), ".");
      }
    }
    auto factor = cholesky(matrix);
    if (!factor)
      fail(SAMPLING_INVALID_ARGUMENT, "The matrix is not positive definite. If it is singular, drop a coordinate.");
    return std::move(*factor);
  }

  double row_product(size_t row, size_t length, std::span<const double> z) const {
    return std::inner_product(z.data(), z.data() + length, factor_.row(row).data(), 0.0);
  }

  // The last coordinate goes first, since each needs those before it.
  void place(std::span<double> z, double stretch) const {
    for (size_t i = dim(); i-- > 0;) z[i] = centre_[i] + stretch * row_product(i, i + 1, z);
  }

  double df_ = 0;
  std::optional<StandardGamma> gamma_;
  std::vector<double> centre_;
  Matrix factor_;
  double log_constant_;
};

class Dirichlet final : public Distribution {
 public:
  explicit Dirichlet(Parameters parameters) {
    parameters.expect(parameters.all().size() >= 2, "two shapes or more");
    while (shapes_.size() < parameters.all().size())
      gammas_.emplace_back(shapes_.emplace_back(parameters.shape("a shape")));
    total_ = sum_of(shapes_);
  }

  size_t dim() const override { return shapes_.size(); }
  bool is_continuous() const override { return false; }  // it lies on the simplex

  void draw(Rng& rng, std::span<double> points) const override {
    std::vector<double> exponents(dim());
    for (size_t first = 0; first < points.size(); first += dim()) {
      const std::span<double> point = points.subspan(first, dim());
      for (size_t i = 0; i < dim(); ++i) {
        const StandardGamma::Split split = gammas_[i].draw_split(rng);
        point[i] = split.factor;
        exponents[i] = split.exponent;
      }
      const double highest = *std::max_element(exponents.begin(), exponents.end());
      for (size_t i = 0; i < dim(); ++i) point[i] *= exponents[i] < highest ? std::exp(exponents[i] - highest) : 1;
      const double sum = sum_of(point);
      for (double& share : point) share /= sum;
    }
  }

  // In all coordinates but one, as a product of Poisson masses over another, which keeps its precision for large
  // shapes.
  void log_density(std::span<const double> points, std::span<double> out) const override {
    for (size_t k = 0; k < out.size(); ++k) {
      const auto point = points.subspan(k * dim(), dim());
      double sum = -poisson_log_mass(total_, total_) - std::log(total_);
      for (size_t i = 0; i < dim(); ++i) {
        const double shape = shapes_[i];
        const double at_zero = shape == 1 ? std::log(total_) : (1 - shape) * kInfinity;
        sum +=
            point[i] == 0 ? at_zero : poisson_log_mass(shape, total_ * point[i]) + std::log(shape) - std::log(point[i]);
      }
      out[k] = std::isnan(sum) || !(std::abs(sum_of(point) - 1) <= 1e-9) ? -kInfinity : sum;
    }
  }

  Moments moments(size_t i) const override {
    const double share = shapes_[i] / total_;
    return {share, share * (1 - share) / (total_ + 1)};
  }

  // Each coordinate breaks its share off what is left, so the last uniform goes unused.
  void transform(std::span<double> point) const override {
    double left = 1;
    for (size_t i = 0; i + 1 < dim(); ++i) {
      const double rest = sum_of(std::span(shapes_).subspan(i + 1));
      const double share = beta_quantile(point[i], shapes_[i], rest);
      const double kept =
          share <= 0.5 ? 1 - share : beta_quantile(1 - point[i], rest, shapes_[i]);  // or it would cancel
      point[i] = left * share;
      left *= kept;
    }
    point.back() = left;
  }

 private:
  std::vector<double> shapes_;
  std::vector<StandardGamma> gammas_;
  double total_;
};

}  // namespace

std::span<const Family> multivariate_families() {
  static constexpr std::array<Family, 3> kFamilies{{
      {"multivariate_normal",
       [](Parameters parameters) -> DistributionPointer { return std::make_shared<Elliptical>(parameters, false); }},
      {"multivariate_t",
       [](Parameters parameters) -> DistributionPointer { return std::make_shared<Elliptical>(parameters, true); }},
      {"dirichlet",
       [](Parameters parameters) -> DistributionPointer { return std::make_shared<Dirichlet>(parameters); }},
  }};
  return kFamilies;
}

}  // namespace sampling
