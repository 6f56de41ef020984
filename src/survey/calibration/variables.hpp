// Rewriting the variables among the controls so that least squares on them keeps its precision. Weights that meet the
// new controls meet the old ones, and the residuals from both are the same.
#pragma once

#include <span>
#include <vector>

#include "core/progress.hpp"
#include "survey/calibration/auxiliary.hpp"
#include "survey/calibration/controls.hpp"

namespace sampling {

// Centres and scales the variables. If some are nearly collinear, as a year, its square and its cube are, each is
// replaced by what the margins and the variables before it cannot predict. One that is redundant becomes 0 if its
// total agrees with theirs, and otherwise stays, so that the calibration fails and names it. `margins` has the other
// controls.
void condition_variables(std::span<Variable> variables, const Auxiliary& margins, std::span<const double> weights,
                         double tolerance, Pulse& pulse);

}  // namespace sampling
