// Every kind of warning. The table also yields docs/warnings.md. A name that has been released never changes.
#pragma once

#include <array>
#include <string_view>

namespace sampling {

struct WarningEntry {
  std::string_view topic;  // the heading that it goes under
  const char* name;
  std::string_view subjects;  // empty if it has none
  std::string_view meaning;
  std::string_view advice;
};

namespace topic {
inline constexpr std::string_view kAny = "Any call";
inline constexpr std::string_view kChains = "Chains and draws";
inline constexpr std::string_view kDensities = "Densities and gradients";
inline constexpr std::string_view kMonteCarlo = "Weights and Monte Carlo estimates";
inline constexpr std::string_view kCells = "Estimates and their errors";
inline constexpr std::string_view kSurveys = "Surveys, plans and streams";
inline constexpr std::string_view kNetworks = "Networks";
}  // namespace topic

inline constexpr auto kWarningEntries = std::to_array<WarningEntry>({
    {topic::kAny, "idle_option", "The option.",
     "You gave an option that does nothing, given the other options or the inputs. The result is the same as without "
     "it.",
     "The text says why the option did nothing. Remove the option, or change the setting that makes it idle."},
    {topic::kAny, "other", "", "Stored draws hold a warning whose code this release does not know.",
     "Read the text, or open the draws with the release that saved them."},

    {topic::kChains, "divergences", "The chains that diverged.",
     "Some Hamiltonian trajectories became unstable, which happens where the density curves more sharply than the step "
     "size can follow. The chains may be missing that region, so even a few divergences can mean biased estimates.",
     "Raise \"target_acceptance\" to 0.95 or 0.99. If divergences remain, check the gradient with "
     "`sampling_target_check_gradient`, and then reparameterise the model, for instance to a non-centred form."},
    {topic::kChains, "high_rhat", "The coordinates whose R-hat is above 1.01.",
     "The chains disagree with each other, or the first half of a chain disagrees with the second. They have not yet "
     "explored the same distribution, so do not use the estimates.",
     "Run a longer warm-up and take more draws. If R-hat stays high, plot each chain and look for several modes."},
    {topic::kChains, "low_ess",
     "The coordinates or rows whose effective sample size (ESS) is low. A warning about weights or a walk has none.",
     "The draws are worth fewer than 100 independent ones for each chain, because they are correlated or unequally "
     "weighted. The estimates are imprecise, and their standard errors are themselves unreliable.",
     "Take more draws, or walk further in a network. For weighted draws, use a proposal that is nearer the target."},
    {topic::kChains, "depth_limit", "The chains that reached the limit.",
     "NUTS cut some trajectories short at \"max_depth\". That slows mixing but does not bias the draws.",
     "Raise \"max_depth\", give warm-up longer to learn the scales, or reparameterise the model."},
    {topic::kChains, "low_ebfmi", "The chains whose E-BFMI is below 0.3.",
     "The estimated Bayesian fraction of missing information (E-BFMI) is low: the energy of a chain changes slowly "
     "from draw to draw, so the tails may be poorly explored.",
     "Reparameterise the model, for instance to a non-centred form, or give heavy-tailed parameters firmer priors."},
    {topic::kChains, "low_acceptance", "",
     "Fewer than 2% of the proposals of all chains together were accepted, so the chains hardly move.",
     "Propose smaller steps or likelier points. If the method tunes itself, give it a longer warm-up."},
    {topic::kChains, "stuck_chains", "The coordinates that are stuck, and then the chains in which they are.",
     "A chain never left one value of a coordinate, though the draws as a whole vary. Do not use the estimates.",
     "Check the density near that chain's values, and the starting points."},
    {topic::kChains, "separate_lattices", "The coordinates.",
     "The chains move by whole steps from starts with different fractional parts, so no two visit the same states.",
     "For discrete states, give whole numbers in the option \"start\"."},
    {topic::kChains, "constant_draws", "The coordinates.",
     "Every draw of a coordinate is the same, so its diagnostics are undefined.",
     "Ignore this if the quantity is meant to be constant. Otherwise check the density and the starting points."},
    {topic::kChains, "non_finite_draws", "The coordinates.",
     "Some draws are NaN or infinite, so their moments and some diagnostics are undefined.",
     "Find where those values arise. Quantities that you derived from the draws are the usual source."},
    {topic::kChains, "capped_ess", "The coordinates.",
     "Successive draws are so negatively correlated that the effective sample size (ESS) reached its cap, which is "
     "S log10(S) for S draws. The mean may be more precise than the summary says.",
     "Nothing is wrong. Set \"cap_ess\" to 0 to see the uncapped figure."},
    {topic::kChains, "undefined_diagnostics", "The coordinates.",
     "An effective sample size or a Monte Carlo error is NaN, because the draws take too few distinct values, "
     "alternate too regularly, or have too little weight.",
     "For a discrete quantity, judge by the columns ess_bulk and rhat. For weighted draws, take more."},
    {topic::kChains, "identical_chains", "Each chain that is the same as another.",
     "Combined draws hold copies of one chain. Copies agree perfectly, so the diagnostics look better than they are.",
     "Give each sampler its own seed, or its own \"first_chain\"."},
    {topic::kChains, "identical_parts", "Each part that begins as another does.",
     "Parts that were concatenated begin with the same draws, so the standard errors are too small.",
     "Give each part its own seed, and do not pass one part twice."},

    {topic::kDensities, "nan_density", "The chains that met NaN, if the draws are from MCMC.",
     "The density or its gradient was NaN at some points. They were rejected, so the draws leave that region out.",
     "If the points lie outside the support, declare bounds with `sampling_target_set_bounds`. Otherwise fix the "
     "callback."},
    {topic::kDensities, "nan_in_warmup", "",
     "The density or its gradient was NaN at some points during warm-up, and they were rejected. That is harmless if "
     "it comes from overflow far in the tails, which early steps often reach.",
     "If \"nan_density\" is reported too, or NaN can arise at plausible values, fix the callback or declare bounds."},
    {topic::kDensities, "zero_density", "The chains that met zero density.",
     "Hamiltonian trajectories ran into a region of zero density. A gradient gives no notice of such a wall, so "
     "mixing is slow.",
     "Declare the support with `sampling_target_set_bounds`. If it is declared already, reparameterise the model."},
    {topic::kDensities, "near_bound", "The coordinates.",
     "Some draws lie within rounding error of a bound. Any mass that is nearer still cannot be represented, so the "
     "draws may be biased.",
     "Sample a transformed coordinate, such as the logarithm of the distance to the bound."},
    {topic::kDensities, "wrong_gradient", "The coordinates.",
     "The gradient callback disagrees with finite differences of the density.",
     "Check the derivative, and that the callback writes every entry of the gradient."},
    {topic::kDensities, "unchecked_gradient", "The coordinates.",
     "No finite difference could be taken, because the density is zero or NaN right beside the point.",
     "Check the gradient at another point."},

    {topic::kMonteCarlo, "high_pareto_k", "The rows.",
     "The weights have so heavy a tail that a few draws dominate. The estimates and their errors are unreliable, and "
     "more draws help very slowly.",
     "Use a proposal that is wider, or that has heavier tails."},
    {topic::kMonteCarlo, "undefined_pareto_k", "The rows.",
     "The largest weights are too few or tied, so the heaviness of their tail could not be checked.",
     "Take more draws. If the weights can take only a few values, they have no tail and you can ignore this."},
    {topic::kMonteCarlo, "resampled", "",
     "The draws were resampled from weighted ones. They hold repeats, so errors computed from them may be too small.",
     "Estimate from the weighted draws, and keep the resampled ones for plots."},
    {topic::kMonteCarlo, "unproven_envelope", "",
     "The constant of a rejection sampler was found by search. Wherever the target rises above the envelope "
     "unnoticed, the draws are too few.",
     "Make sure that the proposal's tails are as heavy as the target's, or give a constant that you have proved."},
    {topic::kMonteCarlo, "dominant_point", "The rows.",
     "One point gives over a fifth of the variance of an estimate. The true variance may be infinite, and the standard "
     "error too small.",
     "Take more points, or use importance sampling to visit the region that matters more often."},
    {topic::kMonteCarlo, "target_se_missed", "The rows whose error is still too large.",
     "The limit on points was reached before the wanted standard error. The estimates and errors given are valid.",
     "Raise \"count\", or reduce the variance with \"points\" or \"control_means\"."},
    {topic::kMonteCarlo, "wrong_control_mean", "The output of the integrand.",
     "The mean of a control variate is over six standard errors from the value in \"control_means\". A wrong value "
     "moves the estimates and leaves their errors small.",
     "Check the value. If it is right, the control is too skewed for so few points, so take more."},

    {topic::kCells, "too_few_values", "", "There are too few draws, points or estimates for some cells, which are NaN.",
     "Supply more. The text says how many are needed."},
    {topic::kCells, "undefined_estimate", "The rows.",
     "An estimate is NaN. No observation has both a value and a weight, a denominator is 0, or your statistic returned "
     "no number.",
     "Look for missing values and empty domains, and merge domains that are too small."},
    {topic::kCells, "undefined_se", "The rows.",
     "A standard error could not be computed. There are too few points, the squares of the values overflow, or an "
     "unbiased estimate of the variance came out negative.",
     "Take a larger sample, or rescale the values. For a survey, try the other form of joint probabilities or another "
     "\"lonely_psu\"."},
    {topic::kCells, "variance_out_of_range", "The rows.",
     "The squares of the values in a stream overflowed or underflowed, so their variance is lost.",
     "Change the units of the values, to bring them nearer to 1."},
    {topic::kCells, "zero_se", "The rows.",
     "A standard error is 0, or only rounding error. Unless the quantity is known exactly, the sample has missed "
     "whatever makes it vary, and any interval is too narrow.",
     "Ignore this if the design or a calibration fixes the quantity. Otherwise take a larger sample, or use importance "
     "sampling for a rare event."},
    {topic::kCells, "zero_df", "The rows.",
     "There are no degrees of freedom, because no stratum has two primary sampling units (PSUs) with observations in "
     "the domain. The interval is undefined and the standard error is not to be trusted.",
     "Merge the domain with a similar one."},
    {topic::kCells, "undefined_interval", "The rows.",
     "A confidence interval could not be formed. The sample is too small for the level asked, all its values are "
     "equal, or the bootstrap's BCa correction is undefined.",
     "Take a larger sample or lower \"level\". For the bootstrap, set \"interval\" to \"percentile\"."},
    {topic::kCells, "undefined_deff", "The rows.",
     "The design effect is NaN, because the simple random sample that it compares with has no positive variance. The "
     "other cells are not affected.",
     "If the weights are scaled and do not sum to the population, set \"deff_baseline\" to \"with_replacement\"."},
    {topic::kCells, "extreme_proportion", "The rows.",
     "A proportion is 0 or 1, where the standard error is 0 and says nothing. The interval is Korn and Graubard's, "
     "computed as if the observations were independent.",
     "Report the interval and not the standard error. In a clustered sample, expect the interval to be too narrow."},
    {topic::kCells, "dropped_replicates", "The rows.",
     "The statistic was undefined in some replicates. They were left out, which can make the standard error too small.",
     "Merge small domains, or use a statistic that is defined for every resample."},
    {topic::kCells, "few_replicates", "The rows.",
     "A limit of a bootstrap interval rests on five replicates or fewer, so it changes much from seed to seed.",
     "Raise \"replicates\"."},

    {topic::kSurveys, "small_strata", "The strata of fewer than 10 observations, if you gave strata.",
     "The ordinary bootstrap shows only (n - 1) / n of the variance of a stratum of n observations, and here n is "
     "below 10.",
     "Make a design and call `sampling_design_make_replicates`, which corrects for that."},
    {topic::kSurveys, "undercoverage",
     "The stage of a frame or the strata of a reservoir. A network sample gives none.",
     "Part of the population could never be drawn, so the estimates leave it out: units of size 0, items of weight 0, "
     "isolated nodes, or nodes that a callback could not list.",
     "Give every unit a small positive size or weight, or state the estimates as being of the rest of the population."},
    {topic::kSurveys, "systematic_selection", "The stage.",
     "A systematic sample has no unbiased estimate of variance. The standard errors treat the frame as in random "
     "order, so they are too large if it has a trend, and may be too small if it is periodic.",
     "Accept cautious errors for a frame that you sorted on purpose. Otherwise select by another method."},
    {topic::kSurveys, "negative_weights", "The observations.",
     "Calibration made some weights negative, so an estimate can lie outside the range of the data.",
     "Start again from the uncalibrated design, with \"low\" set to 0 or with the method \"rake\"."},
    {topic::kSurveys, "impossible_joint_probabilities", "The observations that are in such a pair.",
     "The joint probability of a pair is below the least that their own inclusion probabilities allow.",
     "Ignore a small shortfall that comes from an approximation. Otherwise correct the matrix, since the standard "
     "errors are wrong."},
    {topic::kSurveys, "later_stages_ignored", "",
     "The replicates correct for a finite population of primary sampling units (PSUs) but leave out the later stages. "
     "The standard errors are too small unless only a small share of the PSUs was drawn.",
     "Estimate without replicates. Linearisation covers every stage."},
    {topic::kSurveys, "suspect_replicate_weights", "",
     "The replicate weights do not average to the full-sample weights. They may be multipliers, which would make the "
     "standard errors wrong.",
     "See the survey's documentation. If they are multipliers, multiply them by the full-sample weights first."},
    {topic::kSurveys, "missing_values", "The observations that are missing.",
     "A mean was divided by a known \"population_size\", so each missing value counts as 0.",
     "Leave the units with missing values out of \"population_size\", or do not give that option."},
    {topic::kSurveys, "repeated_ids", "The strata whose sample holds a repeated id, if any does.",
     "Some ids came to a reservoir more than once. The sample is of distinct ids, but a simple reservoir counts every "
     "item, so its totals are too high.",
     "Remove the repeats, or use the method \"weighted\" with equal weights, which counts each id once."},
    {topic::kSurveys, "assumed_equal_means", "",
     "A plan was made without the means of its strata, so it takes them to be equal. If they differ, simple random "
     "sampling is less precise than the plan shows.",
     "Give rough means, from a pilot or an earlier survey."},
    {topic::kSurveys, "infeasible_design", "The row.",
     "A design in a plan cannot take the sample size asked for or needed, so its row is NaN.",
     "Choose a size within the range that the text gives, allow a wider margin, or lower \"at_least\"."},
    {topic::kSurveys, "constant_population", "",
     "Every value in the population is the same, so there is no variance to divide between groups.",
     "Check that you passed the right variable."},

    {topic::kNetworks, "not_probability_sample", "",
     "The chance of each node to be sampled is unknown. The value describes the sample alone, and has no standard "
     "error or interval.",
     "The text gives the reason. Finish the sample, or draw it by a method that has an estimator."},
    {topic::kNetworks, "disconnected_graph", "",
     "The graph has several components, and a crawl stays in those of its seeds. The estimate mixes them in no set "
     "proportion.",
     "Use a random walk with \"jump_weight\", which reaches every component."},
    {topic::kNetworks, "frontier_exhausted", "",
     "No node was left to visit before the sample reached its size or its last wave.",
     "Start from more seeds, or let each node refer more of its neighbours."},
    {topic::kNetworks, "depleted_population", "",
     "A respondent-driven sample holds over 5% of the nodes. The well connected ones are being used up, so weighting "
     "by degree overcorrects.",
     "Give the number of nodes in \"population_size\"."},
    {topic::kNetworks, "short_walks", "",
     "The walkers are many and short, so the estimate may lean towards their seeds by more than its standard error.",
     "Use fewer walkers, or leave out the first half of the waves with \"first_wave\"."},
    {topic::kNetworks, "few_seeds", "",
     "Too few seeds have recruits for their trees to be compared. The standard error comes from parts of the trees, "
     "and is too small if the network has communities.",
     "Start from more seeds."},
});

}  // namespace sampling
