#include "diagnostics/coordinate.hpp"

#include <algorithm>
#include <cmath>

#include "core/paced.hpp"
#include "diagnostics/convergence.hpp"
#include "diagnostics/tails.hpp"
#include "numeric/series.hpp"
#include "numeric/special.hpp"
#include "numeric/sums.hpp"

namespace sampling {

bool on_separate_lattices(const Draws& draws, size_t coordinate) {
  const auto is_whole = [](double gap) { return std::abs(gap - std::round(gap)) < 1e-6; };
  const auto value = [&](size_t chain, size_t draw) { return draws.point(chain * draws.count + draw)[coordinate]; };
  bool moves = false;
  bool separate = false;
  for (size_t chain = 0; chain < draws.chains; ++chain) {
    separate = separate || !is_whole(value(chain, 0) - value(0, 0));
    for (size_t draw = 1; draw < draws.count; ++draw) {
      const double step = value(chain, draw) - value(chain, draw - 1);
      if (!is_whole(step)) return false;
      moves = moves || std::abs(step) > 0.5;
    }
  }
  return moves && separate;
}

CoordinateAnalyser::CoordinateAnalyser(const Draws& draws, const CoordinateRequest& request, const NormalScores& scores,
                                       Pulse pulse)
    : draws_(draws),
      request_(request),
      scores_(scores),
      pulse_(pulse),
      values_(draws.chains * draws.count),
      series_(split_size(draws)),
      sorted_(values_.size()),
      autocovariance_(2 * draws.chains, draws.count / 2, pulse_) {}

CoordinateReport CoordinateAnalyser::analyse(size_t coordinate) {
  CoordinateReport report;
  report.quantiles.assign(request_.probabilities.size(), kNaN);
  if (request_.quantile_errors) report.quantile_errors = report.quantiles;
  gather(coordinate, report);
  if (std::any_of(values_.begin(), values_.end(), [](double value) { return std::isnan(value); })) return report;

  sort();
  for (size_t i = 0; i < report.quantiles.size(); ++i) {
    report.quantiles[i] = quantile_of_sorted(sorted_, request_.probabilities[i]);
  }
  add_rank_diagnostics(report);
  if (!report.finite) {
    report.mean = mean_of(values_);
  } else if (report.constant) {
    report.mean = values_[0];
    report.sd = values_.size() > 1 ? 0 : kNaN;
  } else {
    report.on_separate_lattices = on_separate_lattices(draws_, coordinate);
    add_tail_diagnostics(report);
    add_moments(report);
    if (may_have_heavy_tail(std::max(sorted_[sorted_.size() - 1] - report.mean, report.mean - sorted_[0]), report.sd,
                            report.ess_tail))
      report.heavy_tail = heavy_tail_shape(sorted_, report.ess_tail, pulse_);
  }
  return report;
}

void CoordinateAnalyser::gather(size_t coordinate, CoordinateReport& report) {
  const size_t half = draws_.count / 2;
  const auto whole = std::span(sorted_).first(draws_.count);
  for (size_t chain = 0; chain < draws_.chains; ++chain) {
    const double* const series = draws_.values.data() + chain * draws_.count * draws_.dim() + coordinate;
    paced_for(whole.size(), pulse_, [&, stride = draws_.dim()](size_t draw) { whole[draw] = series[draw * stride]; });
    if (whole.size() > 1 && is_constant(whole)) report.stuck_chains.push_back(chain);
    double* const halves = values_.data() + 2 * chain * half;
    paced_for(half, pulse_, [&](size_t draw) { halves[draw] = whole[draw]; });
    paced_for(half, pulse_, [&](size_t draw) { halves[half + draw] = whole.last(half)[draw]; });
    if (draws_.count % 2 == 1) values_[series_.size() + chain] = whole[half];
  }
  report.finite = all_finite(values_);
  report.constant = report.finite && is_constant(values_);
}

void CoordinateAnalyser::sort() {
  sort_with_indices(values_, ranked_, pulse_);
  paced_for(sorted_.size(), pulse_, [this](size_t i) { sorted_[i] = ranked_[i].value; });
  std::erase_if(ranked_, [this](const Ranked& each) { return each.index >= series_.size(); });
}

// R-hat is the worse of that for location and that for scale. The distances from the median are all the same for
// a quantity evenly split between two values; they then say nothing, and the first R-hat stands.
void CoordinateAnalyser::add_rank_diagnostics(CoordinateReport& report) {
  scores_.assign(ranked_, series_, pulse_);
  if (!load(series_)) return;
  const Ess bulk = effective_sample_size(autocovariance_, request_.cap_ess);
  report.ess_bulk = bulk.value;
  report.ess_capped = bulk.capped;
  report.rhat = potential_scale_reduction(autocovariance_);

  const double median = quantile_of_sorted(sorted_, 0.5);
  if (!std::isfinite(median)) return;
  fold(ranked_, median, folded_, pulse_);
  scores_.assign(folded_, series_, pulse_);
  if (load(series_)) report.rhat = std::max(report.rhat, potential_scale_reduction(autocovariance_));
}

void CoordinateAnalyser::add_tail_diagnostics(CoordinateReport& report) {
  const double lower = quantile_ess(0.05);
  const double upper = quantile_ess(0.95);
  if (!std::isnan(lower + upper)) report.ess_tail = std::min(lower, upper);
  for (size_t i = 0; i < report.quantile_errors.size(); ++i) {
    report.quantile_errors[i] = quantile_error(request_.probabilities[i]);
  }
}

// This overwrites the values, so it comes last.
void CoordinateAnalyser::add_moments(CoordinateReport& report) {
  const Standardisation scale = standardise(values_);
  const auto split = std::span(values_).first(series_.size());
  const double count = real(values_.size());
  report.mean = scale.mean;
  report.ess_mean = ess_of(split);

  paced_for(values_.size(), pulse_, [this](size_t i) { values_[i] *= values_[i]; });
  const double second_moment = mean_of(values_);
  const double variance_of_squares = variance_of(values_) * (count - 1) / count;
  report.sd = std::ldexp(std::sqrt(second_moment * count / (count - 1)), scale.exponent);
  report.mcse_mean = report.sd / std::sqrt(report.ess_mean);
  report.mcse_sd = std::ldexp(std::sqrt(variance_of_squares / (4 * second_moment * ess_of(split))), scale.exponent);
}

// False if there is nothing to learn from the series.
bool CoordinateAnalyser::load(std::span<const double> split) {
  if (is_constant(split)) return false;
  autocovariance_.load(split);
  return true;
}

double CoordinateAnalyser::ess_of(std::span<const double> split) {
  return load(split) ? effective_sample_size(autocovariance_, request_.cap_ess).value : kNaN;
}

// No draw exceeds the maximum, so that is judged by a point just below it.
double CoordinateAnalyser::quantile_ess(double p) {
  const double quantile = quantile_of_sorted(sorted_, p < 1 ? p : 1 - 0.5 / real(sorted_.size()));
  paced_for(series_.size(), pulse_, [&](size_t i) { series_[i] = real(values_[i] <= quantile); });
  return ess_of(series_);
}

// Half the gap between the draws that bound a one-sigma interval for the quantile's probability (section 4.4).
double CoordinateAnalyser::quantile_error(double p) {
  const double ess = quantile_ess(p);
  if (std::isnan(ess)) return kNaN;
  const double count = real(sorted_.size());
  const auto position = [&](double level) { return count * beta_quantile(level, ess * p + 1, ess * (1 - p) + 1); };
  const double low = std::floor(position(0.1586553));
  const double high = std::ceil(position(0.8413447));
  if (std::isnan(low + high)) return kNaN;
  const auto draw_at = [&](double rank) { return sorted_[static_cast<size_t>(std::clamp(rank, 1.0, count)) - 1]; };
  return draw_at(high) / 2 - draw_at(low) / 2;
}

}  // namespace sampling
