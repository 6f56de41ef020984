// What the benchmarks share.
#pragma once

#include <sampling/sampling.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <vector>

// Calls a function of the library, and ends the program if it fails.
void call(auto function, auto... arguments) {
  sampling_error* error = nullptr;
  if (function(arguments..., &error) == SAMPLING_OK) return;
  std::fprintf(stderr, "%s\n", sampling_error_message(error));
  std::exit(EXIT_FAILURE);
}

double seconds_for(const auto& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

inline double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}
