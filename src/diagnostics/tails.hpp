// Telling that draws come from a distribution with no variance.
#pragma once

#include <functional>
#include <span>

#include "core/progress.hpp"
#include "results/warning.hpp"

namespace sampling {

// Whether finite draws reach far enough from their mean for `heavy_tail_shape` to be worth a call.
bool may_have_heavy_tail(double farthest, double sd, double ess);

// The Pareto k of the heavier tail of finite draws that are worth `ess` independent ones. It is 0 unless
// the draws plainly show a k above a half.
double heavy_tail_shape(std::span<const double> values, double ess, Pulse pulse);

// `shape_of` gives that k for each of the subjects.
void warn_of_heavy_tails(Subjects subjects, const std::function<double(size_t index)>& shape_of, Warnings& warnings);

}  // namespace sampling
