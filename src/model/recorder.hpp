// What is stored of each point that a sampler keeps.
#pragma once

#include <cstddef>
#include <set>
#include <span>
#include <vector>

#include "model/domain.hpp"
#include "results/draws.hpp"

namespace sampling {

// The only code that knows which of the caller's coordinates a stored value is. The domain must outlive it.
class Recorder {
 public:
  // Of these coordinates, in this order, or of all if there are none.
  Recorder(const Domain& domain, std::vector<size_t> kept);

  size_t width() const { return kept_.size(); }
  bool keeps_all_in_order() const;

  // x is on the caller's scale.
  void record(std::span<const double> x, double* values) const {
    for (const size_t coordinate : kept_) *values++ = x[coordinate];
  }

  void give_names(Draws& draws) const;

  // Of records that lie end to end: adds each place in one where a value is within rounding of its bound.
  void find_touching(std::span<const double> records, std::set<size_t>& places) const;

 private:
  const Domain& domain_;
  std::vector<size_t> kept_;
};

}  // namespace sampling
