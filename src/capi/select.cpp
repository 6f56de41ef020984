#include "sampling/select.h"

#include <algorithm>

#include "capi/barrier.hpp"
#include "capi/handles.hpp"
#include "core/values.hpp"
#include "survey/select/equal.hpp"
#include "survey/select/pps.hpp"
#include "survey/select/sampford.hpp"
#include "survey/select/weighted.hpp"

using namespace sampling;

namespace {

uint64_t holding(int64_t population, size_t n) {
  if (population < 0) fail(SAMPLING_INVALID_ARGUMENT, "population is ", population, "; it must be at least 0.");
  if (n > static_cast<uint64_t>(population)) {
    fail(SAMPLING_INVALID_ARGUMENT, "n is ", n, ", but the population has only ", population, ".");
  }
  return static_cast<uint64_t>(population);
}

sampling_status select_equally(decltype(&select_simple) select, sampling_rng* rng, int64_t population, size_t n,
                               int64_t* out, sampling_error** err) {
  return guarded(err, [&] {
    const uint64_t size = holding(population, n);
    select(required(rng, "rng").value, size, required_array(out, n, "out"));
  });
}

}  // namespace

sampling_status sampling_select_simple(sampling_rng* rng, int64_t population, size_t n, int64_t* out,
                                       sampling_error** err) {
  return select_equally(select_simple, rng, population, n, out, err);
}

sampling_status sampling_select_sorted(sampling_rng* rng, int64_t population, size_t n, int64_t* out,
                                       sampling_error** err) {
  return select_equally(select_sorted, rng, population, n, out, err);
}

sampling_status sampling_select_systematic(sampling_rng* rng, int64_t population, size_t n, int64_t* out,
                                           sampling_error** err) {
  return select_equally(select_systematic, rng, population, n, out, err);
}

sampling_status sampling_select_with_replacement(sampling_rng* rng, int64_t population, size_t n, int64_t* out,
                                                 sampling_error** err) {
  return guarded(err, [&] {
    required(rng, "rng").value.fill_below(holding(population, population > 0 ? 0 : n), required_array(out, n, "out"));
  });
}

sampling_status sampling_shuffle(sampling_rng* rng, size_t n, size_t size, void* items, sampling_error** err) {
  return guarded(err, [&] {
    char* bytes =
        required_array(static_cast<char*>(items), checked_product({n, at_least_one(size, "size")}, "n x size"), "items")
            .data();
    shuffle(required(rng, "rng").value, n, [&](size_t i, size_t j) {
      if (i != j) std::swap_ranges(bytes + i * size, bytes + (i + 1) * size, bytes + j * size);
    });
  });
}

sampling_status sampling_select_weighted_with_replacement(sampling_rng* rng, size_t population, const double* weights,
                                                          size_t n, int64_t* out, sampling_error** err) {
  return guarded(err, [&] {
    select_weighted_with_replacement(required(rng, "rng").value, required_array(weights, population, "weights"),
                                     required_array(out, n, "out"));
  });
}

sampling_status sampling_select_weighted_successive(sampling_rng* rng, size_t population, const double* weights,
                                                    size_t n, int64_t* out, sampling_error** err) {
  return guarded(err, [&] {
    select_weighted_successive(required(rng, "rng").value, required_array(weights, population, "weights"),
                               required_array(out, n, "out"));
  });
}

sampling_status sampling_pps_probabilities(size_t population, const double* sizes, size_t n, double* out,
                                           sampling_error** err) {
  return guarded(err, [&] {
    require_positive_count(required_array(sizes, population, "sizes"), "sizes", n);
    Pulse unheard;
    pps_probabilities({sizes, population}, real(n), required_array(out, population, "out"), unheard);
  });
}

sampling_status sampling_pps_sampford_joint(size_t population, const double* probabilities, size_t count,
                                            const int64_t* units, double* out, sampling_error** err) {
  return guarded(err, [&] {
    required_array(out, checked_product({count, count}, "count x count"), "out");
    check_sampford_arguments(required_array(probabilities, population, "probabilities"),
                             required_array(units, count, "units"));
    const Matrix joint = sampford_joint({probabilities, population}, {units, count});
    std::copy(joint.values().begin(), joint.values().end(), out);
  });
}
