// The gradient callback against finite differences.
#pragma once

#include <span>

#include "core/options.hpp"
#include "model/target.hpp"
#include "results/summary.hpp"

namespace sampling {

OptionTable gradient_check_options();

Summary check_gradient(const Target& target, std::span<const double> x, const Options& options);

}  // namespace sampling
