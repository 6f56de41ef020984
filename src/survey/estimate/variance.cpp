#include "survey/estimate/variance.hpp"

#include <algorithm>
#include <cmath>

#include "core/paced.hpp"
#include "core/real.hpp"
#include "survey/calibration/calibration.hpp"

namespace sampling {
namespace {

// Calibration brings the error of the whole sample into a domain that has none of its own.
double df_of_controls(const Design& design) {
  if (design.calibrations.empty()) return kInfinity;
  for (const auto& stage : design.structure->stages) {
    double df = 0;
    for (const Stratum& stratum : stage->strata) df += std::max(real(stratum.open_units) - 1, 0.0);
    if (df > 0) return df;
  }
  return kInfinity;
}

}  // namespace

VarianceEngine::VarianceEngine(const Design& design, LonelyPolicy policy, Pulse& pulse)
    : design_(design),
      pulse_(pulse),
      df_of_controls_(df_of_controls(design)),
      scratch_(design.replicates ? design.structure.get() : nullptr, pulse),
      psus_(design.structure->first().units, pulse),
      strata_(design.structure->first().strata.size(), pulse) {
  if (!design.replicates) linearisation_.emplace(*design.structure, policy, pulse);
}

Variance VarianceEngine::variance(const Fit& fit) {
  return design_.replicates ? replicated(fit) : Variance{linearised(fit)};
}

double VarianceEngine::linearised(const Fit& fit) {
  const Scores& scores = fit.scores;
  if (design_.calibrations.empty()) {
    for (const size_t k : Paced(scores.size(), pulse_)) {
      const double weight = scores.weights[k];
      if (weight != 0) linearisation_->add(scores.units[k], weight * scores.first[k] * fit.slope, weight);
    }
    return linearisation_->variance(fit.offset * fit.slope);
  }

  // Only what the controls cannot predict varies, and that is spread over rows outside the domain too.
  if (residuals_.empty()) residuals_ = paced_vector<double>(design_.rows(), pulse_);
  std::ranges::fill(residuals_, 0);
  for (const size_t k : Paced(scores.size(), pulse_))
    residuals_[scores.rows[k]] = (scores.first[k] + fit.offset) * fit.slope;
  for (size_t i = design_.calibrations.size(); i-- > 0;) design_.calibrations[i]->take_residuals(residuals_, pulse_);
  for (const size_t row : Paced(residuals_.size(), pulse_)) {
    const double weight = design_.base_weights[row] * scores.weight_factor;
    linearisation_->add(design_.structure->unit_of_row[row], weight * residuals_[row], 0);
  }
  return linearisation_->variance(0);
}

Variance VarianceEngine::replicated(const Fit& fit) {
  const std::span<const Change> changes = design_.replicates->changes(fit.scores, scratch_);
  Variance result{0};
  double count = 0;
  double sum = 0;
  for (const Change& change : changes) {
    pulse_();
    const double shift = fit.shift(change.totals);
    result.lost_replicates = result.lost_replicates || std::isnan(shift);
    if (std::isnan(shift) || change.scale == 0) continue;
    count += change.replicates;
    sum += change.replicates * shift;
  }
  const double centre = design_.replicates->centre() == Centre::estimate ? 0 : sum / count;
  for (const Change& change : changes) {
    pulse_();
    const double term = change.scale * square(fit.shift(change.totals) - centre);
    if (!std::isnan(term)) result.value += term;
  }
  return result;
}

// Those of the first later stage that left any of the domain's units to chance. A census has no error at all.
double VarianceEngine::df_within_certain_psus(const Domain& domain) {
  const Stages& stages = design_.structure->stages;
  for (size_t s = 1; s < stages.size(); ++s) {
    if (later_.size() < s)
      later_.emplace_back(Sparse<bool>(stages[s]->units, pulse_), Sparse<bool>(stages[s]->strata.size(), pulse_));
    auto& [units, strata] = later_[s - 1];
    units.clear();
    strata.clear();
    for (const size_t k : Paced(domain.size(), pulse_)) {
      Index unit = domain.units[k];
      for (size_t later = stages.size() - 1; later > s; --later)
        unit = stages[later]->strata[stages[later]->stratum_of_unit[unit]].parent;
      if (domain.weights[k] == 0 || stages[s]->probability(unit) >= 1) continue;
      units[unit] = strata[stages[s]->stratum_of_unit[unit]] = true;
    }
    if (!units.entries().empty())
      return design_.replicates ? 0 : real(units.entries().size() - strata.entries().size());
  }
  return kInfinity;
}

Support VarianceEngine::support(const Domain& domain) {
  const Structure& structure = *design_.structure;
  Support support;
  for (const size_t k : Paced(domain.size(), pulse_)) {
    if (domain.weights[k] == 0) continue;
    ++support.rows;
    psus_[structure.psu_of_unit[domain.units[k]]] = true;
  }
  const auto df_of = [&](bool with_certain) {
    double psus = 0;
    strata_.clear();
    for (const auto& psu : psus_.entries()) {
      pulse_();
      if (!with_certain && structure.first().probability(psu.group) >= 1) continue;
      ++psus;
      strata_[structure.first().stratum_of_unit[psu.group]] = true;
    }
    return psus - real(strata_.entries().size());
  };
  // The usual count has PSUs taken with certainty, which is harmless until they are most of it. Even if they were
  // subsampled, the few others may carry nearly all the variance, and counting them then covers as little as 75%.
  const double usual = df_of(true);
  const double open = df_of(false);
  support.df = 2 * open > usual ? usual : open;
  if (support.rows > 0 && strata_.entries().empty()) {
    const double own = df_within_certain_psus(domain);
    support.census = own == kInfinity;
    support.df = std::min(own, df_of_controls_);
  }
  psus_.clear();
  if (design_.replicates && support.df < kInfinity) {
    // Balanced replicates can hold a contrast each, which only the stages would show.
    support.df = std::min(support.df, real(design_.replicates->count()) - real(design_.source == Design::Source::none));
  }
  return support;
}

SimpleVariance simple_sampling_variance(const Fit& fit, size_t n, Pulse& pulse) {
  double squares = 0;
  for (const size_t k : Paced(fit.scores.size(), pulse))
    squares += fit.scores.weights[k] * square(fit.scores.first[k] * fit.slope);
  return {fit.weight * squares / (real(n) - 1),
          (fit.weight - real(n) * fit.scores.weight_factor) * squares / (real(n) - 1)};
}

}  // namespace sampling
