// The time, cheaply enough to ask at every iteration.
#pragma once

#include <chrono>
#include <ctime>

namespace sampling {

// To a few milliseconds.
inline std::chrono::steady_clock::time_point rough_now() {
#ifdef CLOCK_MONOTONIC_COARSE
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC_COARSE, &now);
  return std::chrono::steady_clock::time_point(std::chrono::seconds(now.tv_sec) +
                                               std::chrono::nanoseconds(now.tv_nsec));
#else
  return std::chrono::steady_clock::now();
#endif
}

}  // namespace sampling
