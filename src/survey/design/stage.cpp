#include "survey/design/stage.hpp"

#include <algorithm>
#include <utility>

#include "numeric/sums.hpp"

namespace sampling {

void Stratum::count_units(std::span<const double> probabilities) {
  Sum total;
  units = static_cast<Index>(probabilities.size());
  open_units = 0;
  for (const double probability : probabilities) {
    if (probability == 1) continue;
    total += probability;
    ++open_units;
  }
  fraction = open_units > 0 ? total.value() / open_units : 1;
}

void Stratum::use_joint_probabilities(Scheme form, Matrix joint) {
  for (size_t i = 0; i < joint.rows(); ++i) {
    for (size_t j = 0; j < i; ++j) {
      // In this order a certain unit gets exactly 0, which matters because its total may be vast.
      const auto [less, more] = std::minmax({joint(i, i), joint(j, j)});
      joint(i, j) = joint(j, i) = 1 - less / joint(i, j) * more;
    }
  }
  for (size_t i = 0; i < joint.rows(); ++i) joint(i, i) = 1 - joint(i, i);
  scheme = form;
  coefficients = std::make_shared<const Matrix>(std::move(joint));
}

std::string stratum_name(std::span<const std::shared_ptr<const Stage>> earlier, bool labelled, GroupKey stratum) {
  Place place;
  if (labelled) place.within("stratum", stratum.label);
  Index unit = stratum.parent;
  for (size_t index = earlier.size(); index-- > 0;) {
    const Stage& stage = *earlier[index];
    const bool rows = stage.unit_labels.empty();
    place.within(rows ? "row" : "cluster", rows ? unit : stage.unit_labels[unit]);
    const Stratum& above = stage.strata[stage.stratum_of_unit[unit]];
    if (stage.labelled) place.within("stratum", above.label);
    unit = above.parent;
  }
  return place.name();
}

}  // namespace sampling
