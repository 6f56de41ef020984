#include "network/estimate/crawls.hpp"

#include "core/paced.hpp"
#include "network/estimate/basis.hpp"
#include "network/estimate/degree_weights.hpp"
#include "network/estimate/dependence.hpp"
#include "network/estimate/scouts.hpp"

namespace sampling {
namespace {

// A sample uses up its population if that is less than so many times its size.
constexpr size_t kDepletingRatio = 20;

// A reach below these shares of the graph is reported. Any crawl spreads its time a little unevenly.
constexpr double kLeastEvenShare = 0.9;
constexpr double kLeastSeenShare = 0.99;

std::optional<size_t> node_count_of(const NetworkSample& sample) {
  return sample.graph ? sample.graph->node_count() : std::nullopt;
}

std::optional<double> count_below(const Reach& reach, double nodes) {
  if (reach.by_meetings.is_surely_below(kLeastEvenShare * nodes)) return reach.by_meetings.value;
  if (reach.by_recapture.is_surely_below(kLeastSeenShare * nodes)) return reach.by_recapture.value;
  return std::nullopt;
}

// `population` is the caller's figure, or NaN.
void warn_of_reach(const NetworkSample& sample, const Reach& reach, double population, Warnings& warnings,
                   Pulse& pulse) {
  const double nodes = std::fmax(real(node_count_of(sample).value_or(reach.seen)), population);
  std::string_view finding = "The sample meets its";
  std::optional<double> count = count_below(reach, nodes);
  if (const auto scouted = count ? std::nullopt : reach_of_scouts(sample, pulse)) {
    finding = "Longer walks from the sample's seeds meet their";
    count = count_below(*scouted, nodes);
  }
  if (!count) return;
  warnings.push_back(
      {"limited_reach", text(finding, " own tracks as often as if the graph had ", fixed(*count, 0),
                             " nodes, but it has at least ", fixed(nodes, 0),
                             ". So the estimate may describe only a part, such as one community. Use a walk with a "
                             "\"jump_weight\" near the mean degree, or more seeds that are spread over the graph.")});
}

void warn_of_depletion(const NetworkSample& sample, const Reach& reach, Warnings& warnings, Pulse& pulse) {
  const size_t rows = sample.rows();
  std::string evidence;
  if (const auto nodes = node_count_of(sample)) {
    if (rows > *nodes / kDepletingRatio) evidence = text("The sample holds ", rows, " of the ", *nodes, " nodes");
  } else if (!sample.graph) {
    if (degrees_fall(sample, pulse))
      evidence = "Degrees fall from wave to wave, as they do when a sample is a large share of its population";
  } else if (reach.by_meetings.is_surely_below(real(kDepletingRatio * rows))) {
    evidence = text("The edges between its members show that the sample holds about ",
                    fixed(100 * std::min(1.0, real(rows) / reach.by_meetings.value), 0), "% of the nodes in its reach");
  }
  if (evidence.empty()) return;
  warnings.push_back(
      {"depleted_population", evidence + ", so weighting by degree overcorrects. Give \"population_size\"."});
}

void check_referrals(const NetworkSample& sample, std::span<const double> shares, double population, Warnings& warnings,
                     Pulse& pulse) {
  Reach reach;
  if (sample.graph) {
    const ComparableParts parts = comparable_parts(sample, shares, pulse);
    reach = reach_of_referrals(sample, parts.groups, shares, pulse);
    // The parts of one tree lie near each other, so they meet often even in a graph that has no communities.
    warn_of_reach(sample, parts.are_trees ? reach : Reach{}, population, warnings, pulse);
  }
  if (is_depleting(sample) && std::isnan(population)) warn_of_depletion(sample, reach, warnings, pulse);
}

std::vector<double> shares_of(const NetworkSample& sample, size_t first_wave, double population, Pulse& pulse) {
  if (population < real(sample.rows()))
    refuse_option("population_size", "is ", population, ", below the sample's ", counted(sample.rows(), "row"), ".");
  std::vector<double> weights = degree_weights(sample, pulse);
  if (!std::isnan(population) && total_of(weights, pulse) > 0) allow_for_depletion(weights, population, pulse);
  paced_for(weights.size(), pulse, [&](size_t row) {
    if (static_cast<size_t>(sample.waves[row]) < first_wave) weights[row] = 0;
  });
  if (const double total = total_of(weights, pulse); total > 0)
    paced_for(weights.size(), pulse, [&](size_t row) { weights[row] /= total; });
  return weights;
}

}  // namespace

WeightedEstimate by_degree(const NetworkSample& sample, std::span<const double> y, const Settings& settings,
                           Warnings& warnings, Pulse& pulse) {
  const size_t first_wave = settings.count("first_wave");
  const double population = settings.has("population_size") ? settings.real("population_size") : kNaN;
  std::vector<double> shares = shares_of(sample, first_wave, population, pulse);
  const bool is_walk = sample.basis.kind == Basis::Kind::walk;
  const RowGroups walkers = is_walk ? walkers_of(sample, pulse) : RowGroups{};
  if (is_walk) {
    warn_of_reach(sample, reach_of_walks(sample, walkers, shares, pulse), population, warnings, pulse);
  } else {
    check_referrals(sample, shares, population, warnings, pulse);
  }
  WeightedEstimate mean = weigh(y, true, shares, pulse);
  if (mean.n == 0 || mean.constant) return mean;
  mean.uncertainty = is_walk ? of_walks(sample, walkers, first_wave, shares, mean, warnings, pulse)
                             : of_referrals(sample, shares, mean, warnings, pulse);
  return mean;
}

}  // namespace sampling
