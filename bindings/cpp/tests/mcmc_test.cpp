// Targets, options, chains, blocks, proposals and checkpoints.
#include "check.hpp"

namespace {

Target reference_target() {
  return Target(3).set_gradient([](Point x, Span<double> gradient) {
    // As in the C program, the squares are rounded before they are added.
    const volatile double squares[] = {x[0] * x[0], x[1] * x[1], x[2] * x[2]};
    gradient[0] = -x[0];
    gradient[1] = -4 * x[1];
    gradient[2] = -16 * x[2];
    return -(squares[0] + 4 * squares[1] + 16 * squares[2]) / 2;
  });
}

void chains_give_the_bits_of_c_on_any_threads() {
  for (const int threads : {1, 3}) {
    const Draws draws = Mcmc(reference_target(), "nuts", 42, {{"threads", threads}}).sample(5);
    CHECK(matches_reference("draws", draws.values()));
    CHECK(draws.statistic("divergent").size() == 20);
  }
}

void a_checkpoint_resumes_exactly() {
  const TemporaryFolder folder;
  Mcmc first(reference_target(), "nuts", 42);
  first.run_to(30);
  NEAR(first.get(3, "iterations"), {30});
  first.save(folder / "checkpoint");
  Mcmc loaded(reference_target(), "nuts", 42);
  loaded.load(folder / "checkpoint");
  Mcmc restored(reference_target(), "nuts", 42);
  restored.restore(first.serialize(), {{"check_density", false}});
  for (Mcmc* mcmc : {&loaded, &restored}) {
    NEAR(mcmc->get(0, "iterations"), {30});
    mcmc->run(5);
    CHECK(matches_reference("draws", mcmc->take().values()));
  }
  REFUSES(bad_format, "", Mcmc(reference_target(), "nuts", 43).restore(first.serialize()));
}

void each_form_of_density_is_sampled() {
  Target plain(1);
  plain.set_density([](Point x) { return std::exp(-x[0]); }).set_bounds(0, 0, INFINITY).set_name(0, "wait");
  const Draws waits = Mcmc(plain, "slice", 1).sample(1000);
  CHECK(has_moments(waits, 0, 1, 1) && waits.names() == Texts{"wait"});
  Target batch(2);
  batch.set_log_density_batch([](MatrixSpan<const double> points, Span<double> values) {
    for (std::size_t i = 0; i < points.rows(); ++i) {
      values[i] = -(std::pow(points[i][0], 2) + std::pow(points[i][1] - 3, 2)) / 2;
    }
  });
  CHECK(has_moments(Mcmc(batch, "metropolis", 1, {{"chains", 3}}).sample(2000), 1, 3, 1));
}

void a_target_refuses_a_bad_step_at_once() {
  Target target = standard_normal();
  REFUSES(invalid_argument, "dim", Target(0));
  REFUSES(invalid_argument, "coordinate", target.set_bounds(1, 0, 1));
  REFUSES(invalid_argument, "NUL", target.set_name(0, std::string("a\0b", 3)));
  REFUSES(invalid_argument, "", target.add_block(Block({5}, "slice")));
  CHECK(target.check_gradient({0.5}).warnings().empty());
  target = standard_normal(2);
  target.set_name(1, "second").set_gradient([](Point x, Span<double> gradient) {
    gradient[0] = gradient[1] = 1;
    return x[0];
  });
  NEAR(target.check_gradient({0.5, 0.5}).column("agrees"), {1, 0});
  REFUSES(invalid_argument, "gradient", Mcmc(target.set_gradient({}), "nuts", 1));
}

void options_take_every_kind_of_value() {
  const Options options{{"chains", std::size_t{2}}, {"step_size", 0.25F}, {"inverse_metric", {1, 2.5, 3}},
                        {"keep", {2, 0}},           {"start", Reals(3)},  {"warmup", 0}};
  Mcmc mcmc(standard_normal(3), "hmc", 1, options);
  const Draws draws = mcmc.sample(1);
  CHECK(draws.chains() == 2 && draws.names() == Texts{"x[2]", "x[0]"});
  NEAR(mcmc.get(1, "step_size"), {0.25});
  NEAR(mcmc.get(1, "inverse_metric"), {1, 2.5, 3});
  Mcmc dense(standard_normal(3), "nuts", 1, Options{{"metric", "diagonal"}}.set("metric", std::string("dense")));
  dense.run(0);
  CHECK(dense.get(0, "inverse_metric").size() == 9);
  REFUSES(invalid_option, "chains", Mcmc(standard_normal(), "nuts", 1, {{"chain", 2}}));
  REFUSES(invalid_option, "too large", Options{{"chains", UINT64_MAX}});
}

void progress_is_told_and_can_stop() {
  bool go_on = false;
  std::uint64_t last = 0;
  Options options{{"chains", 2}, {"warmup", 10}};
  options.set_progress([&](std::uint64_t done, std::uint64_t) {
    last = done;
    return go_on;
  });
  Mcmc mcmc(standard_normal(), "slice", 1, options);
  REFUSES(aborted, "", mcmc.run(40));
  go_on = true;
  mcmc.run(40);
  CHECK(last == 100);
}

void every_kind_of_block_draws_its_conditional() {
  Target target(6);
  target.set_log_density([](Point x) { return -std::pow(x[5] - 7, 2) / 2; })
      .add_block(Block::conditional({0},
                                    [](Rng& rng, Point, std::size_t) {
                                      return rng.draw("gamma", {4, 1});
                                    }))
      .add_block(Block::joint_conditional({2, 1},
                                          [](Rng& rng, Point, Span<double> values) {
                                            values[0] = 10 + rng.normal();
                                            values[1] = rng.normal();
                                          }))
      .add_block(Block::normal_conditional({3},
                                           [](Point x, std::size_t) {
                                             return NormalParameters{x[2], 3};
                                           }))
      .add_block(Block::invertible_conditional(
          {4}, [](Point, std::size_t, double x) { return std::clamp(x / 2, 0.0, 1.0); },
          [](Point, std::size_t, double p) { return 2 * p; }))
      .add_block(Block({5}, "metropolis", {{"step_size", 2}}));
  Mcmc mcmc(target, "gibbs", 1);
  const Draws draws = mcmc.sample(1000);
  CHECK(has_moments(draws, 0, 4, 2) && has_moments(draws, 1, 0, 1) && has_moments(draws, 2, 10, 1));
  CHECK(has_moments(draws, 3, 10, std::sqrt(10)) && has_moments(draws, 5, 7, 1));
  NEAR(mcmc.get(0, "block4.covariance"), {4});
  const Options ordered{{"overrelaxation", "ordered"}, {"candidates", 3}, {"start", Reals(6, 1)}};
  CHECK(has_moments(Mcmc(target, "gibbs", 1, ordered).sample(1000), 4, 1, 1 / std::sqrt(3)));
}

void proposals_leave_the_target_unchanged() {
  const Proposal symmetric([](Rng& rng, Point, Span<double> to) { to[0] += 2 * rng.normal(); });
  const Proposal drifting([](Rng& rng, Point from, Span<double> to) { to[0] = from[0] + 0.5 + rng.normal(); },
                          [](Point from, Point to) { return -std::pow(to[0] - from[0] - 0.5, 2) / 2; });
  for (const Proposal& proposal : {symmetric, drifting, Proposal(Distribution("normal", {1, 2}))}) {
    CHECK(
        has_moments(Mcmc(standard_normal(), "metropolis", 1, Options().set_proposal(proposal)).sample(3000), 0, 0, 1));
  }
  const Options whole = Options{{"start", 0}}.set_proposal(
      Proposal([](Rng& rng, Point, Span<double> to) { to[0] += rng.uniform() < 0.5 ? 1 : -1; }));
  for (const double x : Mcmc(standard_normal(), "metropolis", 1, whole).sample(10).values()) CHECK(x == std::round(x));
}

}  // namespace

RUN_TESTS(CASE(chains_give_the_bits_of_c_on_any_threads), CASE(a_checkpoint_resumes_exactly),
          CASE(each_form_of_density_is_sampled), CASE(a_target_refuses_a_bad_step_at_once),
          CASE(options_take_every_kind_of_value), CASE(progress_is_told_and_can_stop),
          CASE(every_kind_of_block_draws_its_conditional), CASE(proposals_leave_the_target_unchanged))
