// Gamma draws of any shape, for the families that are built on them.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "numeric/exponentiate.hpp"
#include "random/rng.hpp"

namespace sampling {

// Below shape 1, a draw is one of shape + 1 times exp(-E / shape) for an exponential E.
class StandardGamma {
 public:
  explicit StandardGamma(double shape) : shape_(shape), method_(shape < 1 ? shape + 1 : shape) {}

  // The value is factor x exp(exponent), which may underflow long before a ratio of two of them does.
  struct Split {
    double factor;
    double exponent;
  };

  Split draw_split(Rng& rng) const {
    const double factor = rng.gamma(method_);
    return {factor, shape_ < 1 ? -rng.exponential() / shape_ : 0};
  }

  void fill(Rng& rng, std::span<double> out, double scale) const {
    if (shape_ >= 1) return rng.fill_gamma(method_, out, scale);
    std::array<double, kBulkChunk> exponentials;
    for (size_t size = 0; !out.empty(); out = out.subspan(size)) {
      size = std::min(out.size(), exponentials.size());
      rng.fill_gamma_pairs(method_, out.first(size), exponentials.data());
      exponentiate(std::span(exponentials).first(size), -1 / shape_);
      for (size_t i = 0; i < size; ++i) out[i] = scale * (out[i] * exponentials[i]);
    }
  }

 private:
  double shape_;
  GammaMethod method_;
};

}  // namespace sampling
