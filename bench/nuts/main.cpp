// Effective draws per second and per gradient, of this library's NUTS and a peer's, on the same callbacks.
// Usage: bench_nuts stan|nuts-rs POSTERIORS_FOLDER SEEDS [TARGET...]
#include <set>

#include "../ess.hpp"
#include "../rust_peers/peers.h"
#include "models/model.h"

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

// A value for each seed.
struct Runs {
  std::vector<double> per_second;
  std::vector<double> per_gradient;
  std::vector<double> seconds;
  double divergences = 0;

  // False if it ran out of patience.
  bool add(ChainRunner run, model* m, unsigned seed, double patience = HUGE_VAL) {
    Callback callback{m};
    std::vector<double> values(kChains * kDraws * m->dim);
    seconds.push_back(0);
    for (unsigned chain = 0; chain < kChains; ++chain) {
      const ChainRequest request{
          m->dim,  Callback::evaluate, [](void*) {}, &callback, seed, chain, kDraws, &values[chain * kDraws * m->dim],
          patience};
      size_t diverged = 0;
      seconds.back() += seconds_for([&] { diverged = run(&request); });
      if (diverged == SIZE_MAX) return false;
      divergences += static_cast<double>(diverged);
    }
    const double ess = least_ess(values, kChains, m->dim);
    per_second.push_back(ess / seconds.back());
    per_gradient.push_back(ess / static_cast<double>(callback.calls));
    return true;
  }
};

std::vector<double> ratios_of(std::vector<double> ours, const std::vector<double>& theirs) {
  for (size_t i = 0; i < ours.size(); ++i) ours[i] /= theirs[i];
  return ours;
}

struct Mode {
  const char* name;
  ChainRunner run;
  Runs runs = {};
};

// Prints a row for each model, and then their medians. A peer with several modes is judged by its best for each
// measure.
struct Suite {
  void measure(const std::string& name, model* m) {
    if (!chosen.empty() && !chosen.contains(name)) return;
    Runs ours;
    std::vector<Mode> modes = peer;
    for (unsigned seed = 1; seed <= seeds; ++seed) {
      ours.add(our_chain, m, seed);
      modes[0].runs.add(modes[0].run, m, seed);
      // After this long for one chain, even two effective draws for each draw would be slower than the first mode.
      const double patience = std::max(3.0, 2 * kDraws / median(modes[0].runs.per_second));
      if (modes.size() > 1 && !modes[1].runs.add(modes[1].run, m, seed, patience)) modes.pop_back();
      drop_hopeless(modes);
    }
    const Mode& best = best_by(&Runs::per_second, modes);
    const std::vector<double> ratios = ratios_of(ours.per_second, best.runs.per_second);
    per_second.push_back(median(ratios));
    per_gradient.push_back(median(ratios_of(ours.per_gradient, best_by(&Runs::per_gradient, modes).runs.per_gradient)));
    std::printf("| %s | %zu | %.0f | %.0f%s | %s | %.2f | %.1f | %.1f |\n", name.c_str(), m->dim,
                median(ours.per_second), median(best.runs.per_second), best.name, with_spread(ratios).c_str(),
                per_gradient.back(), ours.divergences / seeds, best.runs.divergences / seeds);
    std::fflush(stdout);
  }

  static const Mode& best_by(std::vector<double> Runs::*measure, const std::vector<Mode>& modes) {
    return *std::ranges::max_element(modes, {}, [=](const Mode& mode) { return median(mode.runs.*measure); });
  }

  // A slow mode that is far behind in time, and no better by gradients, is not run again.
  static void drop_hopeless(std::vector<Mode>& modes) {
    const Runs best = best_by(&Runs::per_second, modes).runs;
    std::erase_if(modes, [&](const Mode& mode) {
      return mode.runs.seconds.back() > 3 && 10 * median(mode.runs.per_second) < median(best.per_second) &&
             median(mode.runs.per_gradient) < median(best.per_gradient);
    });
  }

  std::vector<Mode> peer;
  unsigned seeds;
  std::set<std::string> chosen;
  std::vector<double> per_second = {};
  std::vector<double> per_gradient = {};
};

}  // namespace

int main(int argc, char** argv) {
  const auto seeds = static_cast<unsigned>(argc > 3 ? std::strtoul(argv[3], nullptr, 10) : 0);
  if (seeds == 0) {
    std::fprintf(stderr, "Usage: bench_nuts stan|nuts-rs POSTERIORS_FOLDER SEEDS [TARGET...]\n");
    return EXIT_FAILURE;
  }
  Suite suite{{{"", stan_chain}}, seeds, {argv + 4, argv + argc}};
  if (std::string(argv[1]) == "nuts-rs")
    suite.peer = {{" (diagonal)", nuts_rs_diagonal}, {" (low rank)", nuts_rs_low_rank}};
  std::printf(
      "\n| Target | dim | ESS/s | %s | Ratio | Per gradient | Divergences | The peer's "
      "|\n|---|--:|--:|--:|--:|--:|--:|--:|\n",
      argv[1]);
  for (size_t index = 0; index < POSTERIOR_COUNT + SYNTHETIC_COUNT; ++index) {
    const bool real = index < POSTERIOR_COUNT;
    const std::string name = real ? posterior_name(index) : synthetic_name(index - POSTERIOR_COUNT);
    model* m = real ? posterior_load(index, argv[2]) : synthetic_make(index - POSTERIOR_COUNT);
    if (!m) {
      std::fprintf(stderr, "Skipped: %s/%s has no data.csv.\n", argv[2], name.c_str());
      continue;
    }
    suite.measure(name.substr(0, name.find('-')), m);
    model_free(m);
  }
  if (suite.per_second.empty()) return EXIT_FAILURE;
  std::printf("| **Median** | | | | **%.1f** | **%.2f** | | |\n", median(suite.per_second), median(suite.per_gradient));
}
