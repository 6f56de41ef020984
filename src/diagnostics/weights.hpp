// Importance weights: their tail, their smoothing and their effective size (Vehtari et al. 2024, arXiv:1507.02646).
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/options.hpp"
#include "results/summary.hpp"

namespace sampling {

inline constexpr Option kSmoothOption = flag_option(
    "smooth", false,
    "1 replaces the largest weights by quantiles of the Pareto distribution fitted to them, which trades a little "
    "bias for less variance.");

// Fails, naming the first, on NaN, +inf, or none above -inf.
void check_log_weights(std::span<const double> log_weights);

// The shape k of the upper tail of these logarithms. It is -inf if the largest are all equal, and NaN if they are too
// few or too tied to tell. With `smooth`, the tail is replaced.
double pareto_tail(std::span<double> log_weights, bool smooth, Pulse& pulse);

struct Weights {
  Weights(std::span<const double> log_weights, bool smooth, Pulse pulse = {});

  std::vector<double> logs;    // shifted so that the weights sum to 1
  std::vector<double> shares;  // the weights themselves
  double log_mean;             // of the weights before that shift
  double ess;
  double pareto_k;
};

// For the rows of a summary whose k is too high, or unknown, for this many draws.
void warn_of_tails(const Table& table, size_t draws, Warnings& warnings);
void warn_of_few_effective(double ess, Warnings& warnings);
// For a call that takes kSmoothOption.
void warn_of_idle_smoothing(const Settings& settings, const Weights& weights, Warnings& warnings);

OptionTable smoothing_options();

Summary summarize_weights(std::span<const double> log_weights, const Options& options);

}  // namespace sampling
