// Warnings about densities and gradients.
#pragma once

#include "results/codes/entry.hpp"

namespace sampling {

inline constexpr auto kDensityWarnings = std::to_array<WarningEntry>({
    {"nan_density", "The chains that met NaN, if the draws are from MCMC.",
     "The density or its gradient was NaN at some points. They were rejected, so the draws leave that region out.",
     "If the points lie outside the support, declare bounds with `sampling_target_set_bounds`. Otherwise fix the "
     "callback."},
    {"nan_in_warmup", "",
     "The density or its gradient was NaN at some points during warm-up, and they were rejected. That is harmless if "
     "it comes from overflow far in the tails, which early steps often reach.",
     "If \"nan_density\" is reported too, or NaN can arise at plausible values, fix the callback or declare bounds."},
    {"zero_density", "The chains that met zero density.",
     "Hamiltonian trajectories ran into a region of zero density. A gradient gives no notice of such a wall, so "
     "mixing is slow.",
     "Declare the support with `sampling_target_set_bounds`. If it is declared already, reparameterise the model."},
    {"near_bound", "The coordinates.",
     "Some draws lie within rounding error of a bound. Any mass that is nearer still cannot be represented, so the "
     "draws may be biased.",
     "Sample a transformed coordinate, such as the logarithm of the distance to the bound."},
    {"wrong_gradient", "The coordinates.", "The gradient callback disagrees with finite differences of the density.",
     "Check the derivative, and that the callback writes every entry of the gradient."},
    {"unchecked_gradient", "The coordinates.",
     "No finite difference could be taken, because the density is zero or NaN right beside the point.",
     "Check the gradient at another point."},
});

}  // namespace sampling
