#include "survey/estimate/estimate.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/paced.hpp"
#include "core/sizes.hpp"
#include "core/values.hpp"
#include "numeric/intervals.hpp"
#include "numeric/units.hpp"
#include "numeric/weighted_cdf.hpp"
#include "results/names.hpp"
#include "survey/estimate/doubts.hpp"
#include "survey/estimate/variance.hpp"

namespace sampling {
namespace {

using Kind = SurveyStatistic::Kind;

constexpr std::array kEstimateOptions{
    kLevelOption,
    Option{
        .name = "df",
        .type = OptionType::real,
        .low = 1,
        .help =
            "Degrees of freedom for intervals, in place of the domain's PSUs less its strata. 1e9 gives normal ones."},
    Option{.name = "deff_baseline",
           .type = OptionType::choice,
           .choices = "without_replacement with_replacement",
           .help =
               "The simple random sample that deff compares with. The first needs weights that sum to the population."},
    kLonelyOption,
};

constexpr std::array kMeanOptions{
    Option{.name = "population_size",
           .type = OptionType::reals,
           .low = 0,
           .open = true,
           .help = "The known size of the population, or of each domain, to divide the total by. That is unbiased, but "
                   "often less precise than the ratio form."},
};

enum class ProportionInterval { logit, wald, korn_graubard };

constexpr std::array kProportionOptions{
    Option{.name = "interval",
           .type = OptionType::choice,
           .choices = "logit wald korn_graubard",
           .help = "\"korn_graubard\" is also given for a proportion of 0 or 1, where the others fail."},
};

constexpr std::array kQuantileOptions{
    Option{.name = "p", .type = OptionType::reals, .low = 0, .high = 1, .help = "The probabilities; 0.5 unless given."},
    Option{.name = "rule",
           .type = OptionType::choice,
           .choices = "math school",
           .help = "\"math\" is the least y with F(y) >= p. \"school\" averages it with the next where F(y) = p."},
};

constexpr std::array<SurveyStatistic, 6> kStatistics{{
    {"total", Kind::total},
    {"mean", Kind::mean, kMeanOptions},
    {"proportion", Kind::proportion, kProportionOptions},
    {"ratio", Kind::ratio},
    {"quantile", Kind::quantile, kQuantileOptions},
    {"variance", Kind::variance},
}};

void check_values(Kind kind, std::span<const double> y, std::span<const double> x) {
  if (kind == Kind::ratio && x.size() < y.size())
    fail(SAMPLING_INVALID_ARGUMENT, "x is NULL, but a ratio divides by it.");
  if (kind != Kind::ratio && !x.empty())
    fail(SAMPLING_INVALID_ARGUMENT, "x is given, but only a ratio uses it. Pass NULL.");
  require_finite_or_missing(x, "x");
  require_finite_or_missing(y, "y");
  if (kind == Kind::proportion) require_binary_or_missing(y, "y");
}

LonelyPolicy policy_for(const Design& design, const Settings& settings) {
  if (design.replicates && settings.has("lonely_psu")) {
    refuse_option("lonely_psu", "has no effect on replicates. Give it to sampling_design_make_replicates.");
  }
  return lonely_policy(settings, design.structure->stages, design.replicates ? 0 : design.structure->stages.size());
}

struct Cells {
  double estimate = kNaN;
  double se = kNaN;
  double df = 0;
  Limits limits = {};
  double deff = kNaN;
  size_t n = 0;
  int exponent = 0;  // the estimate, se and limits are in units of 2^exponent
};

// Fills the table row by row.
class Tabulator {
 public:
  Tabulator(const Design& design, const Settings& settings, std::vector<std::string> row_names, Pulse& pulse)
      : pulse_(pulse),
        engine_(design, policy_for(design, settings), pulse),
        estimators_(pulse),
        intervals_(settings.real("level")),
        given_df_(settings.real("df")),
        with_replacement_(settings.choice("deff_baseline") == "with_replacement"),
        psus_are_hidden_(design.replicates && design.source == Design::Source::none),
        table_(std::move(row_names), {{"estimate", Style::estimate},
                                      {"se", Style::spread},
                                      {"df", Style::count},
                                      {"ci_low", Style::estimate},
                                      {"ci_high", Style::estimate},
                                      {"deff", Style::ratio},
                                      {"n", Style::count}}) {}

  void begin(const Domain& domain) {
    domain_ = domain;
    support_ = engine_.support(domain);
  }

  void add_total(double divisor) { add_wald(estimators_.total(domain_, divisor)); }
  void add_mean() { add_wald(estimators_.mean(domain_)); }
  void add_ratio() { add_wald(estimators_.ratio(domain_)); }
  void add_variance() { add_wald(estimators_.variance(domain_, support_.rows)); }

  void add_proportion(ProportionInterval interval) {
    Cells cells = measure(estimators_.mean(domain_));
    const double p = cells.estimate;
    const bool extreme = (p == 0 || p == 1) && !support_.census;  // a census has missed nothing
    if (extreme && cells.df > 0) doubts_.raise(Doubt::extreme_proportion, row_);
    if (extreme || (interval == ProportionInterval::korn_graubard && p > 0 && p < 1)) {
      cells.limits = intervals_.korn_graubard(p, cells.se, cells.df, cells.n);
    } else if (interval == ProportionInterval::logit && p > 0 && p < 1) {
      cells.limits = intervals_.logit(p, cells.se, cells.df);
    }
    write(cells, !extreme);
  }

  // Woodruff (1952): the interval for the share of values up to the quantile, mapped back through the quantiles.
  void add_quantiles(std::span<const double> probabilities, QuantileRule rule) {
    const WeightedCdf cdf(domain_.y, domain_.weights, pulse_);
    for (const double p : probabilities) {
      const double quantile = cdf.quantile(p, rule);
      Fit share = estimators_.share_up_to(domain_, quantile);
      if (std::isnan(quantile)) share.estimate = kNaN;
      Cells cells = measure(share);
      const bool had_error = cells.se >= 0 && cells.df > 0;
      if (share.estimate - p > cells.se / 2 && cdf.is_tied(quantile)) allow_for_ties(cells, quantile, p);
      cells.estimate = quantile;
      cells.limits = {cdf.quantile(cells.limits.low, rule), cdf.quantile(cells.limits.high, rule)};
      cells.se = (cells.limits.high / 2 - cells.limits.low / 2) / intervals_.critical_value(cells.df);
      if (had_error && std::isnan(cells.se)) doubts_.raise(Doubt::open_quantile, row_);
      write(cells, true);
    }
  }

  Summary finish(std::string_view prefix, Warnings warnings) {
    doubts_.report(table_, prefix, warnings, pulse_);
    return {std::move(table_), std::move(warnings), pulse_};
  }

 private:
  void add_wald(const Fit& fit) { write(measure(fit), true); }

  // Ties lift the share well above p, and an interval around it would never reach a lower value. Whether one is
  // plausible depends on the error of the share below the ties, which can be much the larger.
  void allow_for_ties(Cells& share, double quantile, double p) {
    const Fit below = estimators_.share_up_to(domain_, std::nextafter(quantile, -kInfinity));
    const double se = std::fmax(share.se, std::sqrt(engine_.variance(below).value));
    if (psus_are_hidden_ && se < 1e-11) return;
    share.limits = {std::max(intervals_.wald(p, se, share.df).low, 0.0),
                    intervals_.wald(share.estimate, share.se, share.df).high};
  }

  // With the Wald interval.
  Cells measure(const Fit& fit) {
    Cells cells{.df = std::isnan(given_df_) ? support_.df : given_df_, .n = support_.rows, .exponent = fit.exponent};
    if (!std::isfinite(fit.estimate)) {
      doubts_.raise(Doubt::no_estimate, row_);
      return cells;
    }
    cells.estimate = fit.estimate;
    auto [variance, lost_replicates] = engine_.variance(fit);
    const SimpleVariance simple = simple_sampling_variance(fit, cells.n, pulse_);
    // Terms that cancel exactly, as in a domain within one PSU, leave only rounding error.
    if (std::abs(variance) < 1e-22 * simple.with_replacement) variance = 0;
    cells.se = std::isfinite(variance) ? std::sqrt(variance) : kNaN;
    cells.limits = intervals_.wald(cells.estimate, cells.se, cells.df);
    if (cells.se == 0 && psus_are_hidden_) cells.limits = {};
    const double baseline = with_replacement_ ? simple.with_replacement : simple.without_replacement;
    if (baseline > 0) cells.deff = square(cells.se) / baseline;

    if (std::isnan(cells.se)) doubts_.raise(Doubt::no_variance, row_);
    if (cells.df == 0) doubts_.raise(Doubt::no_df, row_);
    if (lost_replicates) doubts_.raise(Doubt::lost_replicates, row_);
    if (!(baseline > 0)) doubts_.raise(Doubt::no_deff, row_);
    return cells;
  }

  void write(const Cells& cells, bool doubt_zero_se) {
    if (doubt_zero_se && cells.se == 0 && cells.df > 0) doubts_.raise(Doubt::zero_se, row_);
    const int exponent = cells.exponent;
    if (exponent != 0 && (is_out_of_range(cells.estimate, exponent) || is_out_of_range(cells.se, exponent)))
      doubts_.raise(Doubt::out_of_range, row_);
    const auto restored = [exponent](double value) { return std::ldexp(value, exponent); };
    table_.set_row(row_++, {restored(cells.estimate), restored(cells.se), cells.df, restored(cells.limits.low),
                            restored(cells.limits.high), cells.deff, real(cells.n)});
    pulse_(kWorkOfRow);
  }

  static constexpr size_t kWorkOfRow = 1000;  // an interval may take a quantile of the t or beta distribution

  Pulse& pulse_;
  VarianceEngine engine_;
  Estimators estimators_;
  Intervals intervals_;
  double given_df_;
  bool with_replacement_;
  bool psus_are_hidden_;  // so df cannot show that a domain lies within one
  Table table_;
  Doubts doubts_;
  size_t row_ = 0;
  Domain domain_;
  Support support_;
};

std::vector<std::string> row_names(const Domains& domains, bool labelled, std::string_view statistic,
                                   std::span<const double> probabilities, Pulse& pulse) {
  const std::vector<std::string> quantiles = quantile_names(probabilities, "p");
  std::vector<std::string> names;
  names.reserve(checked_product({domains.size(), std::max<size_t>(quantiles.size(), 1)}, "Domains x probabilities"));
  for (size_t domain = 0; domain < domains.size(); ++domain) {
    pulse(16 * (1 + quantiles.size()));
    if (quantiles.empty()) names.push_back(labelled ? text(domains.label(domain)) : text(statistic));
    for (const std::string& quantile : quantiles)
      names.push_back(labelled ? text(domains.label(domain), " ", quantile) : quantile);
  }
  return names;
}

}  // namespace

std::span<const SurveyStatistic> survey_statistics() { return kStatistics; }

OptionTable estimate_options() { return kEstimateOptions; }

Summary estimate(const Design& design, const SurveyStatistic& statistic, std::span<const double> y,
                 std::span<const double> x, std::span<const int64_t> domains, const Options& options) {
  const Settings settings(options, in_quotes(statistic.name), {kEstimateOptions, statistic.options});
  const Kind kind = statistic.kind;
  check_values(kind, y, x);
  // Reports begin before the domains are known, so progress is counted in rows. The last unit is the summary.
  Progress progress(settings.progress(), y.size() + 1);
  progress.update(0);
  Pulse pulse(progress);
  Domains sorted(design, y, x, domains, pulse);
  std::vector<double> probabilities;
  if (kind == Kind::quantile) probabilities = settings.has("p") ? settings.reals("p") : std::vector{0.5};
  if (kind == Kind::quantile && probabilities.empty()) refuse_option("p", "is empty.");
  const auto sizes = kind == Kind::mean ? settings.reals("population_size") : std::vector<double>{};
  if (kind == Kind::mean && settings.has("population_size") && sizes.size() != sorted.size()) {
    refuse_option("population_size", "has ", counted(sizes.size(), "value"), " for ", counted(sorted.size(), "domain"),
                  ".");
  }

  Tabulator table(design, settings, row_names(sorted, !domains.empty(), statistic.name, probabilities, pulse), pulse);
  size_t done = 0;
  for (size_t domain = 0; domain < sorted.size(); ++domain) {
    const Domain rows = sorted.take(domain, kind == Kind::quantile || kind == Kind::proportion, pulse);
    table.begin(rows);
    switch (kind) {
      case Kind::total: table.add_total(1); break;
      case Kind::mean: sizes.empty() ? table.add_mean() : table.add_total(sizes[domain]); break;
      case Kind::proportion: table.add_proportion(settings.choice_as<ProportionInterval>("interval")); break;
      case Kind::ratio: table.add_ratio(); break;
      case Kind::quantile: table.add_quantiles(probabilities, settings.choice_as<QuantileRule>("rule")); break;
      case Kind::variance: table.add_variance(); break;
    }
    progress.update(done += rows.size());
  }

  Warnings warnings = design.warnings(pulse);
  Subjects missing = observations_where(sizes.empty() ? 0 : y.size(), [&](size_t row) {
    pulse();
    return std::isnan(y[row]);
  });
  if (!missing.empty()) {
    warnings.push_back(
        {"missing_values",
         "Some of y is missing. Over a known \"population_size\" those rows count as 0, so leave them out of it.",
         std::move(missing)});
  }
  Summary summary = table.finish(domains.empty() ? "the " : "domain ", std::move(warnings));
  progress.finish();
  return summary;
}

}  // namespace sampling
