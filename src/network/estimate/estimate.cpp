#include "network/estimate/estimate.hpp"

#include <array>
#include <cmath>

#include "core/values.hpp"
#include "diagnostics/series.hpp"
#include "network/estimate/dependence.hpp"
#include "network/estimate/horvitz_thompson.hpp"
#include "network/stored_graph.hpp"
#include "numeric/roots.hpp"
#include "numeric/sums.hpp"
#include "survey/estimate/intervals.hpp"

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

constexpr std::array kOptions{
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

bool is_crawl(Kind kind) { return kind == Kind::walk || kind == Kind::referrals; }

// An edge between two members must be in both their lists.
bool is_asymmetric(const NetworkSample& sample) {
  if (!sample.graph || sample.graph->stored() || sample.graph->directed()) return false;
  for (size_t row = 0; row < sample.rows(); ++row) {
    if (sample.recruiters[row] < 0) continue;
    const Node recruiter = sample.nodes[static_cast<size_t>(sample.recruiters[row])];
    if (recruiter != sample.nodes[row] && !sample.graph->has_edge(sample.nodes[row], recruiter)) return true;
  }
  return false;
}

// Successive sampling includes a node of degree d with a chance near 1 - exp(-d t), for the t at which the inverses sum
// to the population. As t falls they become the weights above.
void allow_for_depletion(std::vector<double>& weights, double population) {
  const auto weight_at = [](double weight, double t) { return weight > 0 ? -1 / std::expm1(-t / weight) : 1; };
  const auto shortfall = [&](double t) {
    Sum sum;
    for (const double weight : weights) sum += weight_at(weight, t);
    return population - sum.value();
  };
  const double least = sum_of(weights) / population;
  const double t = population > real(weights.size()) ? first_root(shortfall, least / 2, kInfinity, least) : kInfinity;
  for (double& weight : weights) weight = weight_at(weight, t);
}

bool is_depleting(const NetworkSample& sample) {
  return sample.basis.kind == Kind::referrals && !(sample.graph && sample.revisits);
}

std::unique_lock<std::recursive_mutex> lock_graph(const NetworkSample& sample) {
  return sample.graph ? sample.graph->lock() : std::unique_lock<std::recursive_mutex>();
}

// Empty if there is a basis.
std::string why_no_basis(const NetworkSample& sample) {
  if (sample.basis.kind == Kind::none) return sample.basis.reason;
  const bool cut_short = sample.ending == Ending::unfinished || sample.ending == Ending::budget;
  if (cut_short && !is_crawl(sample.basis.kind)) return "it is unfinished";
  if (sample.basis.kind == Kind::walk && sample.ending == Ending::dead_end) return "its walk met a dead end";
  if (sample.unlisted > 0 && (sample.basis.kind == Kind::referrals || sample.basis.kind == Kind::one_wave)) {
    return "degrees count nodes that the callback cannot list, and that so can refer no one";
  }
  if (is_asymmetric(sample)) return "the graph is said to be undirected, but a node does not list one that lists it";
  return "";
}

// Volz and Heckathorn (2008). A node with no edge cannot be reached, and stands for no others.
std::vector<double> degree_weights(const NetworkSample& sample) {
  std::vector<double> weights;
  weights.reserve(sample.rows());
  for (const int64_t degree : sample.degrees) {
    const double chance = sample.basis.uniform ? 1 : real(degree) + sample.basis.jump_weight;
    weights.push_back(chance > 0 ? 1 / chance : 0);
  }
  return weights;
}

void warn_of_coverage(const NetworkSample& sample, bool of_edges, Warnings& warnings) {
  const StoredGraph* graph = sample.graph ? sample.graph->stored() : nullptr;
  const Kind kind = sample.basis.kind;
  if (graph && kind == Kind::edges && !of_edges && graph->isolated_count() > 0) {
    warnings.push_back(text("The estimate leaves out ", counted(graph->isolated_count(), "isolated node"),
                            ", which no edge can bring in."));
  }
  if (graph && is_crawl(kind) && sample.basis.jump_weight == 0 && graph->component_count() > 1) {
    warnings.push_back(text("The graph has ", graph->component_count(),
                            " components, and the estimate is only of those that hold seeds, in no set proportion. A "
                            "walk with \"jump_weight\" reaches all."));
  }
  if (sample.unlisted > 0) {
    warnings.emplace_back("The callback could not list some nodes, and the estimate leaves out all such nodes.");
  }
  if (sample.ending == Ending::frontier && kind != Kind::one_wave) {
    warnings.emplace_back("The frontier ran out before the sample reached its size or its last wave.");
  }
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
    result.uncertainty = {std::abs(variance) < 1e-12 * scale ? 0 : variance, real(first.size) - 1};
    if (result.uncertainty.variance < 0) {
      warnings.push_back(text("The unbiased estimate of the variance is negative (", significant(variance, 6),
                              "), as a small sample can make it."));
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
    warnings.push_back(text("The sample holds ", sample.rows(), " of the ", nodes,
                            " nodes, so weighting by degree overcorrects. Give \"population_size\"."));
  }
  for (size_t row = 0; row < sample.rows(); ++row) {
    if (static_cast<size_t>(sample.waves[row]) < first_wave) weights[row] = 0;
  }
  std::vector<double> scores;
  Estimate result = weigh(y, true, weights, scores);
  if (result.n == 0 || result.constant) return result;
  const size_t walkers = sample.basis.walkers;
  result.uncertainty = sample.basis.kind == Kind::walk ? of_walks(walkers, first_wave * walkers, scores, warnings)
                                                       : of_referrals(sample, weights, scores, warnings);
  return result;
}

Estimate as_it_stands(const NetworkStatistic& statistic, std::span<const double> y, std::string_view reason,
                      Warnings& warnings) {
  std::vector<double> weights(y.size(), 1.0);
  std::vector<double> scores;
  warnings.push_back(text("This is not a probability sample: ", reason, ". The value is the sample's own ",
                          statistic.is_mean ? "mean" : "sum", ", and has no standard error or interval."));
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
    warnings.emplace_back(result.n == 0 ? "The sample has no values, so there is no interval."
                          : blind       ? "All values are equal, so their error cannot be estimated."
                                        : "The sample is too small to give an interval. Draw more.");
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
  if (n != items) {
    fail(SAMPLING_INVALID_ARGUMENT, "n is ", n, ", but the sample has ",
         counted(items, statistic.of_edges ? "edge" : "row"), ".");
  }
  if (y.size() < n && statistic.is_mean) fail(SAMPLING_INVALID_ARGUMENT, "y is NULL, which only a total allows.");
  require_each(y, "y", "finite, or NaN if it is missing", [](double value) { return !std::isinf(value); });
  if (statistic.name == "proportion") {
    require_each(y, "y", "0 or 1, or NaN if it is missing",
                 [](double value) { return value == 0 || value == 1 || std::isnan(value); });
  }
  return y.empty() ? std::vector(n, 1.0) : std::vector(y.begin(), y.end());
}

}  // namespace

OptionTable network_estimate_options() { return kOptions; }

Summary estimate(const NetworkSample& sample, std::string_view name, size_t n, std::span<const double> y,
                 const Options& options) {
  const NetworkStatistic& statistic = find_named(kStatistics, name, "statistic");
  const Settings settings(options, "an estimate from a network sample", {kOptions});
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

  Warnings warnings;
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
