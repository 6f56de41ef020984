// NUTS's own nanoseconds for each leapfrog step after warm-up, on a standard normal, with the callback's time taken
// off.
#include "../common.hpp"
#include "../rust_peers/peers.h"

namespace {

struct Clock {
  double calls = 0;
  std::chrono::steady_clock::time_point start = {};
};

[[gnu::noinline]] int normal(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  ++static_cast<Clock*>(user)->calls;
  double squares = 0;
#pragma omp simd reduction(+ : squares)
  for (size_t i = 0; i < dim; ++i) {
    gradient[i] = -x[i];
    squares += x[i] * x[i];
  }
  *log_density = -squares / 2;
  return 0;
}

double own_nanoseconds(ChainRunner run, size_t dim) {
  const size_t count = std::max<size_t>(300000 / dim, 200);
  std::vector<double> draws(count * dim, 1.0);
  Clock clock;
  const auto restart = [](void* user) { *static_cast<Clock*>(user) = {0, std::chrono::steady_clock::now()}; };
  const ChainRequest request{dim, normal, restart, &clock, 1, 0, count, draws.data()};
  run(&request);
  const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - clock.start).count();
  const double calls = clock.calls;
  double value = 0;
  const double in_callback = seconds_for([&] {
    while (clock.calls < 2 * calls) normal(dim, draws.data(), draws.data() + dim, &value, &clock);
  });
  return 1e9 * (seconds - in_callback) / calls;
}

}  // namespace

int main() {
  std::puts("\n| dim | ns a step | Stan | nuts-rs | Ratio to the faster |\n|--:|--:|--:|--:|--:|");
  for (const size_t dim : {10UL, 100UL, 10000UL}) {
    const Contest contest(
        3, {[=] { return own_nanoseconds(our_chain, dim); }, [=] { return own_nanoseconds(stan_chain, dim); },
            [=] { return own_nanoseconds(nuts_rs_diagonal, dim); }});
    std::printf("| %zu | %.0f | %.0f | %.0f | %s |\n", dim, contest.cost(0), contest.cost(1), contest.cost(2),
                contest.ratio({1, 2}).c_str());
  }
}
