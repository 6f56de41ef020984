// What the benchmarks share.
#pragma once

#include <sampling/sampling.h>
#include <sys/resource.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <functional>
#include <initializer_list>
#include <string>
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

std::string formatted(const char* format, auto... values) {
  std::array<char, 128> text{};
  std::snprintf(text.data(), text.size(), format, values...);
  return text.data();
}

// "median (least to most)".
inline std::string with_spread(const std::vector<double>& ratios) {
  const int decimals = median(ratios) < 1.95 ? 2 : median(ratios) < 20 ? 1 : 0;
  return formatted("%.*f (%.*f to %.*f)", decimals, median(ratios), decimals, std::ranges::min(ratios), decimals,
                   std::ranges::max(ratios));
}

// Runs each entrant in turn, several times over. Each gives its cost, and the first is ours.
class Contest {
 public:
  using Entrant = std::function<double()>;

  Contest(size_t rounds, const std::vector<Entrant>& entrants) : costs_(entrants.size()) {
    for (size_t turn = 0; turn < rounds * entrants.size(); ++turn)
      costs_[turn % entrants.size()].push_back(entrants[turn % entrants.size()]());
  }

  double cost(size_t entrant) const { return median(costs_[entrant]); }

  // Of the best of these peers to us.
  std::string ratio(std::initializer_list<size_t> peers) const {
    std::vector<double> ratios = costs_[std::ranges::min(peers, {}, [this](size_t peer) { return cost(peer); })];
    for (size_t round = 0; round < ratios.size(); ++round) ratios[round] /= costs_[0][round];
    return with_spread(ratios);
  }

 private:
  std::vector<std::vector<double>> costs_;
};

// What a peer's command prints. It ends the program if that is not `count` numbers.
inline std::vector<double> numbers_from(const std::string& command, size_t count) {
  std::vector<double> numbers;
  std::fflush(stdout);
  FILE* output = popen(command.c_str(), "r");
  for (std::array<char, 64> word{}; output && std::fscanf(output, "%63s", word.data()) == 1;)
    numbers.push_back(std::strtod(word.data(), nullptr));
  if (output && pclose(output) == 0 && numbers.size() == count) return numbers;
  std::fprintf(stderr, "No answer from: %s\n", command.c_str());
  std::exit(EXIT_FAILURE);
}

inline double number_from(const std::string& command) { return numbers_from(command, 1).front(); }

inline void write_doubles(const std::string& path, const std::vector<std::vector<double>>& columns) {
  std::ofstream file(path, std::ios::binary);
  for (const auto& column : columns) file.write(reinterpret_cast<const char*>(column.data()), std::ssize(column) * 8);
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
