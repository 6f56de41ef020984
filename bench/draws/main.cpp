// Nanoseconds for each draw into an array, beside GSL, NumPy and UNU.RAN's PINV.
// Usage: bench_draws NUMPY_COMMAND
// The command gets a family and its parameters, and prints NumPy's best time for each draw.
#include <gsl/gsl_randist.h>
#include <gsl/gsl_rng.h>

#include <cmath>
#include <functional>
#include <span>
#include <string>

extern "C" {
#include <unuran.h>
}

#include "../common.hpp"

namespace {

// The array stays in the cache, as with_numpy.py's does.
constexpr size_t kSize = 1 << 16;

double nanoseconds_each(const std::function<void(std::span<double>)>& fill) {
  std::vector<double> values(kSize);
  std::vector<double> times(101);
  for (double& time : times) time = seconds_for([&] { fill(values); });
  return 1e9 * median(times) / kSize;
}

double one_by_one(const auto& draw) {
  return nanoseconds_each([&](std::span<double> values) {
    for (double& value : values) value = draw();
  });
}

// With the faster of its two quickest generators.
double with_gsl(const auto& draw) {
  double best = HUGE_VAL;
  for (const gsl_rng_type* type : {gsl_rng_taus2, gsl_rng_gfsr4}) {
    gsl_rng* rng = gsl_rng_alloc(type);
    best = std::min(best, one_by_one([&] { return static_cast<double>(draw(rng)); }));
    gsl_rng_free(rng);
  }
  return best;
}

double with_numpy(const std::string& command) {
  double time = NAN;
  FILE* output = popen(command.c_str(), "r");
  if (!output || std::fscanf(output, "%lf", &time) != 1) std::exit(EXIT_FAILURE);
  pclose(output);
  return time;
}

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

// Frees the distribution.
double with_ours(sampling_distribution* distribution) {
  sampling_rng* rng = nullptr;
  call(sampling_rng_new, uint64_t{1}, uint64_t{0}, &rng);
  const double time = nanoseconds_each([&](std::span<double> values) {
    call(sampling_distribution_draw, distribution, rng, values.size(), values.data());
  });
  sampling_rng_free(rng);
  sampling_distribution_free(distribution);
  return time;
}

const Density kDensities[] = {
    {"normal", [](double x) { return -x * x / 2; }, -HUGE_VAL, 0},
    {"exponential", [](double x) { return -x; }, 0, 1},
    {"gamma", [](double x) { return 1.5 * std::log(x) - x; }, 0, 1.5},
    {"Student t", [](double x) { return -2 * std::log1p(x * x / 3); }, -HUGE_VAL, 0},
    {"two modes", [](double x) { return -std::pow(x * x - 4, 2) / 4; }, -HUGE_VAL, 2},
};

void compare_family(const std::string& numpy, const std::string& family, const std::vector<double>& parameters,
                    const auto& gsl_draw) {
  std::string label = family;
  for (const double parameter : parameters) {
    char digits[32];
    std::snprintf(digits, sizeof digits, " %g", parameter);
    label += digits;
  }
  sampling_distribution* distribution = nullptr;
  call(sampling_distribution_new, family.c_str(), parameters.size(), parameters.data(), &distribution);
  const double ours = with_ours(distribution);
  const double gsl = with_gsl(gsl_draw);
  const double in_numpy = with_numpy(numpy + " " + label);
  double pinv = HUGE_VAL;
  for (const Density& density : kDensities) pinv = family == density.name ? with_pinv(density).draw : pinv;
  std::printf("| %s | %.2f | %.1f | %.1f | ", label.c_str(), ours, gsl, in_numpy);
  if (std::isfinite(pinv)) std::printf("%.1f", pinv);
  std::printf(" | %.1f |\n", std::min({gsl, in_numpy, pinv}) / ours);
}

void compare_inversion(const Density& density) {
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
  const Timing ours{with_ours(distribution), median(setups)};
  const Timing pinv = with_pinv(density);
  std::printf("| %s | %.2f | %.1f | %.1f | %.2f | %.2f | %.1f |\n", density.name, ours.draw, pinv.draw,
              pinv.draw / ours.draw, 1e3 * ours.setup, 1e3 * pinv.setup, pinv.setup / ours.setup);
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) {
    std::fprintf(stderr, "Usage: bench_draws NUMPY_COMMAND\n");
    return EXIT_FAILURE;
  }
  const std::string numpy = argv[1];
  std::printf("\n| Family | ns | GSL | NumPy | PINV | Ratio to the fastest |\n|---|--:|--:|--:|--:|--:|\n");
  compare_family(numpy, "uniform", {0, 1}, [](gsl_rng* rng) { return gsl_rng_uniform(rng); });
  compare_family(numpy, "normal", {0, 1}, [](gsl_rng* rng) { return gsl_ran_gaussian_ziggurat(rng, 1); });
  compare_family(numpy, "exponential", {1}, [](gsl_rng* rng) { return gsl_ran_exponential(rng, 1); });
  compare_family(numpy, "gamma", {2.5, 1}, [](gsl_rng* rng) { return gsl_ran_gamma(rng, 2.5, 1); });
  compare_family(numpy, "beta", {2, 5}, [](gsl_rng* rng) { return gsl_ran_beta(rng, 2, 5); });
  compare_family(numpy, "binomial", {1000, 0.3}, [](gsl_rng* rng) { return gsl_ran_binomial(rng, 0.3, 1000); });
  compare_family(numpy, "poisson", {50}, [](gsl_rng* rng) { return gsl_ran_poisson(rng, 50); });
  compare_family(numpy, "hypergeometric", {100, 300, 60},
                 [](gsl_rng* rng) { return gsl_ran_hypergeometric(rng, 100, 300, 60); });
  std::printf("\n| Density | ns | PINV | Ratio | Set-up, ms | PINV | Ratio |\n|---|--:|--:|--:|--:|--:|--:|\n");
  for (const Density& density : kDensities) compare_inversion(density);
}
