#include "numeric/sobol_directions.hpp"

#define BOOST_DISABLE_ASSERTS
#include <boost/random/sobol.hpp>

namespace sampling {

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
