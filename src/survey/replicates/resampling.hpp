// Replicates that the library makes, by deleting or resampling the PSUs of each first-stage stratum.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "survey/design/lonely.hpp"
#include "survey/replicates/replicates.hpp"

namespace sampling {

// What both methods know of the first stage. Certain PSUs keep their weights in every replicate.
struct PsuLayout {
  PsuLayout(const Design& design, const Settings& settings, Pulse& pulse);

  const Stage& stage() const { return structure->first(); }
  const Stratum& stratum_of(Index psu) const { return stage().strata[stage().stratum_of_unit[psu]]; }
  bool is_resampled(Index psu) const { return stage().probability(psu) < 1 && stratum_of(psu).open_units > 1; }

  // Sums the domain by PSU and, over the resampled PSUs, by stratum. Returns its whole totals.
  Totals gather(const Scores& scores, ReplicateScratch& scratch) const;

  std::shared_ptr<const Structure> structure;
  Centre centre;
  Warnings warnings;
  std::vector<Index> adjusted;  // lonely PSUs that are compared with the mean of all
  double inflation = 1;         // of the variance, for lonely strata that get the average
};

std::shared_ptr<const Replicates> jackknife(PsuLayout layout, uint64_t seed, const Settings& settings,
                                            ReplicateProgress& progress);
std::shared_ptr<const Replicates> rao_wu_bootstrap(PsuLayout layout, uint64_t seed, const Settings& settings,
                                                   ReplicateProgress& progress);

struct ResamplingMethod {
  std::string_view name;
  decltype(&jackknife) make;
  bool draws;  // as many replicates as the option says, where the jackknife has at most one for each PSU
  OptionTable options;
};

std::span<const ResamplingMethod> resampling_methods();

void make_replicates(Design& design, const ResamplingMethod& method, uint64_t seed, const Options& options);

}  // namespace sampling
