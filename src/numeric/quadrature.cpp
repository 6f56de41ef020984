#include "numeric/quadrature.hpp"

#define BOOST_DISABLE_ASSERTS
#include <boost/math/quadrature/gauss.hpp>
#include <boost/random/sobol.hpp>

namespace sampling {

const std::array<Node, 15>& gauss_legendre() {
  static const auto nodes = [] {
    using Rule = boost::math::quadrature::gauss<double, 15>;
    std::array<Node, 15> all{};
    for (size_t i = 0; i < Rule::abscissa().size(); ++i) {
      all[7 + i] = {(1 + Rule::abscissa()[i]) / 2, Rule::weights()[i] / 2};
      all[7 - i] = {(1 - Rule::abscissa()[i]) / 2, Rule::weights()[i] / 2};
    }
    return all;
  }();
  return nodes;
}

// The engine goes in Gray code order and leaves out point 0, so its point 2^(k + 1) - 2 is direction k alone.
std::vector<uint64_t> sobol_directions(size_t dim) {
  boost::random::sobol engine(dim);
  std::vector<uint64_t> directions(kSobolBits * dim);
  for (size_t bit = 0; bit < kSobolBits; ++bit) {
    engine.seed((uint64_t{2} << bit) - 2);
    for (size_t i = 0; i < dim; ++i) directions[bit * dim + i] = engine();
  }
  return directions;
}

}  // namespace sampling
