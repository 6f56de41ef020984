#include "sampling/target.h"

#include "capi/barrier.hpp"
#include "capi/handles.hpp"
#include "model/gradient_check.hpp"

using namespace sampling;

sampling_status sampling_target_new(size_t dim, void* user, sampling_target** out, sampling_error** err) {
  return create(out, err, [&] {
    Target target;
    target.dim = within_limit(at_least_one(dim, "dim"), kMaxDim, "dim");
    target.user = user;
    return target;
  });
}

void sampling_target_set_density(sampling_target* target, sampling_value_fn fn) {
  if (target) target->value.density = fn;
}

void sampling_target_set_log_density(sampling_target* target, sampling_value_fn fn) {
  if (target) target->value.log_density = fn;
}

void sampling_target_set_log_density_batch(sampling_target* target, sampling_batch_fn fn) {
  if (target) target->value.log_density_batch = fn;
}

void sampling_target_set_gradient(sampling_target* target, sampling_gradient_fn fn) {
  if (target) target->value.gradient = fn;
}

sampling_status sampling_target_set_bounds(sampling_target* target, size_t coordinate, double low, double high,
                                           sampling_error** err) {
  return guarded(err, [&] { required(target, "target").value.set_bounds(coordinate, {low, high}); });
}

sampling_status sampling_target_set_name(sampling_target* target, size_t coordinate, const char* name,
                                         sampling_error** err) {
  return guarded(err, [&] {
    Target& changed = required(target, "target").value;
    changed.names.set(valid_index(coordinate, changed.dim, "coordinate"), required_text(name, "name"));
  });
}

sampling_status sampling_target_check_gradient(const sampling_target* target, size_t n, const double* x,
                                               const sampling_options* options, sampling_summary** out,
                                               sampling_error** err) {
  return create(out, err, [&] {
    const Target& checked = required(target, "target").value;
    require_length(n, "the target", checked.dim, "coordinate");
    return check_gradient(checked, required_array(x, n, "x"), options_or_defaults(options));
  });
}

void sampling_target_free(sampling_target* target) { delete target; }
