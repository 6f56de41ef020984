#include "montecarlo/particles.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "montecarlo/importance.hpp"

namespace sampling {

Particles::Particles(const Distribution& initial, Evaluator& target, size_t count, Rng& rng)
    : initial_(initial),
      target_(target),
      now_{Matrix(count, initial.dim()), std::vector<double>(count), std::vector<double>(count)},
      trial_(now_) {
  propose(initial, target, rng, now_.points.values(), now_.of_initial, now_.of_target);
}

void Particles::State::copy(size_t to, const State& source, size_t from) {
  std::copy_n(source.points.row(from).begin(), points.columns(), points.row(to).begin());
  of_initial[to] = source.of_initial[from];
  of_target[to] = source.of_target[from];
}

double Particles::step(double beta, const Matrix& factor, Rng& rng) {
  rng.fill_normal(trial_.points.values());
  for (size_t i = 0; i < count(); ++i) {
    const std::span<double> z = trial_.points.row(i);
    for (size_t j = z.size(); j-- > 0;)
      z[j] = now_.points(i, j) + std::inner_product(z.data(), z.data() + j + 1, factor.row(j).data(), 0.0);
  }
  initial_.log_density(trial_.points.values(), trial_.of_initial);
  target_(trial_.points.values(), trial_.of_target);
  double accepted = 0;
  for (size_t i = 0; i < count(); ++i) {
    if (!(now_.tempered(i, beta) - trial_.tempered(i, beta) < rng.exponential())) continue;
    now_.copy(i, trial_, i);
    ++accepted;
  }
  return accepted / real(count());
}

void Particles::keep(std::span<const int64_t> indices) {
  for (size_t i = 0; i < count(); ++i) trial_.copy(i, now_, static_cast<size_t>(indices[i]));
  std::swap(now_, trial_);
}

}  // namespace sampling
