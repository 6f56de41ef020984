#include "sampling/moments.h"

#include "capi/collective.hpp"
#include "capi/stored.hpp"
#include "stream/moments.hpp"

using namespace sampling;

struct sampling_moments {
  RunningMoments value;
};

namespace {

// The moments, which must have `dim` coordinates.
auto& moments_of(auto* moments, size_t dim) {
  auto& value = required(moments, "moments").value;
  if (dim != value.dim())
    fail(SAMPLING_INVALID_ARGUMENT, "dim is ", dim, ", but the moments have ", counted(value.dim(), "coordinate"), ".");
  return value;
}

}  // namespace

sampling_status sampling_moments_new(size_t dim, const sampling_options* options, sampling_moments** out,
                                     sampling_error** err) {
  return create(out, err, [&] { return RunningMoments(dim, options_or_defaults(options)); });
}

sampling_status sampling_moments_add(sampling_moments* moments, size_t n, size_t dim, const double* points,
                                     sampling_error** err) {
  return guarded(err, [&] {
    moments_of(moments, dim).add(required_array(points, checked_product({n, dim}, "n x dim"), "points"));
  });
}

sampling_status sampling_moments_merge(sampling_moments* moments, const sampling_moments* other, sampling_error** err) {
  return guarded(err, [&] { required(moments, "moments").value.merge(required(other, "other").value); });
}

sampling_status sampling_moments_gather(const sampling_moments* moments, const sampling_team* team,
                                        sampling_moments** out, sampling_error** err) {
  return gather(moments, "moments", team, out, err);
}

size_t sampling_moments_dim(const sampling_moments* moments) { return moments ? moments->value.dim() : 0; }

sampling_status sampling_moments_summarize(const sampling_moments* moments, sampling_summary** out,
                                           sampling_error** err) {
  return create(out, err, [&] { return required(moments, "moments").value.summarize(); });
}

sampling_status sampling_moments_covariance(const sampling_moments* moments, size_t dim, double* out,
                                            sampling_error** err) {
  return guarded(err, [&] { moments_of(moments, dim).covariance(required_array(out, dim * dim, "out")); });
}

sampling_status sampling_moments_serialize(const sampling_moments* moments, sampling_bytes** out,
                                           sampling_error** err) {
  return serialize(Content::moments, moments, "moments", out, err);
}

sampling_status sampling_moments_deserialize(size_t size, const uint8_t* bytes, sampling_moments** out,
                                             sampling_error** err) {
  return deserialize(Content::moments, size, bytes, out, err);
}

void sampling_moments_free(sampling_moments* moments) { delete moments; }
