// R-hat and the effective sample size of chains that are already split (Vehtari et al. 2021, section 3).
#pragma once

#include <cstddef>

#include "core/real.hpp"
#include "diagnostics/autocovariance.hpp"

namespace sampling {

// The least lengths of a half chain. Geyer's sum needs room for a second pair of lags.
inline constexpr size_t kShortestForRhat = 2;
inline constexpr size_t kShortestForEss = 6;

// Below this an error is unreliable. Vehtari et al. ask for 400 from four chains.
inline constexpr size_t kLeastEssPerChain = 100;

struct Ess {
  double value = kNaN;
  bool capped = false;
};

double potential_scale_reduction(Autocovariance& chains);

// With `cap`, it is at most S log10(S) for S draws, since the estimate for strongly antithetic chains is unstable.
// Without, it is NaN if the estimated autocorrelation time is not positive.
Ess effective_sample_size(Autocovariance& chains, bool cap);

}  // namespace sampling
