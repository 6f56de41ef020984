#include "capi/option_tables.hpp"

#include <cmath>

#include "diagnostics/summarize.hpp"
#include "diagnostics/weights.hpp"
#include "distributions/inversion/inversion.hpp"
#include "evidence/annealing.hpp"
#include "mcmc/sampler.hpp"
#include "mcmc/setup.hpp"
#include "model/gradient_check.hpp"
#include "montecarlo/expectation.hpp"
#include "montecarlo/importance.hpp"
#include "montecarlo/rejection.hpp"
#include "network/estimate/estimate.hpp"
#include "network/subnetwork.hpp"
#include "stream/moments.hpp"
#include "stream/reservoir.hpp"
#include "survey/bootstrap/bootstrap.hpp"
#include "survey/bootstrap/statistics.hpp"
#include "survey/calibration/calibration.hpp"
#include "survey/estimate/estimate.hpp"
#include "survey/plan/allocation.hpp"
#include "survey/plan/plan.hpp"
#include "survey/replicates/resampling.hpp"
#include "survey/replicates/supplied.hpp"
#include "survey/select/methods.hpp"
#include "survey/select/quotas.hpp"

namespace sampling {
namespace {

// From a table whose rows have a `name`, and perhaps `options`.
std::vector<MethodOptions> methods_in(const auto& table) {
  std::vector<MethodOptions> all;
  for (const auto& row : table) {
    all.push_back({row.name});
    if constexpr (requires { row.options; }) all.back().options = row.options;
  }
  return all;
}

std::vector<MethodOptions> methods_named(const std::vector<std::string_view>& names) {
  std::vector<MethodOptions> all(names.size());
  for (size_t i = 0; i < names.size(); ++i) all[i].name = names[i];
  return all;
}

std::vector<MethodOptions> block_methods() {
  std::vector<MethodOptions> all = methods_in(methods());
  std::erase_if(all, [](const MethodOptions& method) { return method.name == "gibbs"; });
  return all;
}

}  // namespace

std::vector<CallOptions> option_tables() {
  return {
      {{"sampling_mcmc_new"}, sampler_options(), methods_in(methods())},
      {{"sampling_mcmc_load", "sampling_mcmc_restore"}, restore_options()},
      {{"sampling_target_add_block"}, {}, block_methods()},
      {{"sampling_draws_summarize"}, summarize_options()},
      {{"sampling_target_check_gradient"}, gradient_check_options()},
      {{"sampling_distribution_from_target"}, inversion_options()},
      {{"sampling_expectation", "sampling_probability"}, expectation_options()},
      {{"sampling_draws_expectation", "sampling_draws_probability"}, draws_expectation_options()},
      {{"sampling_importance_sample"}, importance_options()},
      {{"sampling_annealed_sample"}, annealing_options()},
      {{"sampling_weights_summarize", "sampling_weights_normalize", "sampling_draws_resample"}, smoothing_options()},
      {{"sampling_rejection_sample", "sampling_rejection_search"}, kRejectionOptions},
      {{"sampling_rejection_adaptive"}, adaptive_rejection_options()},
      {{"sampling_allocate"}, allocation_options(), methods_in(kAllocationMethods)},
      {{"sampling_plan_compare", "sampling_plan_sample_size"}, plan_options()},
      {{"sampling_frame_add_stage"}, quota_options(), methods_in(selection_methods())},
      {{"sampling_design_estimate"}, estimate_options(), methods_in(survey_statistics()), "statistic"},
      {{"sampling_design_make_replicates"}, {}, methods_in(resampling_methods())},
      {{"sampling_design_set_replicates"}, supplied_options(), methods_in(supplied_methods())},
      {{"sampling_design_calibrate"}, calibration_options(), methods_named(calibration_methods())},
      {{"sampling_bootstrap"}, bootstrap_options()},
      {{"sampling_bootstrap_values"}, bootstrap_options(), methods_named(built_in_statistics()), "statistic"},
      {{"sampling_graph_new", "sampling_graph_from_callback"}, graph_options()},
      {{"sampling_subnetwork_new"}, subnetwork_options(), methods_in(network_methods())},
      {{"sampling_subnetwork_estimate"}, network_estimate_options(), methods_named(network_statistics()), "statistic"},
      {{"sampling_reservoir_new"}, reservoir_options(), methods_named(reservoir_methods())},
      {{"sampling_moments_new"}, moments_options()},
  };
}

std::optional<std::string> default_of(const Option& option) {
  if (option.type == OptionType::choice) return std::string(option.choice_list().front());
  return std::isnan(option.fallback) ? std::nullopt : std::optional(exact(option.fallback));
}

}  // namespace sampling
