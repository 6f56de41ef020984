#include "network/estimate/degree_weights.hpp"

#include <cmath>

#include "core/paced.hpp"
#include "network/estimate/groups.hpp"
#include "network/estimate/weighing.hpp"
#include "numeric/roots.hpp"
#include "numeric/sums.hpp"

namespace sampling {
namespace {

// How far through the recruits the middle of each wave lies, from -1/2 to 1/2.
std::vector<double> times_of_waves(const NetworkSample& sample, Pulse& pulse) {
  std::vector<double> times = paced_vector(sample.rows(), pulse, 0.0);
  paced_for(sample.rows(), pulse,
            [&](size_t row) { times[static_cast<size_t>(sample.waves[row])] += sample.waves[row] > 0; });
  const double recruits = total_of(times, pulse);
  double before = 0;
  paced_for(times.size(), pulse, [&](size_t wave) {
    before += times[wave];
    times[wave] = (before - times[wave] / 2) / recruits - 0.5;
  });
  return times;
}

}  // namespace

// Volz and Heckathorn (2008). A node that has no edge, or that its walker could not leave, cannot be reached either,
// and stands for no others.
std::vector<double> degree_weights(const NetworkSample& sample, Pulse& pulse) {
  const RowGroups walkers = sample.stops.empty() ? RowGroups{} : walkers_of(sample, pulse);
  std::vector<double> weights = paced_vector(sample.rows(), pulse, 0.0);
  paced_for(sample.rows(), pulse, [&](size_t row) {
    if (!sample.stops.empty() && walkers.of_row[row] == RowGroups::kNone) return;
    const double chance = sample.basis.uniform ? 1 : real(sample.degrees[row]) + sample.basis.jump_weight;
    if (chance > 0) weights[row] = 1 / chance;
  });
  return weights;
}

// Successive sampling includes a node of degree d with a chance near 1 - exp(-d t), for the t at which the inverses sum
// to the population. As t falls they become those of degree_weights.
void allow_for_depletion(std::vector<double>& weights, double population, Pulse& pulse) {
  const auto weight_at = [](double weight, double t) { return weight > 0 ? -1 / std::expm1(-t / weight) : 1; };
  const auto shortfall = [&](double t) {
    Sum sum;
    paced_for(weights.size(), pulse, [&](size_t row) { sum += weight_at(weights[row], t); });
    return population - sum.value();
  };
  const double least = total_of(weights, pulse) / population;
  const double t = population > real(weights.size()) ? first_root(shortfall, least / 2, kInfinity, least) : kInfinity;
  paced_for(weights.size(), pulse, [&](size_t row) { weights[row] = weight_at(weights[row], t); });
}

// Successive sampling takes the well connected first. By the time that it holds a share f of the population, the mean
// of any g(degree) among its recruits has fallen by about f Cov(degree, g) E[1 / degree]. The root of the degree shows
// that nearly as well as the degree itself, and is less at the mercy of one hub. Seeds are left out.
bool degrees_fall(const NetworkSample& sample, Pulse& pulse) {
  constexpr double kHarmlessShare = 0.025;
  const std::vector<double> times = times_of_waves(sample, pulse);
  const auto for_each_recruit = [&](const auto& visit) {
    paced_for(sample.rows(), pulse, [&](size_t row) {
      if (sample.recruiters[row] >= 0)
        visit(row, real(sample.degrees[row]), times[static_cast<size_t>(sample.waves[row])]);
    });
  };
  double recruits = 0;
  Sum roots;
  Sum inverses;
  for_each_recruit([&](size_t, double degree, double) {
    ++recruits;
    roots += std::sqrt(degree);
    inverses += 1 / degree;
  });
  double covariance = 0;
  double spread_of_roots = 0;
  double spread_of_times = 0;
  std::vector<double> by_recruiter = paced_vector(sample.rows(), pulse, 0.0);
  for_each_recruit([&](size_t row, double degree, double time) {
    const double deviation = std::sqrt(degree) - roots.value() / recruits;
    covariance += deviation * degree / recruits;
    spread_of_roots += square(deviation);
    spread_of_times += square(time);
    by_recruiter[static_cast<size_t>(sample.recruiters[row])] -= deviation * time;
  });
  // One member's recruits may be alike, which adds to the variance.
  const double variance = std::max(spread_of_roots * spread_of_times / recruits, total_of_squares(by_recruiter, pulse));
  const double harmless = kHarmlessShare * std::abs(covariance) * inverses.value() / recruits * spread_of_times;
  return total_of(by_recruiter, pulse) > harmless + 2 * std::sqrt(variance);
}

}  // namespace sampling
