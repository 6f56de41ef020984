// sweep_test.cpp fails if a function of the headers has no row here.
#include "api/world.hpp"

namespace {

// A callback of any type that returns 0, and sets the first of each output to a half.
template <class... Parameters>
int half(Parameters... arguments) {
  [[maybe_unused]] const auto set = []<class Type>(Type argument) {
    if constexpr (std::is_same_v<Type, double*>) *argument = 0.5;
  };
  (set(arguments), ...);
  return 0;
}

int positive(size_t n, size_t dim, const double* points, size_t outputs, double* values, void* /*user*/) {
  for (size_t i = 0; i < n * outputs; ++i) values[i] = points[i / outputs * dim] > 0;
  return 0;
}

int first_row(size_t /*n*/, const int64_t* rows, size_t outputs, double* values, void* /*user*/) {
  std::fill_n(values, outputs, static_cast<double>(rows[0]));
  return 0;
}

// Its arguments come from the library, so they are swept from within a callback.
int odd_neighbors(int64_t node, sampling_neighbors* neighbors, void* /*user*/) {
  sampling_neighbors_add(neighbors, 0, nullptr);
  sampling_neighbors_add(neighbors, node == 0 ? SIZE_MAX : 1, node == 0 ? &node : nullptr);
  return 0;
}

constexpr const char* kNames[] = {"a", "b"};
constexpr uint64_t kSeed = kAnyNumber;

#define PLAIN(name, ...)                                                                                       \
  Entry {                                                                                                      \
    "sampling_" #name, []([[maybe_unused]] World& w) { return Signature<sampling_##name>::with(__VA_ARGS__); } \
  }
#define CHECKED(name, ...) PLAIN(name, __VA_ARGS__, &w.failure)
#define MAKES(name, ...) CHECKED(name, __VA_ARGS__, w.out())
#define FREES(name) PLAIN(name##_free, nullptr)
#define LOADS(name)                                                                                                 \
  Entry {                                                                                                           \
    "sampling_" #name "_deserialize", [](World& w) {                                                                \
      const auto* bytes = w.make<sampling_bytes>(sampling_##name##_serialize, w.name());                            \
      return Signature<sampling_##name##_deserialize>::with(sampling_bytes_size(bytes), sampling_bytes_data(bytes), \
                                                            w.out(), &w.failure);                                   \
    }                                                                                                               \
  }

constexpr Entry kEntries[] = {
    PLAIN(version),
    CHECKED(error_set, SAMPLING_OK, "A message."),
    PLAIN(error_status, w.error()),
    PLAIN(error_message, w.error()),
    FREES(error),
    CHECKED(options_new, w.out()),
    PLAIN(options_set_int, w.bag(), "key", 1),
    PLAIN(options_set_real, w.bag(), "key", 1),
    PLAIN(options_set_text, w.bag(), "key", "value"),
    PLAIN(options_set_ints, w.bag(), "key", 2, w.integers()),
    PLAIN(options_set_reals, w.bag(), "key", 2, w.reals()),
    PLAIN(options_set_progress, w.bag(), half, nullptr),
    PLAIN(options_set_proposal, w.bag(), half, half, nullptr),
    PLAIN(options_set_independent_proposal, w.bag(), w.normal()),
    PLAIN(options_set_team, w.bag(), w.team()),
    FREES(options),
    PLAIN(bytes_size, w.checkpoint()),
    PLAIN(bytes_data, w.checkpoint()),
    CHECKED(bytes_save, w.checkpoint(), "file"),
    MAKES(bytes_load, w.checkpoint_file()),
    FREES(bytes),

    PLAIN(summary_rows, w.summary()),
    PLAIN(summary_columns, w.summary()),
    PLAIN(summary_row_name, w.summary(), 1),
    PLAIN(summary_column_name, w.summary(), 1),
    CHECKED(summary_get, w.summary(), 1, "mean", w.reals()),
    PLAIN(summary_column, w.summary(), "mean"),
    PLAIN(summary_warnings, w.summary()),
    PLAIN(summary_warning, w.summary(), 0),
    PLAIN(summary_text, w.summary()),
    FREES(summary),
    MAKES(draws_from_array, 1, 2, 2, w.reals()),
    MAKES(draws_from_named_array, 1, 2, 2, w.reals(), kNames),
    MAKES(draws_with_values, w.draws(), kRows, 2, w.reals(), kNames),
    MAKES(draws_with_log_weights, w.draws(), kRows, w.reals()),
    PLAIN(draws_chains, w.draws()),
    PLAIN(draws_count, w.draws()),
    PLAIN(draws_dim, w.draws()),
    PLAIN(draws_values, w.draws()),
    PLAIN(draws_name, w.draws(), 1),
    PLAIN(draws_statistics, w.draws()),
    PLAIN(draws_statistic_name, w.draws(), 1),
    PLAIN(draws_statistic, w.draws(), "energy"),
    MAKES(draws_summarize, w.draws(), w.bag("threads", 1)),
    CHECKED(draws_autocorrelation, w.draws(), 0, 1, 2, w.reals()),
    CHECKED(draws_write_stan_csv, w.draws(), "chain"),
    MAKES(draws_combine, 1, w.taken()),
    MAKES(draws_concatenate, 1, w.taken()),
    MAKES(draws_serialize, w.draws()),
    LOADS(draws),
    MAKES(draws_expectation, w.weighted(), 1, positive, nullptr, w.bag()),
    MAKES(draws_probability, w.draws(), 1, positive, nullptr, w.bag()),
    MAKES(draws_resample, w.weighted(), w.rng(), 3, w.bag()),
    FREES(draws),

    MAKES(rng_new, kSeed, kSeed),
    MAKES(rng_copy, w.rng()),
    PLAIN(rng_bits, w.rng()),
    PLAIN(rng_uniform, w.rng()),
    PLAIN(rng_normal, w.rng()),
    CHECKED(rng_fill_bits, w.rng(), 9, reinterpret_cast<uint64_t*>(w.integers())),
    CHECKED(rng_fill_uniform, w.rng(), 9, w.reals()),
    CHECKED(rng_fill_normal, w.rng(), 9, w.reals()),
    CHECKED(rng_draw, w.rng(), "gamma", 2, w.reals(), 9, w.reals()),
    FREES(rng),
    MAKES(distribution_new, "binomial", 2, w.reals({30, 0.5})),
    Entry{"sampling_distribution_product", [](World& w) {
      sampling_distribution** factor = w.out();
      OK(sampling_distribution_new, "poisson", 1, w.reals(), factor);
      return Signature<sampling_distribution_product>::with(1, factor, 2, w.out(), &w.failure);
    }},
    MAKES(distribution_from_table, kRows, w.reals(), w.reals()),
    MAKES(distribution_from_quantile, half, nullptr),
    MAKES(distribution_from_cdf, half, nullptr, 0, 1),
    MAKES(distribution_from_target, w.target(1), w.bag()),
    MAKES(distribution_from_callbacks, 1, half, half, nullptr),
    PLAIN(distribution_dim, w.normal()),
    CHECKED(distribution_draw, w.normal(), w.rng(), 9, w.reals()),
    MAKES(distribution_sample, w.normal(), w.rng(), 9),
    CHECKED(distribution_log_density, w.inverted(), kRows, w.reals(), w.reals()),
    CHECKED(distribution_cdf, w.inverted(), kRows, w.reals(), w.reals()),
    CHECKED(distribution_survival, w.normal(), kRows, w.reals(), w.reals()),
    CHECKED(distribution_quantile, w.inverted(), 1, w.reals({0.3}), w.reals()),
    CHECKED(distribution_moments, w.normal(), 1, w.reals(), w.reals()),
    CHECKED(distribution_get, w.inverted(), "pieces", w.reals()),
    FREES(distribution),

    MAKES(target_new, 2, nullptr),
    PLAIN(target_set_density, w.target(), half),
    PLAIN(target_set_log_density, w.target(), half),
    PLAIN(target_set_log_density_batch, w.target(), half),
    PLAIN(target_set_gradient, w.target(), half),
    CHECKED(target_set_bounds, w.target(), 1, -3, 3),
    CHECKED(target_set_name, w.target(), 1, "name"),
    MAKES(target_check_gradient, w.target(), 2, w.reals(), w.bag()),
    CHECKED(target_add_conditional, w.target(), 1, w.integers(), half, nullptr),
    CHECKED(target_add_joint_conditional, w.target(), 1, w.integers(), half, nullptr),
    CHECKED(target_add_normal_conditional, w.target(), 1, w.integers(), half, nullptr),
    CHECKED(target_add_invertible_conditional, w.target(), 1, w.integers(), half, half, nullptr),
    CHECKED(target_add_block, w.target(), 1, w.integers(), "slice", w.bag()),
    FREES(target),
    MAKES(mcmc_new, w.target(), "nuts", kSeed, w.short_run()),
    CHECKED(mcmc_run, w.mcmc(), 9),
    CHECKED(mcmc_run_to, w.mcmc(), 30),
    MAKES(mcmc_take, w.mcmc()),
    CHECKED(mcmc_get, w.mcmc(), 0, "inverse_metric", kAnyNumber, w.reals(), reinterpret_cast<size_t*>(w.integers())),
    CHECKED(mcmc_save, w.mcmc(), "file"),
    MAKES(mcmc_serialize, w.mcmc()),
    CHECKED(mcmc_load, w.mcmc(), w.checkpoint_file(), w.bag()),
    CHECKED(mcmc_restore, w.mcmc(), sampling_bytes_size(w.checkpoint()), sampling_bytes_data(w.checkpoint()), w.bag()),
    FREES(mcmc),

    MAKES(expectation, w.normal(), 1, positive, nullptr, kSeed, w.bag("count", 9)),
    MAKES(probability, w.normal(), 1, positive, nullptr, kSeed, w.bag("count", 9)),
    MAKES(importance_sample, w.target(1), w.normal(), 9, kSeed, w.bag()),
    MAKES(annealed_sample, w.target(1), w.normal(), 9, kSeed, w.bag("temperatures", 2)),
    MAKES(weights_summarize, kRows, w.reals(), w.bag()),
    CHECKED(weights_normalize, kRows, w.reals(), w.bag(), w.reals()),
    CHECKED(weights_resample, w.rng(), kRows, w.reals(), 9, w.integers()),
    CHECKED(rejection_sample, w.target(1), w.normal(), 2, 9, kSeed, w.bag(), w.out(), w.out()),
    CHECKED(rejection_search, w.target(1), w.normal(), 9, kSeed, w.bag(), w.out(), w.out()),
    CHECKED(rejection_adaptive, w.target(1), 9, kSeed, w.bag(), w.out(), w.out()),

    CHECKED(select_simple, w.rng(), 9, 3, w.integers()),
    CHECKED(select_sorted, w.rng(), 9, 3, w.integers()),
    CHECKED(select_with_replacement, w.rng(), 9, 3, w.integers()),
    CHECKED(select_systematic, w.rng(), 9, 3, w.integers()),
    CHECKED(shuffle, w.rng(), kRows, 8, w.reals()),
    CHECKED(select_weighted_with_replacement, w.rng(), kRows, w.reals(), 2, w.integers()),
    CHECKED(select_weighted_successive, w.rng(), kRows, w.reals(), 2, w.integers()),
    CHECKED(pps_probabilities, kRows, w.reals(), 2, w.reals()),
    CHECKED(pps_sampford_joint, kRows, w.reals({0.5, 0.5, 0.5, 0.5}), 2, w.integers({0, 3}), w.reals()),
    MAKES(frame_new, 9),
    CHECKED(frame_add_stage, w.bare_frame(), "pps_pivotal", kRows, w.integers(), w.integers({1, 2, 3, 4}), w.reals(), w.bag("n", 2)),
    MAKES(frame_select, w.frame(), w.rng()),
    FREES(frame),
    PLAIN(selection_rows, w.selection()),
    PLAIN(selection_indices, w.selection()),
    PLAIN(selection_probabilities, w.selection()),
    MAKES(selection_design, w.selection()),
    FREES(selection),
    CHECKED(allocate, "neyman", 2, w.integers({9, 7}), w.reals(), 5, w.bag(), w.integers()),
    MAKES(plan_from_population, kRows, w.reals(), w.integers(), w.integers()),
    MAKES(plan_from_strata, 2, w.integers({9, 7}), w.reals(), w.reals()),
    MAKES(plan_compare, w.plan(), 2, w.bag()),
    MAKES(plan_sample_size, w.plan(), 0.5, w.bag()),
    MAKES(plan_decompose, w.plan()),
    FREES(plan),
    MAKES(assess_estimates, kRows, w.reals(), 2),

    MAKES(design_new, kRows, w.reals()),
    MAKES(design_copy, w.design()),
    CHECKED(design_add_stage, w.design(), kRows, w.integers(), w.integers({1, 2, 3, 4}), w.reals({9, 9, 9, 9})),
    CHECKED(design_set_joint_probabilities, w.design(), "sen_yates_grundy", kRows, w.reals({.5, .2, .2, .2, .2, .5, .2, .2, .2, .2, .5, .2, .2, .2, .2, .5})),
    PLAIN(design_rows, w.design()),
    PLAIN(design_weights, w.design()),
    MAKES(design_estimate, w.design(), "ratio", kRows, w.reals(), w.reals(), w.integers(), w.bag()),
    CHECKED(design_calibrate, w.replicated(), "rake", w.controls(), w.bag()),
    CHECKED(design_make_replicates, w.design(), "bootstrap", kSeed, w.bag("replicates", 3)),
    CHECKED(design_set_replicates, w.design(), "brr", 2, kRows, w.reals(), w.bag()),
    PLAIN(design_replicate_count, w.replicated()),
    CHECKED(design_replicate_weights, w.replicated(), 1, kRows, w.reals(), w.reals()),
    FREES(design),
    MAKES(controls_new, kRows),
    CHECKED(controls_add_margin, w.controls(), kRows, w.integers(), 2, w.integers({0, 1}), w.reals()),
    CHECKED(controls_add_total, w.controls(), kRows, w.reals(), 30),
    FREES(controls),
    CHECKED(bootstrap, kRows, w.integers(), 1, first_row, nullptr, kSeed, w.bag("replicates", 9), w.out(), w.out()),
    CHECKED(bootstrap_values, "median", kRows, w.reals(), w.integers(), kSeed, w.bag("replicates", 9), w.out(), w.out()),

    MAKES(graph_new, kRows, w.integers(), w.integers({1, 2, 3, 4}), 2, w.integers({8, 9}), w.bag()),
    MAKES(graph_from_callback, half, nullptr, 2, w.integers({8, 9}), w.bag()),
    CHECKED(graph_get, w.graph(), "edges", w.reals()),
    FREES(graph),
    Entry{"sampling_neighbors_add", [](World& w) {
      auto* graph = w.make<sampling_graph>(sampling_graph_from_callback, odd_neighbors, nullptr, 0U, nullptr, nullptr);
      for (const int64_t seed : {0, 1}) {
        sampling_options* bag = w.bag("seeds", seed);
        sampling_options_set_int(bag, "n", 2);
        FAILS(seed == 0 ? SAMPLING_LIMIT_EXCEEDED : SAMPLING_INVALID_ARGUMENT, "array of neighbors", sampling_subnetwork_run,
              w.make<sampling_subnetwork>(sampling_subnetwork_new, graph, "snowball", 1U, bag));
      }
      return Signature<sampling_neighbors_add>::with(nullptr, 1, w.integers());
    }},
    MAKES(subnetwork_new, w.graph(), "edges", kSeed, w.bag("n", 2)),
    CHECKED(subnetwork_set_referral, w.snowball(), half, nullptr),
    CHECKED(subnetwork_run, w.snowball()),
    MAKES(subnetwork_from_recruitment, 3, w.integers({-1, 0, 0}), w.integers({2, 1, 3})),
    PLAIN(subnetwork_ending, w.nodes()),
    PLAIN(subnetwork_rows, w.nodes()),
    PLAIN(subnetwork_nodes, w.nodes()),
    PLAIN(subnetwork_waves, w.nodes()),
    PLAIN(subnetwork_degrees, w.nodes()),
    PLAIN(subnetwork_recruiters, w.nodes()),
    PLAIN(subnetwork_edge_count, w.nodes()),
    PLAIN(subnetwork_edges, w.nodes()),
    CHECKED(subnetwork_weights, w.nodes(), kRows, w.reals()),
    MAKES(subnetwork_estimate, w.nodes(), "mean", kRows, w.reals(), w.bag()),
    FREES(subnetwork),

    MAKES(reservoir_new, "simple", 2, kSeed, w.bag()),
    CHECKED(reservoir_add, w.reservoir(), kRows, w.integers({5, 6, 7, 8}), w.reals(), w.integers({0, 1, 2, 2}), w.reals(), w.integers()),
    CHECKED(reservoir_merge, w.reservoir(), w.reservoir(9), kRows, w.integers()),
    MAKES(reservoir_gather, w.reservoir(), w.team()),
    PLAIN(reservoir_rows, w.reservoir()),
    PLAIN(reservoir_seen, w.reservoir()),
    PLAIN(reservoir_dim, w.reservoir()),
    CHECKED(reservoir_read, w.reservoir(), kRows, w.integers(), w.integers(), w.integers(), w.reals()),
    MAKES(reservoir_design, w.reservoir()),
    MAKES(reservoir_serialize, w.reservoir()),
    LOADS(reservoir),
    FREES(reservoir),
    CHECKED(edge_ids, kRows, w.integers(), w.integers(), 0, w.integers()),
    MAKES(moments_new, 2, w.bag()),
    CHECKED(moments_add, w.moments(), 2, 2, w.reals()),
    CHECKED(moments_merge, w.moments(), w.moments()),
    MAKES(moments_gather, w.moments(), w.team()),
    PLAIN(moments_dim, w.moments()),
    MAKES(moments_summarize, w.moments()),
    CHECKED(moments_covariance, w.moments(), 2, w.reals()),
    MAKES(moments_serialize, w.moments()),
    LOADS(moments),
    FREES(moments),
    MAKES(team_new, 1, 2, World::alone, nullptr, nullptr),
    PLAIN(team_member, w.team()),
    PLAIN(team_members, w.team()),
    FREES(team),
};

}  // namespace

std::span<const Entry> entries() { return kEntries; }
