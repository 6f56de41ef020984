#include "diagnostics/tails.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "core/paced.hpp"
#include "core/real.hpp"
#include "diagnostics/pareto.hpp"
#include "diagnostics/ranks.hpp"
#include "numeric/sums.hpp"

namespace sampling {
namespace {

constexpr double kShapeWithoutVariance = 0.5;
constexpr double kFewDraws = 40;
constexpr size_t kShortestTail = 12;

double rough_median(std::span<const double> values) {
  std::vector<double> probes(std::min<size_t>(values.size(), 255));
  for (size_t i = 0; i < probes.size(); ++i) probes[i] = values[(2 * i + 1) * values.size() / (2 * probes.size())];
  const auto middle = probes.begin() + std::ssize(probes) / 2;
  std::ranges::nth_element(probes, middle);
  return *middle;
}

// Without a variance, a few draws make up the sum of squares however many there are. A mixture of a narrow and a wide
// normal distribution can have as high a k, but then every draw of the wide one counts.
double draws_behind_variance(std::span<const double> values, double median, Pulse& pulse) {
  const auto [lowest, highest] = std::ranges::minmax(values);
  const double unit = highest / 2 - lowest / 2;
  double squares = 0;
  double fourth_powers = 0;
  paced_for(values.size(), pulse, [&](size_t i) {
    const double term = square((values[i] / 2 - median / 2) / unit);
    squares += term;
    fourth_powers += square(term);
  });
  return square(squares) / fourth_powers;
}

// The first of the ascending distances is the threshold. `efficiency` is what a draw is worth.
double shape_if_heavy(std::span<const double> distances, double efficiency, Pulse& pulse) {
  std::vector<double> excesses;
  for (const double distance : distances) {
    if (distance > distances.front()) excesses.push_back((distance - distances.front()) / distances.back());
  }
  if (excesses.size() < kShortestTail) return 0;
  // The mean of an exponential tail is 1.44 medians, and at k = 0.5 it is 2.41. Most tails need no fit.
  if (mean_of(excesses) < 1.6 * excesses[excesses.size() / 2]) return 0;
  // A small, distant mode looks like a heavy tail, and so does Gamma(0.01) over many powers of ten. But the outermost
  // draws of those lie close together, whereas a power law keeps its k to the end.
  const double of_all = hill_shape(distances.last(excesses.size()));
  const double of_outermost = hill_shape(distances.last(std::max(excesses.size() / 6, kShortestTail)));
  if (of_outermost < 0.45 * std::max(of_all, kShapeWithoutVariance)) return 0;

  // The fit has a standard error of about (1 + k) / sqrt(n). It must be far from the 0 of an exponential tail, and
  // either plainly above a half or borne out by Hill's estimate.
  const double k = fit_pareto(excesses, pulse).k;
  const double error = 1 / std::sqrt(efficiency * real(excesses.size()));
  if (!(k > kShapeWithoutVariance && k > 4 * error)) return 0;
  return k > kShapeWithoutVariance + 3 * error || of_all > kShapeWithoutVariance ? k : 0;
}

}  // namespace

// A quick test that spares the fit: unless some draw lies far out, the variance cannot rest on a few draws.
bool may_have_heavy_tail(double farthest, double sd, double ess) {
  return square(farthest / sd) > std::fmax(16, 0.8 * ess / kFewDraws);
}

// The length of a tail is that of Vehtari et al. (2024), arXiv:1507.02646.
double heavy_tail_shape(std::span<const double> values, double ess, Pulse pulse) {
  const double n = real(values.size());
  const double efficiency = std::fmin(ess / n, 1);
  const auto length = static_cast<size_t>(std::min(n / 5, 3 * std::sqrt(n / efficiency)));
  const double median = rough_median(values);
  double heavier = 0;
  for (const End end : {End::low, End::high}) {
    std::vector<double> distances;
    for (const Ranked& each : outermost(values, end, length + 1, pulse))
      distances.push_back(std::abs(each.value / 2 - median / 2));
    heavier = std::max(heavier, shape_if_heavy(distances, efficiency, pulse));
  }
  return heavier > 0 && efficiency * draws_behind_variance(values, median, pulse) < kFewDraws ? heavier : 0;
}

void warn_of_heavy_tails(Subjects subjects, const std::function<double(size_t)>& shape_of, Warnings& warnings) {
  warn_of(std::move(subjects), "heavy_tails", "A tail is very heavy for ",
          ". With a Pareto k above 0.5 the sd and the standard error of the mean do not exist, and from 1 neither does "
          "the mean. Report quantiles, or transform the values to bound them.",
          warnings, [&](const Subject& subject) {
            return text(subject.name, " (k = ", fixed(shape_of(static_cast<size_t>(subject.index)), 2), ")");
          });
}

}  // namespace sampling
