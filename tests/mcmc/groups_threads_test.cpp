// The driver on groups of several walkers, with two small methods that stand for tempering and for ensembles.
#include <mutex>
#include <set>
#include <thread>

#include "support/internals.hpp"

using namespace sampling;

namespace {

// Normals of sd 1 at -8 and 8, with a quarter of the mass in the first.
double two_modes(double x) { return std::log(std::exp(-square(x + 8) / 2) + 3 * std::exp(-square(x - 8) / 2)); }

struct Witness {
  std::mutex mutex;
  size_t calls = 0;
  size_t stop_every = 0;
  size_t largest_batch = 0;
  std::set<std::thread::id> threads;
};

int batch(size_t n, size_t /*dim*/, const double* points, double* values, void* user) {
  auto& witness = *static_cast<Witness*>(user);
  std::transform(points, points + n, values, two_modes);
  const std::lock_guard lock(witness.mutex);
  witness.largest_batch = std::max(witness.largest_batch, n);
  witness.threads.insert(std::this_thread::get_id());
  return ++witness.calls == witness.stop_every ? (witness.calls = 0, -1) : 0;
}

Target target_of(Witness& witness, bool batched) {
  Target target;
  target.dim = 1;
  target.user = &witness;
  target.log_density =
      +[](size_t dim, const double* x, double* value, void* user) { return batch(1, dim, x, value, user); };
  if (batched) target.log_density_batch = batch;
  return target;
}

// Replicas between the target and a wide normal. Neighbours swap, and warm-up counts how often.
class Replicas final : public Interaction, LogDensity {
 public:
  size_t members() const override { return kBetas.size(); }

  std::unique_ptr<LogDensity> density_of(size_t member, LogDensity& target) override {
    auto tempered = std::make_unique<Tempered>(1, static_cast<LogDensity&>(*this), target, Tempered::Path::to_target);
    tempered->beta = kBetas[member];
    return tempered;
  }

  void interact(Walkers walkers, Rng& rng, StepInfo& /*report*/) override {
    for (size_t cold = rng.below(2); cold + 1 < members(); cold += 2) {
      Point& colder = walkers[cold]->point();
      Point& hotter = walkers[cold + 1]->point();
      const double gap = kBetas[cold] - kBetas[cold + 1];
      if (gap * (colder.log_likelihood - hotter.log_likelihood) > rng.exponential()) continue;
      std::swap(colder, hotter);
      Tempered::heat(colder, gap);
      Tempered::heat(hotter, -gap);
    }
  }

  void adapt(Walkers /*walkers*/) noexcept override { ++adapted_; }
  std::vector<Quantity> quantities() const override {
    return {{"adapted", [this] { return std::vector{adapted_}; }}};
  }
  void persist(Archive& archive) override { archive.field("adapted", adapted_); }

 private:
  static constexpr std::array kBetas{1.0, 0.3, 0.08, 0.01};

  Verdict evaluate(std::span<const double> x, std::span<double> /*gradient*/, Level& level) override {
    level.log_density = -square(x[0] / 10) / 2;
    return Verdict::usable;
  }

  double adapted_ = 0;
};

// Two halves of three walkers. Each steps by the difference between two of the other half, which must be standing
// still.
class Ensemble final : public Interaction {
 public:
  size_t members() const override { return 6; }
  size_t side_by_side() const override { return 3; }

  TunedKernel kernel_of(size_t member, const Recipe& /*recipe*/, size_t /*warmup*/) override {
    return {std::make_unique<Move>(places_, member)};
  }
  void interact(Walkers /*walkers*/, Rng& /*rng*/, StepInfo& /*report*/) override {}
  void persist(Archive& archive) override { archive.field("places", places_); }

 private:
  using Places = std::array<double, 6>;

  struct Move final : SingleTrialKernel {
    Move(Places& all, size_t own) : SingleTrialKernel(1), places(all), member(own) {}

    void propose(const Point& point, Rng& rng, Point& candidate) override {
      const double* others = &places[member < 3 ? 3 : 0];
      const double first = others[rng.below(3)];
      const double difference = first - others[rng.below(3)];
      const double jump = rng.coin() ? 10 : 1;
      candidate.position[0] = point.position[0] + difference + jump * rng.normal();
    }

    StepInfo decide(Point& point, Rng& rng, Point& candidate) override {
      if (point.log_density - candidate.log_density < rng.exponential()) std::swap(point, candidate);
      places[member] = point.position[0];
      return {};
    }

    Places& places;
    size_t member;
  };

  Places places_{};
};

template <class Kind>
Method grouped(std::string_view inner) {
  static const Method* base = nullptr;
  base = &method_named(inner);
  return {"group", base->options, [](const Model& model, Settings& settings) {
            Recipe recipe = base->configure(model, settings);
            recipe.interaction = [] { return std::make_unique<Kind>(); };
            return recipe;
          }};
}

void for_each_method(const std::function<void(const Method&)>& check) {
  check(grouped<Replicas>("metropolis"));
  check(grouped<Replicas>("slice"));
  check(grouped<Ensemble>("metropolis"));
}

sampling_draws plain_run(const Method& method, const char* settings, size_t count) {
  Witness witness;
  Sampler sampler(target_of(witness, false), method, 1, bag(settings));
  return taken(sampler, count);
}

}  // namespace

TEST(members_that_interact_weigh_two_modes_that_a_lone_chain_cannot_cross) {
  for_each_method([](const Method& method) {
    const sampling_draws draws = plain_run(method, "warmup=500", 10000);
    check_moments(&draws, 0, 4, 49, 0.04);
    for (size_t i = 0; i < draws.value.size(); ++i)
      NEAR(sampling_draws_statistic(&draws, "log_density")[i], two_modes(draws.value.values[i]), 1e-9);
  });
}

TEST(threads_and_batches_change_no_bit_and_reach_within_a_group) {
  for_each_method([](const Method& method) {
    const sampling_draws expected = plain_run(method, "warmup=30 chains=2", 30);
    for (const bool batched : {false, true}) {
      for (const int64_t threads : {1, 2, 3, 16}) {
        Witness witness;
        Options options = bag("warmup=30 chains=2");
        options.values["threads"] = threads;
        Sampler sampler(target_of(witness, batched), method, 1, options);
        const sampling_draws draws = taken(sampler, 30);
        check_same_draws(&draws, &expected);
        assert_int_equal(witness.threads.contains(std::this_thread::get_id()), threads == 1);
        const bool shares = batched && !draws.value.find_statistic("evaluations");
        if (threads == 1) BETWEEN(real(witness.largest_batch), shares ? 6 : 1, shares ? 8 : 1);
      }
    }
  });
}

TEST(a_group_owes_nothing_to_other_groups_and_adapts_only_in_warmup) {
  const Method method = grouped<Replicas>("slice");
  const sampling_draws all = plain_run(method, "warmup=30 chains=3", 30);
  Witness witness;
  Sampler sampler(target_of(witness, false), method, 1, bag("warmup=30 chains=1 first_chain=2 threads=4"));
  const sampling_draws last = taken(sampler, 30);
  check_same_chain(&last, 0, &all, 2, 0);
  NEAR(sampler.get(0, "adapted")[0], 30, 0);
  NEAR(sampler.get(0, "evaluations")[0], real(witness.calls), 0);
  assert_true(witness.threads.size() > 1);
}

TEST(a_run_that_is_stopped_and_saved_between_members_resumes_with_the_same_bits) {
  for_each_method([](const Method& method) {
    const sampling_draws expected = plain_run(method, "warmup=30 chains=2", 30);
    for (const auto& [batched, settings] : {std::pair{false, "threads=1"}, {true, "threads=1"}, {false, "threads=5"}}) {
      Witness witness;
      const Target target = target_of(witness, batched);
      Bytes checkpoint = checkpoint_of(Sampler(target, method, 1, bag("warmup=30 chains=2")));
      size_t stops = 0;
      for (;; ++stops) {
        Sampler sampler(target, method, 1, bag(settings));
        witness.calls = witness.stop_every = 0;
        restore(sampler, checkpoint);
        witness.calls = 0;
        witness.stop_every = 3 + stops % 40;
        try {
          const sampling_draws draws = taken(sampler, 30);
          check_same_draws(&draws, &expected);
          break;
        } catch (const Error& error) {
          assert_int_equal(error.status(), SAMPLING_ABORTED);
        }
        checkpoint = checkpoint_of(sampler);
      }
      assert_true(stops > 5);
    }
  });
}

RUN_TESTS(CASE(members_that_interact_weigh_two_modes_that_a_lone_chain_cannot_cross),
          CASE(threads_and_batches_change_no_bit_and_reach_within_a_group),
          CASE(a_group_owes_nothing_to_other_groups_and_adapts_only_in_warmup),
          CASE(a_run_that_is_stopped_and_saved_between_members_resumes_with_the_same_bits))
