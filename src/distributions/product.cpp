#include "distributions/product.hpp"

#include <algorithm>
#include <utility>

#include "core/real.hpp"
#include "core/sizes.hpp"

namespace sampling {
namespace {

// Drawing and freeing recurse, and host threads may have small stacks.
constexpr size_t kDeepest = 200;

class Product final : public Distribution {
 public:
  Product(std::vector<DistributionPointer> factors, size_t copies) : factors_(std::move(factors)) {
    for (const DistributionPointer& factor : factors_) {
      period_ += factor->dim();
      if (const auto* inner = dynamic_cast<const Product*>(factor.get())) depth_ = std::max(depth_, inner->depth_ + 1);
    }
    within_limit(depth_, kDeepest, "The depth of products within products");
    dim_ = within_limit(checked_product({period_, copies}, "coordinates x copies"), kMaxDim, "dim");
  }

  size_t dim() const override { return dim_; }

  bool is_continuous() const override {
    return std::all_of(factors_.begin(), factors_.end(), [](const auto& factor) { return factor->is_continuous(); });
  }

  bool is_singular() const override {
    return std::ranges::any_of(factors_, [](const auto& factor) { return factor->is_singular(); });
  }

  void draw(Rng& rng, std::span<double> points) const override {
    if (factors_.size() == 1) return factors_.front()->draw(rng, points);
    for_each_part(points, [&](const Distribution& factor, std::span<double> part) { factor.draw(rng, part); });
  }

  void log_density(std::span<const double> points, std::span<double> out) const override {
    for (size_t k = 0; k < out.size(); ++k) {
      double sum = 0;
      for_each_part(points.subspan(k * dim_, dim_), [&](const Distribution& factor, std::span<const double> part) {
        double term = 0;
        factor.log_density(part, {&term, 1});
        sum += term;
      });
      out[k] = std::isnan(sum) ? -kInfinity : sum;
    }
  }

  void differentiate(std::span<const double> x, std::span<const double> nudges,
                     std::span<double> gradient) const override {
    for_each_part(x, [&](const Distribution& factor, std::span<const double> part) {
      const auto first = static_cast<size_t>(part.data() - x.data());
      factor.differentiate(part, nudges.subspan(first, part.size()), gradient.subspan(first, part.size()));
    });
  }

  Moments moments(size_t coordinate) const override {
    auto factor = factors_.begin();
    for (coordinate %= period_; coordinate >= (*factor)->dim(); ++factor) coordinate -= (*factor)->dim();
    return (*factor)->moments(coordinate);
  }

  void transform(std::span<double> point) const override {
    for_each_part(point, [](const Distribution& factor, std::span<double> part) { factor.transform(part); });
  }

 private:
  void for_each_part(auto values, const auto& use) const {
    for (size_t first = 0; first < values.size();) {
      for (const DistributionPointer& factor : factors_) {
        use(*factor, values.subspan(first, factor->dim()));
        first += factor->dim();
      }
    }
  }

  std::vector<DistributionPointer> factors_;
  size_t period_ = 0;
  size_t depth_ = 1;
  size_t dim_;
};

}  // namespace

DistributionPointer product_distribution(std::vector<DistributionPointer> factors, size_t copies) {
  at_least_one(factors.size(), "n");
  if (at_least_one(copies, "copies") == 1 && factors.size() == 1) return factors.front();
  return std::make_shared<Product>(std::move(factors), copies);
}

}  // namespace sampling
