#include "survey/bootstrap/bootstrap_summary.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "core/paced.hpp"
#include "core/text.hpp"
#include "numeric/intervals.hpp"
#include "numeric/normal.hpp"
#include "numeric/series.hpp"
#include "numeric/sums.hpp"
#include "numeric/units.hpp"
#include "survey/bootstrap/piles.hpp"

namespace sampling {
namespace {

// The probability at which BCa reads the replicates in place of `p` (Efron 1987). It takes the statistic to be a smooth
// and rising function of a normal variable. At an atom that function is flat, so neither the share of replicates below
// the estimate nor the jackknife says anything of that variable, and no correction is made.
double corrected(double p, const Piles& piles, double acceleration) {
  if (piles.estimate_is_atom() && !std::isnan(acceleration)) return p;
  const double bias = normal_quantile(piles.share_below_estimate());
  const double z = bias + normal_quantile(p);
  return std::isfinite(z) && acceleration * z < 1 ? normal_cdf(bias + z / (1 - acceleration * z)) : kNaN;
}

struct Concern {
  WarningCode code;
  std::string_view text;
  Subjects rows = {};
};

// Fills the table, a row for each output.
class BootstrapTable {
 public:
  BootstrapTable(const BootstrapValues& values, const Resampler& resampler, BootstrapInterval interval, double level,
                 Pulse& pulse)
      : values_(values),
        resampler_(resampler),
        interval_(interval),
        level_(level),
        pulse_(pulse),
        table_(values.replicates.names, {{"estimate", Style::estimate},
                                         {"bias", Style::estimate},
                                         {"se", Style::spread},
                                         {"ci_low", Style::estimate},
                                         {"ci_high", Style::estimate}}),
        lost_(values.estimates.size()) {}

  void add(size_t output) {
    const double estimate = values_.estimates[output];
    std::vector<double> sorted = paced_vector<double>(values_.replicates.count, pulse_);
    for (const size_t r : Paced(sorted.size(), pulse_)) sorted[r] = values_.replicates.point(r)[output];
    lost_[output] = std::erase_if(sorted, [](double value) { return !std::isfinite(value); });
    if (!std::isfinite(estimate) || sorted.size() < 2) {
      raise(no_estimate_, output);
      return write(output, kNaN, kNaN, {});
    }
    if (lost_[output] > 0) raise(dropped_, output);
    paced_sort(sorted, pulse_);
    if (is_constant(sorted)) {
      raise(constant_, output);
      return write(output, sorted.front() - estimate, 0, {});
    }
    const Limits limits = limits_of(output, sorted);
    const Standardisation scale = standardise(sorted);
    pulse_(sorted.size());
    write(output, scale.mean - estimate, std::ldexp(std::sqrt(variance_of(sorted)), scale.exponent), limits);
  }

  Summary finish(Warnings warnings) {
    for (Concern* concern :
         {&no_estimate_, &out_of_range_, &dropped_, &constant_, &at_edge_, &at_atom_, &no_bca_, &extreme_}) {
      warn_of(std::move(concern->rows), concern->code, "For ", text(", ", concern->text), warnings,
              [&](const Subject& row) {
                if (concern != &dropped_) return row.name;
                return text(row.name, " (", lost_[static_cast<size_t>(row.index)], " of ", values_.replicates.count,
                            ")");
              });
    }
    return {std::move(table_), std::move(warnings), pulse_};
  }

 private:
  Limits limits_of(size_t output, std::span<const double> sorted) {
    const double estimate = values_.estimates[output];
    const Piles piles(sorted, estimate);
    std::array limits{(1 - level_) / 2, (1 + level_) / 2};
    const bool stopped =
        piles.stop_at_edge_of_sample(limits[0], values_.replicates, output, resampler_, spare_resamples_, pulse_);
    if (stopped) raise(at_edge_, output);
    if (!stopped && interval_ == BootstrapInterval::basic && piles.estimate_is_atom()) raise(at_atom_, output);
    for (double& p : limits)
      p = interval_ == BootstrapInterval::bca ? corrected(p, piles, values_.accelerations[output]) : p;
    if (!all_finite(limits)) raise(no_bca_, output);
    if (!stopped && std::fmin(limits[0], 1 - limits[1]) * real(sorted.size()) < 5) raise(extreme_, output);
    for (double& limit : limits) limit = std::isnan(limit) ? kNaN : quantile_of_sorted(sorted, limit);
    if (interval_ != BootstrapInterval::basic) return {limits[0], limits[1]};
    return {estimate - (limits[1] - estimate), estimate - (limits[0] - estimate)};
  }

  void write(size_t output, double bias, double se, Limits limits) {
    const double estimate = values_.estimates[output];
    const int exponent = values_.exponent;
    if (exponent != 0 && (is_out_of_range(estimate, exponent) || is_out_of_range(se, exponent)))
      raise(out_of_range_, output);
    std::array cells{estimate, bias, se, limits.low, limits.high};
    for (double& cell : cells) cell = std::ldexp(cell, exponent);
    table_.set_row(output, cells);
  }

  void raise(Concern& concern, size_t output) { concern.rows.push_back(table_.subject(output)); }

  const BootstrapValues& values_;
  const Resampler& resampler_;
  BootstrapInterval interval_;
  double level_;
  Pulse& pulse_;
  Table table_;
  std::vector<size_t> lost_;  // replicates, for each output

  Concern dropped_{"dropped_replicates",
                   "some replicates were undefined or infinite and were left out, which can bias the rest."};
  Concern no_estimate_{"undefined_estimate",
                       "the statistic is undefined for the sample itself, or in all but one replicate at most."};
  Concern constant_{"zero_se",
                    "every replicate is the same, so the standard error is 0 and the interval is undefined."};
  Concern no_bca_{
      "undefined_interval",
      "the BCa interval is undefined: the replicates all lie on one side of the estimate, or the statistic is "
      "undefined without some row. Set \"interval\" to \"percentile\"."};
  Concern extreme_{"few_replicates",
                   "a limit of the interval rests on the five most extreme replicates or fewer. Raise \"replicates\"."};
  size_t spare_resamples_ = 10000;
  Concern at_edge_{
      "replicates_at_edge",
      "the replicates pile up at an edge that no resample can pass, as those of a maximum do. The true value "
      "may lie beyond it, so the interval is too narrow. More replicates will not help."};
  Concern at_atom_{"tied_replicates",
                   "many replicates equal the estimate, so the basic interval may lie on the wrong side of it. Set "
                   "\"interval\" to \"percentile\"."};
  Concern out_of_range_{"result_out_of_range", kOutOfRangeText};
};

}  // namespace

Summary summarize_bootstrap(const BootstrapValues& values, const Resampler& resampler, BootstrapInterval interval,
                            double level, Warnings warnings, Pulse& pulse) {
  BootstrapTable table(values, resampler, interval, level, pulse);
  for (size_t output = 0; output < values.estimates.size(); ++output) table.add(output);
  return table.finish(std::move(warnings));
}

}  // namespace sampling
