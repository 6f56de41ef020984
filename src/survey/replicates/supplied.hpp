// Replicate weights that the caller brings.
#pragma once

#include <span>
#include <string_view>

#include "survey/replicates/replicates.hpp"

namespace sampling {

// A kind of replicate weights that survey files ship.
struct SuppliedMethod {
  std::string_view name;
  double (*scale)(double count, const Settings& settings);
  OptionTable options = {};
};

std::span<const SuppliedMethod> supplied_methods();
OptionTable supplied_options();

void set_replicates(Design& design, const SuppliedMethod& method, size_t count, std::span<const double> weights,
                    const Options& options);

}  // namespace sampling
