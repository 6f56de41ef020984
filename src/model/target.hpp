// The caller's description of a density.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

#include "model/blocks.hpp"
#include "model/bounds.hpp"
#include "results/names.hpp"
#include "sampling/target.h"

namespace sampling {

// What a callback said of a point, apart from the faults that end the call.
enum class Verdict { usable, zero_density, not_a_number };

struct Target {
  size_t dim = 0;
  void* user = nullptr;
  sampling_value_fn density = nullptr;
  sampling_value_fn log_density = nullptr;
  sampling_batch_fn log_density_batch = nullptr;
  sampling_gradient_fn gradient = nullptr;
  Bounds bounds;
  Names names;
  std::vector<Block> blocks;

  void set_bounds(size_t coordinate, Interval interval);
  Interval bounds_of(size_t coordinate) const;

  void add_block(Block block);

  bool has_callback() const { return density || log_density || log_density_batch || gradient; }
  bool has_gradient_only() const { return gradient && !density && !log_density && !log_density_batch; }
  void require_callback() const;
  void require_gradient(std::string_view consumer) const;

  // Gets the log density at x from the cheapest callback, and returns its code. `scratch` has room for a gradient if
  // there is no other callback.
  int call(std::span<const double> x, double& value, double* scratch) const;

  // Whether x is finite and inside the bounds.
  bool contains(std::span<const double> x) const;

  // Fails with `status`, naming the point as `what`, unless x is finite and inside the bounds.
  void require_inside(std::span<const double> x, sampling_status status, std::string_view what) const;

  // Reads a callback's return code and log density at x. Fails on a request to stop and on +inf.
  static Verdict judge(int code, double value, std::span<const double> x);
};

}  // namespace sampling
