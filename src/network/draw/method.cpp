#include "network/draw/method.hpp"

#include "core/flat_map.hpp"
#include "survey/select/equal.hpp"

namespace sampling {
namespace {

void require_available(std::string_view option, size_t wanted, size_t population, std::string_view unit) {
  if (wanted > population) refuse_option(option, "is ", wanted, ", but the graph has ", counted(population, unit), ".");
}

}  // namespace

std::vector<NetworkMethod> network_methods() {
  std::vector<NetworkMethod> all;
  for (const auto part : {design_methods(), referral_methods(), walk_methods()})
    all.insert(all.end(), part.begin(), part.end());
  return all;
}

size_t known_nodes(const Graph& graph, std::string_view purpose) {
  if (const auto count = graph.node_count()) return *count;
  fail(SAMPLING_INVALID_ARGUMENT, "The graph's nodes are not all known, as they must be for ", purpose,
       ". List them when making the graph.");
}

FirstStage first_stage(const Settings& settings, std::string_view size, std::string_view probability, size_t population,
                       std::string_view unit) {
  if (settings.has(size) == settings.has(probability)) {
    fail(SAMPLING_INVALID_OPTION, "Give one of the options ", in_quotes(size), " and ", in_quotes(probability), ".");
  }
  if (settings.has(probability)) {
    if (settings.real(probability) == 0) refuse_option(probability, "is 0; it must be positive.");
    return {population, 0, settings.real(probability)};
  }
  require_available(size, settings.count(size), population, unit);
  return {population, settings.count(size)};
}

std::vector<Node> draw_nodes(FirstStage& stage, Rng& rng) {
  std::vector<int64_t> drawn(stage.size);
  if (std::isnan(stage.probability)) {
    select_simple(rng, stage.population, drawn);
  } else {
    drawn = select_bernoulli(rng, stage.population, stage.probability);
    shuffle(rng, std::span(drawn));  // so that a sample cut short does not favour low ids
  }
  stage.size = drawn.size();
  return {drawn.begin(), drawn.end()};
}

std::vector<Node> seeds_of(Graph& graph, const Settings& settings, Rng& rng) {
  if (!settings.has("seeds")) {
    FirstStage stage{known_nodes(graph, "random seeds, without the option \"seeds\""), settings.count("seed_count")};
    require_available("seed_count", stage.size, stage.population, "node");
    return draw_nodes(stage, rng);
  }
  if (settings.has("seed_count")) refuse_option("seeds", "is given along with \"seed_count\". Give one or the other.");
  std::vector<Node> seeds;
  FlatMap seen;
  for (const int64_t id : settings.integers("seeds")) {
    const auto node = graph.find(id);
    if (!node) refuse_option("seeds", "has ", id, ", which is not a node of the graph.");
    if (!seen.insert(*node)) refuse_option("seeds", "has ", id, " twice.");
    seeds.push_back(*node);
  }
  if (seeds.empty()) refuse_option("seeds", "is empty. Leave it out for random ones.");
  return seeds;
}

}  // namespace sampling
