#include "sampling/replicates.h"

#include "capi/barrier.hpp"
#include "capi/handles.hpp"
#include "survey/replicates/resampling.hpp"
#include "survey/replicates/supplied.hpp"

using namespace sampling;

sampling_status sampling_design_make_replicates(sampling_design* design, const char* method, uint64_t seed,
                                                const sampling_options* options, sampling_error** err) {
  return guarded(err, [&] {
    Design& changed = required(design, "design").value;
    make_replicates(changed, find_named(resampling_methods(), required_text(method, "method"), "method"), seed,
                    options_or_defaults(options));
  });
}

sampling_status sampling_design_set_replicates(sampling_design* design, const char* method, size_t replicates, size_t n,
                                               const double* weights, const sampling_options* options,
                                               sampling_error** err) {
  return guarded(err, [&] {
    Design& changed = design_of(design, n);
    set_replicates(changed, find_named(supplied_methods(), required_text(method, "method"), "method"), replicates,
                   required_array(weights, checked_product({replicates, n}, "replicates x n"), "weights"),
                   options_or_defaults(options));
  });
}

size_t sampling_design_replicate_count(const sampling_design* design) {
  return design && design->value.replicates ? design->value.replicates->count() : 0;
}

sampling_status sampling_design_replicate_weights(const sampling_design* design, size_t replicate, size_t n,
                                                  double* weights, double* scale, sampling_error** err) {
  return guarded(err, [&] {
    const Design& source = design_of(design, n);
    if (!source.replicates) fail(SAMPLING_INVALID_STATE, "The design has no replicates. Make or set them first.");
    valid_index(replicate, source.replicates->count(), "replicate");
    Pulse unheard;
    source.replicates->weights(replicate, source.weights(), required_array(weights, n, "weights"), unheard);
    if (scale) *scale = source.replicates->scale(replicate);
  });
}
