#include "stream/reservoir_design.hpp"

#include <algorithm>
#include <cmath>

#include "stream/key_checks.hpp"

namespace sampling {
namespace {

// Given the other items' keys, a weighted item is in the sample if its own is below the least that was dropped. Those
// chances give unbiased totals whose terms are uncorrelated, as in Poisson sampling (Cohen and Kaplan 2007).
double chance_of(const Reservoir& reservoir, const Reservoir::Item& item) {
  const Reservoir::Stratum& stratum = reservoir.strata()[item.stratum];
  if (!reservoir.is_weighted()) return real(stratum.heap.size()) / real(stratum.seen);
  return -std::expm1(-std::exp(stratum.least_dropped + std::log(item.weight)));
}

void count_as_independent(Design& design, std::vector<double> chances) {
  Stage stage = design.structure->first();
  std::vector<std::vector<double>> by_stratum(stage.strata.size());
  for (size_t row = 0; row < chances.size(); ++row) by_stratum[stage.stratum_of_unit[row]].push_back(chances[row]);
  for (size_t h = 0; h < by_stratum.size(); ++h) {
    stage.strata[h].count_units(by_stratum[h]);
    stage.strata[h].scheme = Scheme::poisson;
  }
  stage.probabilities = std::move(chances);
  Structure structure;
  structure.append(std::move(stage));
  structure.unit_of_row = IndexMap::identity();
  design.structure = std::make_shared<const Structure>(std::move(structure));
}

// In the order of their labels, which does not depend on the order of the stream.
Subjects strata_where(const Reservoir& reservoir, const auto& condition) {
  Subjects strata;
  for (size_t h = 0; h < reservoir.strata().size(); ++h) {
    if (condition(h)) strata.push_back(Subject::numbered(SubjectKind::stratum, reservoir.strata()[h].label));
  }
  std::ranges::sort(strata, {}, &Subject::index);
  return strata;
}

Warnings doubts_of(const Reservoir& reservoir) {
  Warnings warnings;
  std::vector<bool> has_repeat(reservoir.strata().size());
  for (const Reservoir::Item& item : reservoir.items()) {
    if (item.repeated) has_repeat[item.stratum] = true;
  }
  if (const auto repeated = std::ranges::count_if(reservoir.items(), &Reservoir::Item::repeated)) {
    warnings.push_back(
        {"repeated_ids",
         text(repeated, " of the ", reservoir.rows(), " sampled ids came more than once. The sample is of distinct ids",
              reservoir.is_weighted() ? "." : ", but the stream was counted with its repeats, so totals are too high."),
         strata_where(reservoir, [&](size_t h) { return has_repeat[h]; })});
  } else if (!reservoir.is_weighted() && keys_show_repeats(reservoir)) {
    warnings.push_back(
        {"repeated_ids",
         "The stream has had fewer distinct ids than items, so totals are too high. The method \"weighted\", with "
         "equal weights, counts each id once."});
  }
  if (const SmallKeys small = find_small_keys(reservoir); small.found) {
    warnings.push_back(
        {"reused_seed",
         text("The keys are far too small for so short a stream. If its items were chosen by another "
              "reservoir with the seed ",
              reservoir.seed(), ", the sample favours them and its estimates are wrong. Use a new seed."),
         strata_where(reservoir, [&](size_t h) { return small.in_stratum[h]; })});
  }
  uint64_t weightless = 0;
  for (const Reservoir::Stratum& stratum : reservoir.strata()) weightless += stratum.weightless;
  if (weightless > 0) {
    warnings.push_back({"undercoverage", text("Estimates leave out ", counted(weightless, "item"), " of weight 0."),
                        strata_where(reservoir, [&](size_t h) { return reservoir.strata()[h].weightless > 0; })});
  }
  const auto has_own_size = [&](const Reservoir::Stratum& stratum) {
    return stratum.seen > 0 && std::ranges::binary_search(reservoir.listed_labels(), stratum.label);
  };
  if (!reservoir.listed_labels().empty() && std::ranges::none_of(reservoir.strata(), has_own_size)) {
    for (const char* name : {"stratum_labels", "stratum_n"})
      warnings.push_back(idle_option(name, "no item has come from a stratum that is listed"));
  }
  return warnings;
}

}  // namespace

Design design_of_sample(const Reservoir& reservoir) {
  std::vector<double> chances;
  std::vector<double> weights;
  std::vector<double> populations;
  std::vector<int64_t> labels;
  for (const uint32_t slot : reservoir.slots_by_id()) {
    const Reservoir::Item& item = reservoir.items()[slot];
    const Reservoir::Stratum& stratum = reservoir.strata()[item.stratum];
    chances.push_back(chance_of(reservoir, item));
    weights.push_back(reservoir.is_weighted() ? 1 / chances.back() : real(stratum.seen) / real(stratum.heap.size()));
    populations.push_back(real(stratum.seen));
    labels.push_back(stratum.label);
  }
  if (std::ranges::all_of(labels, [](int64_t label) { return label == 0; })) labels.clear();
  Design design(std::move(weights));
  design.add_stage(labels, {}, populations);
  if (reservoir.is_weighted()) count_as_independent(design, std::move(chances));
  design.source = Design::Source::selection;
  design.lasting_warnings = doubts_of(reservoir);
  return design;
}

}  // namespace sampling
