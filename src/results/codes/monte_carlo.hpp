// Warnings about weights and Monte Carlo estimates.
#pragma once

#include "results/codes/entry.hpp"

namespace sampling {

inline constexpr auto kMonteCarloWarnings = std::to_array<WarningEntry>({
    {"high_pareto_k", "The rows.",
     "The weights have so heavy a tail that a few draws dominate. The estimates and their errors are unreliable, and "
     "more draws help very slowly.",
     "Use a proposal that is wider, or that has heavier tails."},
    {"undefined_pareto_k", "The rows.",
     "The largest weights are too few or tied, so the heaviness of their tail could not be checked.",
     "Take more draws. If the weights can take only a few values, they have no tail and you can ignore this."},
    {"resampled", "",
     "The draws were resampled from weighted ones. They hold repeats, so errors computed from them may be too small.",
     "Estimate from the weighted draws, and keep the resampled ones for plots."},
    {"unproven_envelope", "",
     "The constant of a rejection sampler was found by search. Wherever the target rises above the envelope "
     "unnoticed, the draws are too few.",
     "Make sure that the proposal's tails are as heavy as the target's, or give a constant that you have proved."},
    {"dominant_point", "The rows.",
     "One point gives over a fifth of the variance of an estimate, or over half with Sobol points. The true variance "
     "may be infinite, and the standard "
     "error too small.",
     "Take more points, or use importance sampling to visit the region that matters more often."},
    {"target_se_missed", "The rows whose error is still too large.",
     "The limit on points was reached before the wanted standard error. The estimates and errors given are valid.",
     "Raise \"count\", or reduce the variance with \"points\" or \"control_means\"."},
    {"wrong_control_mean", "The output of the integrand.",
     "The mean of a control variate is over six standard errors from the value in \"control_means\". A wrong value "
     "moves the estimates and leaves their errors small.",
     "Check the value. If it is right, the control is too skewed for so few points, so take more."},
});

}  // namespace sampling
