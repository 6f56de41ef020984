// Prints docs/options.md from the option tables.
#include <cmath>
#include <cstdio>
#include <string>

#include "diagnostics/summarize.hpp"
#include "diagnostics/weights.hpp"
#include "distributions/inversion/inversion.hpp"
#include "evidence/annealing.hpp"
#include "mcmc/sampler.hpp"
#include "model/gradient_check.hpp"
#include "montecarlo/expectation.hpp"
#include "montecarlo/importance.hpp"
#include "montecarlo/rejection.hpp"
#include "network/estimate/estimate.hpp"
#include "network/subnetwork.hpp"
#include "stream/moments.hpp"
#include "stream/reservoir.hpp"
#include "survey/bootstrap/bootstrap.hpp"
#include "survey/calibration/calibration.hpp"
#include "survey/estimate/estimate.hpp"
#include "survey/plan/allocation.hpp"
#include "survey/plan/plan.hpp"
#include "survey/replicates/resampling.hpp"
#include "survey/replicates/supplied.hpp"
#include "survey/select/quotas.hpp"

using namespace sampling;

namespace {

void print(std::string_view heading, OptionTable table) {
  std::string out = text("\n## ", heading, "\n\n| Key | Takes | Default | Meaning |\n|---|---|---|---|\n");
  for (const Option& option : table) {
    std::string fallback = std::isnan(option.fallback) ? "" : exact(option.fallback);
    if (option.type == OptionType::choice) fallback = in_quotes(option.choice_list().front());
    out += text("| `", option.name, "` | ", option.domain(), " | ", fallback, " | ", option.help, " |\n");
  }
  std::fputs(out.c_str(), stdout);
}

void print_each(std::string_view function, const auto& methods) {
  for (const auto& method : methods) {
    if (!method.options.empty()) print(text(function, ": ", in_quotes(method.name)), method.options);
  }
}

}  // namespace

int main() {
  std::puts(
      "# Options\n\n"
      "An integer serves for a number, one number for a list, and whole reals for a list of integers.\n"
      "This page is generated from the library's tables: `build/test/tests/option_reference > docs/options.md`.");
  print("sampling_mcmc_new: every method", sampler_options());
  print_each("sampling_mcmc_new", methods());
  print("sampling_mcmc_load, sampling_mcmc_restore", restore_options());
  print("sampling_draws_summarize", summarize_options());
  print("sampling_target_check_gradient", gradient_check_options());
  print("sampling_distribution_from_target", inversion_options());
  print("sampling_expectation, sampling_probability", expectation_options());
  print("sampling_draws_expectation, sampling_draws_probability", draws_expectation_options());
  print("sampling_importance_sample", importance_options());
  print("sampling_annealed_sample", annealing_options());
  print("sampling_weights_summarize, sampling_weights_normalize, sampling_draws_resample", smoothing_options());
  print("sampling_rejection_sample, sampling_rejection_search", kRejectionOptions);
  print("sampling_rejection_adaptive", adaptive_rejection_options());
  print("sampling_allocate", allocation_options());
  print("sampling_plan_compare, sampling_plan_sample_size", plan_options());
  print("sampling_frame_add_stage", quota_options());
  print("sampling_design_estimate: every statistic", estimate_options());
  print_each("sampling_design_estimate", survey_statistics());
  print_each("sampling_design_make_replicates", resampling_methods());
  print("sampling_design_set_replicates: every method", supplied_options());
  print_each("sampling_design_set_replicates", supplied_methods());
  print("sampling_design_calibrate", calibration_options());
  print("sampling_bootstrap, sampling_bootstrap_values", bootstrap_options());
  print("sampling_graph_new, sampling_graph_from_callback", graph_options());
  print("sampling_subnetwork_new: every method", subnetwork_options());
  print_each("sampling_subnetwork_new", network_methods());
  print("sampling_subnetwork_estimate", network_estimate_options());
  print("sampling_reservoir_new", reservoir_options());
  print("sampling_moments_new", moments_options());
}
