#include "survey/replicates/supplied.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "numeric/sums.hpp"
#include "survey/replicates/stored.hpp"

namespace sampling {
namespace {

constexpr std::array kSuppliedOptions{
    kCentreOption,
    Option{.name = "replicate_scales",
           .type = OptionType::reals,
           .low = 0,
           .help = "A further factor for each replicate's term, such as (n - 1) / n for its stratum's n PSUs."},
};

constexpr std::array kFayOptions{
    Option{.name = "rho",
           .type = OptionType::real,
           .low = 0,
           .high = 1,
           .open = true,
           .help = "Fay's coefficient. It must be given."},
};

constexpr std::array kOtherOptions{
    Option{.name = "scale",
           .type = OptionType::real,
           .low = 0,
           .open = true,
           .help = "The factor of the whole sum. It must be given."},
};

double needed(const Settings& settings, std::string_view name) {
  if (!settings.has(name)) refuse_option(name, "must be given. The survey's documentation states it.");
  return settings.real(name);
}

constexpr std::array<SuppliedMethod, 6> kSuppliedMethods{{
    {"brr", [](double count, const Settings&) { return 1 / count; }},
    {"fay", [](double count, const Settings& settings) { return 1 / (count * square(1 - needed(settings, "rho"))); },
     kFayOptions},
    {"jackknife",
     [](double count, const Settings& settings) { return settings.has("replicate_scales") ? 1 : (count - 1) / count; }},
    {"bootstrap",
     [](double count, const Settings& settings) {
       return 1 / (settings.choice("center") == "estimate" ? count : count - 1);
     }},
    {"successive_difference", [](double count, const Settings&) { return 4 / count; }},
    {"other", [](double, const Settings& settings) { return needed(settings, "scale"); }, kOtherOptions},
}};

// Some files hold multipliers of the weights, and those would give a wrong variance in silence. Where the weights
// average 1, only the rows' own means show it.
Warnings doubts_of_scale(std::span<const double> replicate_weights, std::span<const double> weights, Pulse& pulse) {
  const size_t count = replicate_weights.size() / weights.size();
  std::vector<double> means = paced_vector<double>(weights.size(), pulse);
  for (size_t r = 0; r < count; ++r) {
    for (const size_t row : Paced(means.size(), pulse))
      means[row] += weights[row] > 0 ? replicate_weights[r * means.size() + row] / real(count) : 0;
  }
  double from_weights = 0;
  double from_one = 0;
  for (const size_t row : Paced(means.size(), pulse)) {
    from_weights += std::abs(means[row] - weights[row]);
    from_one += weights[row] > 0 ? std::abs(means[row] - 1) : 0;
  }
  const auto suspect = [](const auto&... sign) -> Warnings {
    return {{"suspect_replicate_weights",
             text(sign..., " If they are multipliers, multiply them by those weights first.")}};
  };
  if (const double ratio = sum_of(means) / sum_of(weights); ratio <= 0.8 || ratio >= 1.25)
    return suspect("The replicate weights average ", significant(ratio, 3), " times the full-sample weights.");
  if (from_weights > 2 * from_one + 0.01 * sum_of(weights))
    return suspect("The rows' replicate weights lie around 1, not around their full-sample weights.");
  return {};
}

}  // namespace

std::span<const SuppliedMethod> supplied_methods() { return kSuppliedMethods; }

OptionTable supplied_options() { return kSuppliedOptions; }

void set_replicates(Design& design, const SuppliedMethod& method, size_t count, std::span<const double> weights,
                    const Options& options) {
  const Settings settings(options, in_quotes(method.name), {kSuppliedOptions, method.options});
  if (!design.calibrations.empty()) {
    fail(SAMPLING_INVALID_STATE,
         "The design is calibrated. Set replicate weights first, so that calibration reaches them too.");
  }
  if (count < 2) fail(SAMPLING_INVALID_ARGUMENT, "replicates is ", count, "; it must be at least 2.");
  // Negative weights occur in public files, such as the American Community Survey's.
  ReplicateProgress progress(settings.progress(), count);
  Pulse& pulse = progress.pulse();
  const auto bad = static_cast<size_t>(std::find_if(weights.begin(), weights.end(),
                                                    [&pulse](double weight) {
                                                      pulse();
                                                      return !std::isfinite(weight);
                                                    }) -
                                       weights.begin());
  if (bad < weights.size()) {
    fail(SAMPLING_INVALID_ARGUMENT, "The weight of row ", bad % design.rows(), " in replicate ", bad / design.rows(),
         " is ", weights[bad], "; it must be finite.");
  }
  std::vector<double> scales = settings.reals_for("replicate_scales", count, "replicate");
  scales.resize(count, 1);
  const double scale = method.scale(real(count), settings);
  for (double& each : scales) each *= scale;

  auto stored =
      std::make_shared<StoredReplicates>(design.rows(), std::move(scales), settings.choice_as<Centre>("center"),
                                         doubts_of_scale(weights, design.base_weights, pulse), pulse);
  std::vector<double> column = paced_vector<double>(design.rows(), pulse);
  for (size_t r = 0; r < count; ++r) {
    for (const size_t row : Paced(column.size(), pulse))
      column[row] = design.base_weights[row] > 0 ? weights[r * column.size() + row] : 0;
    stored->set(r, column, pulse);
    progress.advance();
  }
  progress.finish();
  design.replicates = std::move(stored);
  design.replicates_supplied = true;
}

}  // namespace sampling
