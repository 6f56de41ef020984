#include <array>

#include "core/error.hpp"
#include "mcmc/kernel.hpp"
#include "mcmc/kernels/nuts.hpp"

namespace sampling {

std::span<const Method> methods() {
  static const std::array table{
      nuts_method(),
  };
  return table;
}

const Method& find_method(std::string_view name) {
  for (const Method& method : methods()) {
    if (method.name == name) return method;
  }
  fail(SAMPLING_INVALID_ARGUMENT, "Unknown method ", quoted(name), ". ", suggestion_among(name, methods()));
}

}  // namespace sampling
