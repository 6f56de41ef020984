// Telling that warm-up has run off without limit.
#pragma once

#include <cmath>
#include <span>

#include "core/error.hpp"
#include "mcmc/axes.hpp"
#include "model/density.hpp"

namespace sampling {

[[noreturn]] inline void refuse_improper(std::string_view coordinate) {
  fail(SAMPLING_BAD_DENSITY, "The density looks improper: ", coordinate,
       " ran off without limit during warm-up. Give it a prior, or declare bounds.");
}

// For values on the kernel's scale.
inline void require_below(double limit, std::span<const double> values, const Density& density) {
  for (size_t i = 0; i < values.size(); ++i) {
    if (!(std::abs(values[i]) < limit)) refuse_improper(density.name_of(i));
  }
}

// On a half line, a chain that runs off ends at overflow long before its steps are large.
inline void require_short_of_overflow(const Point& point, Density& density) {
  const std::span<const double> x = density.constrained(point);
  for (size_t i = 0; i < x.size(); ++i) {
    if (!(std::abs(x[i]) < 1e290)) refuse_improper(density.domain().names[i]);
  }
}

inline void require_bounded(const Axes& axes, const Density& density) {
  for (size_t i = 0; i < axes.dim(); ++i) {
    if (!(axes.reach(i) < 1e90)) refuse_improper(density.name_of(i));
  }
}

}  // namespace sampling
