// Gamma draws of any shape, for the families that are built on them.
#pragma once

#include <cmath>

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

  void fill(Rng& rng, std::span<double> out) const {
    if (shape_ >= 1) return rng.fill_gamma(method_, out);
    for (double& value : out) {
      const Split split = draw_split(rng);
      value = split.factor * std::exp(split.exponent);
    }
  }

 private:
  double shape_;
  GammaMethod method_;
};

}  // namespace sampling
