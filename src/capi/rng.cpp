#include "sampling/rng.h"

#include "capi/barrier.hpp"
#include "capi/handles.hpp"

using namespace sampling;

sampling_status sampling_rng_new(uint64_t seed, uint64_t stream, sampling_rng** out, sampling_error** err) {
  return create(out, err, [&] { return Rng(seed, stream, Purpose::caller); });
}

sampling_status sampling_rng_copy(const sampling_rng* rng, sampling_rng** out, sampling_error** err) {
  return create(out, err, [&] { return required(rng, "rng").value; });
}

uint64_t sampling_rng_bits(sampling_rng* rng) { return rng ? rng->value.word() : 0; }

// Its arithmetic is exact, so it neither heeds nor changes the floating-point environment.
double sampling_rng_uniform(sampling_rng* rng) { return rng ? rng->value.uniform() : kNaN; }

double sampling_rng_normal(sampling_rng* rng) { return rng ? rng->value.normal_in_any_environment() : kNaN; }

sampling_status sampling_rng_fill_bits(sampling_rng* rng, size_t n, uint64_t* out, sampling_error** err) {
  return guarded<Runs::exact_code>(err, [&] { required(rng, "rng").value.fill_words(required_array(out, n, "out")); });
}

sampling_status sampling_rng_fill_uniform(sampling_rng* rng, size_t n, double* out, sampling_error** err) {
  return guarded<Runs::exact_code>(err,
                                   [&] { required(rng, "rng").value.fill_uniform(required_array(out, n, "out")); });
}

sampling_status sampling_rng_fill_normal(sampling_rng* rng, size_t n, double* out, sampling_error** err) {
  return guarded<Runs::own_code>(err, [&] { required(rng, "rng").value.fill_normal(required_array(out, n, "out")); });
}

void sampling_rng_free(sampling_rng* rng) { delete rng; }
