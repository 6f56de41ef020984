// Exact independent draws by rejection. See rejection.h.
#pragma once

#include <sampling/sampling.h>

#include <cstddef>
#include <cstdint>

#include "distribution.hpp"
#include "draws.hpp"
#include "options.hpp"
#include "summary.hpp"
#include "target.hpp"

namespace sampling {
inline namespace v1 {

/// The report has one row, with the acceptance rate and the cost.
struct RejectionResult {
  Draws draws;
  Summary report;
};

namespace detail {

template <class Function, class... Arguments>
RejectionResult reject(Function* function, const Arguments&... arguments) {
  const auto [draws, report] = detail::make_both<sampling_draws, sampling_summary>(function, arguments...);
  return {Draws(draws), Summary(report)};
}

}  // namespace detail

/// For a target whose density is at most exp(log_c) times the proposal's.
inline RejectionResult rejection_sample(const Target& target, const Distribution& proposal, double log_c,
                                        std::size_t count, std::uint64_t seed, const Options& options = {}) {
  return detail::reject(sampling_rejection_sample, target, proposal, log_c, count, seed, options);
}

/// The same, with c found while sampling.
inline RejectionResult rejection_search(const Target& target, const Distribution& proposal, std::size_t count,
                                        std::uint64_t seed, const Options& options = {}) {
  return detail::reject(sampling_rejection_search, target, proposal, count, seed, options);
}

/// For a log-concave target of one coordinate.
inline RejectionResult rejection_adaptive(const Target& target, std::size_t count, std::uint64_t seed,
                                          const Options& options = {}) {
  return detail::reject(sampling_rejection_adaptive, target, count, seed, options);
}

}  // namespace v1
}  // namespace sampling
