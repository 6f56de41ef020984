// Updates from the caller's full conditionals: plain, or overrelaxed.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "distributions/families/family.hpp"
#include "model/density.hpp"
#include "model/model.hpp"

namespace sampling {

enum class Overrelaxation { none, adler, ordered };

struct Relaxation {
  Overrelaxation kind = Overrelaxation::none;
  double alpha = 0;
  size_t candidates = 0;  // the current value among them

  // Whether this changes how the block is updated.
  bool applies_to(const Block& block) const;
};

// One for each chain.
class ConditionalUpdater {
 public:
  explicit ConditionalUpdater(const Model& model, const Relaxation& relaxation);

  // Updates coordinate `member` of the block in x, or all of a joint one. A conditional that has no distribution at x,
  // or gives a value that cannot be, is SAMPLING_BAD_DENSITY.
  void update(const Block& block, size_t member, std::span<double> x, Rng& rng, Job& job);

 private:
  struct Site {
    std::span<const double> x;
    size_t coordinate;
    Rng& rng;
    Job& job;
  };

  double next(const DrawnConditional& conditional, const Site& site);
  double next(const NormalConditional& conditional, const Site& site) const;
  double next(const InvertibleConditional& conditional, const Site& site) const;
  double draw(const DrawnConditional& conditional, const Site& site) const;
  double opposite_level(double level, Rng& rng) const;

  void call(const Site& site, const auto& callback) const;
  [[noreturn]] void refuse(const Site& site, const auto&... parts) const;
  double checked(const Site& site, double value) const;

  const Domain& domain_;
  Relaxation relaxation_;
  std::vector<double> values_;
  const Family& binomial_ = find_family("binomial");
  const Family& beta_ = find_family("beta");
};

}  // namespace sampling
