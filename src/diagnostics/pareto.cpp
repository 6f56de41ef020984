#include "diagnostics/pareto.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "core/real.hpp"
#include "numeric/sums.hpp"

namespace sampling {

// Zhang and Stephens (2009): the posterior mean of -k / scale over a grid, for ascending excesses.
Pareto fit_pareto(std::span<const double> excesses, Pulse& pulse) {
  const double n = real(excesses.size());
  const double quartile = excesses[(excesses.size() + 2) / 4 - 1];
  const auto shape_at = [&](double theta) {
    pulse(4 * excesses.size());
    double sum = 0;
    for (const double excess : excesses) sum += std::log1p(-theta * excess);
    return sum / n;
  };
  std::vector<double> thetas(30 + static_cast<size_t>(std::sqrt(n)));
  std::vector<double> likelihoods(thetas.size());
  for (size_t j = 0; j < thetas.size(); ++j) {
    thetas[j] = 1 / excesses.back() + (1 - std::sqrt(real(thetas.size()) / (real(j) + 0.5))) / (3 * quartile);
    const double k = shape_at(thetas[j]);
    likelihoods[j] = n * (std::log(-thetas[j] / k) - k - 1);
  }
  const double best = *std::max_element(likelihoods.begin(), likelihoods.end());
  for (double& likelihood : likelihoods) likelihood = std::exp(likelihood - best);
  const double theta = std::inner_product(thetas.begin(), thetas.end(), likelihoods.begin(), 0.0) / sum_of(likelihoods);
  const double k = shape_at(theta);
  return {(n * k + 5) / (n + 10), -k / theta};  // a weak prior draws k towards a half
}

double hill_shape(std::span<const double> distances) {
  double sum = 0;
  for (const double distance : distances.subspan(1)) sum += std::log(distance / distances.front());
  return sum / real(distances.size() - 1);
}

}  // namespace sampling
