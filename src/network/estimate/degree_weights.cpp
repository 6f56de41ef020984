#include "network/estimate/degree_weights.hpp"

#include <cmath>

#include "numeric/roots.hpp"
#include "numeric/sums.hpp"

namespace sampling {

// Volz and Heckathorn (2008). A node with no edge cannot be reached, and stands for no others.
std::vector<double> degree_weights(const NetworkSample& sample) {
  std::vector<double> weights;
  weights.reserve(sample.rows());
  for (const int64_t degree : sample.degrees) {
    const double chance = sample.basis.uniform ? 1 : real(degree) + sample.basis.jump_weight;
    weights.push_back(chance > 0 ? 1 / chance : 0);
  }
  return weights;
}

// Successive sampling includes a node of degree d with a chance near 1 - exp(-d t), for the t at which the inverses sum
// to the population. As t falls they become those of degree_weights.
void allow_for_depletion(std::vector<double>& weights, double population) {
  const auto weight_at = [](double weight, double t) { return weight > 0 ? -1 / std::expm1(-t / weight) : 1; };
  const auto shortfall = [&](double t) {
    Sum sum;
    for (const double weight : weights) sum += weight_at(weight, t);
    return population - sum.value();
  };
  const double least = sum_of(weights) / population;
  const double t = population > real(weights.size()) ? first_root(shortfall, least / 2, kInfinity, least) : kInfinity;
  for (double& weight : weights) weight = weight_at(weight, t);
}

}  // namespace sampling
