// Nanoseconds for a call that draws one value, where the cost of entering the library matters most.
#include <ctime>

#include "../common.hpp"

namespace {

// The least of several rounds, by the thread's own clock.
void row(const char* name, const auto& draw) {
  constexpr int kCalls = 500'000;
  const auto now = [] {
    timespec time{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return 1e9 * static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec);
  };
  double best = HUGE_VAL;
  for (int round = 0; round < 9; ++round) {
    const double start = now();
    for (int i = 0; i < kCalls; ++i) draw();
    best = std::min(best, (now() - start) / kCalls);
  }
  std::printf("| %s | %.1f |\n", name, best);
}

int identity(double p, double* value, void* /*user*/) {
  *value = p;
  return 0;
}

}  // namespace

int main() {
  sampling_rng* rng = nullptr;
  call(sampling_rng_new, 1U, 0U, &rng);
  const std::array parameters{2.5, 1.0};
  double value = 0;
  const auto draws_of = [&](const char* name, sampling_distribution* law) {
    row(name, [&] { call(sampling_distribution_draw, law, rng, 1U, &value); });
    sampling_distribution_free(law);
  };

  std::puts("| One value | ns |\n|---|--:|");
  row("`sampling_rng_uniform`", [&] { sampling_rng_uniform(rng); });
  row("`sampling_rng_normal`", [&] { sampling_rng_normal(rng); });
  row("`sampling_rng_fill_normal`", [&] { call(sampling_rng_fill_normal, rng, 1U, &value); });
  row("`sampling_rng_draw`, gamma", [&] { call(sampling_rng_draw, rng, "gamma", 2U, parameters.data(), 1U, &value); });
  sampling_distribution* law = nullptr;
  for (const char* family : {"normal", "gamma"}) {
    call(sampling_distribution_new, family, 2U, parameters.data(), &law);
    draws_of(formatted("`sampling_distribution_draw`, %s", family).c_str(), law);
  }
  call(sampling_distribution_from_quantile, identity, nullptr, &law);
  draws_of("`sampling_distribution_draw`, by a callback", law);
  sampling_rng_free(rng);
}
