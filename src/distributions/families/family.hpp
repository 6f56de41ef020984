// The table of built-in families, and what turns the plain struct of a family into a row of it.
#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <string_view>

#include "distributions/distribution.hpp"

namespace sampling {

// Reads the caller's parameters in order, checking each.
class Parameters {
 public:
  Parameters(std::string_view family, std::span<const double> values) : family_(family), values_(values) {}

  std::span<const double> all() const { return values_; }

  // `names` lists the parameters for the message.
  void expect(bool right_count, std::string_view names) const;

  // Of a family that takes just two parameters.
  double first_of_two_shapes(std::string_view names, std::string_view name);

  double any(std::string_view name);  // but NaN
  double finite(std::string_view name);
  double positive(std::string_view name);
  double shape(std::string_view name);
  double probability(std::string_view name);
  double count(std::string_view name);

  // Of the parameter last read. `rule` completes "it must be".
  void require(bool holds, std::string_view rule) const;

 private:
  std::string_view family_;
  std::span<const double> values_;
  size_t next_ = 0;
  std::string_view name_;
};

struct Family {
  std::string_view name;
  DistributionPointer (*make)(Parameters parameters);
  void (*draw)(Parameters parameters, Rng& rng, std::span<double> out) = nullptr;  // without allocating, if it can
};

const Family& find_family(std::string_view name);

std::span<const Family> location_scale_families();
std::span<const Family> gamma_families();
std::span<const Family> beta_families();
std::span<const Family> dirichlet_families();
std::span<const Family> count_families();
std::span<const Family> multivariate_families();
Family hypergeometric_family();
Family truncated_normal_family();
Family categorical_family();

// Calls use(part) for parts of at most kBulkChunk values, so that each pass over a part stays in the cache.
void in_batches(std::span<double> out, const auto& use) {
  for (size_t first = 0; first < out.size(); first += kBulkChunk)
    use(out.subspan(first, std::min(kBulkChunk, out.size() - first)));
}

// Draws and then changes each value.
void fill_and_map(std::span<double> out, const auto& fill, const auto& map) {
  in_batches(out, [&](std::span<double> part) {
    fill(part);
    for (double& value : part) value = map(value);
  });
}

// Rejection in bulk. attempt(room) makes room.size() tries, each from a fixed number of words, moves those that succeed
// to the front and returns their count. No try is made that single draws would not make, so the bits are theirs.
void fill_by_tries(std::span<double> out, const auto& attempt) {
  while (!out.empty()) out = out.subspan(attempt(out.first(std::min(out.size(), kBulkChunk))));
}

// A Law has a constructor from Parameters, and log_density, tail, quantile and moments. It has either draw, for one
// value, or fill. A discrete one says so with kDiscrete.
template <class Law>
void draw_from(const Law& law, Rng& rng, std::span<double> out) {
  if constexpr (requires { law.fill(rng, out); }) {
    law.fill(rng, out);
  } else {
    for (double& value : out) value = law.draw(rng);
  }
}

template <class Law>
class Univariate final : public Distribution {
 public:
  explicit Univariate(Law law) : law_(std::move(law)) {}

  bool is_continuous() const override {
    return !requires { Law::kDiscrete; };
  }
  void draw(Rng& rng, std::span<double> points) const override { draw_from(law_, rng, points); }
  void log_density(std::span<const double> points, std::span<double> out) const override {
    std::transform(points.begin(), points.end(), out.begin(), [this](double x) { return law_.log_density(x); });
  }
  double tail(Tail tail, double x) const override { return law_.tail(tail, x); }
  double quantile(double p) const override { return law_.quantile(p); }
  Moments moments(size_t /*coordinate*/) const override { return law_.moments(); }

 private:
  Law law_;
};

template <class Law>
constexpr Family family_of(std::string_view name) {
  return {
      name,
      [](Parameters parameters) -> DistributionPointer { return std::make_shared<Univariate<Law>>(Law(parameters)); },
      [](Parameters parameters, Rng& rng, std::span<double> out) { draw_from(Law(parameters), rng, out); }};
}

// For a distribution of several coordinates, whose constructor takes the parameters and then the `Choice`.
template <class Points, bool Choice>
constexpr Family family_of_points(std::string_view name) {
  return {name,
          [](Parameters parameters) -> DistributionPointer { return std::make_shared<Points>(parameters, Choice); }};
}

}  // namespace sampling
