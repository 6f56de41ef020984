#include "results/first_wording.hpp"

#include <array>
#include <string>

namespace sampling {
namespace {

struct Wording {
  WarningCode code;
  std::string_view ending;  // a line's opening can hold a caller's names, which could be any words
};

// Every warning that draws of release 1.0 could carry. These words are frozen, whatever the library says now.
constexpr auto kWordings = std::to_array<Wording>({
    {"nan_in_warmup", "otherwise mend the callback or declare bounds."},
    {"nan_density", "sampling_target_set_bounds; otherwise mend the callback."},
    {"near_bound", "which biases them: reparameterise."},
    {"unproven_envelope", "must be as heavy as the target's."},
    {"identical_chains", "its own \"first_chain\" or seed."},
    {"identical_parts", "Give each its own seed."},
    {"resampled", "estimate from the weighted draws."},
    // Resampled draws carry these too.
    {"nan_density", "since the draws leave that region out."},
    {"zero_density", "that it rounds onto it: reparameterise."},
    {"divergences", "reparameterise the model, or check the gradient."},
    {"depth_limit", "or \"warmup\", or reparameterise the model."},
    {"low_acceptance", "give a tuned method a longer warm-up."},
    {"low_ebfmi", "for instance to a non-centred form."},
    {"stuck_chains", "check the density and the starts."},
    {"separate_lattices", "give the option \"start\"."},
    {"high_rhat", "or look for several modes."},
    {"low_ess", "are unreliable. Take more draws."},
});

}  // namespace

Warning warning_from_first_wording(std::string_view line) {
  constexpr std::string_view kResampled = "Before resampling: ";
  Warning warning;
  while (line.starts_with(kResampled)) {
    line.remove_prefix(kResampled.size());
    warning.before_resampling = true;
  }
  for (const Wording& wording : kWordings) {
    if (line.ends_with(wording.ending)) warning.code = wording.code;
  }
  warning.text = line;
  return warning;
}

}  // namespace sampling
