#include <array>

#include "mcmc/kernel.hpp"
#include "mcmc/kernels/gibbs.hpp"
#include "mcmc/kernels/hmc.hpp"
#include "mcmc/kernels/metropolis.hpp"
#include "mcmc/kernels/nuts.hpp"
#include "mcmc/kernels/slice.hpp"

namespace sampling {

std::span<const Method> methods() {
  static const std::array table{
      nuts_method(), hmc_method(), mala_method(), metropolis_method(), slice_method(), gibbs_method(),
  };
  return table;
}

}  // namespace sampling
