// Warnings about chains and draws.
#pragma once

#include "results/codes/entry.hpp"

namespace sampling {

inline constexpr auto kChainWarnings = std::to_array<WarningEntry>({
    {"divergences", "The chains that diverged.",
     "Some Hamiltonian trajectories became unstable, which happens where the density curves more sharply than the step "
     "size can follow. The chains may be missing that region, so even a few divergences can mean biased estimates.",
     "Raise \"target_acceptance\" to 0.95 or 0.99. If divergences remain, check the gradient with "
     "`sampling_target_check_gradient`, and then reparameterise the model, for instance to a non-centred form."},
    {"high_rhat", "The coordinates whose R-hat is above 1.01.",
     "The chains disagree with each other, or the first half of a chain disagrees with the second. They have not yet "
     "explored the same distribution, so do not use the estimates.",
     "Run a longer warm-up and take more draws. If R-hat stays high, plot each chain and look for several modes."},
    {"low_ess",
     "The coordinates or rows whose effective sample size (ESS) is low. A warning about weights or a walk has none.",
     "The draws are worth fewer than 100 independent ones for each chain, because they are correlated or unequally "
     "weighted. The estimates are imprecise, and their standard errors are themselves unreliable.",
     "Take more draws, or walk further in a network. For weighted draws, use a proposal that is nearer the target."},
    {"depth_limit", "The chains that reached the limit.",
     "NUTS cut some trajectories short at \"max_depth\". That slows mixing but does not bias the draws.",
     "Raise \"max_depth\", give warm-up longer to learn the scales, or reparameterise the model."},
    {"low_ebfmi", "The chains whose E-BFMI is below 0.3.",
     "The estimated Bayesian fraction of missing information (E-BFMI) is low: the energy of a chain changes slowly "
     "from draw to draw, so the tails may be poorly explored.",
     "Reparameterise the model, for instance to a non-centred form, or give heavy-tailed parameters firmer priors."},
    {"low_acceptance", "",
     "Fewer than 2% of the proposals of all chains together were accepted, so the chains hardly move.",
     "Propose smaller steps or likelier points. If the method tunes itself, give it a longer warm-up."},
    {"stuck_chains", "The coordinates that are stuck, and then the chains in which they are.",
     "A chain never left one value of a coordinate, though the draws as a whole vary. Do not use the estimates.",
     "Check the density near that chain's values, and the starting points."},
    {"separate_lattices", "The coordinates.",
     "The chains move by whole steps from starts with different fractional parts, so no two visit the same states.",
     "For discrete states, give whole numbers in the option \"start\"."},
    {"constant_draws", "The coordinates.", "Every draw of a coordinate is the same, so its diagnostics are undefined.",
     "Ignore this if the quantity is meant to be constant. Otherwise check the density and the starting points."},
    {"non_finite_draws", "The coordinates.",
     "Some draws are NaN or infinite, so their moments and some diagnostics are undefined.",
     "Find where those values arise. Quantities that you derived from the draws are the usual source."},
    {"capped_ess", "The coordinates.",
     "Successive draws are so negatively correlated that the effective sample size (ESS) reached its cap, which is "
     "S log10(S) for S draws. The mean may be more precise than the summary says.",
     "Nothing is wrong. Set \"cap_ess\" to 0 to see the uncapped figure."},
    {"undefined_diagnostics", "The coordinates.",
     "An effective sample size or a Monte Carlo error is NaN, because the draws take too few distinct values, "
     "alternate too regularly, or have too little weight.",
     "For a discrete quantity, judge by the columns ess_bulk and rhat. For weighted draws, take more."},
    {"identical_chains", "Each chain that is the same as another.",
     "Combined draws hold copies of one chain. Copies agree perfectly, so the diagnostics look better than they are.",
     "Give each sampler its own seed, or its own \"first_chain\"."},
    {"identical_parts", "Each part that begins as another does.",
     "Parts that were concatenated begin with the same draws, so the standard errors are too small.",
     "Give each part its own seed, and do not pass one part twice."},
});

}  // namespace sampling
