#include "results/combine.hpp"

#include <algorithm>
#include <string_view>
#include <unordered_map>

#include "core/sizes.hpp"

namespace sampling {
namespace {

void require_alike(const Draws& first, const Draws& part, size_t index) {
  const auto refuse = [index](const auto&... what) {
    fail(SAMPLING_INVALID_ARGUMENT, "parts[", index, "] has ", what..., ".");
  };
  if (part.count != first.count) refuse(counted(part.count, "draw"), " in a chain, but parts[0] has ", first.count);
  if (part.dim() != first.dim()) refuse(counted(part.dim(), "coordinate"), ", but parts[0] has ", first.dim());
  const auto [theirs, ours] = std::ranges::mismatch(part.names, first.names);
  if (theirs != part.names.end())
    refuse("the coordinate ", in_quotes(*theirs), " where parts[0] has ", in_quotes(*ours));
  if (!std::ranges::equal(part.statistics, first.statistics, {}, &Statistic::name, &Statistic::name)) {
    refuse("other statistics than parts[0], so it is from another method");
  }
}

Vector joined(std::span<const Draws* const> parts, size_t size, const auto& array_of) {
  Vector all(size);
  double* next = all.data();
  for (const Draws* part : parts) next = std::ranges::copy(array_of(*part), next).out;
  return all;
}

// Null unless all parts are of one kind of run.
std::shared_ptr<const Origin> common_origin(std::span<const Draws* const> parts) {
  const auto run_of = [](const Origin& origin) {
    return std::tie(origin.method, origin.dim, origin.warmup, origin.thin, origin.max_depth);
  };
  std::shared_ptr<Origin> all;
  for (const Draws* part : parts) {
    if (!part->origin || (all && run_of(*all) != run_of(*part->origin))) return nullptr;
    if (all) {
      all->chains.insert(all->chains.end(), part->origin->chains.begin(), part->origin->chains.end());
    } else {
      all = std::make_shared<Origin>(*part->origin);
    }
  }
  return all;
}

// Copies of one chain agree perfectly, which would pass for convergence.
void warn_of_copies(Draws& draws) {
  const size_t bytes = draws.count * draws.dim() * sizeof(double);
  std::unordered_map<std::string_view, size_t> seen;
  for (size_t chain = 0; chain < draws.chains && draws.count > 0; ++chain) {
    const auto [first, is_new] = seen.emplace(
        std::string_view(reinterpret_cast<const char*>(draws.values.data()) + chain * bytes, bytes), chain);
    if (is_new) continue;
    draws.warnings.push_back(
        text("Chains ", draws.first_chain + first->second, " and ", draws.first_chain + chain,
             " are identical, so R-hat and ESS flatter them. Give each sampler its own \"first_chain\" or seed."));
    return;
  }
}

}  // namespace

Draws combine(std::span<const Draws* const> parts) {
  at_least_one(parts.size(), "n");
  const Draws& first = *parts.front();
  Draws all;
  all.count = first.count;
  all.names = first.names;
  all.first_chain = first.first_chain;
  all.independent = true;
  for (size_t i = 0; i < parts.size(); ++i) {
    require_alike(first, *parts[i], i);
    all.chains = within_limit(all.chains + parts[i]->chains, kMaxElements, "The number of chains");
    all.independent = all.independent && parts[i]->independent;
    for (const std::string& warning : parts[i]->warnings) {
      if (std::ranges::find(all.warnings, warning) == all.warnings.end()) all.warnings.push_back(warning);
    }
  }
  all.values = joined(parts, checked_product({all.chains, all.count, all.dim()}, "chains x count x dim"),
                      [](const Draws& part) -> const Vector& { return part.values; });
  for (size_t s = 0; s < first.statistics.size(); ++s) {
    all.statistics.push_back(
        {first.statistics[s].name,
         joined(parts, all.size(), [s](const Draws& part) -> const Vector& { return part.statistics[s].values; })});
  }
  all.origin = common_origin(parts);
  warn_of_copies(all);
  return all;
}

}  // namespace sampling
