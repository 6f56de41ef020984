#include "survey/estimate/linearisation.hpp"

#include "core/real.hpp"

namespace sampling {

Linearisation::Linearisation(const Structure& structure, LonelyPolicy policy, Pulse& pulse)
    : stages_(structure.stages), policy_(policy), pulse_(pulse) {
  for (const auto& stage : stages_) {
    units_.emplace_back(stage->units, pulse);
    strata_.emplace_back(stage->strata.size(), pulse);
  }
}

double Linearisation::variance(double offset) {
  double total = 0;
  for (size_t index = stages_.size(); index-- > 0;) {
    total += stage_variance(index, offset);
    units_[index].clear();
    strata_[index].clear();
  }
  return total;
}

// It also passes the totals up to the stage before.
double Linearisation::stage_variance(size_t index, double offset) {
  const Stage& stage = *stages_[index];
  Parts all;
  for (const auto& [unit, total] : units_[index].entries()) {
    pulse_();
    const Stratum& stratum = stage.strata[stage.stratum_of_unit[unit]];
    if (index > 0) units_[index - 1][stratum.parent] += total;
    if (stratum.reach == 0) continue;
    add_to_spread(index, unit, total, offset);
    all += total;
  }

  double variance = 0;
  double unit_count = 0;
  double lonely_count = 0;
  for (const auto& [h, spread] : strata_[index].entries()) {
    pulse_();
    const Stratum& stratum = stage.strata[h];
    unit_count += stratum.units;
    lonely_count += real(stratum.is_lonely());
    if (stratum.is_lonely()) continue;
    variance += stratum.reach * (stratum.factored ? factored_variance(index, stratum, spread.origin, offset)
                                                  : stratum_variance(stratum, spread, offset));
  }
  if (lonely_count == 0) return variance;

  const double stratum_count = real(strata_[index].entries().size());
  if (policy_ == LonelyPolicy::average) return variance * stratum_count / (stratum_count - lonely_count);
  if (policy_ != LonelyPolicy::adjust) return variance;
  const Parts grand_mean{all.rest / unit_count, all.weight / unit_count};
  for (const auto& [h, spread] : strata_[index].entries()) {
    pulse_();
    const Stratum& stratum = stage.strata[h];
    if (stratum.is_lonely())
      variance += stratum.reach * (1 - stratum.fraction) * square(spread.origin.minus(grand_mean, offset));
  }
  return variance;
}

void Linearisation::add_to_spread(size_t index, Index unit, const Parts& total, double offset) {
  const Stage& stage = *stages_[index];
  const Stratum& stratum = stage.strata[stage.stratum_of_unit[unit]];
  const Scheme scheme = stratum.scheme;
  Spread& spread = strata_[index][stage.stratum_of_unit[unit]];
  const double mass = 1 - stage.probability(unit);
  if (mass == 0) return;
  if (spread.count++ == 0) spread.origin = total;
  if (stratum.factored) return;
  if (scheme == Scheme::poisson) {
    spread.squares += mass * square(total.minus({}, offset));
  } else if (scheme != Scheme::fixed_size) {
    spread.squares += joint_terms(index, unit, total, offset);
  } else {  // West's weighted form of Welford's update
    const double deviation = total.minus(spread.origin, offset) - spread.mean;
    const double share = mass / (spread.mass += mass);
    spread.mean += share * deviation;
    spread.squares += mass * (1 - share) * square(deviation);
  }
}

Linearisation::Parts Linearisation::total_of(size_t index, Index unit) {
  return units_[index].has(unit) ? units_[index][unit] : Parts{};
}

// One unit's part of the double sum over its stratum.
double Linearisation::joint_terms(size_t index, Index unit, const Parts& total, double offset) {
  const Stratum& stratum = stages_[index]->strata[stages_[index]->stratum_of_unit[unit]];
  const auto coefficients = stratum.coefficients->row(unit - stratum.first_unit);
  pulse_(stratum.units);
  double sum = 0;
  for (Index j = 0; j < stratum.units; ++j) {
    const bool touched = units_[index].has(stratum.first_unit + j);
    const Parts other = total_of(index, stratum.first_unit + j);
    if (stratum.scheme == Scheme::horvitz_thompson) {
      sum += coefficients[j] * total.minus({}, offset) * other.minus({}, offset);
    } else {  // a pair of touched units is met from both sides
      sum -= coefficients[j] * square(total.minus(other, offset)) * (touched ? 0.5 : 1);
    }
  }
  return sum;
}

// Minus half the sum over pairs of c_ij (t_i - t_j)^2 is the sum of c_ij (t_i t_j - t_i^2), which factors as c does.
// Any origin serves for the totals t, and that of one unit keeps the two terms from being much larger than their sum.
double Linearisation::factored_variance(size_t index, const Stratum& stratum, const Parts& origin, double offset) {
  const auto& [basis, core] = *stratum.factored;
  Matrix moments(3, core.rows());
  for (Index j = 0; j < stratum.units; ++j) {
    const double total = total_of(index, stratum.first_unit + j).minus(origin, offset);
    for (size_t p = 0; p < core.rows(); ++p) {
      moments(0, p) += basis(j, p);
      moments(1, p) += basis(j, p) * total;
      moments(2, p) += basis(j, p) * total * total;
    }
  }
  pulse_(basis.values().size());
  double sum = 0;
  for (size_t p = 0; p < core.rows(); ++p) {
    for (size_t q = 0; q < core.rows(); ++q)
      sum += core(p, q) * (moments(1, p) * moments(1, q) - moments(2, p) * moments(0, q));
  }
  return sum;
}

// For a fixed size, n / (n - 1) times the sum of (1 - pi) (total - mean)^2, with the mean weighted alike (Hajek 1964).
// That is exact for simple sampling with or without replacement. Untouched units have a total of 0.
double Linearisation::stratum_variance(const Stratum& stratum, const Spread& spread, double offset) {
  if (stratum.scheme != Scheme::fixed_size || spread.count == 0) return spread.squares;
  const double n = stratum.open_units;
  const double whole_mass = n * (1 - stratum.fraction);
  const double untouched_mass = spread.count < stratum.open_units ? whole_mass - spread.mass : 0;
  const double gap = spread.mean + spread.origin.minus({}, offset);
  return n / (n - 1) * (spread.squares + square(gap) * spread.mass * untouched_mass / whole_mass);
}

}  // namespace sampling
