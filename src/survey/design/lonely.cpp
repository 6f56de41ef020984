#include "survey/design/lonely.hpp"

#include "core/error.hpp"

namespace sampling {

LonelyPolicy lonely_policy(const Settings& settings, const Stages& stages, size_t count) {
  const auto policy = settings.choice_as<LonelyPolicy>("lonely_psu");
  for (size_t index = 0; index < count && policy == LonelyPolicy::fail; ++index) {
    for (const Stratum& stratum : stages[index]->strata) {
      if (!stratum.is_lonely()) continue;
      fail(SAMPLING_BAD_DESIGN, "Only one ", index == 0 ? "PSU" : "unit", " was drawn by chance from ",
           stratum_name(std::span(stages).first(index), stages[index]->labelled, {stratum.parent, stratum.label}),
           ", so its variance cannot be estimated. Merge it with a similar stratum, or set the option \"lonely_psu\".");
    }
  }
  return policy;
}

}  // namespace sampling
