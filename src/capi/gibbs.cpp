#include "sampling/gibbs.h"

#include "capi/barrier.hpp"
#include "capi/handles.hpp"
#include "core/values.hpp"
#include "mcmc/gibbs/inner_chain.hpp"

using namespace sampling;

namespace {

// `make` gets the target's dimension, and returns the block's update.
sampling_status add(sampling_target* target, size_t n, const int64_t* coordinates, sampling_error** err,
                    const auto& make) {
  return guarded(err, [&] {
    Target& whole = required(target, "target").value;
    if (at_least_one(n, "n") > whole.dim) {
      fail(SAMPLING_INVALID_ARGUMENT, "n is ", n, ", but the target has ", counted(whole.dim, "coordinate"), ".");
    }
    const auto given = optional_array(coordinates, n, "coordinates");
    require_each(given, "coordinates", text("from 0 to ", whole.dim - 1),
                 [&](int64_t coordinate) { return static_cast<uint64_t>(coordinate) < whole.dim; });
    std::vector<size_t> members(given.begin(), given.end());
    while (members.size() < n) members.push_back(members.size());
    whole.add_block({std::move(members), make(whole.dim)});
  });
}

// The callback with its first and last arguments supplied.
auto bound(auto* function, std::string_view name, size_t dim, void* user) {
  required(function, name);
  return [=](auto... arguments) { return Callback(function)(dim, arguments..., user); };
}

}  // namespace

sampling_status sampling_target_add_conditional(sampling_target* target, size_t n, const int64_t* coordinates,
                                                sampling_conditional_fn draw, void* user, sampling_error** err) {
  return add(target, n, coordinates, err, [&](size_t dim) {
    required(draw, "draw");
    return DrawnConditional{
        [=](Rng& rng, auto... arguments) { return Callback(draw)(handle_of(rng), dim, arguments..., user); }, false};
  });
}

sampling_status sampling_target_add_joint_conditional(sampling_target* target, size_t n, const int64_t* coordinates,
                                                      sampling_joint_conditional_fn draw, void* user,
                                                      sampling_error** err) {
  return add(target, n, coordinates, err, [&](size_t dim) {
    required(draw, "draw");
    std::vector<int64_t> members(n);
    for (size_t i = 0; i < n; ++i) members[i] = coordinates ? coordinates[i] : static_cast<int64_t>(i);
    return DrawnConditional{[=](Rng& rng, const double* x, size_t, double* values) {
                              return Callback(draw)(handle_of(rng), dim, x, n, members.data(), values, user);
                            },
                            true};
  });
}

sampling_status sampling_target_add_normal_conditional(sampling_target* target, size_t n, const int64_t* coordinates,
                                                       sampling_normal_conditional_fn moments, void* user,
                                                       sampling_error** err) {
  return add(target, n, coordinates, err,
             [&](size_t dim) { return NormalConditional{bound(moments, "moments", dim, user)}; });
}

sampling_status sampling_target_add_invertible_conditional(sampling_target* target, size_t n,
                                                           const int64_t* coordinates,
                                                           sampling_conditional_curve_fn cdf,
                                                           sampling_conditional_curve_fn quantile, void* user,
                                                           sampling_error** err) {
  return add(target, n, coordinates, err, [&](size_t dim) {
    return InvertibleConditional{bound(cdf, "cdf", dim, user), bound(quantile, "quantile", dim, user)};
  });
}

sampling_status sampling_target_add_block(sampling_target* target, size_t n, const int64_t* coordinates,
                                          const char* method, const sampling_options* options, sampling_error** err) {
  return add(target, n, coordinates, err, [&](size_t) {
    BlockMethod block{std::string(required_text(method, "method")), options_or_defaults(options)};
    settings_of(block.name, block.options);
    return block;
  });
}
