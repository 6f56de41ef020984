// The Dirichlet family and its logarithm.
#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "distributions/families/family.hpp"
#include "distributions/families/gamma_tuple.hpp"
#include "distributions/families/log_beta.hpp"
#include "distributions/families/power_end.hpp"
#include "numeric/exponentiate.hpp"
#include "numeric/sums.hpp"

namespace sampling {
namespace {

std::vector<double> read_shapes(Parameters& parameters) {
  parameters.expect(parameters.all().size() >= 2, "two shapes or more");
  std::vector<double> shapes(parameters.all().size());
  for (double& shape : shapes) shape = parameters.shape("a shape");
  return shapes;
}

// Without a branch, which would be a coin toss.
double highest_of(const double* values, size_t size) {
  return std::accumulate(values + 1, values + size, values[0], [](double a, double b) { return std::max(a, b); });
}

// A draw is a gamma for each coordinate, over their sum.
class Dirichlet final : public Distribution {
 public:
  Dirichlet(Parameters parameters, bool in_logs)
      : shapes_(read_shapes(parameters)), gammas_(shapes_), in_logs_(in_logs) {
    for (const double shape : shapes_) total_ += shape;
  }

  size_t dim() const override { return shapes_.size(); }
  bool is_continuous() const override { return false; }  // it lies on the simplex

  void draw(Rng& rng, std::span<double> points) const override {
    gammas_.fill(rng, points, dim(), [this](double* draws, double* exponents, std::span<double> part) {
      in_logs_ ? log_shares(draws, exponents, part) : shares(draws, exponents, part);
    });
  }

  // In all coordinates but the last, as a product of gamma densities over another, which keeps its precision for large
  // shapes.
  void log_density(std::span<const double> points, std::span<double> out) const override {
    const double total = total_.value();
    for (size_t k = 0; k < out.size(); ++k) {
      double sum = -UnitGamma{total}.log_height(total);
      Sum whole;
      for (size_t i = 0; i < dim(); ++i) {
        const double given = points[k * dim() + i];
        const double share = in_logs_ ? std::exp(given) : given;
        const double log_share = in_logs_ ? given : std::log(given);
        whole += share;
        const double height = PowerEnd<UnitGamma>{{shapes_[i]}}.log_height(total * share, std::log(total) + log_share);
        sum += in_logs_ && i + 1 < dim() ? height
               : log_share == -kInfinity ? log_density_at_end(shapes_[i], std::log(total))
                                         : height - log_share;
      }
      out[k] = std::isnan(sum) || !(std::abs(whole.value() - 1) <= 1e-9) ? -kInfinity : sum;
    }
  }

  Moments moments(size_t i) const override {
    const double rest = -total_.gap_to(shapes_[i]);
    if (in_logs_) return LogBetaLaw{shapes_[i], rest}.moments();
    const double total = total_.value();
    return {shapes_[i] / total, shapes_[i] / total * (rest / total) / (total + 1)};
  }

  // Each coordinate breaks its share off what is left, so the last uniform goes unused.
  void transform(std::span<double> point) const override {
    double left = in_logs_ ? 0 : 1;
    for (size_t i = 0; i + 1 < dim(); ++i) {
      const double rest = sum_of(std::span(shapes_).subspan(i + 1));
      const double u = point[i];
      if (in_logs_) {
        point[i] = left + LogBetaLaw{shapes_[i], rest}.quantile(u);
        left += LogBetaLaw{rest, shapes_[i]}.quantile(1 - u);
      } else {
        const double share = beta_quantile(u, shapes_[i], rest);
        point[i] = left * share;
        left *= share <= 0.5 ? 1 - share : beta_quantile(1 - u, rest, shapes_[i]);  // or it would cancel
      }
    }
    point.back() = left;
  }

 private:
  void shares(double* draws, double* exponents, std::span<double> points) const {
    const size_t size = dim();
    if (exponents) {
      for (double* own = exponents; own < exponents + points.size(); own += size) {
        const double highest = highest_of(own, size);
        for (size_t i = 0; i < size; ++i) own[i] = (own[i] - highest) + kLogLift;
      }
      exponentiate({exponents, points.size()}, 1);
      for (size_t i = 0; i < points.size(); ++i) draws[i] *= exponents[i];
    }
    for (size_t first = 0; first < points.size(); first += size) {
      const double sum =
          size <= kLanes ? std::accumulate(draws + first, draws + first + size, 0.0) : sum_of({draws + first, size});
      for (size_t i = first; i < first + size; ++i) points[i] = draws[i] / sum;
    }
  }

  // The greatest gamma is left out of the sum, so that the logarithm of a share near 1 keeps its digits.
  void log_shares(double* draws, const double* exponents, std::span<double> points) const {
    const size_t size = dim();
    relative_to_greatest(draws, exponents, points);
    std::array<double, kBulkChunk> rests;
    size_t count = 0;
    for (const double* own = draws; own < draws + points.size(); own += size) {
      int ones = -1;
      double rest = 0;
      for (size_t i = 0; i < size; ++i) {
        const int whole = static_cast<int>(own[i]);
        ones += whole;
        rest += own[i] - whole;
      }
      rests[count++] = ones + rest;
    }
    take_logarithms_of_one_plus(std::span(rests).first(count));
    for (size_t k = 0; k < count; ++k) {
      for (size_t i = 0; i < size; ++i) points[k * size + i] -= rests[k];
    }
  }

  // Makes each draw its gamma over the greatest of its point, and writes the logarithm of that.
  void relative_to_greatest(double* draws, const double* exponents, std::span<double> logs) const {
    const size_t size = dim();
    if (exponents) {
      take_logarithms({draws, logs.size()});
      for (size_t i = 0; i < logs.size(); ++i) draws[i] += exponents[i];
    }
    for (size_t first = 0; first < logs.size(); first += size) {
      const double highest = highest_of(draws + first, size);
      for (size_t i = first; i < first + size; ++i)
        logs[i] = draws[i] = exponents ? draws[i] - highest : draws[i] / highest;
    }
    exponents ? exponentiate({draws, logs.size()}, 1) : take_logarithms(logs);
  }

  std::vector<double> shapes_;
  GammaList gammas_;
  bool in_logs_;
  Sum total_;
};

}  // namespace

std::span<const Family> dirichlet_families() {
  static constexpr std::array kFamilies{family_of_points<Dirichlet, false>("dirichlet"),
                                        family_of_points<Dirichlet, true>("log_dirichlet")};
  return kFamilies;
}

}  // namespace sampling
