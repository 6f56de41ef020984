// Warnings about the cells of a table of estimates.
#pragma once

#include "results/codes/entry.hpp"

namespace sampling {

inline constexpr auto kCellWarnings = std::to_array<WarningEntry>({
    {"too_few_values", "", "There are too few draws, points or estimates for some cells, which are NaN.",
     "Supply more. The text says how many are needed."},
    {"undefined_estimate", "The rows.",
     "An estimate is NaN. No observation has both a value and a weight, a denominator is 0, or your statistic returned "
     "no number.",
     "Look for missing values and empty domains, and merge domains that are too small."},
    {"undefined_se", "The rows.",
     "A standard error could not be computed. There are too few points, the squares of the values overflow, or an "
     "unbiased estimate of the variance came out negative.",
     "Take a larger sample, or rescale the values. For a survey, try the other form of joint probabilities or another "
     "\"lonely_psu\"."},
    {"variance_out_of_range", "The rows.",
     "The variance of a stream is too large or too small for a double. Its mean and sd are still right, unless release "
     "1.0 stored the moments.",
     "Change the units of the values, to bring them nearer to 1."},
    {"heavy_tails", "The coordinates of a summary of draws, or the rows of an estimate.",
     "A tail of the values falls off so slowly that a few of them decide the moments. The text gives the tail's Pareto "
     "shape k. Above 0.5 the variance is infinite, so the sd, the standard errors and any interval are too small. From "
     "1 there is no mean either.",
     "For draws, report the median and other quantiles, which are not affected, and look for a parameter that the data "
     "and its prior hardly constrain. For an integrand whose mean you know to exist, use importance sampling or a "
     "change of variable that bounds it."},
    {"zero_se", "The rows.",
     "A standard error is 0, or only rounding error. Unless the quantity is known exactly, the sample has missed "
     "whatever makes it vary, and any interval is too narrow.",
     "Ignore this if the design or a calibration fixes the quantity. Otherwise take a larger sample, or use importance "
     "sampling for a rare event."},
    {"zero_df", "The rows.",
     "There are no degrees of freedom, because no stratum has two primary sampling units (PSUs) with observations in "
     "the domain. The interval is undefined and the standard error is not to be trusted.",
     "Merge the domain with a similar one."},
    {"undefined_interval", "The rows.",
     "A confidence interval could not be formed. The sample is too small for the level asked, all its values are "
     "equal, or the bootstrap's BCa correction is undefined.",
     "Take a larger sample or lower \"level\". For the bootstrap, set \"interval\" to \"percentile\"."},
    {"undefined_deff", "The rows.",
     "The design effect is NaN, because the simple random sample that it compares with has no positive variance. The "
     "other cells are not affected.",
     "If the weights are scaled and do not sum to the population, set \"deff_baseline\" to \"with_replacement\"."},
    {"extreme_proportion", "The rows.",
     "A proportion is 0 or 1, where the standard error is 0 and says nothing. The interval is Korn and Graubard's, "
     "computed as if the observations were independent.",
     "Report the interval and not the standard error. In a clustered sample, expect the interval to be too narrow."},
    {"dropped_replicates", "The rows.",
     "The statistic was undefined in some replicates. They were left out, which can make the standard error too small.",
     "Merge small domains, or use a statistic that is defined for every resample."},
    {"few_replicates", "The rows.",
     "A limit of a bootstrap interval rests on five replicates or fewer, so it changes much from seed to seed.",
     "Raise \"replicates\"."},
    {"replicates_at_edge", "The rows.",
     "The bootstrap's replicates pile up at an edge that the sample itself sets, as those of a maximum, a range or an "
     "extreme quantile do. No resample can pass that edge, though the true value may lie beyond it. The interval and "
     "the standard error are too small, however many replicates there are.",
     "Choose a less extreme statistic, take a larger sample, or fit a model to the tail. Ignore this if you know that "
     "the population has nothing beyond the edge."},
    {"tied_replicates", "The rows.",
     "Many of the bootstrap's replicates equal the estimate, as when a statistic is clipped or the data have ties. The "
     "basic interval mirrors the replicates about the estimate, so it may then lie on the wrong side.",
     "Set \"interval\" to \"percentile\", or leave it at its default."},
    {"result_out_of_range", "The rows.",
     "A result is too large or too small for a double, as the variance of values near 1e-170 is. It reads as 0, "
     "infinity or NaN, or has lost most of its digits. The other cells of the row are right.",
     "Change the units of the values or weights, to bring them nearer to 1."},
});

}  // namespace sampling
