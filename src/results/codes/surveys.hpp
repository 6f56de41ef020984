// Warnings about surveys, plans and streams.
#pragma once

#include "results/codes/entry.hpp"

namespace sampling {

inline constexpr auto kSurveyWarnings = std::to_array<WarningEntry>({
    {"small_strata", "The strata of fewer than 10 observations, if you gave strata.",
     "The ordinary bootstrap shows only (n - 1) / n of the variance of a stratum of n observations, and here n is "
     "below 10.",
     "Make a design and call `sampling_design_make_replicates`, which corrects for that."},
    {"undercoverage", "The stage of a frame or the strata of a reservoir. A network sample gives none.",
     "Part of the population could never be drawn, so the estimates leave it out: units of size 0, items of weight 0, "
     "isolated nodes, or nodes that a callback could not list.",
     "Give every unit a small positive size or weight, or state the estimates as being of the rest of the population."},
    {"systematic_selection", "The stage.",
     "A systematic sample has no unbiased estimate of variance. The standard errors treat the frame as in random "
     "order, so they are too large if it has a trend, and may be too small if it is periodic.",
     "Accept cautious errors for a frame that you sorted on purpose. Otherwise select by another method."},
    {"negative_weights", "The observations.",
     "Calibration made some weights negative, so an estimate can lie outside the range of the data.",
     "Start again from the uncalibrated design, with \"low\" set to 0 or with the method \"rake\"."},
    {"impossible_joint_probabilities", "The observations that are in such a pair.",
     "The joint probability of a pair is below the least that their own inclusion probabilities allow.",
     "Ignore a small shortfall that comes from an approximation. Otherwise correct the matrix, since the standard "
     "errors are wrong."},
    {"later_stages_ignored", "",
     "The replicates correct for a finite population of primary sampling units (PSUs) but leave out the later stages. "
     "The standard errors are too small unless only a small share of the PSUs was drawn.",
     "Estimate without replicates. Linearisation covers every stage."},
    {"suspect_replicate_weights", "",
     "The replicate weights do not average to the full-sample weights. They may be multipliers, which would make the "
     "standard errors wrong.",
     "See the survey's documentation. If they are multipliers, multiply them by the full-sample weights first."},
    {"missing_values", "The observations that are missing.",
     "A mean was divided by a known \"population_size\", so each missing value counts as 0.",
     "Leave the units with missing values out of \"population_size\", or do not give that option."},
    {"repeated_ids", "The strata whose sample holds a repeated id, if any does.",
     "Some ids came to a reservoir more than once. The sample is of distinct ids, but a simple reservoir counts every "
     "item, so its totals are too high.",
     "Remove the repeats, or use the method \"weighted\" with equal weights, which counts each id once."},
    {"assumed_equal_means", "",
     "A plan was made without the means of its strata, so it takes them to be equal. If they differ, simple random "
     "sampling is less precise than the plan shows.",
     "Give rough means, from a pilot or an earlier survey."},
    {"infeasible_design", "The row.",
     "A design in a plan cannot take the sample size asked for or needed, so its row is NaN.",
     "Choose a size within the range that the text gives, allow a wider margin, or lower \"at_least\"."},
    {"constant_population", "",
     "Every value in the population is the same, so there is no variance to divide between groups.",
     "Check that you passed the right variable."},
});

}  // namespace sampling
