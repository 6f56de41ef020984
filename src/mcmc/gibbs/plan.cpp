#include "mcmc/gibbs/plan.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "mcmc/checkpoint/facts.hpp"

namespace sampling {

std::vector<Block> covering_blocks(const Model& model) {
  std::vector<bool> covered(model.domain.dim);
  for (const Block& block : model.blocks) {
    for (const size_t coordinate : block.coordinates) covered[coordinate] = true;
  }
  Block rest{{}, BlockMethod{"slice", {}}};
  for (size_t coordinate = 0; coordinate < covered.size(); ++coordinate) {
    if (!covered[coordinate]) rest.coordinates.push_back(coordinate);
  }
  std::vector<Block> blocks(model.blocks.begin(), model.blocks.end());
  if (rest.coordinates.empty()) return blocks;
  if (!model.has_value) {
    fail(SAMPLING_INVALID_ARGUMENT, "Nothing updates ", model.domain.names[rest.coordinates.front()],
         ". Add a conditional for it, such as with sampling_target_add_conditional, or set a density.");
  }
  blocks.push_back(std::move(rest));
  return blocks;
}

bool records(const Recipe& recipe, const StatisticSpec& statistic) {
  return std::ranges::find(recipe.statistics, statistic.name, &StatisticSpec::name) != recipe.statistics.end();
}

SweepPlan::SweepPlan(const Model& whole, const Relaxation& wanted, Settings& settings)
    : model(whole), relaxation(wanted), random_scan(settings.choice("scan") == "random") {
  const std::vector<Block> blocks = covering_blocks(model);
  for (size_t number = 0; number < blocks.size(); ++number) {
    const Block& block = blocks[number];
    if (!std::holds_alternative<BlockMethod>(block.update)) {
      if (!model.conditionals_hold) {
        fail(SAMPLING_INVALID_ARGUMENT, "Block ", number,
             " (counting from 0) has a conditional, which holds for the "
             "target but not for a tempered density. Give the block a method, or choose another kernel.");
      }
      for (size_t i = 0; i < (block.is_joint() ? 1 : block.coordinates.size()); ++i)
        updates.push_back({&model.blocks[number], i});
      continue;
    }
    updates.push_back({nullptr, inner_methods.size()});
    try {
      inner_methods.emplace_back(model, text("block", number), block, settings);
    } catch (const Error& error) {
      fail(error.status(), "Block ", number, " (counting from 0): ", error.what());
    }
  }
  settings.require_known_parts();
}

std::vector<StatisticSpec> SweepPlan::statistics() const {
  std::vector<StatisticSpec> all;
  if (model.has_value) all = {spec::kLogDensity, spec::kEvaluations};
  for (const StatisticSpec& statistic : {spec::kAcceptance, spec::kDivergent, spec::kEnergyDivergent,
                                         spec::kDepthLimited, spec::kNanCount, spec::kZeroDensityCount}) {
    if (std::ranges::any_of(inner_methods,
                            [&](const InnerMethod& inner) { return records(inner.recipe, statistic); })) {
      all.push_back(statistic);
    }
  }
  return all;
}

size_t SweepPlan::default_warmup() const {
  size_t longest = 1000;
  for (const InnerMethod& inner : inner_methods) longest = std::max(longest, inner.recipe.default_warmup);
  return longest;
}

std::vector<TuningOption> SweepPlan::tuning_options() const {
  std::vector<TuningOption> all;
  for (const InnerMethod& inner : inner_methods) {
    for (const TuningOption& option : inner.recipe.tuning_options)
      all.push_back({text(inner.name, ".", option.name), option.least_warmup, option.guides_fit});
  }
  return all;
}

Fact SweepPlan::fact() const {
  std::vector<std::string> blocks;
  blocks.reserve(model.blocks.size());
  for (const Block& block : model.blocks) {
    const auto* method = std::get_if<BlockMethod>(&block.update);
    blocks.push_back(digest(block.update.index(), block.is_joint(), std::string(method ? method->name : ""),
                            std::vector(block.coordinates)));
  }
  return {"blocks", digest(blocks, bool{model.has_value})};
}

}  // namespace sampling
