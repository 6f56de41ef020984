// Nanoseconds for each value drawn into an array that stays in the cache, as with_numpy.py's does.
#pragma once

#include <span>

#include "../common.hpp"

inline double nanoseconds_each(const std::function<void(std::span<double>)>& fill) {
  std::vector<double> values(1 << 16);
  return 1e9 * median_seconds(21, [&] { fill(values); }) / static_cast<double>(values.size());
}

double one_by_one(const auto& draw) {
  return nanoseconds_each([&](std::span<double> values) {
    for (double& value : values) value = static_cast<double>(draw());
  });
}

inline double with_ours(const sampling_distribution* distribution) {
  sampling_rng* rng = nullptr;
  call(sampling_rng_new, uint64_t{1}, uint64_t{0}, &rng);
  const double time = nanoseconds_each([&](std::span<double> values) {
    call(sampling_distribution_draw, distribution, rng, values.size() / sampling_distribution_dim(distribution),
         values.data());
  });
  sampling_rng_free(rng);
  return time;
}
