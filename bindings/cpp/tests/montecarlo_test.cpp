// The generator, distributions, draws, and the Monte Carlo methods that need no chain.
#include <array>
#include <numeric>
#include <random>
#if __cplusplus >= 202002L
#include <span>
#endif

#include "check.hpp"

#if __cplusplus >= 202002L
static_assert(std::uniform_random_bit_generator<Rng>);
static_assert(std::is_convertible_v<std::span<double>, Point>);
static_assert(std::is_convertible_v<Span<double>, std::span<double>>);
#endif
static_assert(!std::is_convertible_v<const Reals&, Span<double>>);
static_assert(!std::is_convertible_v<std::vector<float>, Point>);

namespace {

const double kLogRootTwoPi = std::log(2 * M_PI) / 2;

void the_generator_gives_the_bits_of_c() {
  Rng bulk(42, 7);
  Rng single = bulk;
  std::array<std::uint64_t, 3> bits{};
  Reals normals(3);
  bulk.fill_bits(bits);
  bulk.fill_normal(normals);
  CHECK(matches_reference("bits", bits));
  CHECK(matches_reference("normals", normals));
  CHECK(matches_reference("indices", select_simple(bulk, 1000, 3)));
  CHECK(matches_reference("bits", std::array{single(), single(), single()}));
  CHECK(matches_reference("normals", Reals{single.normal(), single.normal(), single.normal()}));
  single = bulk;
  bulk.fill_uniform(normals);
  CHECK(normals == Reals{single.uniform(), single.uniform(), sampling_rng_uniform(single.native_handle())});
}

void the_generator_serves_the_standard_library() {
  Rng rng(1);
  std::uniform_real_distribution<double> uniform;
  double sum = 0;
  for (int i = 0; i < 10000; ++i) sum += uniform(rng);
  NEAR(sum / 10000, 0.5, 5 / std::sqrt(12.0 * 10000));
}

void a_family_is_drawn_at_its_own_width() {
  Rng rng(1);
  NEAR(rng.draw("uniform", {4, 6}), 5, 1);
  const Reals shares = rng.draw("dirichlet", {1, 2, 3}, 2);
  CHECK(shares.size() == 6);
  NEAR(shares[3] + shares[4] + shares[5], 1);
  REFUSES(invalid_argument, "each point has 3", rng.draw("dirichlet", {1, 2, 3}));
  REFUSES(invalid_argument, "nromal", rng.draw("nromal", {0, 1}));
  REFUSES(limit_exceeded, "too many", rng.draw("dirichlet", {1, 2, 3}, SIZE_MAX / 2));
}

void a_family_has_its_known_functions() {
  const Distribution law("exponential", {2});
  NEAR(law.cdf(2), 1 - std::exp(-1));
  NEAR(law.survival({2, 4}), {std::exp(-1), std::exp(-2)});
  NEAR(law.quantile(0.5), 2 * std::log(2));
  NEAR(law.log_density(2), -1 - std::log(2));
  const Distribution product = Distribution::product({law, Distribution::from_table({10, 20}, {3, 1})}, 2);
  NEAR(product.means(), {2, 12.5, 2, 12.5});
  NEAR(product.variances(), {4, 18.75, 4, 18.75});
  NEAR(Distribution::from_table({}, {3, 1}).means(), {0.25});
  Rng rng(1);
  Rng twin = rng;
  CHECK(same(product.draw(rng, 3), product.sample(twin, 3).values()));
  REFUSES(invalid_argument, "multiple of 4", product(rng));
  REFUSES(invalid_argument, "multiple of 4", product.log_density({1, 2, 3}));
  REFUSES(invalid_argument, "no CDF", product.cdf({1, 2, 3}));
  REFUSES(invalid_argument, "values has length 1", Distribution::from_table({10}, {3, 1}));
}

void distributions_come_from_callbacks() {
  NEAR(Distribution::from_quantile([](double p) { return p * p; }).quantile(0.5), 0.25);
  NEAR(Distribution::from_cdf([](double x) { return x * x; }, 0, 1).quantile(0.25), 0.5);
  const Distribution inverted = Distribution::from_target(standard_normal(), {{"u_error", 1e-10}});
  NEAR(inverted.get("log_normalizer"), kLogRootTwoPi, 1e-7);
  const Distribution own = Distribution::from_callbacks(
      1, [](Rng& rng, Span<double> x) { x[0] = rng.normal(); }, [](Point x) { return -x[0]; });
  Rng rng(1);
  CHECK(own(rng) == Rng(1).normal());
  NEAR(own.log_density({1, 2}), {-1, -2});
}

void draws_that_are_not_square_keep_their_layout() {
  Reals values(24);  // 2 x 4 x 3
  std::iota(values.begin(), values.end(), 0);
  const Draws draws(2, 4, 3, values, {"a", "b", "c"});
  CHECK(draws.chains() == 2 && draws.count() == 4 && draws.dim() == 3);
  CHECK(draws(1, 2, 1) == 19);
  NEAR(draws.point(0, 3), {9, 10, 11});
  NEAR(draws.autocorrelation(1, 2, 2), {1, 0.25});
  THROWS(std::out_of_range, draws(2, 0, 0));
  THROWS(std::out_of_range, draws(0, 4, 0));
  THROWS(std::out_of_range, draws(0, 0, 3));
  REFUSES(invalid_argument, "needs 30", Draws(2, 5, 3, values));
  REFUSES(invalid_argument, "names has length 1", Draws(2, 4, 3, values, {"a"}));
  REFUSES(invalid_argument, "no statistic", draws.statistic("divergent"));
  CHECK(Draws::combine({draws, draws})(3, 2, 1) == 19);
  CHECK(Draws::concatenate({draws, draws})(1, 6, 1) == 19);
  CHECK(draws.with_values(1, Reals(8), {"zero"}).names() == Texts{"zero"});
  REFUSES(invalid_argument, "needs 16", draws.with_values(2, Reals(8)));
}

void a_summary_is_read_and_printed() {
  const Summary summary = Draws(1, 3, 2, {1, 10, 2, 20, 3, 30}).summarize({{"quantiles", {0.5}}});
  CHECK(summary.row_names() == Texts{"x[0]", "x[1]"});
  CHECK(summary.columns() == 8 && summary.column_names()[2] == "q50");
  NEAR(summary.column("mean"), {2, 20});
  NEAR(summary.get("x[1]", "sd"), 10);
  REFUSES(invalid_argument, "no row", summary.get("y", "sd"));
  REFUSES(invalid_argument, "no column", summary.column("mode"));
  std::ostringstream printed;
  printed << summary;
  CHECK(!summary.warnings().empty() && printed.str().find("x[1]") != std::string::npos);
}

void draws_are_stored_and_exported() {
  const TemporaryFolder folder;
  Draws(1, 2, 1, {5, 6}).serialize().save(folder / "draws");
  const Draws loaded = Draws::deserialize(Bytes::load(folder / "draws"));
  NEAR(loaded.values(), {5, 6});
  loaded.write_stan_csv(folder / "fit");
  CHECK(std::filesystem::exists(folder / "fit_1.csv"));
  REFUSES(io_failure, "absent", Bytes::load(folder / "absent"));
  REFUSES(bad_format, "", Draws::deserialize({1, 2, 3}));
}

void expectations_are_those_of_the_normal() {
  const Distribution normal("normal", {0, 1});
  const Options options{{"count", 10000}, {"threads", 2}};
  const Integrand powers(2, [](Point x, Span<double> values) {
    values[0] = x[0];
    values[1] = x[0] * x[0];
  });
  NEAR(expectation(normal, powers, 1, options).column("estimate"), {0, 1}, 0.07);
  const auto is_low = [](Point x) { return x[0] < 1; };
  NEAR(probability(normal, is_low, 1, options).get(0, "estimate"), 0.8413, 0.02);

  const Draws draws(1, 4, 2, {0, 1, 2, 3, 4, 5, 6, 7});
  const auto widen = Integrand::batch(3, [](MatrixSpan<const double> points, MatrixSpan<double> values) {
    std::fill(values.flat().begin(), values.flat().end(), 1);
    for (std::size_t i = 0; i < points.rows(); ++i) values[i][2] = points[i][1];
  });
  NEAR(expectation(draws, widen).column("estimate"), {1, 1, 4});
  NEAR(probability(draws, is_low).get(0, "estimate"), 0.25);
}

void weights_find_the_normalizer() {
  const Distribution wide("normal", {0, 2});
  for (const Draws& draws :
       {importance_sample(standard_normal(), wide, 4000, 1), annealed_sample(standard_normal(), wide, 1000, 1)}) {
    NEAR(summarize_weights(draws.statistic("log_weight")).get(0, "log_normalizer"), kLogRootTwoPi, 0.1);
  }
  const Reals log_weights{0, std::log(3)};
  NEAR(normalize_weights(log_weights), {std::log(0.25), std::log(0.75)});
  Rng rng(1);
  CHECK(resample_weights(rng, log_weights, 4) == Ints{0, 1, 1, 1});
  const auto values = Draws(1, 2, 1, {5, 6}).with_log_weights(log_weights).resample(rng, 4).values();
  CHECK(std::count(values.begin(), values.end(), 6) == 3);
}

void rejection_draws_the_target() {
  const Distribution cauchy("cauchy", {0, 1});
  const auto [draws, report] = rejection_sample(standard_normal(), cauchy, std::log(4), 4000, 1);
  CHECK(has_moments(draws, 0, 0, 1));
  NEAR(report.get(0, "acceptance"), std::exp(kLogRootTwoPi) / 4, 0.03);
  CHECK(has_moments(rejection_search(standard_normal(), cauchy, 2000, 1).draws, 0, 0, 1));
  CHECK(has_moments(rejection_adaptive(standard_normal(), 2000, 1).draws, 0, 0, 1));
  REFUSES(bad_density, "", rejection_sample(standard_normal(), cauchy, 0, 100, 1));
}

void the_bootstrap_finds_the_error_of_a_mean() {
  const Reals y{1, 2, 3, 4, 5, 6, 7, 8};
  const auto mean = [&](Statistic::Rows rows) {
    double sum = 0;
    for (const std::int64_t row : rows) sum += y.at(static_cast<std::size_t>(row));
    return sum / static_cast<double>(rows.size());
  };
  const auto [summary, replicates] = bootstrap(y.size(), mean, 1);
  NEAR(summary.get(0, "se"), std::sqrt(5.25 / 8), 0.06);
  CHECK(same(replicates.values(), bootstrap_values("mean", y, 1).replicates.values()));
  NEAR(bootstrap_values("mean", y, 1, {}, {0, 0, 0, 0, 1, 1, 1, 1}).summary.get(0, "se"), std::sqrt(1.25 / 8), 0.03);
  const Statistic partial(2, [&](Statistic::Rows rows, Span<double> values) {
    values[0] = values[1] = mean(rows);
    return rows[0] != 7;
  });
  const Summary doubtful = bootstrap(y.size(), partial, 1, {{"interval", "percentile"}}).summary;
  CHECK(doubtful.rows() == 2 && doubtful.warnings().size() > summary.warnings().size());
  REFUSES(invalid_argument, "strata has length 2", bootstrap(y.size(), mean, 1, {}, {0, 1}));
}

}  // namespace

RUN_TESTS(CASE(the_generator_gives_the_bits_of_c), CASE(the_generator_serves_the_standard_library),
          CASE(a_family_is_drawn_at_its_own_width), CASE(a_family_has_its_known_functions),
          CASE(distributions_come_from_callbacks), CASE(draws_that_are_not_square_keep_their_layout),
          CASE(a_summary_is_read_and_printed), CASE(draws_are_stored_and_exported),
          CASE(expectations_are_those_of_the_normal), CASE(weights_find_the_normalizer),
          CASE(rejection_draws_the_target), CASE(the_bootstrap_finds_the_error_of_a_mean))
