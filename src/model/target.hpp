// The caller's description of a density.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

#include "core/callback.hpp"
#include "model/log_density.hpp"
#include "model/model.hpp"
#include "sampling/target.h"

namespace sampling {

struct Target : Domain {
  void* user = nullptr;
  Callback<sampling_value_fn> density;
  Callback<sampling_value_fn> log_density;
  Callback<sampling_batch_fn> log_density_batch;
  Callback<sampling_gradient_fn> gradient;
  std::vector<Block> blocks;

  void add_block(Block block);

  bool has_callback() const { return density || log_density || log_density_batch || gradient; }
  bool has_gradient_only() const { return gradient && !density && !log_density && !log_density_batch; }
  Model model() const { return {*this, has_callback(), gradient != nullptr, gradient && !has_gradient_only(), blocks}; }

  // Gets the log density at x from the cheapest callback, and returns its code. `scratch` has room for a gradient if
  // there is no other callback.
  int call(std::span<const double> x, double& value, double* scratch) const;

  // Reads a callback's return code and log density at x. Fails on a request to stop and on +inf.
  static Verdict judge(int code, double value, std::span<const double> x);
};

}  // namespace sampling
