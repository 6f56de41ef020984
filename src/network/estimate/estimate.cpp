#include "network/estimate/estimate.hpp"

#include <array>
#include <cmath>

#include "core/values.hpp"
#include "network/estimate/basis.hpp"
#include "network/estimate/degree_weights.hpp"
#include "network/estimate/dependence.hpp"
#include "network/estimate/horvitz_thompson.hpp"
#include "numeric/intervals.hpp"
#include "numeric/series.hpp"
#include "numeric/sums.hpp"
#include "results/names.hpp"

namespace sampling {
namespace {

using Kind = Basis::Kind;

struct NetworkStatistic {
  std::string_view name;
  bool of_edges;
  bool is_mean;
};

constexpr std::array<NetworkStatistic, 5> kStatistics{{{"total", false, false},
                                                       {"mean", false, true},
                                                       {"proportion", false, true},
                                                       {"edge_total", true, false},
                                                       {"edge_mean", true, true}}};

constexpr std::array kEstimateOptions{
    kLevelOption,
    Option{.name = "first_wave",
           .type = OptionType::integer,
           .fallback = 0,
           .low = 0,
           .high = kMaxNodes,
           .help = "For walks and respondent-driven samples, rows of earlier waves are left out, to forget the seeds."},
    Option{.name = "population_size",
           .type = OptionType::real,
           .low = 1,
           .high = 1e18,
           .help = "For a respondent-driven sample without replacement, the number of nodes. The weights then allow "
                   "for the well connected being used up (Gile 2011)."},
};

std::unique_lock<std::recursive_mutex> lock_graph(const NetworkSample& sample) {
  return sample.graph ? sample.graph->lock() : std::unique_lock<std::recursive_mutex>();
}

struct Estimate {
  double value = kNaN;
  Uncertainty uncertainty = {};
  size_t n = 0;
  bool constant = false;
  bool positive = false;  // no value is negative, and not all are 0
};

// Leaves each weight as a share for a mean, and 0 where its value is missing. The scores sum to the total, or to 0.
Estimate weigh(std::span<const double> y, bool is_mean, std::vector<double>& weights, std::vector<double>& scores) {
  Estimate result;
  Sum total;
  std::vector<double> used;
  for (size_t i = 0; i < y.size(); ++i) {
    if (std::isnan(y[i])) weights[i] = 0;
    if (weights[i] == 0) continue;
    total += weights[i] * y[i];
    used.push_back(y[i]);
  }
  result.n = used.size();
  result.constant = !used.empty() && is_constant(used);
  result.positive = total.value() > 0 && std::ranges::min(used) >= 0;
  const double divisor = is_mean ? sum_of(weights) : 1;
  result.value = is_mean && result.constant ? used.front() : total.value() / divisor;
  scores.assign(y.size(), 0);
  for (size_t i = 0; i < y.size(); ++i) {
    if (weights[i] != 0) scores[i] = (weights[i] /= divisor) * (y[i] - (is_mean ? result.value : 0));
  }
  return result;
}

Estimate by_design(const NetworkSample& sample, const NetworkStatistic& statistic, std::span<const double> y,
                   Warnings& warnings) {
  const auto design = statistic.of_edges ? over_edges(sample) : over_nodes(sample);
  std::vector<double> scores;
  Estimate result = weigh(y, statistic.is_mean, design->weights, scores);
  const FirstStage& first = sample.basis.first;
  const bool census = std::isnan(first.probability) ? first.size == first.population : first.probability == 1;
  if (census) {
    result.uncertainty = {0, kInfinity};
  } else if (!std::isnan(first.probability) || first.size >= design->fewest_units) {
    // The variance of a total that is the same in every sample comes out as rounding error, of either sign.
    const double variance = design->variance(scores);
    double scale = 0;
    for (const double score : scores) scale += square(score);
    result.uncertainty = {std::abs(variance) < 1e-12 * scale ? 0 : variance, real(std::min(first.size, result.n)) - 1};
    if (result.uncertainty.variance < 0) {
      warnings.push_back({"undefined_se",
                          text("The unbiased estimate of the variance is negative (", significant(variance, 6),
                               "), as a small sample can make it."),
                          {Subject::row(0, std::string(statistic.name))}});
    }
  }
  return result;
}

Estimate by_degree(const NetworkSample& sample, std::span<const double> y, const Settings& settings,
                   Warnings& warnings) {
  const size_t first_wave = settings.count("first_wave");
  const size_t nodes = sample.graph ? sample.graph->node_count().value_or(SIZE_MAX) : SIZE_MAX;
  std::vector<double> weights = degree_weights(sample);
  if (settings.has("population_size")) {
    const double population = settings.real("population_size");
    if (population < real(sample.rows()))
      refuse_option("population_size", "is ", population, ", below the sample's ", counted(sample.rows(), "row"), ".");
    if (sum_of(weights) > 0) allow_for_depletion(weights, population);
  } else if (is_depleting(sample) && sample.rows() > nodes / 20) {
    warnings.push_back(
        {"depleted_population", text("The sample holds ", sample.rows(), " of the ", nodes,
                                     " nodes, so weighting by degree overcorrects. Give \"population_size\".")});
  }
  for (size_t row = 0; row < sample.rows(); ++row) {
    if (static_cast<size_t>(sample.waves[row]) < first_wave) weights[row] = 0;
  }
  std::vector<double> scores;
  Estimate result = weigh(y, true, weights, scores);
  if (result.n == 0 || result.constant) return result;
  const size_t walkers = sample.basis.walkers;
  result.uncertainty = sample.basis.kind == Kind::walk
                           ? of_walks(walkers, first_wave * walkers, result.n, weights, scores, warnings)
                           : of_referrals(sample, weights, scores, warnings);
  return result;
}

Estimate as_it_stands(const NetworkStatistic& statistic, std::span<const double> y, std::string_view reason,
                      Warnings& warnings) {
  std::vector<double> weights(y.size(), 1.0);
  std::vector<double> scores;
  warnings.push_back(
      {"not_probability_sample", text("This is not a probability sample: ", reason, ". The value is the sample's own ",
                                      statistic.is_mean ? "mean" : "sum", ", and has no standard error or interval.")});
  return weigh(y, statistic.is_mean, weights, scores);
}

Summary summary_of(const NetworkStatistic& statistic, const Estimate& result, double level, bool has_basis,
                   Warnings warnings) {
  const auto [variance, df] = result.uncertainty;
  const bool certain = df == kInfinity;
  // Equal values say nothing of how much those that were missed differ.
  const bool blind = !certain && (result.n == 0 || (result.constant && (statistic.is_mean || result.value == 0)));
  const double se = blind ? kNaN : std::sqrt(variance);
  Intervals intervals(level);
  Limits limits{result.value, result.value};
  if (!certain)
    limits =
        statistic.name == "proportion" ? intervals.logit(result.value, se, df) : intervals.wald(result.value, se, df);
  // A total that has missed the hubs is low and so is its error, which the logarithmic scale allows for.
  if (!certain && !statistic.is_mean && result.positive) {
    const Limits logs = intervals.wald(0, se / result.value, df);
    limits = {result.value * std::exp(logs.low), result.value * std::exp(logs.high)};
  }
  if (has_basis && std::isnan(limits.low)) {
    warnings.push_back({"undefined_interval",
                        result.n == 0 ? "The sample has no values, so there is no interval."
                        : blind       ? "All values are equal, so their error cannot be estimated."
                                      : "The sample is too small to give an interval. Draw more.",
                        {Subject::row(0, std::string(statistic.name))}});
  }
  Table table({std::string(statistic.name)}, {{"estimate", Style::estimate},
                                              {"se", Style::spread},
                                              {"df", Style::count},
                                              {"ci_low", Style::estimate},
                                              {"ci_high", Style::estimate},
                                              {"n", Style::count}});
  table.set_row(0, {result.value, se, std::max(df, 0.0), limits.low, limits.high, real(result.n)});
  return {std::move(table), std::move(warnings)};
}

std::vector<double> checked_values(const NetworkSample& sample, const NetworkStatistic& statistic, size_t n,
                                   std::span<const double> y) {
  const size_t items = statistic.of_edges ? sample.edge_ids.size() / 2 : sample.rows();
  require_length(n, "the sample", items, statistic.of_edges ? "edge" : "row");
  if (y.size() < n && statistic.is_mean) fail(SAMPLING_INVALID_ARGUMENT, "y is NULL, which only a total allows.");
  require_finite_or_missing(y, "y");
  if (statistic.name == "proportion") require_binary_or_missing(y, "y");
  return y.empty() ? std::vector(n, 1.0) : std::vector(y.begin(), y.end());
}

}  // namespace

std::vector<std::string_view> network_statistics() { return names_in(kStatistics); }

OptionTable network_estimate_options() { return kEstimateOptions; }

Summary estimate(const NetworkSample& sample, std::string_view name, size_t n, std::span<const double> y,
                 const Options& options) {
  const NetworkStatistic& statistic = find_named(kStatistics, name, "statistic");
  const Settings settings(options, "an estimate from a network sample", {kEstimateOptions});
  const std::vector<double> values = checked_values(sample, statistic, n, y);
  const auto held = lock_graph(sample);
  const std::string reason = why_no_basis(sample);
  const bool crawl = reason.empty() && is_crawl(sample.basis.kind);
  if (settings.has("first_wave") && !is_crawl(sample.basis.kind)) {
    refuse_option("first_wave",
                  "applies only to the degree-weighted estimates of walks and respondent-driven samples.");
  }
  if (settings.has("population_size") && !is_depleting(sample)) {
    refuse_option("population_size", "applies only to a respondent-driven sample without replacement.");
  }
  if (crawl && (statistic.of_edges || !statistic.is_mean)) {
    fail(SAMPLING_INVALID_ARGUMENT,
         "A crawl gives only a \"mean\" or \"proportion\" of nodes. For a total, multiply by their number.");
  }

  Warnings warnings = sample.idle_options;
  if (!reason.empty())
    warn_if_given(settings, {"level", "first_wave", "population_size"}, "this is not a probability sample", warnings);
  const Estimate result = !reason.empty() ? as_it_stands(statistic, values, reason, warnings)
                          : crawl         ? by_degree(sample, values, settings, warnings)
                                          : by_design(sample, statistic, values, warnings);
  warn_of_coverage(sample, statistic.of_edges, warnings);
  return summary_of(statistic, result, settings.real("level"), reason.empty(), std::move(warnings));
}

std::vector<double> weights_of(const NetworkSample& sample) {
  const auto held = lock_graph(sample);
  if (const std::string reason = why_no_basis(sample); !reason.empty()) {
    fail(SAMPLING_BAD_DESIGN, "This is not a probability sample, so it has no weights: ", reason, ".");
  }
  if (is_crawl(sample.basis.kind)) return degree_weights(sample);
  return std::move(over_nodes(sample)->weights);
}

}  // namespace sampling
