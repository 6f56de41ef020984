#include "sampling/draws.h"

#include "capi/barrier.hpp"
#include "capi/handles.hpp"
#include "capi/stored.hpp"
#include "diagnostics/autocovariance.hpp"
#include "diagnostics/summarize.hpp"
#include "io/stan_csv.hpp"
#include "results/combine.hpp"

using namespace sampling;

namespace {

void check_shape(size_t chains, size_t count, size_t dim, const double* values) {
  at_least_one(chains, "chains");
  within_limit(at_least_one(dim, "dim"), kMaxDim, "dim");
  required_array(values, checked_product({chains, count, dim}, "chains x count x dim"), "values");
}

Names names_of(size_t dim, const char* const* names) {
  Names given;
  for (size_t i = 0; names && i < dim; ++i) given.set(i, required_text(names[i], text("names[", i, "]")));
  return given;
}

std::vector<const Draws*> parts_of(size_t n, const sampling_draws* const* parts) {
  std::vector<const Draws*> all;
  for (const sampling_draws* part : required_array(parts, n, "parts"))
    all.push_back(&required(part, text("parts[", all.size(), "]")).value);
  return all;
}

}  // namespace

sampling_status sampling_draws_from_array(size_t chains, size_t count, size_t dim, const double* values,
                                          sampling_draws** out, sampling_error** err) {
  return create(out, err, [&] {
    check_shape(chains, count, dim, values);
    return Draws::from_array(chains, count, dim, values, {});
  });
}

sampling_status sampling_draws_from_named_array(size_t chains, size_t count, size_t dim, const double* values,
                                                const char* const* names, sampling_draws** out, sampling_error** err) {
  return create(out, err, [&] {
    check_shape(chains, count, dim, values);
    required(names, "names");
    return Draws::from_array(chains, count, dim, values, names_of(dim, names));
  });
}

sampling_status sampling_draws_with_values(const sampling_draws* draws, size_t n, size_t dim, const double* values,
                                           const char* const* names, sampling_draws** out, sampling_error** err) {
  return create(out, err, [&] {
    const Draws& source = required(draws, "draws").value;
    source.require_size(n);
    check_shape(source.chains, source.count, dim, values);
    return source.with_values_of(Draws::from_array(source.chains, source.count, dim, values, names_of(dim, names)));
  });
}

size_t sampling_draws_chains(const sampling_draws* draws) { return draws ? draws->value.chains : 0; }

size_t sampling_draws_count(const sampling_draws* draws) { return draws ? draws->value.count : 0; }

size_t sampling_draws_dim(const sampling_draws* draws) { return draws ? draws->value.dim() : 0; }

const double* sampling_draws_values(const sampling_draws* draws) {
  return draws ? draws->value.values.data() : nullptr;
}

const char* sampling_draws_name(const sampling_draws* draws, size_t coordinate) {
  return coordinate < sampling_draws_dim(draws) ? draws->value.names[coordinate].c_str() : nullptr;
}

size_t sampling_draws_statistics(const sampling_draws* draws) { return draws ? draws->value.statistics.size() : 0; }

const char* sampling_draws_statistic_name(const sampling_draws* draws, size_t index) {
  return index < sampling_draws_statistics(draws) ? draws->value.statistics[index].name.c_str() : nullptr;
}

const double* sampling_draws_statistic(const sampling_draws* draws, const char* name) {
  const Vector* values = draws && name ? draws->value.find_statistic(name) : nullptr;
  return values ? values->data() : nullptr;
}

sampling_status sampling_draws_summarize(const sampling_draws* draws, const sampling_options* options,
                                         sampling_summary** out, sampling_error** err) {
  return create(out, err, [&] { return summarize(required(draws, "draws").value, options_or_defaults(options)); });
}

sampling_status sampling_draws_autocorrelation(const sampling_draws* draws, size_t chain, size_t coordinate, size_t n,
                                               double* out, sampling_error** err) {
  return guarded(err, [&] {
    const Draws& source = required(draws, "draws").value;
    valid_index(chain, source.chains, "chain");
    valid_index(coordinate, source.dim(), "coordinate");
    if (n > source.count) {
      fail(SAMPLING_INVALID_ARGUMENT, "n is ", n, ", but a chain has only ", counted(source.count, "draw"), ".");
    }
    std::vector<double> series(source.count);
    source.copy_series(chain, coordinate, series);
    autocorrelation(series, required_array(out, n, "out"));
  });
}

sampling_status sampling_draws_write_stan_csv(const sampling_draws* draws, const char* prefix, sampling_error** err) {
  return guarded(err, [&] { write_stan_csv(required(draws, "draws").value, required_text(prefix, "prefix")); });
}

sampling_status sampling_draws_combine(size_t n, const sampling_draws* const* parts, sampling_draws** out,
                                       sampling_error** err) {
  return create(out, err, [&] { return combine(parts_of(n, parts)); });
}

sampling_status sampling_draws_concatenate(size_t n, const sampling_draws* const* parts, sampling_draws** out,
                                           sampling_error** err) {
  return create(out, err, [&] { return concatenate(parts_of(n, parts)); });
}

sampling_status sampling_draws_serialize(const sampling_draws* draws, sampling_bytes** out, sampling_error** err) {
  return serialize(Content::draws, draws, "draws", out, err);
}

sampling_status sampling_draws_deserialize(size_t size, const uint8_t* bytes, sampling_draws** out,
                                           sampling_error** err) {
  return deserialize(Content::draws, size, bytes, out, err);
}

sampling_status sampling_draws_save(const sampling_draws* draws, const char* path, sampling_error** err) {
  return guarded(err, [&] { save(Content::draws, path_of(path), writer_of(draws, "draws")); });
}

sampling_status sampling_draws_load(const char* path, sampling_draws** out, sampling_error** err) {
  return create_stored(out, err, [&](const Payload& read) { load(Content::draws, path_of(path), read); });
}

void sampling_draws_free(sampling_draws* draws) { delete draws; }
