// The CDF of a density of one coordinate, by adaptive quadrature.
#pragma once

#include <span>
#include <vector>

#include "distributions/inversion/panel.hpp"

namespace sampling {

struct Integral {
  std::vector<Panel> panels;  // ascending and adjacent
  double log_unit;            // of their masses
  double total;
  double error;  // relative to the total, with the tails beyond the panels
  // Of the heavier infinite tail: the mass of an interval over that of one half as far out. 0 if there is none.
  double tail_ratio;
};

// It fails if the relative error cannot be brought within a share of `u_error`.
Integral integrate_density(Evaluator& density, std::span<const double> centers, double u_error);

[[noreturn]] void refuse_accuracy(double u_error, double reached, double x, std::string_view why);

}  // namespace sampling
