#include "network/draw/starts.hpp"

#include <cmath>

#include "core/paced.hpp"
#include "survey/select/equal.hpp"

namespace sampling {
namespace {

// So many units take a few hundredths of a second to draw.
constexpr double kMostDrawnAtOnce = 1 << 19;

void require_available(std::string_view option, size_t wanted, size_t population, std::string_view unit) {
  if (wanted > population) refuse_option(option, "is ", wanted, ", but the graph has ", counted(population, unit), ".");
}

}  // namespace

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

size_t bernoulli_block(size_t left, double probability) {
  return static_cast<size_t>(std::min(real(left), kMostDrawnAtOnce / probability));
}

Starts::Starts(const FirstStage& stage, Rng& rng) : stage_(stage) {
  const bool is_bernoulli = !std::isnan(stage.probability);
  if ((is_bernoulli ? stage.probability * real(stage.population) : real(stage.size)) > kMostDrawnAtOnce) {
    if (is_bernoulli) uncounted_ = stage.population;
    rest_.restart(stage.population);
    return;
  }
  std::vector<int64_t> drawn(stage.size);
  if (is_bernoulli) {
    drawn = select_bernoulli(rng, stage.population, stage.probability);
    shuffle(rng, std::span(drawn));  // so that a sample cut short does not favour low ids
  } else {
    select_simple(rng, stage.population, drawn);
  }
  stage_.size = drawn.size();
  nodes_ = {drawn.begin(), drawn.end()};
}

Starts Starts::of_seeds(Graph& graph, const Settings& settings, Rng& rng) {
  if (!settings.has("seeds")) {
    const FirstStage stage{known_nodes(graph, "random seeds, without the option \"seeds\""),
                           settings.count("seed_count")};
    require_available("seed_count", stage.size, stage.population, "node");
    return {stage, rng};
  }
  if (settings.has("seed_count")) refuse_option("seeds", "is given along with \"seed_count\". Give one or the other.");
  std::vector<Node> seeds;
  for (const int64_t id : settings.integers("seeds")) {
    const auto node = graph.find(id);
    if (!node) refuse_option("seeds", "has ", id, ", which is not a node of the graph.");
    seeds.push_back(*node);
  }
  if (seeds.empty()) refuse_option("seeds", "is empty. Leave it out for random ones.");
  std::vector<Node> sorted = seeds;
  std::ranges::sort(sorted);
  if (const auto twice = std::ranges::adjacent_find(sorted); twice != sorted.end())
    refuse_option("seeds", "has ", graph.id(*twice), " twice.");
  return Starts(std::move(seeds));
}

// Given its size, a Bernoulli sample is a simple random one. So only the size is drawn here.
void Starts::prepare(Fieldwork& work) {
  while (uncounted_ > 0) {
    work.job.pulse();
    const size_t block = bernoulli_block(uncounted_, stage_.probability);
    atomically(work.rng, [&] { stage_.size += select_bernoulli(work.rng, block, stage_.probability).size(); });
    uncounted_ -= block;
  }
  work.sample.basis.first = stage_;
}

Node& Starts::at(size_t index, Fieldwork& work) {
  if (index == nodes_.size()) {
    paced_reserve(nodes_, 1, work.pulse);
    nodes_.push_back(rest_.next(work.rng));
  }
  return nodes_[index];
}

}  // namespace sampling
