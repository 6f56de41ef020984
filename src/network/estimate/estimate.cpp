#include "network/estimate/estimate.hpp"

#include <array>
#include <cmath>

#include "core/paced.hpp"
#include "core/values.hpp"
#include "network/estimate/basis.hpp"
#include "network/estimate/crawls.hpp"
#include "network/estimate/degree_weights.hpp"
#include "network/estimate/horvitz_thompson.hpp"
#include "numeric/intervals.hpp"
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

WeightedEstimate by_design(const NetworkSample& sample, const NetworkStatistic& statistic, std::span<const double> y,
                           Warnings& warnings, Pulse& pulse) {
  const auto design = statistic.of_edges ? over_edges(sample, pulse) : over_nodes(sample, pulse);
  WeightedEstimate result = weigh(y, statistic.is_mean, design->weights, pulse);
  const FirstStage& first = sample.basis.first;
  const bool census = std::isnan(first.probability) ? first.size == first.population : first.probability == 1;
  if (census) {
    result.uncertainty = {0, kInfinity};
  } else if (!std::isnan(first.probability) || first.size >= design->fewest_units) {
    // The variance of a total that is the same in every sample comes out as rounding error, of either sign.
    const double variance = design->variance(result.scores, pulse);
    const double scale = total_of_squares(result.scores, pulse);
    result.uncertainty = {std::abs(variance) < 1e-12 * scale ? 0 : variance, real(std::min(first.size, result.n)) - 1};
    if (result.uncertainty.variance < 0) {
      const double unscaled = std::ldexp(variance, 2 * result.exponent);
      const std::string figure = std::isnormal(unscaled) ? text(" (", significant(unscaled, 6), ")") : "";
      warnings.push_back(
          {"undefined_se",
           text("The unbiased estimate of the variance is negative", figure, ", as a small sample can make it."),
           {Subject::row(0, std::string(statistic.name))}});
    }
  }
  return result;
}

WeightedEstimate as_it_stands(const NetworkStatistic& statistic, size_t n, std::span<const double> y,
                              std::string_view reason, Warnings& warnings, Pulse& pulse) {
  std::vector<double> weights = paced_vector(n, pulse, 1.0);
  warnings.push_back(
      {"not_probability_sample", text("This is not a probability sample: ", reason, ". The value is the sample's own ",
                                      statistic.is_mean ? "mean" : "sum", ", and has no standard error or interval.")});
  return weigh(y, statistic.is_mean, weights, pulse);
}

Summary summary_of(const NetworkStatistic& statistic, const WeightedEstimate& result, double level, bool has_basis,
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
  const auto unscaled = [&](double value) { return std::ldexp(value, result.exponent); };
  table.set_row(0, {unscaled(result.value), unscaled(se), std::max(df, 0.0), unscaled(limits.low),
                    unscaled(limits.high), real(result.n)});
  return {std::move(table), std::move(warnings)};
}

void check_values(const NetworkSample& sample, const NetworkStatistic& statistic, size_t n, std::span<const double> y) {
  const size_t items = statistic.of_edges ? sample.edges.size() : sample.rows();
  require_length(n, "the sample", items, statistic.of_edges ? "edge" : "row");
  if (y.size() < n && statistic.is_mean) fail(SAMPLING_INVALID_ARGUMENT, "y is NULL, which only a total allows.");
  require_finite_or_missing(y, "y");
  if (statistic.name == "proportion") require_binary_or_missing(y, "y");
}

}  // namespace

std::vector<std::string_view> network_statistics() { return names_in(kStatistics); }

OptionTable network_estimate_options() { return kEstimateOptions; }

Summary estimate(const NetworkSample& sample, std::string_view name, size_t n, std::span<const double> y,
                 const Options& options) {
  const NetworkStatistic& statistic = find_named(kStatistics, name, "statistic");
  const Settings settings(options, "an estimate from a network sample", {kEstimateOptions});
  check_values(sample, statistic, n, y);
  const auto held = lock_graph(sample);
  Progress progress(settings.progress(), 1);
  Pulse pulse(progress);
  progress.update(0);
  const std::string reason = why_no_basis(sample, pulse);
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
  const WeightedEstimate result = !reason.empty() ? as_it_stands(statistic, n, y, reason, warnings, pulse)
                                  : crawl         ? by_degree(sample, y, settings, warnings, pulse)
                                                  : by_design(sample, statistic, y, warnings, pulse);
  warn_of_coverage(sample, statistic.of_edges, warnings, pulse);
  progress.finish();
  return summary_of(statistic, result, settings.real("level"), reason.empty(), std::move(warnings));
}

std::vector<double> weights_of(const NetworkSample& sample) {
  const auto held = lock_graph(sample);
  Pulse unheard;
  if (const std::string reason = why_no_basis(sample, unheard); !reason.empty()) {
    fail(SAMPLING_BAD_DESIGN, "This is not a probability sample, so it has no weights: ", reason, ".");
  }
  if (is_crawl(sample.basis.kind)) return degree_weights(sample, unheard);
  return std::move(over_nodes(sample, unheard)->weights);
}

}  // namespace sampling
