// Rejection sampling.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "core/options.hpp"
#include "distributions/distribution.hpp"
#include "model/target.hpp"
#include "results/draws.hpp"

namespace sampling {

struct RejectionResult {
  Draws draws;
  Summary report;
};

inline constexpr std::array kRejectionOptions{
    Option{
        .name = "max_attempts",
        .type = OptionType::integer,
        .low = 1,
        .high = 1e18,
        .help = "The most points to propose. Unless given, a million and 10,000 more for each draw accepted so far."},
};

// Counts proposals against their limit.
class Attempts {
 public:
  explicit Attempts(const Settings& settings) : limit_(settings.real("max_attempts")) {}

  void add(size_t accepted);
  double count() const { return count_; }

 private:
  double limit_;
  double count_ = 0;
  size_t most_accepted_ = 0;
};

// With no log_c, it is found while sampling.
RejectionResult rejection_sample(const Target& target, const Distribution& proposal, std::optional<double> log_c,
                                 size_t count, uint64_t seed, const Options& options);

OptionTable adaptive_rejection_options();
RejectionResult adaptive_rejection_sample(const Target& target, size_t count, uint64_t seed, const Options& options);

}  // namespace sampling
