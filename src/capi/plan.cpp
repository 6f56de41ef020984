#include "sampling/plan.h"

#include "capi/barrier.hpp"
#include "capi/handles.hpp"
#include "survey/plan/allocation.hpp"
#include "survey/plan/assess.hpp"
#include "survey/plan/plan.hpp"

using namespace sampling;

struct sampling_plan {
  Plan value;
};

sampling_status sampling_allocate(const char* method, size_t stratum_count, const int64_t* sizes, const double* sds,
                                  size_t n, const sampling_options* options, int64_t* out, sampling_error** err) {
  return guarded(err, [&] {
    const Allocation rule = find_named(kAllocationMethods, required_text(method, "method"), "method").rule;
    required_array(out, at_least_one(stratum_count, "stratum_count"), "out");
    const auto counts = allocate(rule, required_array(sizes, stratum_count, "sizes"),
                                 optional_array(sds, stratum_count, "sds"), n, options_or_defaults(options));
    std::copy(counts.begin(), counts.end(), out);
  });
}

sampling_status sampling_plan_from_population(size_t n, const double* y, const int64_t* strata, const int64_t* clusters,
                                              sampling_plan** out, sampling_error** err) {
  return create(out, err, [&] {
    return Plan::from_population(required_array(y, n, "y"), optional_array(strata, n, "strata"),
                                 optional_array(clusters, n, "clusters"));
  });
}

sampling_status sampling_plan_from_strata(size_t stratum_count, const int64_t* sizes, const double* means,
                                          const double* sds, sampling_plan** out, sampling_error** err) {
  return create(out, err, [&] {
    return Plan::from_strata(required_array(sizes, stratum_count, "sizes"),
                             optional_array(means, stratum_count, "means"), required_array(sds, stratum_count, "sds"));
  });
}

sampling_status sampling_plan_compare(const sampling_plan* plan, size_t n, const sampling_options* options,
                                      sampling_summary** out, sampling_error** err) {
  return create(out, err, [&] { return required(plan, "plan").value.compare(n, options_or_defaults(options)); });
}

sampling_status sampling_plan_sample_size(const sampling_plan* plan, double margin, const sampling_options* options,
                                          sampling_summary** out, sampling_error** err) {
  return create(out, err,
                [&] { return required(plan, "plan").value.sample_size(margin, options_or_defaults(options)); });
}

sampling_status sampling_plan_decompose(const sampling_plan* plan, sampling_summary** out, sampling_error** err) {
  return create(out, err, [&] { return required(plan, "plan").value.decompose(); });
}

void sampling_plan_free(sampling_plan* plan) { delete plan; }

sampling_status sampling_assess_estimates(size_t n, const double* estimates, double truth, sampling_summary** out,
                                          sampling_error** err) {
  return create(out, err, [&] { return assess_estimates(required_array(estimates, n, "estimates"), truth); });
}
