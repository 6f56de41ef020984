// One stage of a design: how its units were drawn from each stratum.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "numeric/linear_algebra.hpp"
#include "survey/labels.hpp"

namespace sampling {

// How the variance within a stratum is estimated.
enum class Scheme {
  fixed_size,  // from the spread of the units' totals
  poisson,     // units were drawn independently
  sen_yates_grundy,
  horvitz_thompson,
};

// The values 1 - pi_i pi_j / pi_ij of all pairs of different units, as the matrix `basis` x `core` x `basis`'.
struct FactoredCoefficients {
  Matrix basis;  // a short row for each unit
  Matrix core;
};

struct Stratum {
  Index parent = 0;  // a unit of the stage before
  Index units = 0;   // that were drawn
  int64_t label = 0;
  // Those units that were not certain to be drawn, and their mean inclusion probability: 0 with replacement.
  Index open_units = 0;
  double fraction = 0;
  // The product of the inclusion probabilities of all its ancestors. The estimate for an earlier stage already holds
  // all but this share of the stratum's variance (Raj 1966).
  double reach = 1;
  Scheme scheme = Scheme::fixed_size;
  // For the last two schemes: the units are consecutive, and these are their 1 - pi_i pi_j / pi_ij. The form of Sen,
  // Yates and Grundy may have them factored instead.
  Index first_unit = 0;
  std::shared_ptr<const Matrix> coefficients;
  std::shared_ptr<const FactoredCoefficients> factored;

  bool is_lonely() const {
    return scheme != Scheme::poisson && scheme != Scheme::horvitz_thompson && open_units == 1 && reach > 0;
  }

  // Sets `units`, `open_units` and `fraction`.
  void count_units(std::span<const double> probabilities);
  void use_joint_probabilities(Scheme form, Matrix joint);
};

struct Stage {
  std::vector<Stratum> strata;
  size_t units = 0;
  IndexMap stratum_of_unit;
  std::vector<double> probabilities;  // of each unit given its parent; empty if they are equal within each stratum
  std::vector<int64_t> unit_labels;   // for messages; empty if the units are rows
  bool labelled = false;              // whether the caller named its strata

  double probability(size_t unit) const {
    return probabilities.empty() ? strata[stratum_of_unit[unit]].fraction : probabilities[unit];
  }
};

// Stages do not change once made, so copies of a design share them.
using Stages = std::vector<std::shared_ptr<const Stage>>;

// "stratum 3" or "cluster 12 of stratum 3", for a stratum of the stage that follows `earlier`.
std::string stratum_name(std::span<const std::shared_ptr<const Stage>> earlier, bool labelled, GroupKey stratum);

}  // namespace sampling
