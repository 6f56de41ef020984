// The Dirichlet family.
#include <algorithm>
#include <cmath>

#include "distributions/families/family.hpp"
#include "distributions/families/standard_gamma.hpp"
#include "numeric/saddle_point.hpp"
#include "numeric/sums.hpp"

namespace sampling {
namespace {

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

Family dirichlet_family() {
  return {"dirichlet",
          [](Parameters parameters) -> DistributionPointer { return std::make_shared<Dirichlet>(parameters); }};
}

}  // namespace sampling
