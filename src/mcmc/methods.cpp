#include <array>

#include "mcmc/kernel.hpp"
#include "mcmc/kernels/nuts.hpp"

namespace sampling {

std::span<const Method> methods() {
  static const std::array table{
      nuts_method(),
  };
  return table;
}

}  // namespace sampling
