// Every SIMD level that this processor has must give the same bits.
#include <hwy/targets.h>

#include <set>
#include <vector>

#include "models/model.h"
#include "numeric/exponentiate.hpp"
#include "numeric/vector_kernels.hpp"
#include "random/rng.hpp"
#include "support/chains.h"

extern "C" {
#include "support/laws.h"
}

namespace {

void at_each_level(const auto& compute) {
  const std::vector<int64_t> levels = hwy::SupportedAndGeneratedTargets();
  std::vector<double> first;
  std::set<const void*> tables;
  for (const int64_t level : levels) {
    hwy::SetSupportedTargetsForTest(level);
    tables.insert({&sampling::vector_kernels(), &sampling::bulk_kernels()});
    const std::vector<double> values = compute();
    if (first.empty()) first = values;
    if (values.size() != first.size() || memcmp(values.data(), first.data(), first.size() * sizeof(double)) != 0) {
      fail_msg("%s differs from %s", hwy::TargetName(level), hwy::TargetName(levels.front()));
    }
  }
  hwy::SetSupportedTargetsForTest(0);
  assert_false(first.empty());
  assert_int_equal(tables.size(), 2 * levels.size());  // each level really ran its own code
}

}  // namespace

TEST(the_generator_gives_the_same_bits) {
  at_each_level([] {
    constexpr size_t kEach = 100003;
    std::vector<double> values(6 * kEach);
    sampling_rng* rng = new_rng(1);
    OK(sampling_rng_fill_uniform, rng, kEach, values.data());
    OK(sampling_rng_fill_normal, rng, kEach, &values[kEach]);
    const double parameters[] = {1.25, 1};
    OK(sampling_rng_draw, rng, "gamma", 2, parameters, kEach, &values[2 * kEach]);
    OK(sampling_rng_draw, rng, "exponential", 1, parameters, kEach, &values[3 * kEach]);
    const double small[] = {0.4, 3};
    OK(sampling_rng_draw, rng, "gamma", 2, small, kEach, &values[4 * kEach]);
    for (size_t i = 5 * kEach; i < values.size(); ++i) values[i] = sampling_rng_normal(rng);
    sampling_rng_free(rng);
    return values;
  });
}

TEST(each_way_of_drawing_a_family_gives_the_same_bits) {
  const std::pair<const char*, const char*> cases[] = {
      {"beta", "2 5"},
      {"beta", "0.7 0.8"},
      {"beta", "0.01 0.02"},
      {"beta", "1 3"},
      {"log_beta", "0.5 3"},
      {"log_gamma", "0.1 2"},
      {"dirichlet", "0.2 3 1"},
      {"log_dirichlet", "1 2 3 4 5"},
      {"student_t", "1.5"},
      {"student_t", "7"},
      {"cauchy", "0 1"},
      {"truncated_normal", "0 1 -1 1"},
      {"poisson", "1e8"},
      {"multivariate_t", "3  0 0 0 0 0  2 1 0 0 0  1 2 1 0 0  0 1 2 1 0  0 0 1 2 1  0 0 0 1 2"},
      {"multivariate_normal", "0 0 0  1 1 0  1 1 0  0 0 2"}};
  for (const auto& each : cases) {
    at_each_level([&] {
      constexpr size_t kPoints = 3001;
      sampling_distribution* d = law(each.first, each.second);
      sampling_rng* rng = new_rng(1);
      std::vector<double> values(kPoints * sampling_distribution_dim(d));
      OK(sampling_distribution_draw, d, rng, kPoints, values.data());
      sampling_rng_free(rng);
      sampling_distribution_free(d);
      return values;
    });
  }
}

TEST(logarithms_are_within_three_roundings_over_the_whole_range) {
  at_each_level([] {
    std::vector<double> points;
    for (int k = -7000; k <= 7000; ++k) points.insert(points.end(), {exp(k / 9.97), 1 + k / 9970.0});
    std::vector<double> logs = points;
    std::vector<double> of_sums = points;
    sampling::take_logarithms(logs);
    sampling::take_logarithms_of_one_plus(of_sums);
    for (size_t i = 0; i < points.size(); ++i) {
      CLOSE(logs[i], log(points[i]), 0x3p-52);
      CLOSE(of_sums[i], log1p(points[i]), 0x3p-52);
    }
    logs.insert(logs.end(), of_sums.begin(), of_sums.end());
    return logs;
  });
}

TEST(nuts_and_its_summary_give_the_same_bits_with_each_metric) {
  const std::pair<const char*, const char*> cases[] = {
      {"badly_scaled_100", "metric=diagonal"}, {"logistic_25", "metric=dense"}, {"spiked_300", "metric=auto"}};
  for (const auto& each : cases) {
    model* m = synthetic_named(each.first);
    at_each_level([&] {
      sampling_options* settings = options(each.second);
      sampling_options_set_int(settings, "chains", 1);
      sampling_options_set_int(settings, "warmup", 100);
      sampling_draws* draws = sample(model_target(m), 1, settings, 50);
      std::vector<double> values(sampling_draws_values(draws), sampling_draws_values(draws) + 50 * m->dim);
      sampling_summary* summary = summary_of(draws, nullptr);
      for (size_t row = 0; row < m->dim; ++row) values.push_back(cell(summary, row, "ess_bulk"));
      sampling_summary_free(summary);
      return values;
    });
    model_free(m);
  }
}

TEST(exponentials_are_within_two_roundings_over_the_whole_range) {
  at_each_level([] {
    std::vector<double> powers{-HUGE_VAL, HUGE_VAL, 0, 1e-300};
    for (int k = -75000; k <= 72000; ++k) powers.push_back(k / 99.7);
    std::vector<double> values = powers;
    sampling::exponentiate(values, 1);
    for (size_t i = 0; i < values.size(); ++i)
      NEAR(values[i], exp(powers[i]), fmin(0x1p-51 * exp(powers[i]), 1e300) + 0x1p-1074);
    return values;
  });
}

// With this bound a quarter of the tries are drawn again. Without that, every third index would come twice as often.
TEST(indices_from_half_words_are_exactly_uniform) {
  at_each_level([] {
    constexpr uint32_t kBound = 3U << 30;
    sampling::XoshiroLanes lanes{};
    for (size_t at = 0; at < 4 * sampling::kLanes; ++at)
      lanes.s[at % 4][at / 4] = sampling::seeded_lane(1, 0, {}, at / 4).s[at % 4];
    sampling::Xoshiro side = sampling::seeded_lane(2, 0, {}, 0);
    std::vector<int64_t> indices(48000);
    sampling::bulk_kernels().index_pairs(kBound, lanes, side, indices.size() / 2, indices.data());
    std::vector<double> seen(12);
    for (const int64_t index : indices) ++seen.at(static_cast<size_t>(index % 3 + 3 * (4 * index / kBound)));
    check_frequencies(seen.size(), seen.data(), std::vector(12, 4000.0).data());
    return std::vector<double>(indices.begin(), indices.end());
  });
}

RUN_TESTS(CASE(each_way_of_drawing_a_family_gives_the_same_bits),
          CASE(logarithms_are_within_three_roundings_over_the_whole_range),
          CASE(indices_from_half_words_are_exactly_uniform),
          CASE(exponentials_are_within_two_roundings_over_the_whole_range), CASE(the_generator_gives_the_same_bits),
          CASE(nuts_and_its_summary_give_the_same_bits_with_each_metric))
