#include "survey/replicates/resampling.hpp"

#include <algorithm>
#include <array>

#include "survey/calibration/calibration.hpp"

namespace sampling {
namespace {

constexpr std::array kJackknifeOptions{kCentreOption, kLonelyOption};

constexpr auto kRaoWuOptions =
    with_option(kJackknifeOptions, {.name = "replicates",
                                    .type = OptionType::integer,
                                    .fallback = 500,
                                    .low = 2,
                                    .high = 1e9,
                                    .help = "How many to make. Each takes a byte for every PSU."});

constexpr std::array<ResamplingMethod, 2> kResamplingMethods{
    {{"jackknife", jackknife, false, kJackknifeOptions}, {"bootstrap", rao_wu_bootstrap, true, kRaoWuOptions}}};

bool later_stages_vary(const Structure& structure) {
  return std::any_of(structure.stages.begin() + 1, structure.stages.end(), [](const auto& stage) {
    return std::any_of(stage->strata.begin(), stage->strata.end(),
                       [](const Stratum& stratum) { return stratum.reach > 0 && stratum.open_units > 0; });
  });
}

}  // namespace

PsuLayout::PsuLayout(const Design& design, const Settings& settings, Pulse& pulse)
    : structure(design.structure), centre(settings.choice_as<Centre>("center")) {
  const LonelyPolicy policy = lonely_policy(settings, structure->stages, 1);
  double lonely = 0;
  bool any_resampled = false;
  for (const Stratum& stratum : stage().strata) {
    if (stratum.scheme == Scheme::poisson) {
      fail(SAMPLING_BAD_DESIGN,
           "Replicates need a first stage of fixed size, and this one's is random. Estimate without them.");
    }
    lonely += real(stratum.is_lonely());
    any_resampled = any_resampled || stratum.open_units > 1;
  }
  for (Index psu = 0; psu < stage().units && policy == LonelyPolicy::adjust && stage().units > 1; ++psu) {
    pulse();
    if (stratum_of(psu).is_lonely() && stage().probability(psu) < 1) adjusted.push_back(psu);
  }
  if (!any_resampled && adjusted.empty()) {
    fail(SAMPLING_BAD_DESIGN, "No stratum has two PSUs that were drawn by chance, so there is nothing to resample.");
  }
  if (policy == LonelyPolicy::average) inflation = real(stage().strata.size()) / (real(stage().strata.size()) - lonely);
  if (later_stages_vary(*structure)) {
    warnings.push_back(
        {"later_stages_ignored",
         "The replicates correct for a finite population of PSUs but leave out the later stages, so the standard "
         "errors are too small unless few of the PSUs were drawn. Linearisation covers all stages."});
  }
}

Totals PsuLayout::gather(const Scores& scores, ReplicateScratch& scratch) const {
  scratch.psus.clear();
  scratch.strata.clear();
  for (const size_t k : Paced(scores.size(), scratch.pulse))
    scratch.psus[structure->psu_of_unit[scores.units[k]]] += scores.terms(k) * scores.weights[k];
  Totals all;
  for (const auto& [psu, totals] : scratch.psus.entries()) {
    scratch.pulse();
    all += totals;
    if (!is_resampled(psu)) continue;
    ReplicateScratch::Part& part = scratch.strata[stage().stratum_of_unit[psu]];
    if (part.psus++ == 0) part.origin = totals;
  }
  // Replicates see only the differences between a stratum's PSUs. Taking off what they share keeps those exact.
  for (auto& [psu, totals] : scratch.psus.entries()) {
    scratch.pulse();
    if (!is_resampled(psu)) continue;
    ReplicateScratch::Part& part = scratch.strata[stage().stratum_of_unit[psu]];
    if (part.psus == stratum_of(psu).open_units) totals = totals - part.origin;
    part.totals += totals;
  }
  return all;
}

std::span<const ResamplingMethod> resampling_methods() { return kResamplingMethods; }

void make_replicates(Design& design, const ResamplingMethod& method, uint64_t seed, const Options& options) {
  const Settings settings(options, in_quotes(method.name), {method.options});
  if (design.replicates_supplied && design.source == Design::Source::none) {
    fail(SAMPLING_INVALID_STATE,
         "Only the design's replicate weights know of its strata and clusters. New ones would "
         "take its rows as independent. Keep those, or make a design with stages.");
  }
  if (design.source == Design::Source::joint) {
    fail(
        SAMPLING_BAD_DESIGN,
        "Replicates cannot follow the strata and clusters within joint probabilities. Estimate without them, or make a "
        "design with stages.");
  }
  const size_t most = method.draws ? settings.count("replicates") : design.structure->first().units;
  ReplicateProgress progress(settings.progress(), (method.draws ? most : 0) + (design.calibrations.empty() ? 0 : most));
  auto replicates = method.make(PsuLayout(design, settings, progress.pulse()), seed, settings, progress);
  if (!design.calibrations.empty()) {
    replicates = calibrated_replicates(*replicates, design.base_weights, design.calibrations, progress);
  }
  progress.finish();
  design.replicates = std::move(replicates);
}

}  // namespace sampling
