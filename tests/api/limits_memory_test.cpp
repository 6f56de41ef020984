// Each limit of docs/limits.md is just passed, under caps that work of that size would break.
#include <sys/resource.h>

#include <numeric>

#include "api/world.hpp"

namespace {

constexpr size_t kDim = size_t{1} << 24;
constexpr size_t kOutputs = size_t{1} << 20;
constexpr size_t kRowLimit = (size_t{1} << 32) - 2;

#define TOO_LARGE(limit, ...) FAILS(SAMPLING_LIMIT_EXCEEDED, limit, __VA_ARGS__)

template <class... Parameters>
int never(Parameters... /*arguments*/) {
  abort();
}

sampling_options* bag_of(World& w, const char* key, const std::vector<double>& values,
                         sampling_options* bag = nullptr) {
  if (!bag) bag = w.bag();
  sampling_options_set_reals(bag, key, values.size(), values.data());
  return bag;
}

sampling_distribution* normals(World& w, size_t dim) {
  const sampling_distribution* one = w.normal();
  return w.make<sampling_distribution>(sampling_distribution_product, 1U, &one, dim);
}

}  // namespace

TEST(chains) {
  World w;
  OK(sampling_target_new, kDim, nullptr, w.out());
  TOO_LARGE("16777216", sampling_target_new, kDim + 1, nullptr, w.out());
  FAILS(SAMPLING_INVALID_OPTION, "1048576", sampling_mcmc_new, w.target(), "nuts", 1, options("chains=1048577"),
        w.out());
  FAILS(SAMPLING_INVALID_OPTION, "4096", sampling_mcmc_new, w.target(), "nuts", 1, options("threads=4097"), w.out());
  TOO_LARGE("67108864", sampling_mcmc_new, w.target(65), "nuts", 1, options("chains=1048576"), w.out());
  TOO_LARGE("8192", sampling_mcmc_new, w.target(8193), "nuts", 1, options("metric=dense"), w.out());
  TOO_LARGE("2048", sampling_mcmc_new, w.target(2049), "slice", 1, options("directions=learned"), w.out());
  TOO_LARGE("2048", sampling_mcmc_new, w.target(2049), "metropolis", 1, options("metric=dense"), w.out());
  TOO_LARGE("1099511627776", sampling_mcmc_run, w.mcmc(), (size_t{1} << 39) + 1);
  TOO_LARGE("1099511627776", sampling_draws_from_array, 1 << 20, (1 << 20) + 1, 1, w.reals(), w.out());
  TOO_LARGE("2^62", sampling_mcmc_run_to, w.mcmc(), (uint64_t{1} << 62) + 1024);

  std::vector<double> direction(8193);
  direction[0] = 1;
  sampling_options* low_rank = bag_of(w, "metric_scales", std::vector(8193, 1.0));
  bag_of(w, "metric_eigenvalues", {2}, bag_of(w, "metric_directions", direction, low_rank));
  size_t size = 0;
  TOO_LARGE("8192", sampling_mcmc_get, w.make<sampling_mcmc>(sampling_mcmc_new, w.target(8193), "nuts", 1U, low_rank),
            0, "inverse_metric", 0, nullptr, &size);
}

TEST(a_request_within_the_limits_but_beyond_the_memory_leaves_the_sampler_usable) {
  World w;
  sampling_mcmc* mcmc = w.mcmc();
  FAILS(SAMPLING_OUT_OF_MEMORY, "memory", sampling_mcmc_run, mcmc, size_t{1} << 36);
  OK(sampling_mcmc_run, mcmc, 9);
}

TEST(distributions_and_monte_carlo) {
  World w;
  TOO_LARGE("1048576", sampling_expectation, w.normal(), kOutputs + 1, never, nullptr, 1, nullptr, w.out());
  TOO_LARGE("3667", sampling_expectation, normals(w, 3668), 1, never, nullptr, 1, options("points=sobol"), w.out());
  TOO_LARGE("1000", sampling_annealed_sample, w.target(1001), normals(w, 1001), 9, 1, nullptr, w.out());
  sampling_target* untouched = w.target(1);
  sampling_target_set_gradient(untouched, never);
  const size_t count = (size_t{1} << 40) + 1;
  TOO_LARGE("1099511627776", sampling_annealed_sample, untouched, w.normal(), count, 1, nullptr, w.out());
  TOO_LARGE("1099511627776", sampling_importance_sample, untouched, w.normal(), count, 1, nullptr, w.out());
  TOO_LARGE("1099511627776", sampling_rejection_search, untouched, w.normal(), count, 1, nullptr, w.out(), nullptr);
  TOO_LARGE("1099511627776", sampling_rejection_adaptive, untouched, count, 1, nullptr, w.out(), nullptr);
  TOO_LARGE("1000", sampling_distribution_from_target, untouched, bag_of(w, "center", std::vector(1001, 0.0)), w.out());

  std::array<const sampling_distribution*, 2> factors{w.normal(), w.normal()};
  for (int depth = 1; depth <= 200; ++depth)
    factors[0] = w.make<sampling_distribution>(sampling_distribution_product, 2U, factors.data(), 1U);
  TOO_LARGE("200", sampling_distribution_product, 2, factors.data(), 1, w.out());
}

TEST(surveys) {
  World w;
  TOO_LARGE("4294967294", sampling_design_new, kRowLimit + 1, w.reals(), w.out());
  TOO_LARGE("4294967294", sampling_controls_new, kRowLimit + 1, w.out());
  TOO_LARGE("4294967294", sampling_plan_from_population, kRowLimit + 1, w.reals(), nullptr, nullptr, w.out());
  TOO_LARGE("4294967294", sampling_bootstrap, kRowLimit + 1, nullptr, 1, never, nullptr, 1, nullptr, w.out(), nullptr);
  TOO_LARGE("4294967294", sampling_bootstrap_values, "mean", kRowLimit + 1, w.reals(), nullptr, 1, nullptr, w.out(),
            nullptr);
  TOO_LARGE("1048576", sampling_bootstrap, 9, nullptr, kOutputs + 1, never, nullptr, 1, nullptr, w.out(), nullptr);
  TOO_LARGE("4294967294", sampling_frame_add_stage, w.make<sampling_frame>(sampling_frame_new, int64_t{kRowLimit + 1}),
            "simple", kRowLimit + 1, w.integers(), nullptr, nullptr, options("n=2"));

  sampling_frame* frame = w.bare_frame();
  OK(sampling_frame_add_stage, frame, "with_replacement", kRows, nullptr, w.integers(), nullptr, options("n=65536"));
  OK(sampling_frame_add_stage, frame, "with_replacement", kRows, nullptr, nullptr, nullptr, options("n=65536"));
  TOO_LARGE("4294967294", sampling_frame_select, frame, w.rng(), w.out());

  const std::vector weights(46341, 1.0);
  auto* design = w.make<sampling_design>(sampling_design_new, weights.size(), weights.data());
  auto* controls = w.make<sampling_controls>(sampling_controls_new, weights.size());
  OK(sampling_controls_add_total, controls, weights.size(), nullptr, 5e4);
  OK(sampling_design_make_replicates, design, "jackknife", 0, nullptr);
  TOO_LARGE("2^31", sampling_design_calibrate, design, "linear", controls, nullptr);
}

TEST(networks_and_streams) {
  World w;
  TOO_LARGE("2147483647", sampling_graph_new, size_t{1} << 31, w.integers(), w.integers(), 0, nullptr, nullptr,
            w.out());
  TOO_LARGE("4294967291", sampling_graph_new, 0, nullptr, nullptr, 4294967292, w.integers(), nullptr, w.out());
  TOO_LARGE("4294967291", sampling_graph_from_callback, never, nullptr, 4294967292, w.integers(), nullptr, w.out());
  TOO_LARGE("4294967291", sampling_subnetwork_from_recruitment, 4294967292, w.integers(), w.integers(), w.out());
  TOO_LARGE("4294967294", sampling_reservoir_new, "simple", kRowLimit + 1, 1, nullptr, w.out());
  TOO_LARGE("16777216", sampling_moments_new, kDim + 1, nullptr, w.out());
  TOO_LARGE("16384", sampling_moments_new, 16385, options("covariance=1"), w.out());
  TOO_LARGE("16777216", sampling_team_new, 0, kDim + 1, World::alone, nullptr, nullptr, w.out());

  const std::vector<int64_t> hub(600000);
  std::vector<int64_t> leaves(hub.size());
  std::iota(leaves.begin(), leaves.end(), 1);
  auto* star = w.make<sampling_graph>(sampling_graph_new, hub.size(), hub.data(), leaves.data(), 0U, nullptr, nullptr);
  auto* wave = w.make<sampling_subnetwork>(sampling_subnetwork_new, star, "snowball", 1U,
                                           options("seed_probability=0.5 waves=1"));
  OK(sampling_subnetwork_run, wave);
  TOO_LARGE("34359738368", sampling_subnetwork_estimate, wave, "total", sampling_subnetwork_rows(wave), nullptr,
            nullptr, w.out());
}

int main() {
  constexpr rlimit kMemory{size_t{1} << 29, size_t{1} << 29};
  constexpr rlimit kSeconds{30, 30};
  if (setrlimit(RLIMIT_AS, &kMemory) != 0 || setrlimit(RLIMIT_CPU, &kSeconds) != 0) return EXIT_FAILURE;
  const CMUnitTest tests[] = {CASE(chains), CASE(distributions_and_monte_carlo), CASE(surveys),
                              CASE(networks_and_streams),
                              CASE(a_request_within_the_limits_but_beyond_the_memory_leaves_the_sampler_usable)};
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
