#include "sampling/bootstrap.h"

#include <utility>

#include "capi/collective.hpp"
#include "capi/handles.hpp"
#include "survey/bootstrap/bootstrap.hpp"

using namespace sampling;

namespace {

sampling_status run(size_t n, const int64_t* strata, uint64_t seed, const sampling_options* options,
                    sampling_summary** out, sampling_draws** replicates, sampling_error** err,
                    const auto& make_statistic) {
  std::unique_ptr<sampling_draws> kept;
  const sampling_status status = create(team_of(options), out, err, [&] {
    BootstrapResult result =
        bootstrap(n, optional_array(strata, n, "strata"), make_statistic(), seed, options_or_defaults(options));
    kept = std::make_unique<sampling_draws>(sampling_draws{std::move(result.replicates)});
    return std::move(result.summary);
  });
  if (replicates) *replicates = status == SAMPLING_OK ? kept.release() : nullptr;
  return status;
}

}  // namespace

sampling_status sampling_bootstrap(size_t n, const int64_t* strata, size_t outputs, sampling_statistic_fn statistic,
                                   void* user, uint64_t seed, const sampling_options* options, sampling_summary** out,
                                   sampling_draws** replicates, sampling_error** err) {
  return run(n, strata, seed, options, out, replicates, err,
             [&] { return callback_statistic(outputs, statistic, user); });
}

sampling_status sampling_bootstrap_values(const char* statistic, size_t n, const double* y, const int64_t* strata,
                                          uint64_t seed, const sampling_options* options, sampling_summary** out,
                                          sampling_draws** replicates, sampling_error** err) {
  return run(n, strata, seed, options, out, replicates, err,
             [&] { return built_in_statistic(required_text(statistic, "statistic"), required_array(y, n, "y")); });
}
