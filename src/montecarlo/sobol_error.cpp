#include "montecarlo/sobol_error.hpp"

#include <algorithm>
#include <cmath>

#include "montecarlo/jumps.hpp"
#include "numeric/sums.hpp"

namespace sampling {
namespace {

// Each point in a sliver moves the estimate by the jump over n. If none fell there, the mean of their number may still
// be 3.7, which the 95% interval then reaches.
constexpr double kLeastErrorInPoints = 2;
// A sliver at a kink holds the square of its width. This many ranges over n^2 allow for one at any integrand, and are
// far below the root mean square error of a smooth one, which falls as n^-1.5.
constexpr double kLeastErrorAtKinks = 16;
// As at a jump, a tail may be short of several points.
constexpr double kUnseenTailPoints = 2;
// With that allowance, a point that gives less of the variance than this needs no warning.
constexpr double kLargestShareAllowedFor = 0.5;
// An error of more points than this comes from too many cells for one sliver to matter.
constexpr double kManyPoints = 4;

// Of each scramble. Searching each output along each coordinate must not cost much more than making the points did.
size_t points_to_search(const Accumulator& accumulator) {
  constexpr size_t kUsualPart = 1024;
  constexpr size_t kLeastPart = 128;
  const double dim = real(accumulator.scrambles().front().dim());
  const double outputs = real(accumulator.points().width());
  const double allowed = std::max(0x1p23, 2 * accumulator.points().count() * (dim + outputs));
  const auto all = static_cast<uint64_t>(accumulator.by_scramble().front().count());
  size_t count = std::min<uint64_t>(accumulator.recorded(), std::max<uint64_t>(kUsualPart, all / 8));
  for (; real(count * Accumulator::kScrambles) * dim * outputs > allowed; count /= 2) {
    if (count <= kLeastPart) return 0;
  }
  return count;
}

// If centred means are skewed by a few points of one kind, this is what one such point adds to the estimate.
double weight_of_rare_point(std::span<const double> means) {
  double squares = 0;
  double cubes = 0;
  for (const double mean : means) {
    squares += square(mean);
    cubes += square(mean) * mean;
  }
  return squares > 0 ? cubes / squares / real(means.size()) : 0;
}

}  // namespace

double SobolError::range_of(size_t output) const {
  const Comoments& points = accumulator_.points();
  return points.highest(output) / points.unit(output) - points.lowest(output) / points.unit(output);
}

// Where no search can be made, the whole range might be one jump.
double SobolError::jump_of(size_t output, bool controlled) {
  const size_t count = points_to_search(accumulator_);
  const double range = range_of(output);
  if (count < kLeastPointsForJumps || range == 0) return range;
  const Regression::Residual residual = regression_.residual(output, controlled);
  std::vector<double> values;
  values.reserve(Accumulator::kScrambles * count);
  for (size_t r = 0; r < Accumulator::kScrambles; ++r) {
    for (size_t i = 0; i < count; ++i)
      values.push_back(residual([row = accumulator_.values_at(r, i)](size_t k) { return row[k]; }) / range);
  }
  return range * std::min(largest_jump(accumulator_.scrambles(), values, pulse_), 1.0);
}

// Smooth controls cannot take a jump away, but their coefficients can be so large that they would hide it.
double SobolError::jump_after_controls(size_t output) {
  if (!controls_jump_) {
    controls_jump_ = false;
    for (size_t i = regression_.estimated(); i < accumulator_.points().width() && !*controls_jump_; ++i)
      controls_jump_ = jump_of(i, false) > 0;
  }
  return jump_of(output, *controls_jump_);
}

std::vector<double> SobolError::scramble_means(size_t output) const {
  const Regression::Residual residual = regression_.residual(output, true);
  std::vector<double> means;
  for (const Comoments& scramble : accumulator_.by_scramble())
    means.push_back(residual([&](size_t i) { return scramble.mean(i); }));
  const double mean = mean_of(means);
  for (double& each : means) each -= mean;
  return means;
}

// Such a point moves the estimate only as far as the scrambles' means follow their most extreme points. They do so
// fully at a pole, and not at all where the other points make up for it, as in a sum of smooth terms.
double SobolError::unseen_in(Tail tail, size_t output, std::span<const double> means) const {
  const Comoments& points = accumulator_.points();
  std::vector<double> extremes;
  for (const Comoments& scramble : accumulator_.by_scramble()) {
    const double extreme = tail == Tail::upper ? scramble.highest(output) : scramble.lowest(output);
    extremes.push_back(extreme / points.unit(output) / scramble.count());
  }
  const double mean_extreme = mean_of(extremes);
  double products = 0;
  for (size_t r = 0; r < means.size(); ++r) products += means[r] * (extremes[r] - mean_extreme);
  const double spread = variance_of(extremes);
  const double slope = std::min(products / real(means.size() - 1) / spread, 1.0);
  if (!(slope > 0 && square(slope) * spread > variance_of(means) / 100)) return 0;
  pulse_(1 << 14);
  const double excess = mean_excess(accumulator_.extremes(), output, tail, points.count()) / points.unit(output);
  return kUnseenTailPoints * slope * excess / points.count();
}

// A straight line can be integrated with no error at all. So can steps too fine to be found, but their values are tied.
bool SobolError::is_sloping(size_t output) const {
  const std::vector<double> top = accumulator_.extremes().half_excesses(output, Tail::upper, 1);
  return accumulator_.points().partners() == 0 && !top.empty() && top.front() > 0;
}

double SobolError::least_se(size_t output) {
  const Comoments& points = accumulator_.points();
  return kLeastErrorInPoints * jump_of(output, false) / points.count() * points.unit(output);
}

void SobolError::widen(size_t output, bool event, EstimateRow& row) {
  const Comoments& points = accumulator_.points();
  const double range = range_of(output);
  if (range == 0) return;
  const double unit = points.unit(output);
  double jump = 0;
  if (row.se / unit < kManyPoints * range / row.n)
    jump = event && points.partners() == 0 ? 1 : jump_after_controls(output);
  if (jump > 0 || (row.flat && is_sloping(output))) row.flat = false;
  if (row.flat) return;

  // Tails of equal weight leave the scrambles' means symmetric, and Student's interval holds for those.
  const std::vector<double> means = scramble_means(output);
  double lopsided = weight_of_rare_point(means);
  if (!event) lopsided += unseen_in(Tail::upper, output, means) - unseen_in(Tail::lower, output, means);
  if (row.largest_share < kLargestShareAllowedFor) row.largest_share = 0;
  (lopsided > 0 ? row.unseen_above : row.unseen_below) = std::abs(lopsided) * unit;

  const double rounding = kEpsilon / 2 * std::max(points.highest(output), -points.lowest(output)) / unit;
  const double se = std::max(
      {row.se / unit, kLeastErrorInPoints * jump / row.n, kLeastErrorAtKinks * range / square(row.n), rounding});
  row.se = se * unit;
  row.ess = points.squares(output) / (row.n - 1) / square(se);
}

}  // namespace sampling
