// The arguments that scripts/api/sweep.py cannot guess, or that reach more code than its guess. Most functions need no
// row. A row names parameters in the header's order, and the others keep their guesses.
#pragma once

#include "api/guessed.hpp"

// Its arguments come from the library, so they are swept from within a callback.
inline int odd_neighbors(int64_t node, sampling_neighbors* neighbors, void* /*user*/) {
  sampling_neighbors_add(neighbors, 0, nullptr);
  sampling_neighbors_add(neighbors, node == 0 ? SIZE_MAX : 1, node == 0 ? &node : nullptr);
  return 0;
}

inline sampling_neighbors* after_odd_neighbors(World& w) {
  auto* graph = w.make<sampling_graph>(sampling_graph_from_callback, odd_neighbors, nullptr, 0U, nullptr, nullptr);
  for (const int64_t seed : {0, 1}) {
    sampling_options* bag = w.bag("seeds", seed);
    sampling_options_set_int(bag, "n", 2);
    FAILS(seed == 0 ? SAMPLING_LIMIT_EXCEEDED : SAMPLING_INVALID_ARGUMENT, "array of neighbors",
          sampling_subnetwork_run, w.make<sampling_subnetwork>(sampling_subnetwork_new, graph, "snowball", 1U, bag));
  }
  return nullptr;
}

#define GIVEN(name, ...)                                                                                       \
  Entry {                                                                                                      \
    "sampling_" #name, [](World& w) { return sampling_##name##_arguments{.world = w, __VA_ARGS__}.to_call(); } \
  }

inline constexpr Entry kGiven[] = {
    GIVEN(options_get_text, .options = w.bag("n", 2), .key = "n"),
    GIVEN(options_get_reals, .options = w.bag("n", 2), .key = "n"),
    GIVEN(catalog_new, .function_name = "sampling_mcmc_new", .method = nullptr),
    GIVEN(summary_column, .column = "mean"),
    GIVEN(draws_statistic, .name = "energy"),
    GIVEN(draws_summarize, .options = w.bag("threads", 1)),
    GIVEN(draws_expectation, .draws = w.weighted()),
    GIVEN(draws_resample, .draws = w.weighted()),

    GIVEN(rng_fill_bits, .n = 9),
    GIVEN(rng_fill_uniform, .n = 9),
    GIVEN(rng_fill_normal, .n = 9),
    GIVEN(rng_draw, .family = "gamma", .n = 2, .size = 9),
    GIVEN(distribution_new, .family = "binomial", .n = 2, .parameters = w.reals({30, 0.5})),
    GIVEN(distribution_product,
          .factors = w.several(w.make<sampling_distribution>(sampling_distribution_new, "poisson", 1U, w.reals())),
          .copies = 2),
    GIVEN(distribution_from_target, .target = w.target(1)),
    GIVEN(distribution_log_density, .distribution = w.inverted()),
    GIVEN(distribution_cdf, .distribution = w.inverted()),
    GIVEN(distribution_quantile, .distribution = w.inverted(), .n = 1, .p = w.reals({0.3})),
    GIVEN(distribution_moments, .n = 1),
    GIVEN(distribution_get, .distribution = w.inverted()),

    GIVEN(target_set_bounds, .low = -3, .high = 3),
    GIVEN(target_check_gradient, .n = 2),
    GIVEN(target_add_block, .method = "slice"),
    GIVEN(mcmc_new, .options = w.short_run()),
    GIVEN(mcmc_get, .name = "inverse_metric"),

    GIVEN(expectation, .options = w.bag("count", 9)),
    GIVEN(probability, .options = w.bag("count", 9)),
    GIVEN(importance_sample, .target = w.target(1)),
    GIVEN(annealed_sample, .target = w.target(1), .options = w.bag("temperatures", 2)),
    GIVEN(rejection_sample, .target = w.target(1)),
    GIVEN(rejection_search, .target = w.target(1)),
    GIVEN(rejection_adaptive, .target = w.target(1)),

    GIVEN(shuffle, .size = 8),
    GIVEN(select_weighted_successive, .n = 2),
    GIVEN(pps_probabilities, .n = 2),
    GIVEN(pps_sampford_joint, .probabilities = w.reals({0.5, 0.5, 0.5, 0.5}), .count = 2, .units = w.integers({0, 3})),
    GIVEN(frame_add_stage, .frame = w.bare_frame(), .method = "pps_pivotal", .options = w.bag("n", 2)),
    GIVEN(allocate, .method = "neyman", .stratum_count = 2, .n = 5),
    GIVEN(plan_from_strata, .stratum_count = 2),
    GIVEN(plan_compare, .n = 2),
    GIVEN(plan_sample_size, .margin = 0.5),

    GIVEN(design_add_stage, .population = w.reals({9, 9, 9, 9})),
    GIVEN(design_set_joint_probabilities,
          .joint = w.reals({.5, .2, .2, .2, .2, .5, .2, .2, .2, .2, .5, .2, .2, .2, .2, .5})),
    GIVEN(design_estimate, .statistic = "ratio"),
    GIVEN(design_calibrate, .design = w.replicated(), .method = "rake"),
    GIVEN(design_make_replicates, .method = "bootstrap", .options = w.bag("replicates", 3)),
    GIVEN(design_set_replicates, .replicates = 2),
    GIVEN(design_replicate_count, .design = w.replicated()),
    GIVEN(design_replicate_weights, .design = w.replicated()),
    GIVEN(controls_add_margin, .count = 2, .categories = w.integers({0, 1})),
    GIVEN(controls_add_total, .total = 30),
    GIVEN(bootstrap, .options = w.bag("replicates", 9)),
    GIVEN(bootstrap_values, .statistic = "median", .options = w.bag("replicates", 9)),

    GIVEN(neighbors_add, .neighbors = after_odd_neighbors(w)),
    GIVEN(subnetwork_new, .method = "edges", .options = w.bag("n", 2)),
    GIVEN(subnetwork_set_referral, .sample = w.snowball()),
    GIVEN(subnetwork_run, .sample = w.snowball()),
    GIVEN(subnetwork_from_recruitment, .n = 3, .recruiters = w.integers({-1, 0, 0}), .degrees = w.integers({2, 1, 3})),
    GIVEN(subnetwork_estimate, .statistic = "mean"),

    GIVEN(reservoir_add, .ids = w.integers({5, 6, 7, 8}), .strata = w.integers({0, 1, 2, 2})),
    GIVEN(reservoir_merge, .other = w.reservoir(9)),
    GIVEN(team_new, .members = 2),
};
