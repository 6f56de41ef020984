#include "sampling/rejection.h"

#include <utility>

#include "capi/barrier.hpp"
#include "capi/handles.hpp"
#include "montecarlo/rejection.hpp"

using namespace sampling;

namespace {

sampling_status hand_over(sampling_draws** out, sampling_summary** report, sampling_error** err, const auto& sample) {
  if (report) *report = nullptr;
  return create(out, err, [&] {
    RejectionResult result = sample();
    if (report) *report = new sampling_summary{std::move(result.report)};
    return std::move(result.draws);
  });
}

}  // namespace

sampling_status sampling_rejection_sample(const sampling_target* target, const sampling_distribution* proposal,
                                          double log_c, size_t count, uint64_t seed, const sampling_options* options,
                                          sampling_draws** out, sampling_summary** report, sampling_error** err) {
  return hand_over(out, report, err, [&] {
    return rejection_sample(required(target, "target").value, distribution_of(proposal, "proposal"), log_c, count, seed,
                            options_or_defaults(options));
  });
}

sampling_status sampling_rejection_search(const sampling_target* target, const sampling_distribution* proposal,
                                          size_t count, uint64_t seed, const sampling_options* options,
                                          sampling_draws** out, sampling_summary** report, sampling_error** err) {
  return hand_over(out, report, err, [&] {
    return rejection_sample(required(target, "target").value, distribution_of(proposal, "proposal"), std::nullopt,
                            count, seed, options_or_defaults(options));
  });
}

sampling_status sampling_rejection_adaptive(const sampling_target* target, size_t count, uint64_t seed,
                                            const sampling_options* options, sampling_draws** out,
                                            sampling_summary** report, sampling_error** err) {
  return hand_over(out, report, err, [&] {
    return adaptive_rejection_sample(required(target, "target").value, count, seed, options_or_defaults(options));
  });
}
