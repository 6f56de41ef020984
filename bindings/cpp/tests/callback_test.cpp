// Exceptions, lifetimes, re-entry, threads and teams.
#include <pthread.h>

#include <atomic>
#include <condition_variable>
#include <future>
#include <thread>

#include "check.hpp"

namespace {

// It is no std::exception, so nothing but a rethrow of the very object can bring it back.
struct Thrown {
  int code;
};

[[noreturn]] void throw_code(int code) {
  throw Thrown{code};  // NOLINT(bugprone-std-exception-baseclass)
}

// It converts to the type of any callback.
template <class Result>
struct Thrower {
  template <class... Arguments>
  Result operator()(Arguments&&...) const {
    throw_code(1);
  }
};

void run_gibbs(const Block& block) { Mcmc(Target(1).add_block(block), "gibbs", 1).run(1); }

void run_metropolis(const Options& options) { Mcmc(standard_normal(), "metropolis", 1, options).run(1); }

Graph endless_line() {
  return Graph::from_callback([](std::int64_t node) { return Ints{node - 1, node + 1}; });
}

Options five_from_zero() { return {{"seeds", 0}, {"n", 5}}; }

void every_callback_rethrows_its_own_exception() {
  const Thrower<double> number;
  const Thrower<void> nothing;
  Rng rng(1);
  THROWS(Thrown, Mcmc(Target(1).set_density(number), "slice", 1).run(1));
  THROWS(Thrown, Mcmc(Target(1).set_log_density_batch(nothing), "metropolis", 1).run(1));
  THROWS(Thrown, Target(1).set_gradient(number).check_gradient({1}));
  THROWS(Thrown, run_gibbs(Block::conditional({0}, number)));
  THROWS(Thrown, run_gibbs(Block::joint_conditional({0}, nothing)));
  THROWS(Thrown, run_gibbs(Block::normal_conditional({0}, Thrower<NormalParameters>())));
  THROWS(Thrown, run_gibbs(Block::invertible_conditional({0}, number, number)));
  THROWS(Thrown, run_metropolis(Options().set_progress(Thrower<bool>())));
  THROWS(Thrown, run_metropolis(Options().set_proposal(Proposal(nothing))));
  THROWS(Thrown,
         run_metropolis(Options().set_proposal(Proposal([](Rng&, Point, Span<double> to) { ++to[0]; }, number))));
  THROWS(Thrown, run_metropolis(Options().set_proposal(Proposal(Distribution::from_callbacks(1, nothing, number)))));
  THROWS(Thrown, Distribution::product({Distribution::from_cdf(number)}, 2).draw(rng, 1));
  THROWS(Thrown, expectation(Distribution("normal", {0, 1}), number, 1));
  THROWS(Thrown, bootstrap(5, number, 1));
  THROWS(Thrown, Subnetwork(Graph::from_callback(Thrower<Ints>()), "snowball", 1, five_from_zero()).run());
  THROWS(Thrown, Subnetwork(endless_line(), "snowball", 1, five_from_zero()).set_referral(nothing).run());
  THROWS(Thrown, Moments(1).gather(Team(0, 2, nothing)));
  THROWS(Thrown, run_metropolis(Options().set_team(Team(0, 2, nothing))));
  THROWS(std::bad_function_call, Distribution::from_quantile({})(rng));
  THROWS(std::out_of_range, Mcmc(Target(1).set_log_density([](Point x) { return x[1]; }), "slice", 1).run(1));
}

void an_exception_of_a_worker_is_rethrown_and_the_run_resumes() {
  const auto caller = std::this_thread::get_id();
  std::atomic<bool> armed = true;
  std::atomic<bool> thrown = false;
  const Target target = Target(1).set_log_density([&](Point x) {
    if (armed && std::this_thread::get_id() != caller) {
      thrown = true;
      throw_code(7);
    }
    // The caller must not finish all the chains before a worker starts.
    for (int i = 0; armed && !thrown && i < 10; ++i) std::this_thread::sleep_for(std::chrono::milliseconds(1));
    return -x[0] * x[0] / 2;
  });
  Mcmc mcmc(target, "slice", 1, {{"threads", 4}});
  THROWS(Thrown, mcmc.run(20));
  armed = false;
  CHECK(same(mcmc.sample(20).values(), Mcmc(target, "slice", 1).sample(20).values()));
}

void calls_that_share_callbacks_get_their_own_exceptions() {
  const Distribution shared = Distribution::from_quantile([](double p) {
    if (p > 0.5) throw_code(static_cast<int>(p * 10));
    return p;
  });
  const Graph graph = Graph::from_callback([](std::int64_t node) -> Ints { throw_code(static_cast<int>(node)); });
  const auto count_own = [&](int code) {
    int own = 0;
    for (int i = 0; i < 400; ++i) {
      try {
        if (i % 2 == 0) shared.quantile((code + 0.5) / 10);
        Subnetwork(graph, "snowball", 1, {{"seeds", code}, {"n", 2}}).run();
      } catch (const Thrown& thrown) {
        own += thrown.code == code;
      }
    }
    return own;
  };
  auto other = std::async(std::launch::async, count_own, 6);
  CHECK(count_own(8) == 400 && other.get() == 400);
}

void callbacks_live_as_long_as_their_last_user() {
  auto token = std::make_shared<double>(2);
  const std::weak_ptr<double> watched = token;
  std::optional<Mcmc> mcmc;
  std::optional<Subnetwork> sample;
  {
    const auto wide = Distribution::from_callbacks(
        1, [token](Rng& rng, Span<double> x) { x[0] = *token * rng.normal(); },
        [token](Point x) { return -std::pow(x[0] / *token, 2) / 2; });
    Target target = standard_normal(2);
    target.add_block(Block({0, 1}, "metropolis", Options().set_proposal(Proposal(Distribution::product({wide}, 2)))));
    mcmc.emplace(target, "gibbs", 1, Options().set_progress([token](auto, auto) { return *token > 0; }));
    target.set_gradient(Thrower<double>());
    const Graph graph = Graph::from_callback([token](std::int64_t node) { return Ints{node + std::lround(*token)}; },
                                             {{"directed", true}});
    sample.emplace(graph, "snowball", 1, five_from_zero());
    token.reset();
  }
  CHECK(has_moments(mcmc->sample(1000), 1, 0, 1));
  mcmc.reset();
  sample->run();
  CHECK(sample->nodes() == Ints{0, 2, 4, 6, 8});
  sample.reset();
  CHECK(watched.expired());
}

void an_array_outlives_its_result() {
  const SharedSpan<double> values = Draws(1, 2, 1, {5, 6}).values();
  const SharedSpan<double> means = Draws(1, 2, 1, values).summarize().column("mean");
  NEAR(values, {5, 6});
  NEAR(means, {5.5});
}

void a_callback_may_destroy_what_called_it() {
  std::unique_ptr<Mcmc> mcmc;
  mcmc = std::make_unique<Mcmc>(standard_normal(), "slice", 1, Options().set_progress([&](auto, auto) {
    mcmc.reset();
    return true;
  }));
  CHECK(mcmc->sample(3).count() == 3);

  auto rng = std::make_unique<Rng>(1);
  std::unique_ptr<Distribution> law;
  law = std::make_unique<Distribution>(Distribution::from_callbacks(1, [&](Rng& borrowed, Span<double> x) {
    law.reset();
    rng.reset();
    x[0] = borrowed.normal();
  }));
  CHECK(law->draw(*rng, 3) == Rng(1).draw("normal", {0, 1}, 3));
}

void a_borrowed_generator_is_copied_only_on_purpose() {
  const auto draw_with = [](const auto& draw) {
    Rng rng(1);
    Distribution::from_callbacks(1, draw)(rng);
  };
  // NOLINTNEXTLINE(performance-unnecessary-value-param)
  REFUSES(invalid_state, "Take it as Rng&", draw_with([](auto rng, auto x) { x[0] = rng.normal(); }));
  REFUSES(invalid_state, "Take it as Rng&", draw_with([](Rng& rng, auto) { rng = Rng(2); }));
  std::optional<Rng> kept;
  draw_with([&](Rng& borrowed, Span<double> x) {
    kept = borrowed.clone();
    x[0] = 0;
  });
  CHECK(kept && (*kept)() == Rng(1)());
}

void reentry_is_refused() {
  std::function<void()> meddle;
  const Options meddling = Options().set_progress([&](auto, auto) {
    meddle();
    return true;
  });
  Mcmc mcmc(standard_normal(), "slice", 1, meddling);
  meddle = [&] { mcmc.take(); };
  REFUSES(invalid_state, "middle of a call", mcmc.run(1));

  Design design({1, 1, 1});
  meddle = [&] { design.calibrate("linear", Controls(3).add_total({}, 6)); };
  REFUSES(invalid_state, "middle of a call", design.estimate("total", {1, 2, 3}, meddling));
  meddle = [&] { design.weights(); };
  NEAR(design.estimate("total", {1, 2, 3}, meddling).get(0, "estimate"), 6);

  const Graph graph = Graph::from_callback([&](std::int64_t) {
    meddle();
    return Ints();
  });
  Subnetwork sample(graph, "snowball", 1, five_from_zero());
  meddle = [&] { sample.nodes(); };
  REFUSES(invalid_state, "middle of a call", sample.run());
  meddle = [&] { Subnetwork(graph, "snowball", 1, five_from_zero()).run(); };
  REFUSES(invalid_state, "", sample.run());
}

// NOLINTBEGIN(bugprone-use-after-move,clang-analyzer-cplusplus.Move)
void an_object_that_was_moved_from_is_harmless() {
  Design design({1, 2});
  Draws draws(1, 1, 1, {1});
  Distribution law = Distribution::from_quantile([](double p) { return p; });
  const auto moved = std::make_tuple(std::move(design), std::move(draws), std::move(law));
  NEAR(std::get<Design>(moved).weights(), {1, 2});
  REFUSES(invalid_state, "moved from", design.weights());
  CHECK(draws.values().empty() && draws.names().empty());
  REFUSES(invalid_argument, "draws", draws.summarize());
  REFUSES(invalid_argument, "distribution", law.log_density(1));
}
// NOLINTEND(bugprone-use-after-move,clang-analyzer-cplusplus.Move)

// A transport between two threads.
class Wire {
 public:
  Team team(std::size_t member) {
    return Team(member, 2, [this, member](Span<const std::uint64_t> sizes, Span<std::uint8_t> bytes) {
      const std::size_t other = 1 - member;
      std::uint8_t* const parts[] = {bytes.data(), bytes.data() + sizes[0]};
      std::unique_lock lock(mutex_);
      sent_[member].emplace_back(parts[member], parts[member] + sizes[member]);
      changed_.notify_all();
      const std::size_t round = sent_[member].size() - 1;
      CHECK(changed_.wait_for(lock, std::chrono::seconds(20), [&] { return sent_[other].size() > round; }));
      std::copy(sent_[other][round].begin(), sent_[other][round].end(), parts[other]);
    });
  }

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<std::vector<std::uint8_t>> sent_[2];
};

void a_team_gives_the_result_of_one_process() {
  const Draws alone = Mcmc(standard_normal(), "slice", 1).sample(10);
  Wire wire;
  const auto work = [&](std::size_t member) {
    const Team team = wire.team(member);
    CHECK(team.member() == member && team.members() == 2);
    CHECK(same(Mcmc(standard_normal(), "slice", 1, Options().set_team(team)).sample(10).values(), alone.values()));
    Moments moments(1);
    moments.add({static_cast<double>(member)});
    NEAR(moments.gather(team).summarize().get(0, "mean"), 0.5);
    Reservoir reservoir("simple", 9, 1, {{"first_id", 10 * member}});
    reservoir.add(2);
    CHECK(reservoir.gather(team).read().ids == Ints{0, 1, 10, 11});
  };
  auto other = std::async(std::launch::async, work, 1);
  work(0);
  other.get();
}

void a_team_of_c_is_adopted() {
  bool released = false;
  sampling_team* team = nullptr;
  const auto exchange = [](std::size_t, const std::uint64_t*, std::uint8_t*, void*) { return 1; };
  const auto release = [](void* flag) { *static_cast<bool*>(flag) = true; };
  CHECK(sampling_team_new(0, 2, exchange, release, &released, &team, nullptr) == SAMPLING_OK);
  Options options = Options().set_team(Team::adopt(team));
  REFUSES(io_failure, "", run_metropolis(options));
  CHECK(!released);
  options = {};
  CHECK(released);
}

void a_team_can_forbid_threads() {
  Team team(0, 1, [](Span<const std::uint64_t>, Span<std::uint8_t>) {});
  team.forbid_threads("the wire is thin");
  Mcmc mcmc(standard_normal(), "slice", 1, Options{{"threads", 2}}.set_team(team));
  CHECK(mcmc.sample(20).summarize().has_warning("idle_option"));
}

void a_callback_can_end_its_thread() {
  Target target(1);
  target.set_log_density([](Point) -> double { pthread_exit(nullptr); });
  REFUSES(aborted, "worker thread exited", Mcmc(target, "slice", 1, {{"threads", 2}}).run(1));
  bool returned = false;
  std::thread([&] {
    Mcmc(target, "slice", 1).run(1);
    returned = true;
  }).join();
  CHECK(!returned);
}

}  // namespace

RUN_TESTS(CASE(a_team_can_forbid_threads), CASE(a_callback_can_end_its_thread),
          CASE(every_callback_rethrows_its_own_exception),
          CASE(an_exception_of_a_worker_is_rethrown_and_the_run_resumes),
          CASE(calls_that_share_callbacks_get_their_own_exceptions), CASE(callbacks_live_as_long_as_their_last_user),
          CASE(an_array_outlives_its_result), CASE(a_callback_may_destroy_what_called_it),
          CASE(a_borrowed_generator_is_copied_only_on_purpose), CASE(reentry_is_refused),
          CASE(an_object_that_was_moved_from_is_harmless), CASE(a_team_gives_the_result_of_one_process),
          CASE(a_team_of_c_is_adopted))
