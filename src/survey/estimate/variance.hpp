// The one variance engine: by replicates if the design has them, and otherwise by linearisation.
#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "survey/design/design.hpp"
#include "survey/design/lonely.hpp"
#include "survey/estimate/estimators.hpp"
#include "survey/estimate/linearisation.hpp"
#include "survey/replicates/replicates.hpp"

namespace sampling {

struct Variance {
  double value;
  bool lost_replicates = false;  // the estimate was undefined in some, which were left out
};

// What a domain's rows of nonzero weight amount to.
struct Support {
  size_t rows = 0;
  double df = 0;
  bool census = false;  // none of them was drawn by chance
};

class VarianceEngine {
 public:
  VarianceEngine(const Design& design, LonelyPolicy policy, Pulse& pulse);

  Variance variance(const Fit& fit);
  Support support(const Domain& domain);

 private:
  double linearised(const Fit& fit);
  Variance replicated(const Fit& fit);
  double df_within_certain_psus(const Domain& domain);

  const Design& design_;
  Pulse& pulse_;
  double df_of_controls_;
  std::optional<Linearisation> linearisation_;
  ReplicateScratch scratch_;
  std::vector<double> residuals_;
  Sparse<bool> psus_;
  Sparse<bool> strata_;
  std::vector<std::pair<Sparse<bool>, Sparse<bool>>> later_;  // the same for later stages, once they are needed
};

// The variance of a fit, had its n rows been a simple random sample.
struct SimpleVariance {
  double with_replacement;
  double without_replacement;
};

SimpleVariance simple_sampling_variance(const Fit& fit, size_t n, Pulse& pulse);

}  // namespace sampling
