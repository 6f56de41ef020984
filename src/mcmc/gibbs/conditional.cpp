#include "mcmc/gibbs/conditional.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/error.hpp"
#include "numeric/normal.hpp"

namespace sampling {
namespace {

double draw_of(const Family& family, std::array<double, 2> parameters, Rng& rng) {
  double value = 0;
  family.draw({family.name, parameters}, rng, {&value, 1});
  return value;
}

}  // namespace

bool Relaxation::applies_to(const Block& block) const {
  if (kind == Overrelaxation::adler) return std::holds_alternative<NormalConditional>(block.update);
  return kind == Overrelaxation::ordered && !std::holds_alternative<BlockMethod>(block.update) && !block.is_joint();
}

ConditionalUpdater::ConditionalUpdater(const Model& model, const Relaxation& relaxation)
    : domain_(model.domain), relaxation_(relaxation) {
  size_t most = 0;
  for (const Block& block : model.blocks) {
    if (!std::holds_alternative<DrawnConditional>(block.update)) continue;
    most = std::max(most, block.is_joint() ? block.coordinates.size() : relaxation.candidates);
  }
  values_.resize(most);
}

void ConditionalUpdater::refuse(const Site& site, const auto&... parts) const {
  fail(SAMPLING_BAD_DENSITY, "The conditional of ", domain_.names[site.coordinate], " at ", point_text(site.x), " ",
       parts...);
}

void ConditionalUpdater::call(const Site& site, const auto& callback) const {
  site.job.pulse();
  const int code = callback();
  if (code > 0) refuse(site, "returned ", code, ", but a conditional cannot reject a point that the chain is at.");
  if (code < 0) site.job.stop();
  require_no_stop(code, "conditional");
}

double ConditionalUpdater::checked(const Site& site, double value) const {
  if (!std::isfinite(value)) refuse(site, "gave ", value, ". It must give a finite value.");
  const Interval bounds = domain_.bounds_of(site.coordinate);
  if (const double inside = bounds.rounded_in(value); bounds.contains(inside)) return inside;
  refuse(site, "gave ", value, ", which is outside the bounds (", bounds.low, ", ", bounds.high, ").");
}

void ConditionalUpdater::update(const Block& block, size_t member, std::span<double> x, Rng& rng, Job& job) {
  Site site{x, block.coordinates[member], rng, job};
  if (const auto* normal = std::get_if<NormalConditional>(&block.update)) {
    x[site.coordinate] = checked(site, next(*normal, site));
  } else if (const auto* invertible = std::get_if<InvertibleConditional>(&block.update)) {
    x[site.coordinate] = checked(site, next(*invertible, site));
  } else if (const auto& drawn = std::get<DrawnConditional>(block.update); !drawn.joint) {
    x[site.coordinate] = next(drawn, site);
  } else {
    const size_t size = block.coordinates.size();
    std::fill_n(values_.begin(), size, kNaN);
    call(site, [&] { return drawn.draw(rng, x.data(), size, values_.data()); });
    for (size_t i = 0; i < size; ++i) {
      site.coordinate = block.coordinates[i];
      x[site.coordinate] = checked(site, values_[i]);
    }
  }
}

double ConditionalUpdater::draw(const DrawnConditional& conditional, const Site& site) const {
  double value = kNaN;
  call(site, [&] { return conditional.draw(site.rng, site.x.data(), site.coordinate, &value); });
  return checked(site, value);
}

// Ordered overrelaxation (Neal 1998, arXiv:bayes-an/9506004): among K candidates, the current value's rank r from 0
// goes to K - 1 - r. Its rank among its equals is random, so that discrete conditionals are right too.
double ConditionalUpdater::next(const DrawnConditional& conditional, const Site& site) {
  if (relaxation_.kind != Overrelaxation::ordered) return draw(conditional, site);
  const std::span<double> candidates = std::span(values_).first(relaxation_.candidates);
  const double current = candidates[0] = site.x[site.coordinate];
  size_t below = 0;
  size_t ties = 0;
  for (double& candidate : candidates.subspan(1)) {
    candidate = draw(conditional, site);
    below += candidate < current;
    ties += candidate == current;
  }
  const auto rank = static_cast<ptrdiff_t>(below + site.rng.below(ties + 1));
  const auto opposite = candidates.end() - 1 - rank;
  std::nth_element(candidates.begin(), opposite, candidates.end());
  return *opposite;
}

// The same for a uniform conditional, with no candidates drawn: the number below is binomial, and an order statistic of
// those on one side is beta.
double ConditionalUpdater::opposite_level(double level, Rng& rng) const {
  const double others = real(relaxation_.candidates - 1);
  const double below = draw_of(binomial_, {others, level}, rng);
  const double above = others - below;
  if (below > above) level *= draw_of(beta_, {above + 1, below - above}, rng);
  if (below < above) level += (1 - level) * draw_of(beta_, {above - below, below + 1}, rng);
  return std::clamp(level, std::numeric_limits<double>::min(), kJustBelowOne);
}

double ConditionalUpdater::next(const NormalConditional& conditional, const Site& site) const {
  double mean = kNaN;
  double sd = kNaN;
  call(site, [&] { return conditional.moments(site.x.data(), site.coordinate, &mean, &sd); });
  if (!std::isfinite(mean) || !std::isfinite(sd) || sd <= 0) {
    refuse(site, "has mean ", mean, " and sd ", sd, ". Both must be finite, and the sd positive.");
  }
  const double deviation = site.x[site.coordinate] - mean;
  if (relaxation_.kind == Overrelaxation::ordered) {
    return mean + sd * normal_quantile(opposite_level(normal_cdf(deviation / sd), site.rng));
  }
  // Adler (1981). With alpha 0 it is a plain draw.
  const double alpha = relaxation_.alpha;
  return mean + alpha * deviation + std::sqrt(1 - square(alpha)) * sd * site.rng.normal();
}

double ConditionalUpdater::next(const InvertibleConditional& conditional, const Site& site) const {
  const auto apply = [&](const InvertibleConditional::Function& function, double argument) {
    double value = kNaN;
    call(site, [&] { return function(site.x.data(), site.coordinate, argument, &value); });
    return value;
  };
  if (relaxation_.kind != Overrelaxation::ordered) return apply(conditional.quantile, site.rng.uniform());
  const Interval bounds = domain_.bounds_of(site.coordinate);
  const auto level_at = [&](double value) {
    if (!bounds.contains(value)) return real(value > bounds.low);
    const double level = apply(conditional.cdf, value);
    if (!(level >= 0 && level <= 1)) refuse(site, "has a CDF of ", level, ". It must be from 0 to 1.");
    return level;
  };
  const double current = site.x[site.coordinate];
  double level = level_at(current);
  // Beside a bound one double can hold much of the mass, so its level is drawn from all those that round to it.
  if (bounds.touches(current)) {
    const double below = level_at(std::nextafter(current, -kInfinity));
    const double above = level_at(std::nextafter(current, kInfinity));
    for (size_t attempt = 0; attempt < 50 && above - below > 1e-9; ++attempt) {
      const double trial = std::lerp(below, above, site.rng.uniform());
      if (bounds.rounded_in(apply(conditional.quantile, trial)) != current) continue;
      level = trial;
      break;
    }
  }
  return apply(conditional.quantile, opposite_level(level, site.rng));
}

}  // namespace sampling
