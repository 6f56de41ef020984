#include "network/estimate/inclusion.hpp"

#include <cmath>

#include "core/paced.hpp"
#include "numeric/sums.hpp"

namespace sampling {

Inclusion::Inclusion(const FirstStage& stage, Needs needs, size_t largest, Pulse& pulse)
    : needs_(needs), logs_(paced_vector(2 * largest + 1, pulse, -kInfinity)) {
  Sum sum;
  logs_[0] = 0;
  for (size_t k = 0; k + 1 < logs_.size(); ++k) {
    pulse();
    const double drawn = real(stage.size) - (needs == Needs::all ? real(k) : 0);
    const double chance =
        std::isnan(stage.probability) ? drawn / (real(stage.population) - real(k)) : stage.probability;
    if (needs == Needs::all ? !(chance > 0 && chance <= 1) : !(chance < 1)) break;
    sum += needs == Needs::all ? std::log(chance) : std::log1p(-chance);
    logs_[k + 1] = sum.value();
  }
}

double Inclusion::probability(size_t units) const {
  return needs_ == Needs::all ? std::exp(logs_[units]) : -std::expm1(logs_[units]);
}

// Two events have the covariance of their complements, so one formula serves both kinds of need.
double Inclusion::pair_factor(size_t a, size_t b, size_t shared) const {
  const double apart = logs_[a] + logs_[b];
  if (apart == -kInfinity) return 0;
  const double together = logs_[a + b - shared];
  const double covariance = together > apart ? -std::exp(together) * std::expm1(apart - together)
                                             : std::exp(apart) * std::expm1(together - apart);
  const double independent = probability(a) * probability(b);
  const double joint = independent + covariance;
  return joint > 1e-9 * independent ? covariance / joint : 0;
}

}  // namespace sampling
