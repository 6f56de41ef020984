#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include "montecarlo/hull.hpp"
#include "montecarlo/rejection.hpp"

namespace sampling {
namespace {

constexpr auto kAdaptiveOptions = with_option(
    kRejectionOptions,
    {.name = "center", .type = OptionType::real, .help = "A point of positive density, best near the mode."});

// Far down a steep side, the chords between near points are all rounding error, so the hull must start near the top.
Height near_top(Evaluator& density, Height peak) {
  const Interval support = support_of(density.target());
  const double start = peak.x;
  std::array sides{peak, peak};
  for (size_t side = 0; side < 2 && peak.x == start; ++side) {
    const double end = side == 0 ? support.low : support.high;
    Height last = peak;
    for (double step = half_width(density, peak, end); std::abs(step) < 1e300 && last.x + step != last.x;) {
      if (!support.contains(last.x + step)) break;
      const Height ahead{last.x + step, density(last.x + step)};
      if (ahead.log_density < peak.log_density - 1e-13 * std::abs(peak.log_density)) {
        sides[side] = ahead;
        break;
      }
      if (ahead.log_density > peak.log_density) {
        if (peak.x != start) require_concave(sides[1 - side], peak, ahead);
        sides[side] = ahead;
        sides[1 - side] = std::exchange(peak, ahead);
      }
      const double half_way = std::abs(end / 2 - ahead.x / 2);
      if (half_way <= std::abs(step) && std::abs(ahead.log_density - last.log_density) < 0.1) break;
      step = std::copysign(std::min(2 * std::abs(step), half_way), step);
      last = ahead;
    }
  }
  return climb(density, sides[0], peak, sides[1]);
}

Height first_point(Evaluator& density, const Settings& settings) {
  if (settings.has("center")) {
    const Height center{settings.real("center"), density(settings.real("center"))};
    if (center.log_density == -kInfinity)
      fail(SAMPLING_BAD_START, "The density is zero or NaN at the center, ", center.x, ".");
    return near_top(density, center);
  }
  const Landscape land = survey_modes(density, {});
  if (land.modes.size() > 1) {
    fail(SAMPLING_BAD_DENSITY, "The density is not log-concave: it has modes near ", significant(land.modes[0].x, 6),
         " and ", significant(land.modes[1].x, 6), ". Use sampling_distribution_from_target.");
  }
  return land.modes.front();
}

// Steps out, doubling, until the log density has fallen by 1 from the last point or a finite end is near.
void step_out(Hull& hull, Evaluator& density, Height from, double direction) {
  const auto end = [&] { return direction < 0 ? hull.support().low : hull.support().high; };
  for (double step = half_width(density, from, end()); std::isinf(end()); step *= 2) {
    const Height next{from.x + step, density(from.x + step)};
    if (std::abs(next.x) > 1e300)
      fail(SAMPLING_BAD_DENSITY, "The density looks improper: it does not fall off towards ", direction * kInfinity,
           ".");
    hull.add(next);
    if (next.log_density == -kInfinity) break;
    if (next.log_density < from.log_density - 1) return;
    from = next;
  }
  const double step = half_width(density, from, end());
  for (const double x : {from.x + step, from.x + step / 2}) hull.add({x, density(x)});
}

}  // namespace

OptionTable adaptive_rejection_options() { return kAdaptiveOptions; }

RejectionResult adaptive_rejection_sample(const Target& target, size_t count, uint64_t seed, const Options& options) {
  const Settings settings(options, "adaptive rejection", {kAdaptiveOptions});
  Hull hull(support_of(target));
  Draws draws = Draws::blank(at_least_one(count, "count"), 1, target.names);
  Progress progress(settings.progress(), count);
  Pace pace(progress, settings.progress());
  Evaluator density(target);
  density.keep(pace);
  const Height start = first_point(density, settings);
  const uint64_t nans_in_search = density.nan_count();
  hull.add(start);
  for (const double direction : {-1, 1}) step_out(hull, density, start, direction);
  if (hull.points().size() == 2) {
    const double middle = std::midpoint(hull.points().front().x, hull.points().back().x);
    hull.add({middle, density(middle)});
  }
  if (hull.points().size() < 3)
    fail(SAMPLING_NUMERICAL_FAILURE, "The support around ", start.x, " is too narrow for the spacing of doubles.");

  Rng rng(seed, 0, Purpose::block);
  Attempts attempts(settings);
  for (size_t accepted = 0; accepted < count;) {
    progress.update(accepted);
    attempts.add(accepted);
    const Hull::Proposal proposal = hull.propose(rng);
    const double height = proposal.upper - rng.exponential();
    double log_density = proposal.lower;
    if (height > log_density) hull.add({proposal.x, log_density = density(proposal.x)});
    if (height <= log_density) draws.values[accepted++] = proposal.x;
    // Under a steep bound every proposal falls at the same end of its gap, and halving the gap mends that far sooner.
    if (proposal.upper - log_density > 10) hull.add({proposal.middle, density(proposal.middle)});
  }
  progress.finish();

  warn_of_nans(density.nan_count() - nans_in_search, draws.warnings);
  Table table({"rejection"}, {{"acceptance"}, {"attempts", Style::count}, {"evaluations", Style::count}});
  table.set_row(0, {real(count) / attempts.count(), attempts.count(), real(density.evaluations())});
  Summary report(std::move(table), draws.warnings);
  return {std::move(draws), std::move(report)};
}

}  // namespace sampling
