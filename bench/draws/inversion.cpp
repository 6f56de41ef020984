// Inversion from a density alone, beside UNU.RAN's PINV at the same u-error.
#include <cstdio>

extern "C" {
#include <unuran.h>
}

#include "timing.hpp"

namespace {

// UNU.RAN gets a generator far quicker than its default: Vigna's splitmix64.
double quick_uniform(void* state) {
  uint64_t z = *static_cast<uint64_t*>(state) += 0x9e3779b97f4a7c15;
  z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
  z = (z ^ z >> 27) * 0x94d049bb133111eb;
  return static_cast<double>(static_cast<int64_t>(z >> 11)) * 0x1p-53;
}

struct Density {
  const char* name;
  double (*log_density)(double x);
  double low;
  double center;
};

struct Timing {
  double draw;
  double setup;
};

Timing with_pinv(const Density& density) {
  uint64_t state = 1;
  UNUR_URNG* source = unur_urng_new(quick_uniform, &state);
  UNUR_DISTR* distribution = unur_distr_cont_new();
  unur_distr_set_extobj(distribution, &density);
  unur_distr_cont_set_logpdf(distribution, [](double x, const UNUR_DISTR* self) {
    return static_cast<const Density*>(unur_distr_get_extobj(self))->log_density(x);
  });
  unur_distr_cont_set_domain(distribution, density.low, UNUR_INFINITY);
  unur_distr_cont_set_center(distribution, density.center);
  UNUR_GEN* generator = nullptr;
  std::vector<double> setups(21);
  for (double& setup : setups) {
    unur_free(generator);
    setup = seconds_for([&] {
      UNUR_PAR* parameters = unur_pinv_new(distribution);
      unur_set_urng(parameters, source);
      generator = unur_init(parameters);
    });
  }
  if (!generator) std::exit(EXIT_FAILURE);
  const double draw = one_by_one([&] { return unur_sample_cont(generator); });
  unur_free(generator);
  unur_distr_free(distribution);
  unur_urng_free(source);
  return {draw, median(setups)};
}

constexpr Density kDensities[] = {
    {"normal", [](double x) { return -x * x / 2; }, -HUGE_VAL, 0},
    {"exponential", [](double x) { return -x; }, 0, 1},
    {"gamma", [](double x) { return 1.5 * std::log(x) - x; }, 0, 1.5},
    {"Student t", [](double x) { return -2 * std::log1p(x * x / 3); }, -HUGE_VAL, 0},
    {"two modes", [](double x) { return -std::pow(x * x - 4, 2) / 4; }, -HUGE_VAL, 2},
};

Timing with_inversion(const Density& density) {
  sampling_target* target = nullptr;
  call(sampling_target_new, size_t{1}, const_cast<Density*>(&density), &target);
  call(sampling_target_set_bounds, target, size_t{0}, density.low, HUGE_VAL);
  sampling_target_set_log_density(target, [](size_t, const double* x, double* value, void* user) {
    *value = static_cast<const Density*>(user)->log_density(*x);
    return 0;
  });
  sampling_distribution* distribution = nullptr;
  std::vector<double> setups(21);
  for (double& setup : setups) {
    sampling_distribution_free(distribution);
    setup = seconds_for([&] { call(sampling_distribution_from_target, target, nullptr, &distribution); });
  }
  sampling_target_free(target);
  const Timing timing{with_ours(distribution), median(setups)};
  sampling_distribution_free(distribution);
  return timing;
}

}  // namespace

int main() {
  std::puts("\n| Density | ns | PINV | Ratio | Set-up, ms | PINV | Ratio |\n|---|--:|--:|--:|--:|--:|--:|");
  for (const Density& density : kDensities) {
    const Contest draws(3, {[&] { return with_inversion(density).draw; }, [&] { return with_pinv(density).draw; }});
    const Contest setups(3, {[&] { return with_inversion(density).setup; }, [&] { return with_pinv(density).setup; }});
    std::printf("| %s | %.2f | %.1f | %s | %.2f | %.2f | %s |\n", density.name, draws.cost(0), draws.cost(1),
                draws.ratio({1}).c_str(), 1e3 * setups.cost(0), 1e3 * setups.cost(1), setups.ratio({1}).c_str());
  }
}
