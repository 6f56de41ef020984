#include "sampling/distribution.h"

#include "capi/barrier.hpp"
#include "capi/handles.hpp"
#include "core/values.hpp"
#include "distributions/callbacks.hpp"
#include "distributions/families/family.hpp"
#include "distributions/families/table.hpp"
#include "distributions/inversion/inversion.hpp"
#include "distributions/product.hpp"

using namespace sampling;

namespace {

template <class Value>
std::span<Value> points_for(const Distribution& distribution, Value* values, size_t n, std::string_view name) {
  return required_array(values, checked_product({n, distribution.dim()}, "n x dim"), name);
}

void require_numbers(std::span<const double> values, std::string_view name) {
  require_each(values, name, "a number", [](double value) { return !std::isnan(value); });
}

sampling_status tail(Tail side, const sampling_distribution* distribution, size_t n, const double* x, double* out,
                     sampling_error** err) {
  return guarded(err, [&] {
    const Distribution& law = distribution_of(distribution, "distribution");
    require_numbers(required_array(x, n, "x"), "x");
    for (double& value : required_array(out, n, "out")) value = law.tail(side, *x++);
  });
}

}  // namespace

sampling_status sampling_distribution_new(const char* family, size_t n, const double* parameters,
                                          sampling_distribution** out, sampling_error** err) {
  return create(out, err, [&] {
    const Family& chosen = find_family(required_text(family, "family"));
    return chosen.make({chosen.name, required_array(parameters, n, "parameters")});
  });
}

sampling_status sampling_rng_draw(sampling_rng* rng, const char* family, size_t n, const double* parameters,
                                  size_t size, double* out, sampling_error** err) {
  return guarded<Runs::own_code>(err, [&] {
    Rng& source = required(rng, "rng").value;
    const Family& chosen = find_family(required_text(family, "family"));
    const Parameters given(chosen.name, required_array(parameters, n, "parameters"));
    if (chosen.draw) return chosen.draw(given, source, required_array(out, size, "out"));
    const DistributionPointer law = chosen.make(given);
    if (size % law->dim() != 0)
      fail(SAMPLING_INVALID_ARGUMENT, "size is ", size, ", but each point has ", law->dim(), " values.");
    law->draw(source, required_array(out, size, "out"));
  });
}

sampling_status sampling_distribution_product(size_t n, const sampling_distribution* const* factors, size_t copies,
                                              sampling_distribution** out, sampling_error** err) {
  return create(out, err, [&] {
    std::vector<DistributionPointer> shared;
    for (const sampling_distribution* factor : required_array(factors, n, "factors")) {
      shared.push_back(required(factor, text("factors[", shared.size(), "]")).value);
    }
    return product_distribution(std::move(shared), copies);
  });
}

sampling_status sampling_distribution_from_table(size_t n, const double* values, const double* weights,
                                                 sampling_distribution** out, sampling_error** err) {
  return create(out, err, [&] {
    return table_distribution(optional_array(values, n, "values"), required_array(weights, n, "weights"));
  });
}

sampling_status sampling_distribution_from_quantile(sampling_scalar_fn quantile, void* user,
                                                    sampling_distribution** out, sampling_error** err) {
  return create(out, err, [&] { return quantile_distribution(required(quantile, "quantile"), user); });
}

sampling_status sampling_distribution_from_cdf(sampling_scalar_fn cdf, void* user, double low, double high,
                                               sampling_distribution** out, sampling_error** err) {
  return create(out, err, [&] { return cdf_distribution(required(cdf, "cdf"), user, low, high); });
}

sampling_status sampling_distribution_from_target(const sampling_target* target, const sampling_options* options,
                                                  sampling_distribution** out, sampling_error** err) {
  return create(out, err,
                [&] { return inverted_distribution(required(target, "target").value, options_or_defaults(options)); });
}

sampling_status sampling_distribution_from_callbacks(size_t dim, sampling_draw_fn draw, sampling_value_fn log_density,
                                                     void* user, sampling_distribution** out, sampling_error** err) {
  return create(out, err, [&] {
    required(draw, "draw");
    return drawn_distribution(
        dim, [=](Rng& rng, double* x) { return Callback(draw)(handle_of(rng), dim, x, user); }, log_density, user);
  });
}

size_t sampling_distribution_dim(const sampling_distribution* distribution) {
  return distribution ? distribution->value->dim() : 0;
}

sampling_status sampling_distribution_draw(const sampling_distribution* distribution, sampling_rng* rng, size_t n,
                                           double* out, sampling_error** err) {
  return guarded<Runs::own_code>(err, [&] {
    const Distribution& law = distribution_of(distribution, "distribution");
    law.draw(required(rng, "rng").value, points_for(law, out, n, "out"));
  });
}

sampling_status sampling_distribution_sample(const sampling_distribution* distribution, sampling_rng* rng, size_t count,
                                             sampling_draws** out, sampling_error** err) {
  return create(out, err, [&] {
    const Distribution& law = distribution_of(distribution, "distribution");
    Draws draws = Draws::blank(count, law.dim(), {});
    law.draw(required(rng, "rng").value, draws.values);
    return draws;
  });
}

sampling_status sampling_distribution_log_density(const sampling_distribution* distribution, size_t n,
                                                  const double* points, double* out, sampling_error** err) {
  return guarded(err, [&] {
    const Distribution& law = distribution_of(distribution, "distribution");
    const auto given = points_for(law, points, n, "points");
    require_numbers(given, "points");
    law.log_density(given, required_array(out, n, "out"));
  });
}

sampling_status sampling_distribution_cdf(const sampling_distribution* distribution, size_t n, const double* x,
                                          double* out, sampling_error** err) {
  return tail(Tail::lower, distribution, n, x, out, err);
}

sampling_status sampling_distribution_survival(const sampling_distribution* distribution, size_t n, const double* x,
                                               double* out, sampling_error** err) {
  return tail(Tail::upper, distribution, n, x, out, err);
}

sampling_status sampling_distribution_quantile(const sampling_distribution* distribution, size_t n, const double* p,
                                               double* out, sampling_error** err) {
  return guarded(err, [&] {
    const Distribution& law = distribution_of(distribution, "distribution");
    require_each(required_array(p, n, "p"), "p", "from 0 to 1", [](double level) { return level >= 0 && level <= 1; });
    for (double& value : required_array(out, n, "out")) value = law.quantile(*p++);
  });
}

sampling_status sampling_distribution_moments(const sampling_distribution* distribution, size_t n, double* means,
                                              double* variances, sampling_error** err) {
  return guarded(err, [&] {
    const Distribution& law = distribution_of(distribution, "distribution");
    require_length(n, "the distribution", law.dim(), "coordinate");
    for (size_t i = 0; i < n; ++i) {
      const Moments moments = law.moments(i);
      if (means) means[i] = moments.mean;
      if (variances) variances[i] = moments.variance;
    }
  });
}

sampling_status sampling_distribution_get(const sampling_distribution* distribution, const char* name, double* out,
                                          sampling_error** err) {
  return guarded(err, [&] {
    const std::vector<Property> properties = distribution_of(distribution, "distribution").properties();
    required(out, "out") = find_named(properties, required_text(name, "name"), "quantity").value;
  });
}

void sampling_distribution_free(sampling_distribution* distribution) { delete distribution; }
