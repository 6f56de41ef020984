// Effective draws per second and per gradient, of this library's NUTS and Stan's, on the same callbacks.
// Usage: bench_nuts POSTERIORS_FOLDER [SEEDS]
#include <cmath>
#include <numeric>
#include <span>
#include <string>

#include "../common.hpp"
#include "models/model.h"
#include "stan.hpp"

namespace {

constexpr size_t kChains = 4;
constexpr size_t kDraws = 1000;

// A model on the unconstrained scale, since Stan's sampler knows no bounds, with its calls counted.
struct Callback {
  model* inner;
  std::vector<double> x = std::vector<double>(inner->dim);
  bool bounded =
      std::any_of(inner->supports, inner->supports + inner->dim, [](support s) { return s != SUPPORT_REAL; });
  size_t calls = 0;

  static int evaluate(size_t dim, const double* u, double* gradient, double* log_density, void* user) {
    auto& self = *static_cast<Callback*>(user);
    ++self.calls;
    if (!self.bounded) return self.inner->gradient(dim, u, gradient, log_density, self.inner);
    const support* supports = self.inner->supports;
    double* x = self.x.data();
    for (size_t i = 0; i < dim; ++i) {
      x[i] = supports[i] == SUPPORT_REAL   ? u[i]
             : supports[i] == SUPPORT_UNIT ? 1 / (1 + std::exp(-u[i]))
                                           : std::exp(u[i]);
    }
    const int code = self.inner->gradient(dim, x, gradient, log_density, self.inner);
    for (size_t i = 0; i < dim; ++i) {
      if (supports[i] == SUPPORT_POSITIVE) {
        *log_density += u[i];
        gradient[i] = gradient[i] * x[i] + 1;
      } else if (supports[i] == SUPPORT_UNIT) {
        *log_density += std::log(x[i] * (1 - x[i]));
        gradient[i] = gradient[i] * x[i] * (1 - x[i]) + 1 - 2 * x[i];
      }
    }
    return code;
  }
};

// The least ESS of the mean of any coordinate or its square.
double least_ess(std::vector<double> values, size_t dim) {
  sampling_options* options = nullptr;
  call(sampling_options_new, &options);
  sampling_options_set_int(options, "extended", 1);
  sampling_options_set_reals(options, "quantiles", 0, nullptr);
  double least = HUGE_VAL;
  for (int power = 1; power <= 2; ++power) {
    sampling_draws* draws = nullptr;
    sampling_summary* summary = nullptr;
    call(sampling_draws_from_array, kChains, kDraws, dim, values.data(), &draws);
    call(sampling_draws_summarize, draws, options, &summary);
    for (const double ess : std::span(sampling_summary_column(summary, "ess_mean"), dim)) {
      least = std::min(least, std::isnan(ess) ? 0 : ess);
    }
    sampling_summary_free(summary);
    sampling_draws_free(draws);
    for (double& value : values) value *= value;
  }
  sampling_options_free(options);
  return least;
}

struct Run {
  double seconds;
  double gradients;
  double ess;
  double divergences;
};

Run run_ours(model* m, unsigned seed) {
  Callback callback{m};
  sampling_draws* draws = nullptr;
  const double seconds = seconds_for([&] {
    sampling_target* target = nullptr;
    sampling_mcmc* mcmc = nullptr;
    call(sampling_target_new, m->dim, &callback, &target);
    sampling_target_set_gradient(target, Callback::evaluate);
    call(sampling_mcmc_new, target, "nuts", seed, nullptr, &mcmc);
    call(sampling_mcmc_run, mcmc, kDraws);
    call(sampling_mcmc_take, mcmc, &draws);
    sampling_mcmc_free(mcmc);
    sampling_target_free(target);
  });
  const double* values = sampling_draws_values(draws);
  const double* divergent = sampling_draws_statistic(draws, "divergent");
  const Run run{seconds, static_cast<double>(callback.calls),
                least_ess({values, values + kChains * kDraws * m->dim}, m->dim),
                std::accumulate(divergent, divergent + kChains * kDraws, 0.0)};
  sampling_draws_free(draws);
  return run;
}

Run run_stan(model* m, unsigned seed) {
  Callback callback{m};
  std::vector<double> values(kChains * kDraws * m->dim);
  size_t divergences = 0;
  const double seconds = seconds_for([&] {
    for (unsigned chain = 0; chain < kChains; ++chain) {
      divergences +=
          run_stan_chain(m->dim, Callback::evaluate, &callback, seed, chain, kDraws, &values[chain * kDraws * m->dim]);
    }
  });
  return {seconds, static_cast<double>(callback.calls), least_ess(values, m->dim), static_cast<double>(divergences)};
}

// Prints a row for each model, and then their medians.
class Suite {
 public:
  explicit Suite(unsigned seeds) : seeds_(seeds) {
    std::printf("\n| Target | dim | ESS/s | Stan's | Ratio | Range | Ratio per gradient | Divergences | Stan's |\n");
    std::printf("|---|--:|--:|--:|--:|--:|--:|--:|--:|\n");
  }

  void measure(const std::string& name, model* m) {
    std::vector<double> ours;
    std::vector<double> stans;
    std::vector<double> ratios;
    std::vector<double> gradient_ratios;
    double our_divergences = 0;
    double stan_divergences = 0;
    for (unsigned seed = 1; seed <= seeds_; ++seed) {
      const Run our = run_ours(m, seed);
      const Run stan = run_stan(m, seed);
      ours.push_back(our.ess / our.seconds);
      stans.push_back(stan.ess / stan.seconds);
      ratios.push_back(ours.back() / stans.back());
      gradient_ratios.push_back(our.ess / our.gradients / (stan.ess / stan.gradients));
      our_divergences += our.divergences / seeds_;
      stan_divergences += stan.divergences / seeds_;
    }
    per_second_.push_back(median(ratios));
    per_gradient_.push_back(median(gradient_ratios));
    const auto [lowest, highest] = std::minmax_element(ratios.begin(), ratios.end());
    std::printf("| %s | %zu | %.0f | %.0f | %.1f | %.1f to %.1f | %.1f | %.1f | %.1f |\n", name.c_str(), m->dim,
                median(ours), median(stans), per_second_.back(), *lowest, *highest, per_gradient_.back(),
                our_divergences, stan_divergences);
    std::fflush(stdout);
    model_free(m);
  }

  void finish() const {
    std::printf("| **Median** | | | | **%.1f** | | **%.1f** | | |\n", median(per_second_), median(per_gradient_));
  }

 private:
  unsigned seeds_;
  std::vector<double> per_second_;
  std::vector<double> per_gradient_;
};

void measure_posteriors(const char* folder, unsigned seeds) {
  Suite suite(seeds);
  for (size_t index = 0; index < POSTERIOR_COUNT; ++index) {
    const std::string name = posterior_name(index);
    model* m = posterior_load(index, folder);
    if (!m) {
      std::printf("Skipped the posteriordb posteriors: %s/%s has no data.csv.\n", folder, name.c_str());
      return;
    }
    suite.measure(name.substr(0, name.find('-')), m);
  }
  suite.finish();
}

}  // namespace

int main(int argc, char** argv) {
  const auto seeds = static_cast<unsigned>(argc > 2 ? std::strtoul(argv[2], nullptr, 10) : 5);
  if (argc < 2 || seeds == 0) {
    std::fprintf(stderr, "Usage: bench_nuts POSTERIORS_FOLDER [SEEDS]\n");
    return EXIT_FAILURE;
  }
  measure_posteriors(argv[1], seeds);
  Suite suite(seeds);
  for (size_t index = 0; index < SYNTHETIC_COUNT; ++index) suite.measure(synthetic_name(index), synthetic_make(index));
  suite.finish();
}
