#include <algorithm>

#include "core/text.hpp"
#include "diagnostics/warnings.hpp"
#include "numeric/sums.hpp"

namespace sampling {
namespace {

// Betancourt (2016), arXiv:1604.00695.
constexpr double kLowestEbfmi = 0.3;
constexpr double kLowestAcceptance = 0.02;
// The estimate from fewer draws is too noisy to warn by.
constexpr size_t kShortestForEbfmi = 20;

size_t total_of(const Draws& draws, std::string_view name) {
  const Vector* values = draws.find_statistic(name);
  return values ? static_cast<size_t>(sum_of(*values)) : 0;
}

std::string share_of_draws(size_t count, const Draws& draws) {
  const size_t all = draws.chains * draws.count;
  return text(count, " of ", all, " draws (", significant(100 * real(count) / real(all), 3), "%)");
}

// A trajectory that ends at a rejected point is divergent too, but its cause and mend differ.
struct Divergences {
  size_t unexplained = 0;
  size_t at_walls = 0;  // points of zero density
};

Divergences divergences_of(const Draws& draws) {
  const Vector* divergent = draws.find_statistic(statistic::kDivergent);
  const Vector* zeros = draws.find_statistic(statistic::kZeroDensityCount);
  const Vector* nans = draws.find_statistic(statistic::kNanCount);
  Divergences found;
  for (size_t i = 0; divergent && i < divergent->size(); ++i) {
    if (!((*divergent)[i] > 0)) continue;
    if (zeros && (*zeros)[i] > 0) {
      ++found.at_walls;
    } else if (!(nans && (*nans)[i] > 0)) {
      ++found.unexplained;
    }
  }
  return found;
}

// The estimated Bayesian fraction of missing information: how far a fresh momentum moves the energy, against how far
// the energy ranges.
double ebfmi(std::span<const double> energy) {
  double jumps = 0;
  for (size_t i = 1; i < energy.size(); ++i) jumps += square(energy[i] - energy[i - 1]);
  return jumps / (variance_of(energy) * real(energy.size() - 1));
}

std::vector<std::string> chains_of_low_ebfmi(const Draws& draws) {
  std::vector<std::string> low;
  const Vector* energy = draws.find_statistic(statistic::kEnergy);
  if (!energy || draws.count < kShortestForEbfmi) return low;
  for (size_t chain = 0; chain < draws.chains; ++chain) {
    const double fraction = ebfmi({&(*energy)[chain * draws.count], draws.count});
    if (fraction < kLowestEbfmi)
      low.push_back(text("chain ", draws.first_chain + chain, " (", fixed(fraction, 2), ")"));
  }
  return low;
}

}  // namespace

void add_sampler_warnings(const Draws& draws, Warnings& warnings) {
  const bool hamiltonian = draws.find_statistic(statistic::kDivergent) != nullptr;
  const std::string_view ending = hamiltonian ? ", each ending its trajectory as a divergence" : "";
  if (const size_t count = total_of(draws, statistic::kNanCount)) {
    warnings.push_back(text("The density or its gradient was NaN at ", counted(count, "point"), ", which were rejected",
                            ending,
                            ". If they lie outside the support, declare bounds with sampling_target_set_bounds; "
                            "otherwise mend the callback, since the draws leave that region out."));
  }
  const Divergences divergences = divergences_of(draws);
  if (const size_t count = divergences.at_walls) {
    warnings.push_back(
        text("The sampler met zero density in ", share_of_draws(count, draws), ending,
             ". A gradient cannot see such a wall, so mixing is slow. If the support is limited, "
             "declare bounds with sampling_target_set_bounds. If they are declared, the mass may lie so near "
             "one that it rounds onto it: reparameterise."));
  }
  if (const size_t count = divergences.unexplained) {
    warnings.push_back(text(share_of_draws(count, draws),
                            " were divergent, so the chains may miss a region of high curvature and be biased. Raise "
                            "\"target_acceptance\", reparameterise the model, or check the gradient."));
  }
  if (const size_t count = total_of(draws, statistic::kDepthLimited)) {
    warnings.push_back(text(share_of_draws(count, draws),
                            " hit the tree depth limit, which slows mixing. Raise \"max_depth\" or \"warmup\", or "
                            "reparameterise the model."));
  }
  const Vector* acceptance = draws.find_statistic(statistic::kAcceptance);
  if (acceptance && mean_of(*acceptance) < kLowestAcceptance) {
    warnings.push_back(text("Only ", significant(100 * mean_of(*acceptance), 2),
                            "% of proposals were accepted, so the chains hardly move. Propose smaller steps, or let a "
                            "longer warm-up tune them."));
  }
  if (const auto low = chains_of_low_ebfmi(draws); !low.empty()) {
    warnings.push_back(text("E-BFMI is below ", kLowestEbfmi, " in ", listed(low),
                            ", so the energy changes slowly and the tails may be poorly explored. Reparameterise the "
                            "model, for instance to a non-centred form."));
  }
}

}  // namespace sampling
