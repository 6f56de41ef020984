#include "results/combine.hpp"

#include <algorithm>

#include <set>
#include <string_view>
#include <unordered_map>

#include "core/sizes.hpp"

namespace sampling {
namespace {

using Parts = std::span<const Draws* const>;

[[noreturn]] void refuse(size_t index, const auto&... what) {
  fail(SAMPLING_INVALID_ARGUMENT, "parts[", index, "] has ", what..., ".");
}

void require_alike(const Draws& first, const Draws& part, size_t index) {
  if (part.dim() != first.dim()) refuse(index, counted(part.dim(), "coordinate"), ", but parts[0] has ", first.dim());
  const auto [theirs, ours] = std::ranges::mismatch(part.names, first.names);
  if (theirs != part.names.end())
    refuse(index, "the coordinate ", in_quotes(*theirs), " where parts[0] has ", in_quotes(*ours));
  if (!std::ranges::equal(part.statistics, first.statistics, {}, &Statistic::name, &Statistic::name))
    refuse(index, "other statistics than parts[0], so it is from another method");
}

// What the parts say of themselves, without their shape or any draws.
Draws description_of(Parts parts) {
  at_least_one(parts.size(), "n");
  const Draws& first = *parts.front();
  Draws all;
  all.names = first.names;
  all.arrays_from_zero = first.arrays_from_zero;
  all.first_chain = first.first_chain;
  all.independent = true;
  const bool any_draws = std::ranges::any_of(parts, [](const Draws* part) { return part->count > 0; });
  for (size_t i = 0; i < parts.size(); ++i) {
    require_alike(first, *parts[i], i);
    if (any_draws && parts[i]->count == 0) continue;  // later takes have overtaken what one in warm-up says
    all.independent = all.independent && parts[i]->independent;
    for (const Warning& warning : parts[i]->warnings) {
      const auto repeated = [&](const Warning& earlier) { return warning.repeats(earlier); };
      if (std::ranges::none_of(all.warnings, repeated)) all.warnings.push_back(warning);
    }
  }
  return all;
}

// Cuts each array of each part into so many equal pieces, and takes one piece from each part in turn.
void interleave(Parts parts, size_t pieces, Draws& all) {
  const auto joined = [&](size_t size, const auto& array_of) {
    Vector whole(size);
    double* next = whole.data();
    for (size_t piece = 0; piece < pieces && size > 0; ++piece) {
      for (const Draws* part : parts) {
        const Vector& array = array_of(*part);
        next = std::copy_n(array.data() + piece * (array.size() / pieces), array.size() / pieces, next);
      }
    }
    return whole;
  };
  all.values = joined(checked_product({all.chains, all.count, all.dim()}, "chains x count x dim"),
                      [](const Draws& part) -> const Vector& { return part.values; });
  for (size_t s = 0; s < parts.front()->statistics.size(); ++s) {
    all.statistics.push_back(
        {parts.front()->statistics[s].name,
         joined(all.size(), [s](const Draws& part) -> const Vector& { return part.statistics[s].values; })});
  }
}

bool are_of_one_kind_of_run(Parts parts) {
  const auto run_of = [](const Origin& origin) {
    return std::tie(origin.method, origin.dim, origin.warmup, origin.thin, origin.max_depth);
  };
  return std::ranges::all_of(
      parts, [&](const Draws* part) { return part->origin && run_of(*part->origin) == run_of(*parts[0]->origin); });
}

// Finds series of values that have come before, bit for bit.
class Copies {
 public:
  void add(std::span<const double> values, size_t number) {
    const auto [first, is_new] =
        seen_.emplace(std::string_view(reinterpret_cast<const char*>(values.data()), values.size_bytes()), number);
    if (!is_new) alike_.insert({first->second, number});
  }

  // All that are the same as another.
  Subjects subjects(SubjectKind kind) const {
    Subjects all;
    for (const size_t number : alike_) all.push_back(Subject::numbered(kind, number));
    return all;
  }

 private:
  std::unordered_map<std::string_view, size_t> seen_;
  std::set<size_t> alike_;
};

// Copies of one chain agree perfectly, which would pass for convergence.
void warn_of_copied_chains(Draws& draws) {
  const size_t length = draws.count * draws.dim();
  Copies copies;
  for (size_t chain = 0; chain < draws.chains && draws.count > 0; ++chain)
    copies.add(std::span(draws.values).subspan(chain * length, length), draws.first_chain + chain);
  Subjects chains = copies.subjects(SubjectKind::chain);
  const std::string_view verb = chains.size() > 2 ? " are each identical to another" : " are identical";
  warn_of(std::move(chains), "identical_chains", "Chains ",
          text(verb, ", so R-hat and ESS look better than they are. Give each sampler its own \"first_chain\" or seed.",
               kHowChainsCount),
          draws.warnings);
}

// Parts from one seed begin alike, whatever their lengths. This is so much of the first chain that no other would match
// it by chance, even if the values are discrete and seldom change. It is empty if there is not that much.
std::span<const double> telling_beginning(const Draws& part) {
  const auto chain = std::span(part.values).first(part.count * part.dim());
  for (size_t k = part.dim(), changes = 0; k < chain.size(); ++k) {
    if (chain[k] != chain[k - part.dim()] && ++changes == 64) return chain.first(k + 1);
  }
  return {};
}

void warn_of_copied_parts(Parts parts, Warnings& warnings) {
  Copies copies;
  for (size_t i = 0; i < parts.size(); ++i) {
    const std::span<const double> beginning = telling_beginning(*parts[i]);
    if (!beginning.empty()) copies.add(beginning, i);
  }
  warn_of(copies.subjects(SubjectKind::part), "identical_parts", "Parts ",
          " of these draws begin alike, so errors are too small. Give each its own seed.", warnings);
}

}  // namespace

Draws combine(Parts parts) {
  Draws all = description_of(parts);
  all.count = parts.front()->count;
  for (size_t i = 0; i < parts.size(); ++i) {
    if (parts[i]->count != all.count)
      refuse(i, counted(parts[i]->count, "draw"), " in a chain, but parts[0] has ", all.count);
    all.chains = within_limit(all.chains + parts[i]->chains, kMaxElements, "The number of chains");
  }
  interleave(parts, 1, all);
  if (are_of_one_kind_of_run(parts)) {
    const auto origin = std::make_shared<Origin>(*parts.front()->origin);
    for (const Draws* part : parts.subspan(1))
      origin->chains.insert(origin->chains.end(), part->origin->chains.begin(), part->origin->chains.end());
    all.origin = origin;
  }
  warn_of_copied_chains(all);
  return all;
}

Draws concatenate(Parts parts) {
  Draws all = description_of(parts);
  all.chains = parts.front()->chains;
  for (size_t i = 0; i < parts.size(); ++i) {
    if (parts[i]->chains != all.chains)
      refuse(i, counted(parts[i]->chains, "chain"), ", but parts[0] has ", all.chains);
    if (parts[i]->first_chain != all.first_chain)
      refuse(i, "another \"first_chain\" than parts[0]. Separate chains are for sampling_draws_combine");
    all.count = within_limit(all.count + parts[i]->count, kMaxElements, "The number of draws");
  }
  interleave(parts, all.chains, all);
  // An earlier part may have been taken in warm-up, before the tuning was final.
  if (are_of_one_kind_of_run(parts)) all.origin = parts.back()->origin;
  warn_of_copied_parts(parts, all.warnings);
  return all;
}

}  // namespace sampling
