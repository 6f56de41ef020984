// Telling that warm-up has run off without limit.
#pragma once

#include <cmath>
#include <span>

#include "core/error.hpp"
#include "mcmc/axes.hpp"
#include "model/density.hpp"

namespace sampling {

[[noreturn]] inline void refuse_improper(const Target& target, size_t coordinate) {
  fail(SAMPLING_BAD_DENSITY, "The density looks improper: ", target.names[coordinate],
       " ran off without limit during warm-up. Give it a prior, or declare bounds.");
}

inline void require_below(double limit, std::span<const double> values, const Target& target) {
  for (size_t i = 0; i < values.size(); ++i) {
    if (!(std::abs(values[i]) < limit)) refuse_improper(target, i);
  }
}

// On a half line, a chain that runs off ends at overflow long before its steps are large.
inline void require_short_of_overflow(const Point& point, Density& density) {
  require_below(1e290, density.constrained(point), density.target());
}

inline void require_bounded(const Axes& axes, const Target& target) {
  for (size_t i = 0; i < axes.dim(); ++i) {
    if (!(axes.reach(i) < 1e90)) refuse_improper(target, i);
  }
}

}  // namespace sampling
