// Piles of equal replicates. The theory of the bootstrap takes a statistic to be smooth, and a pile shows where it is
// not (Bickel and Freedman 1981; Andrews 2000).
#pragma once

#include <cstddef>
#include <span>

#include "core/progress.hpp"
#include "results/draws.hpp"
#include "survey/bootstrap/resampler.hpp"

namespace sampling {

class Piles {
 public:
  // `sorted` has the finite replicates, which are not all equal. It must outlive this.
  Piles(std::span<const double> sorted, double estimate);

  // Replicates equal to the estimate count half.
  double share_below_estimate() const;

  // Whether the estimate lies in a pile that is at an end of the replicates, or that outweighs the values on both
  // sides of it. The even steps of a proportion do neither.
  bool estimate_is_atom() const;

  // Whether the replicates stop at an edge that a few rows set, as those of a maximum do, and so many lie there that
  // a limit which leaves out the share `tail` depends on it. An edge that any sample would have, such as 0 for a
  // clipped mean, does no harm.
  //
  // It draws resamples again to find those rows, and takes the ones that show none from `spare_resamples`. Once those
  // have run out, it looks only where the estimate itself is at the edge. A thousand rare counts then cost little.
  bool stop_at_edge_of_sample(double tail, const Draws& replicates, size_t output, const Resampler& resampler,
                              size_t& spare_resamples, Pulse& pulse) const;

 private:
  // Positions in the sorted replicates.
  struct Pile {
    size_t first;
    size_t last;

    size_t size() const { return last - first; }
  };

  Pile pile_at(double value) const;
  bool is_continuous_beside(Pile edge) const;

  std::span<const double> sorted_;
  double estimate_;
  double rounding_;  // values this close are equal, since a statistic may add the same terms in another order
};

}  // namespace sampling
