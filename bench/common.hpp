// What the benchmarks share.
#pragma once

#include <sampling/sampling.h>
#include <sys/resource.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <initializer_list>
#include <utility>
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

double median_seconds(size_t runs, const auto& work) {
  std::vector<double> times(runs);
  for (double& time : times) time = seconds_for(work);
  return median(times);
}

inline double peak_megabytes() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<double>(usage.ru_maxrss) / 1000;
}

// A bag of integer options.
class Options {
 public:
  explicit Options(std::initializer_list<std::pair<const char*, int64_t>> values) {
    call(sampling_options_new, &bag_);
    for (const auto& [key, value] : values) sampling_options_set_int(bag_, key, value);
  }
  Options(const Options&) = delete;
  Options& operator=(const Options&) = delete;
  ~Options() { sampling_options_free(bag_); }

  sampling_options* get() const { return bag_; }

 private:
  sampling_options* bag_ = nullptr;
};
