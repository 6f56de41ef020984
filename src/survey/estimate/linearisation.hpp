// The variance of an estimated total, over all stages of a design.
#pragma once

#include <vector>

#include "survey/design/design.hpp"
#include "survey/design/lonely.hpp"
#include "survey/design/scores.hpp"

namespace sampling {

class Linearisation {
 public:
  Linearisation(const Structure& structure, LonelyPolicy policy, Pulse& pulse);

  // Adds `rest` + offset x `weight` to the total of a unit of the last stage. The parts are kept apart until they are
  // differenced, so that values with a large common offset keep their precision.
  void add(Index unit, double rest, double weight) { units_.back()[unit] += Parts{rest, weight}; }

  // Of all that was added since the last call, in time proportional to that. A stratum to which nothing was added takes
  // no part. It may be negative with joint probabilities, and is NaN if lonely strata have no others to average.
  double variance(double offset);

 private:
  struct Parts {
    double rest = 0;
    double weight = 0;

    void operator+=(const Parts& other) { *this = {rest + other.rest, weight + other.weight}; }
    double minus(const Parts& other, double offset) const {
      return (rest - other.rest) + offset * (weight - other.weight);
    }
  };

  // Of the touched units of a stratum that were not certain. Each counts by 1 - pi.
  struct Spread {
    Parts origin;  // the first of them
    Index count = 0;
    double mass = 0;
    double mean = 0;  // less the origin
    double squares = 0;
  };

  double stage_variance(size_t index, double offset);
  void add_to_spread(size_t index, Index unit, const Parts& total, double offset);
  double joint_terms(size_t index, Index unit, const Parts& total, double offset);
  Parts total_of(size_t index, Index unit);
  double factored_variance(size_t index, const Stratum& stratum, const Parts& origin, double offset);
  static double stratum_variance(const Stratum& stratum, const Spread& spread, double offset);

  const Stages& stages_;
  LonelyPolicy policy_;
  Pulse& pulse_;
  std::vector<Sparse<Parts>> units_;  // for each stage
  std::vector<Sparse<Spread>> strata_;
};

}  // namespace sampling
