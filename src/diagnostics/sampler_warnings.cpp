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
  return values ? static_cast<size_t>(std::fmin(std::fmax(sum_of(*values), 0), 0x1p63))
                : 0;  // stored draws may hold anything
}

std::string share_of_draws(size_t count, const Draws& draws) {
  const size_t all = draws.chains * draws.count;
  return text(count, " of ", all, " draws (", significant(100 * real(count) / real(all), 3), "%)");
}

// The chains that have a draw whose index meets the condition.
Subjects chains_where(const Draws& draws, const auto& condition) {
  Subjects chains;
  for (size_t chain = 0; chain < draws.chains; ++chain) {
    size_t draw = 0;
    while (draw < draws.count && !condition(chain * draws.count + draw)) ++draw;
    if (draw < draws.count) chains.push_back(draws.chain_subject(chain));
  }
  return chains;
}

Subjects chains_with(const Draws& draws, std::string_view name) {
  const Vector& values = *draws.find_statistic(name);
  return chains_where(draws, [&](size_t i) { return values[i] > 0; });
}

// A trajectory that ends at a rejected point is divergent too, but its cause and mend differ.
void warn_of_walls(const Draws& draws, std::string_view ending, Warnings& warnings) {
  const Vector* divergent = draws.find_statistic(statistic::kDivergent);
  const Vector* by_energy = draws.find_statistic(statistic::kEnergyDivergent);
  const Vector* zeros = draws.find_statistic(statistic::kZeroDensityCount);
  if (!divergent || !by_energy || !zeros) return;
  const auto at_wall = [&](size_t i) { return (*divergent)[i] > (*by_energy)[i] && (*zeros)[i] > 0; };
  size_t count = 0;
  for (size_t i = 0; i < draws.size(); ++i) count += at_wall(i);
  if (count == 0) return;
  warnings.push_back(
      {"zero_density",
       text("The sampler met zero density in ", share_of_draws(count, draws), ending,
            ". A gradient cannot see such a wall, so mixing is slow. If the support is limited, "
            "declare bounds with sampling_target_set_bounds. If they are declared, the mass may lie so near "
            "one that it rounds onto it: reparameterise."),
       chains_where(draws, at_wall)});
}

// A random scan of Gibbs leaves it NaN in a sweep that proposed nothing.
double mean_acceptance(const Draws& draws) {
  const Vector* acceptance = draws.find_statistic(statistic::kAcceptance);
  double sum = 0;
  double count = 0;
  for (size_t i = 0; acceptance && i < draws.size(); ++i) {
    if (std::isnan((*acceptance)[i])) continue;
    sum += (*acceptance)[i];
    ++count;
  }
  return sum / count;
}

// The estimated Bayesian fraction of missing information: how far a fresh momentum moves the energy, against how far
// the energy ranges.
double ebfmi(std::span<const double> energy) {
  double jumps = 0;
  for (size_t i = 1; i < energy.size(); ++i) jumps += square(energy[i] - energy[i - 1]);
  return jumps / (variance_of(energy) * real(energy.size() - 1));
}

void warn_of_low_ebfmi(const Draws& draws, Warnings& warnings) {
  const Vector* energy = draws.find_statistic(statistic::kEnergy);
  if (!energy || draws.count < kShortestForEbfmi) return;
  const auto fraction = [&](size_t chain) { return ebfmi({&(*energy)[chain * draws.count], draws.count}); };
  Subjects low;
  for (size_t chain = 0; chain < draws.chains; ++chain) {
    if (fraction(chain) < kLowestEbfmi) low.push_back(draws.chain_subject(chain));
  }
  const auto with_fraction = [&](const Subject& chain) {
    return text("chain ", chain.name, " (", fixed(fraction(static_cast<size_t>(chain.index) - draws.first_chain), 2),
                ")");
  };
  warn_of(std::move(low), "low_ebfmi", text("E-BFMI is below ", kLowestEbfmi, " in "),
          text(", so the energy changes slowly and the tails may be poorly explored. Reparameterise the model, for "
               "instance to a non-centred form.",
               kHowChainsCount),
          warnings, with_fraction);
}

}  // namespace

void add_sampler_warnings(const Draws& draws, Warnings& warnings) {
  const bool hamiltonian = draws.find_statistic(statistic::kEnergy) != nullptr;
  const std::string_view ending = hamiltonian ? ", each ending its trajectory as a divergence" : "";
  if (const size_t count = total_of(draws, statistic::kNanCount)) {
    warnings.push_back(
        {"nan_density",
         text("The density or its gradient was NaN at ", counted(count, "point"), ", which were rejected", ending,
              ". If they lie outside the support, declare bounds with sampling_target_set_bounds; "
              "otherwise mend the callback, since the draws leave that region out."),
         chains_with(draws, statistic::kNanCount)});
  }
  warn_of_walls(draws, ending, warnings);
  if (const size_t count = total_of(draws, statistic::kEnergyDivergent)) {
    warnings.push_back({"divergences",
                        text(share_of_draws(count, draws),
                             " were divergent, so the chains may miss a region of high curvature and be biased. Raise "
                             "\"target_acceptance\" (of the block, in Gibbs sampling), reparameterise the model, or "
                             "check the gradient."),
                        chains_with(draws, statistic::kEnergyDivergent)});
  }
  if (const size_t count = total_of(draws, statistic::kDepthLimited)) {
    warnings.push_back({"depth_limit",
                        text(share_of_draws(count, draws),
                             " hit the tree depth limit, which slows mixing. Raise \"max_depth\" or \"warmup\", or "
                             "reparameterise the model."),
                        chains_with(draws, statistic::kDepthLimited)});
  }
  if (const double acceptance = mean_acceptance(draws); acceptance < kLowestAcceptance) {
    warnings.push_back(
        {"low_acceptance",
         text("Only ", significant(100 * acceptance, 2),
              "% of proposals were accepted, so the chains hardly move. Propose smaller steps or likelier "
              "points, or give a tuned method a longer warm-up.")});
  }
  warn_of_low_ebfmi(draws, warnings);
}

}  // namespace sampling
