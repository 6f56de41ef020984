#include "sampling/design.h"

#include "capi/barrier.hpp"
#include "capi/handles.hpp"
#include "survey/estimate/estimate.hpp"

using namespace sampling;

sampling_status sampling_design_new(size_t n, const double* weights, sampling_design** out, sampling_error** err) {
  return create(out, err, [&] {
    const auto given = required_array(weights, within_limit(at_least_one(n, "n"), kMaxRows, "n"), "weights");
    return Design({given.begin(), given.end()});
  });
}

sampling_status sampling_design_copy(const sampling_design* design, sampling_design** out, sampling_error** err) {
  return create(out, err, [&] { return required(design, "design").value; });
}

sampling_status sampling_design_add_stage(sampling_design* design, size_t n, const int64_t* strata,
                                          const int64_t* clusters, const double* population, sampling_error** err) {
  return guarded(err, [&] {
    design_of(design, n).add_stage(optional_array(strata, n, "strata"), optional_array(clusters, n, "clusters"),
                                   optional_array(population, n, "population"));
  });
}

sampling_status sampling_design_set_joint_probabilities(sampling_design* design, const char* form, size_t n,
                                                        const double* joint, sampling_error** err) {
  return guarded(err, [&] {
    design_of(design, n).set_joint_probabilities(required_text(form, "form"),
                                                 required_array(joint, checked_product({n, n}, "n x n"), "joint"));
  });
}

size_t sampling_design_rows(const sampling_design* design) { return design ? design->value.rows() : 0; }

const double* sampling_design_weights(const sampling_design* design) {
  return design ? design->value.weights().data() : nullptr;
}

sampling_status sampling_design_estimate(const sampling_design* design, const char* statistic, size_t n,
                                         const double* y, const double* x, const int64_t* domains,
                                         const sampling_options* options, sampling_summary** out,
                                         sampling_error** err) {
  return create(out, err, [&] {
    const Design& source = design_of(design, n);
    return estimate(source, find_named(survey_statistics(), required_text(statistic, "statistic"), "statistic"),
                    required_array(y, n, "y"), optional_array(x, n, "x"), optional_array(domains, n, "domains"),
                    options_or_defaults(options));
  });
}

void sampling_design_free(sampling_design* design) { delete design; }
