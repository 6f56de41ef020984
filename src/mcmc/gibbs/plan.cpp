#include "mcmc/gibbs/plan.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "mcmc/facts.hpp"

namespace sampling {
namespace {

std::vector<size_t> coordinates_in_no_block(const Target& target) {
  std::vector<bool> covered(target.dim);
  for (const Block& block : target.blocks) {
    for (const size_t coordinate : block.coordinates) covered[coordinate] = true;
  }
  std::vector<size_t> rest;
  for (size_t coordinate = 0; coordinate < target.dim; ++coordinate) {
    if (!covered[coordinate]) rest.push_back(coordinate);
  }
  return rest;
}

}  // namespace

bool records(const Recipe& recipe, const StatisticSpec& statistic) {
  return std::ranges::find(recipe.statistics, statistic.name, &StatisticSpec::name) != recipe.statistics.end();
}

SweepPlan::SweepPlan(const Target& whole, const Relaxation& wanted, bool random)
    : target(whole), relaxation(wanted), random_scan(random) {
  const auto add_inner = [this](size_t number, std::vector<size_t> coordinates, const BlockMethod& method) {
    try {
      inner_methods.emplace_back(target, std::move(coordinates), method);
    } catch (const Error& error) {
      fail(error.status(), "Block ", number, " (counting from 0): ", error.what());
    }
    updates.push_back({nullptr, block_numbers.size()});
    block_numbers.push_back(number);
  };
  for (size_t number = 0; number < target.blocks.size(); ++number) {
    const Block& block = target.blocks[number];
    if (const auto* method = std::get_if<BlockMethod>(&block.update)) {
      add_inner(number, block.coordinates, *method);
      continue;
    }
    for (size_t i = 0; i < (block.is_joint() ? 1 : block.coordinates.size()); ++i) updates.push_back({&block, i});
  }

  std::vector<size_t> rest = coordinates_in_no_block(target);
  if (rest.empty()) return;
  if (!target.has_callback()) {
    fail(SAMPLING_INVALID_ARGUMENT, "Nothing updates ", target.names[rest.front()],
         ". Add a conditional for it, such as with sampling_target_add_conditional, or set a density.");
  }
  add_inner(target.blocks.size(), std::move(rest), {"slice", {}});
}

std::vector<StatisticSpec> SweepPlan::statistics() const {
  std::vector<StatisticSpec> all;
  if (target.has_callback()) all = {spec::kLogDensity, spec::kEvaluations};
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

Fact SweepPlan::fact() const {
  Bytes bytes;
  Archive archive = Archive::writing_to(bytes);
  for (const Block& block : target.blocks)
    archive(block.update.index(), block.is_joint(), std::vector(block.coordinates));
  for (const InnerMethod& inner : inner_methods) archive(std::vector(inner.recipe.facts));
  archive(target.has_callback());
  return {"blocks", digest_of(bytes)};
}

}  // namespace sampling
