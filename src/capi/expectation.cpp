#include "sampling/expectation.h"

#include "capi/collective.hpp"
#include "capi/handles.hpp"
#include "montecarlo/expectation.hpp"

using namespace sampling;

namespace {

Integrand checked(Integrand integrand) {
  valid_outputs(integrand.outputs);
  required(integrand.function, integrand.events ? "events" : "integrand");
  return integrand;
}

sampling_status under(const sampling_distribution* distribution, Integrand integrand, uint64_t seed,
                      const sampling_options* options, sampling_summary** out, sampling_error** err) {
  return create(team_of(options), out, err, [&] {
    return expectation(distribution_of(distribution, "distribution"), checked(integrand), seed,
                       options_or_defaults(options));
  });
}

sampling_status over(const sampling_draws* draws, Integrand integrand, const sampling_options* options,
                     sampling_summary** out, sampling_error** err) {
  return create(out, err, [&] {
    return expectation(required(draws, "draws").value, checked(integrand), options_or_defaults(options));
  });
}

}  // namespace

sampling_status sampling_expectation(const sampling_distribution* distribution, size_t outputs,
                                     sampling_integrand_fn integrand, void* user, uint64_t seed,
                                     const sampling_options* options, sampling_summary** out, sampling_error** err) {
  return under(distribution, {outputs, integrand, user, false}, seed, options, out, err);
}

sampling_status sampling_probability(const sampling_distribution* distribution, size_t outputs,
                                     sampling_integrand_fn events, void* user, uint64_t seed,
                                     const sampling_options* options, sampling_summary** out, sampling_error** err) {
  return under(distribution, {outputs, events, user, true}, seed, options, out, err);
}

sampling_status sampling_draws_expectation(const sampling_draws* draws, size_t outputs, sampling_integrand_fn integrand,
                                           void* user, const sampling_options* options, sampling_summary** out,
                                           sampling_error** err) {
  return over(draws, {outputs, integrand, user, false}, options, out, err);
}

sampling_status sampling_draws_probability(const sampling_draws* draws, size_t outputs, sampling_integrand_fn events,
                                           void* user, const sampling_options* options, sampling_summary** out,
                                           sampling_error** err) {
  return over(draws, {outputs, events, user, true}, options, out, err);
}
