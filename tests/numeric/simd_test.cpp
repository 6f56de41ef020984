// Every SIMD level that this processor has must give the same bits.
#include <hwy/targets.h>

#include <set>
#include <vector>

#include "models/model.h"
#include "numeric/exponentiate.hpp"
#include "numeric/vector_kernels.hpp"
#include "random/bulk_kernels.hpp"
#include "support/chains.h"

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
    std::vector<double> powers{-INFINITY, INFINITY, 0, 1e-300};
    for (int k = -75000; k <= 72000; ++k) powers.push_back(k / 99.7);
    std::vector<double> values = powers;
    sampling::exponentiate(values, 1);
    for (size_t i = 0; i < values.size(); ++i)
      NEAR(values[i], exp(powers[i]), fmin(0x1p-51 * exp(powers[i]), 1e300) + 0x1p-1074);
    return values;
  });
}

RUN_TESTS(CASE(exponentials_are_within_two_roundings_over_the_whole_range), CASE(the_generator_gives_the_same_bits),
          CASE(nuts_and_its_summary_give_the_same_bits_with_each_metric))
