#include "numeric/quadrature.hpp"

#define BOOST_DISABLE_ASSERTS
#include <boost/math/quadrature/gauss.hpp>

namespace sampling {

const std::array<Abscissa, 15>& gauss_legendre() {
  static const auto nodes = [] {
    using Rule = boost::math::quadrature::gauss<double, 15>;
    std::array<Abscissa, 15> all{};
    for (size_t i = 0; i < Rule::abscissa().size(); ++i) {
      all[7 + i] = {(1 + Rule::abscissa()[i]) / 2, Rule::weights()[i] / 2};
      all[7 - i] = {(1 - Rule::abscissa()[i]) / 2, Rule::weights()[i] / 2};
    }
    return all;
  }();
  return nodes;
}

}  // namespace sampling
