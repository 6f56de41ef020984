// The caller's function of points.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "core/progress.hpp"
#include "sampling/expectation.h"

namespace sampling {

struct Integrand {
  size_t outputs;
  sampling_integrand_fn function;
  void* user;
  bool events;  // its values are 0 or 1, but for any control variates at the end

  // Fails on any value that cannot be averaged. Only the first `estimated` outputs of a point can be events.
  void evaluate(size_t dim, std::span<const double> points, std::span<double> values, size_t estimated) const;

  std::vector<std::string> names(size_t estimated, Pulse pulse = {}) const;
};

// Points to handle at once: enough to spread the cost of a call, and few enough to stay in the cache. It is even.
size_t block_size(size_t dim, size_t outputs);

}  // namespace sampling
