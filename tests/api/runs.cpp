#include "api/runs.hpp"

#include <algorithm>

namespace {

int tick(void* scene) { return static_cast<Scene*>(scene)->tick(); }

sampling_options* bag_of(Scene& s, std::initializer_list<std::pair<const char*, int64_t>> values = {}) {
  sampling_options* bag = s.threads > 1 ? s.bag("threads", s.threads) : s.bag();
  for (const auto& [key, value] : values) sampling_options_set_int(bag, key, value);
  sampling_options_set_progress(
      bag, [](uint64_t, uint64_t, void* user) { return tick(user); }, &s);
  return bag;
}

sampling_target* target_of(Scene& s, size_t dim) {
  auto* target = s.make<sampling_target>(sampling_target_new, dim, static_cast<void*>(&s));
  sampling_target_set_gradient(target, [](size_t n, const double* x, double* gradient, double* value, void* user) {
    standard_normal(n, x, gradient, value, nullptr);
    return tick(user);
  });
  return target;
}

int same_point(size_t n, size_t /*dim*/, const double* points, size_t /*outputs*/, double* values, void* user) {
  std::copy_n(points, n, values);
  return tick(user);
}

int sum_of_rows(size_t n, const int64_t* rows, size_t /*outputs*/, double* values, void* user) {
  *values = 0;
  for (size_t i = 0; i < n; ++i) *values += static_cast<double>(rows[i]);
  return tick(user);
}

int ring(int64_t node, sampling_neighbors* neighbors, void* user) {
  const std::array ids{(node + 1) % 50, (node + 7) % 50, (node + 43) % 50, (node + 49) % 50};
  sampling_neighbors_add(neighbors, ids.size(), ids.data());
  return tick(user);
}

Attempt attempt(Scene& s, auto function, auto... arguments) {
  return [=, &s] { return function(arguments..., &s.failure); };
}

Attempt chains(Scene& s, const char* method, void (*adapt)(Scene&, sampling_target*, sampling_options*) = nullptr) {
  sampling_target* target = target_of(s, 2);
  sampling_options* bag = bag_of(s, {{"chains", 3}, {"warmup", 20}});
  if (adapt) adapt(s, target, bag);
  auto* mcmc = s.make<sampling_mcmc>(sampling_mcmc_new, target, method, 1U, bag);
  s.collect = [&s, mcmc] { OK(sampling_mcmc_take, mcmc, s.points); };
  return attempt(s, sampling_mcmc_run, mcmc, 5U);
}

Attempt crawl(Scene& s, const char* method, sampling_referral_fn referral = nullptr) {
  auto* graph =
      s.make<sampling_graph>(sampling_graph_from_callback, ring, static_cast<void*>(&s), 0U, nullptr, nullptr);
  auto* sample =
      s.make<sampling_subnetwork>(sampling_subnetwork_new, graph, method, 1U, bag_of(s, {{"seeds", 0}, {"n", 30}}));
  if (referral) OK(sampling_subnetwork_set_referral, sample, referral, &s);
  s.collect = [&s, sample] {
    const int64_t* nodes = sampling_subnetwork_nodes(sample);
    const std::vector<double> y(nodes, nodes + sampling_subnetwork_rows(sample));
    OK(sampling_draws_from_array, 1, y.size(), 1, y.data(), s.points);
  };
  return attempt(s, sampling_subnetwork_run, sample);
}

Attempt calibration(Scene& s) {
  sampling_design* design = s.replicated();
  s.collect = [&s, design] {
    OK(sampling_design_estimate, design, "total", kRows, s.reals(), nullptr, nullptr, nullptr, s.table);
  };
  return attempt(s, sampling_design_calibrate, design, "rake", s.controls(), bag_of(s));
}

Attempt inversion(Scene& s) {
  sampling_distribution** inverse = s.out();
  s.collect = [&s, inverse] { OK(sampling_distribution_sample, *inverse, s.rng(), 9, s.points); };
  return attempt(s, sampling_distribution_from_target, target_of(s, 1), nullptr, inverse);
}

// Ends a callback that gives one number.
int give(double number, double* out, void* user) {
  *out = number;
  return tick(user);
}

int bell(size_t /*dim*/, const double* x, double* value, void* user) { return give(-x[0] * x[0] / 2, value, user); }

int first_normal(sampling_rng* rng, size_t /*dim*/, double* x, void* user) {
  return give(sampling_rng_normal(rng), x, user);
}

void propose_in_batches(Scene& s, sampling_target* target, sampling_options* bag) {
  sampling_target_set_log_density_batch(target, [](size_t n, size_t, const double* x, double* values, void* user) {
    for (size_t i = 0; i < n; ++i) values[i] = -(x[2 * i] * x[2 * i] + x[2 * i + 1] * x[2 * i + 1]) / 2;
    return tick(user);
  });
  sampling_options_set_proposal(
      bag,
      [](sampling_rng* rng, size_t, const double* from, double* to, void* user) {
        to[0] = from[1];
        return give(from[0] + sampling_rng_normal(rng), &to[1], user);
      },
      [](size_t, const double*, const double*, double* value, void* user) { return give(0, value, user); }, &s);
}

void add_conditionals(Scene& s, sampling_target* target, sampling_options* /*bag*/) {
  OK(
      sampling_target_add_conditional, target, 1, s.integers({0}),
      [](sampling_rng* rng, size_t, const double*, size_t, double* x, void* user) {
        return first_normal(rng, 1, x, user);
      },
      &s);
  OK(
      sampling_target_add_joint_conditional, target, 1, s.integers({1}),
      [](sampling_rng* rng, size_t, const double*, size_t, const int64_t*, double* x, void* user) {
        return first_normal(rng, 1, x, user);
      },
      &s);
  OK(
      sampling_target_add_normal_conditional, target, 1, s.integers({1}),
      [](size_t, const double*, size_t, double* mean, double* sd, void* user) {
        *mean = 0;
        return give(1, sd, user);
      },
      &s);
}

sampling_distribution* by_cdf(Scene& s) {
  const sampling_scalar_fn cdf = [](double x, double* value, void* user) { return give(x * x, value, user); };
  return s.make<sampling_distribution>(sampling_distribution_from_cdf, cdf, static_cast<void*>(&s), 0.0, 1.0);
}

sampling_distribution* by_draws(Scene& s) {
  return s.make<sampling_distribution>(sampling_distribution_from_callbacks, 1U, first_normal, bell,
                                       static_cast<void*>(&s));
}

sampling_target* by_value(Scene& s, void (*set)(sampling_target*, sampling_value_fn), sampling_value_fn function) {
  auto* target = s.make<sampling_target>(sampling_target_new, 1U, static_cast<void*>(&s));
  set(target, function);
  return target;
}

int hump(size_t /*dim*/, const double* x, double* value, void* user) { return give(exp(-x[0] * x[0]), value, user); }

int refer_all(int64_t /*node*/, int64_t /*wave*/, size_t n, const int64_t* /*neighbors*/, uint8_t* refer, void* user) {
  std::fill_n(refer, n, 1);
  return tick(user);
}

#define RUN(name, has_threads, ...)                         \
  Run {                                                     \
    name, has_threads, [](Scene& s) { return __VA_ARGS__; } \
  }
#define CALL(name, has_threads, ...) RUN(#name, has_threads, attempt(s, sampling_##name, __VA_ARGS__))

constexpr Run kRuns[] = {
    RUN("nuts", true, chains(s, "nuts")),
    RUN("hmc", true, chains(s, "hmc")),
    RUN("metropolis", true, chains(s, "metropolis")),
    RUN("slice", true, chains(s, "slice")),
    RUN("gibbs", true, chains(s, "gibbs")),
    RUN("snowball", false, crawl(s, "snowball")),
    RUN("forest_fire", false, crawl(s, "forest_fire")),
    RUN("random_walk", false, crawl(s, "random_walk")),
    RUN("calibration", false, calibration(s)),
    RUN("inversion", false, inversion(s)),
    CALL(target_check_gradient, false, target_of(s, 2), 2U, s.reals(), nullptr, s.table),
    CALL(draws_summarize, true, s.draws_of(30, 3), bag_of(s), s.table),
    CALL(draws_expectation, true, s.draws_of(3000, 1), 1U, same_point, &s, bag_of(s), s.table),
    CALL(expectation, true, s.normal(), 1U, same_point, &s, 1U, bag_of(s, {{"count", 5000}}), s.table),
    CALL(importance_sample, true, target_of(s, 1), s.normal(), 1100U, 1U, bag_of(s), s.points),
    CALL(annealed_sample, true, target_of(s, 1), s.normal(), 70U, 1U, bag_of(s, {{"steps", 1}, {"temperatures", 3}}),
         s.points),
    CALL(rejection_sample, false, target_of(s, 1), s.normal(), 2.0, 20U, 1U, bag_of(s), s.points, s.table),
    CALL(rejection_search, false, target_of(s, 1), s.normal(), 20U, 1U, bag_of(s), s.points, s.table),
    CALL(rejection_adaptive, false, target_of(s, 1), 20U, 1U, bag_of(s, {{"center", 0}}), s.points, s.table),
    CALL(bootstrap, true, 9U, nullptr, 1U, sum_of_rows, &s, 1U, bag_of(s, {{"replicates", 50}}), s.table, s.points),
};

constexpr Run kRunsOfOtherCallbacks[] = {
    RUN("proposal", true, chains(s, "metropolis", propose_in_batches)),
    RUN("conditionals", true, chains(s, "gibbs", add_conditionals)),
    RUN("referral", false, crawl(s, "snowball", refer_all)),
    CALL(expectation, false, by_cdf(s), 1U, same_point, &s, 1U, bag_of(s, {{"count", 20}}), s.table),
    CALL(importance_sample, false, by_value(s, sampling_target_set_log_density, bell), by_draws(s), 30U, 1U, bag_of(s),
         s.points),
    CALL(importance_sample, false, by_value(s, sampling_target_set_density, hump), s.normal(), 30U, 1U, bag_of(s),
         s.points),
};

}  // namespace

std::string bits_of(const sampling_summary* table) {
  std::string bits = table ? sampling_summary_text(table) : "";
  for (size_t column = 0; column < sampling_summary_columns(table); ++column) {
    const double* cells = sampling_summary_column(table, sampling_summary_column_name(table, column));
    bits.append(reinterpret_cast<const char*>(cells), sampling_summary_rows(table) * sizeof(double));
  }
  return bits;
}

std::string bits_of(const sampling_draws* points) {
  if (!points) return "";
  World world;
  const auto* bytes = world.make<sampling_bytes>(sampling_draws_serialize, points);
  return {reinterpret_cast<const char*>(sampling_bytes_data(bytes)), sampling_bytes_size(bytes)};
}

std::string Scene::fingerprint() {
  collect();
  assert_true(*points || *table);
  return bits_of(*table) + bits_of(*points);
}

std::string Run::expected() const {
  Scene scene;
  if (prepare(scene)() != SAMPLING_OK) fail_msg("%s: %s", name, sampling_error_message(scene.failure));
  return scene.fingerprint();
}

std::span<const Run> runs() { return kRuns; }

std::vector<Run> runs_of_every_callback() {
  std::vector<Run> all(std::begin(kRuns), std::end(kRuns));
  all.insert(all.end(), std::begin(kRunsOfOtherCallbacks), std::end(kRunsOfOtherCallbacks));
  return all;
}
