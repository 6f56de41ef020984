#include "sampling/reservoir.h"

#include "capi/collective.hpp"
#include "capi/stored.hpp"
#include "stream/reservoir.hpp"
#include "stream/reservoir_design.hpp"

using namespace sampling;

struct sampling_reservoir {
  Reservoir value;
};

namespace {

void require_rows(const Reservoir& reservoir, size_t n) { require_length(n, "the reservoir", reservoir.rows(), "row"); }

}  // namespace

sampling_status sampling_reservoir_new(const char* method, size_t n, uint64_t seed, const sampling_options* options,
                                       sampling_reservoir** out, sampling_error** err) {
  return create(out, err,
                [&] { return Reservoir(required_text(method, "method"), n, seed, options_or_defaults(options)); });
}

sampling_status sampling_reservoir_add(sampling_reservoir* reservoir, size_t n, const int64_t* ids,
                                       const double* weights, const int64_t* strata, const double* values,
                                       int64_t* slots, sampling_error** err) {
  return guarded(err, [&] {
    Reservoir& changed = required(reservoir, "reservoir").value;
    if (values && changed.dim() == 0) fail(SAMPLING_INVALID_ARGUMENT, "values is given, but the option \"dim\" was 0.");
    if (weights && !changed.is_weighted())
      fail(SAMPLING_INVALID_ARGUMENT, "weights is given, but the method is not \"weighted\".");
    changed.add({within_limit(n, kMaxElements, "n"), optional_array(ids, n, "ids"),
                 required_array(weights, changed.is_weighted() ? n : 0, "weights"), optional_array(strata, n, "strata"),
                 required_array(values, checked_product({n, changed.dim()}, "n x dim"), "values")},
                optional_array(slots, n, "slots"));
  });
}

sampling_status sampling_reservoir_merge(sampling_reservoir* reservoir, const sampling_reservoir* other, size_t n,
                                         int64_t* slots, sampling_error** err) {
  return guarded(err, [&] {
    Reservoir& changed = required(reservoir, "reservoir").value;
    const Reservoir& source = required(other, "other").value;
    if (slots) require_rows(source, n);
    changed.merge(source, optional_array(slots, n, "slots"));
  });
}

sampling_status sampling_reservoir_gather(const sampling_reservoir* reservoir, const sampling_team* team,
                                          sampling_reservoir** out, sampling_error** err) {
  return gather(reservoir, "reservoir", team, out, err);
}

size_t sampling_reservoir_rows(const sampling_reservoir* reservoir) { return reservoir ? reservoir->value.rows() : 0; }

uint64_t sampling_reservoir_seen(const sampling_reservoir* reservoir) {
  return reservoir ? reservoir->value.seen() : 0;
}

size_t sampling_reservoir_dim(const sampling_reservoir* reservoir) { return reservoir ? reservoir->value.dim() : 0; }

sampling_status sampling_reservoir_read(const sampling_reservoir* reservoir, size_t n, int64_t* ids, int64_t* slots,
                                        int64_t* strata, double* values, sampling_error** err) {
  return guarded(err, [&] {
    const Reservoir& source = required(reservoir, "reservoir").value;
    require_rows(source, n);
    for (const uint32_t slot : source.slots_by_id()) {
      const Reservoir::Item& item = source.items()[slot];
      if (ids) *ids++ = item.id;
      if (slots) *slots++ = slot;
      if (strata) *strata++ = source.strata()[item.stratum].label;
      if (values) values = std::ranges::copy(source.values(slot), values).out;
    }
  });
}

sampling_status sampling_reservoir_design(const sampling_reservoir* reservoir, sampling_design** out,
                                          sampling_error** err) {
  return create(out, err, [&] { return design_of_sample(required(reservoir, "reservoir").value); });
}

sampling_status sampling_reservoir_serialize(const sampling_reservoir* reservoir, sampling_bytes** out,
                                             sampling_error** err) {
  return serialize(Content::reservoir, reservoir, "reservoir", out, err);
}

sampling_status sampling_reservoir_deserialize(size_t size, const uint8_t* bytes, sampling_reservoir** out,
                                               sampling_error** err) {
  return deserialize(Content::reservoir, size, bytes, out, err);
}

void sampling_reservoir_free(sampling_reservoir* reservoir) { delete reservoir; }

sampling_status sampling_edge_ids(size_t n, const int64_t* from, const int64_t* to, int32_t directed, int64_t* out,
                                  sampling_error** err) {
  return guarded(err, [&] {
    required_array(from, n, "from");
    required_array(to, n, "to");
    required_array(out, n, "out");
    if (directed != 0 && directed != 1)
      fail(SAMPLING_INVALID_ARGUMENT, "directed is ", directed, "; it must be 0 or 1.");
    for (size_t i = 0; i < n; ++i)
      out[i] = directed || from[i] < to[i] ? pair_id(from[i], to[i]) : pair_id(to[i], from[i]);
  });
}
