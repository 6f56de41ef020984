// The multivariate normal and multivariate t families.
#include <array>
#include <cmath>
#include <numbers>
#include <numeric>
#include <optional>

#include "core/error.hpp"
#include "core/real.hpp"
#include "distributions/families/family.hpp"
#include "distributions/families/standard_gamma.hpp"
#include "numeric/linear_algebra.hpp"
#include "numeric/normal.hpp"
#include "numeric/saddle_point.hpp"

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
    if (const std::string fault = asymmetry_of(matrix.values(), matrix.rows(), 1e-8); !fault.empty())
      fail(SAMPLING_INVALID_ARGUMENT, "The matrix ", fault);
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

}  // namespace

std::span<const Family> multivariate_families() {
  static constexpr std::array<Family, 2> kFamilies{{
      {"multivariate_normal",
       [](Parameters parameters) -> DistributionPointer { return std::make_shared<Elliptical>(parameters, false); }},
      {"multivariate_t",
       [](Parameters parameters) -> DistributionPointer { return std::make_shared<Elliptical>(parameters, true); }},
  }};
  return kFamilies;
}

}  // namespace sampling
