#include "survey/calibration/calibration.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <utility>

#include "results/names.hpp"
#include "survey/replicates/stored.hpp"

namespace sampling {
namespace {

constexpr double kMostCalibratedWeights = 0x1p31;

constexpr std::array kCalibrationOptions{
    Option{.name = "low", .type = OptionType::real, .help = "The least factor by which a weight may be multiplied."},
    Option{.name = "high", .type = OptionType::real, .low = 0, .open = true, .help = "The greatest such factor."},
    Option{.name = "tolerance",
           .type = OptionType::real,
           .fallback = 1e-12,
           .low = 0,
           .high = 1,
           .open = true,
           .help = "The relative error allowed in each control, and between margins on the size of the population."},
    Option{.name = "max_iterations",
           .type = OptionType::integer,
           .fallback = 100,
           .low = 1,
           .high = 1e6,
           .help = "The most Newton steps."},
};

struct CalibrationMethod {
  std::string_view name;
  bool exponential;
  bool one_margin;
};

constexpr std::array<CalibrationMethod, 3> kMethods{
    {{"poststratify", false, true}, {"rake", true, false}, {"linear", false, false}}};

CalibrationRule rule_for(const CalibrationMethod& method, const Settings& settings) {
  const CalibrationRule rule{method.exponential, settings.has("low") ? settings.real("low") : -kInfinity,
                             settings.has("high") ? settings.real("high") : kInfinity, settings.real("tolerance"),
                             settings.count("max_iterations")};
  if (rule.low > rule.high) refuse_option("low", "is ", rule.low, ", above \"high\", ", rule.high, ".");
  return rule;
}

void multiply(std::span<double> values, std::span<const double> factors) {
  std::transform(values.begin(), values.end(), factors.begin(), values.begin(), std::multiplies<>());
}

// A row that a total of 0 has dropped must not shape the regression.
std::vector<double> weights_kept(const Auxiliary& x, std::span<const double> weights, std::span<const double> factors) {
  std::vector<double> kept(weights.begin(), weights.end());
  for (size_t row = 0; row < kept.size(); ++row) {
    if (factors[row] == 0 && x.is_in_empty_category(row)) kept[row] = 0;
  }
  return kept;
}

}  // namespace

Calibration::Calibration(Controls controls, const CalibrationRule& rule, std::span<const double> weights)
    : x_(std::move(controls), weights, rule.tolerance),
      rule_(rule),
      factors_(calibration_factors(x_, rule, weights, "")),
      old_weights_(weights_kept(x_, weights, factors_)),
      regression_(x_, old_weights_) {}

void Calibration::apply(std::span<double> weights, std::string_view where) const {
  multiply(weights, calibration_factors(x_, rule_, weights, where));
}

void Calibration::take_residuals(std::span<double> z) const {
  std::vector<double> fitted(z.size());
  for (int pass = 0; pass < 2; ++pass) {  // the second regains what the normal equations lose to rounding
    x_.multiply(regression_.solve(x_.weighted_totals(old_weights_, z)), fitted);
    std::transform(z.begin(), z.end(), fitted.begin(), z.begin(), std::minus<>());
  }
  multiply(z, factors_);
}

std::shared_ptr<const Replicates> calibrated_replicates(
    const Replicates& replicates, std::span<const double> weights,
    std::span<const std::shared_ptr<const Calibration>> calibrations, ProgressCallback callback) {
  if (real(weights.size()) * real(replicates.count()) > kMostCalibratedWeights) {
    fail(SAMPLING_LIMIT_EXCEEDED, "Calibration would store ", weights.size(), " rows x ", replicates.count(),
         " replicates, above the limit of 2^31 weights. Use fewer replicates, as \"bootstrap\" allows.");
  }
  std::vector<double> scales(replicates.count());
  for (size_t r = 0; r < scales.size(); ++r) scales[r] = replicates.scale(r);
  auto stored = std::make_shared<StoredReplicates>(weights.size(), scales, replicates.centre(), replicates.warnings());
  std::vector<double> column(weights.size());
  Progress progress(callback, scales.size());
  for (size_t r = 0; r < scales.size(); ++r) {
    progress.update(r);
    replicates.weights(r, weights, column);
    for (const auto& calibration : calibrations) calibration->apply(column, text(" in replicate ", r));
    stored->set(r, column);
  }
  progress.update(scales.size());
  return stored;
}

std::vector<std::string_view> calibration_methods() { return names_in(kMethods); }

OptionTable calibration_options() { return kCalibrationOptions; }

void calibrate(Design& design, std::string_view method, const Controls& controls, const Options& options) {
  const CalibrationMethod& chosen = find_named(kMethods, method, "method");
  const Settings settings(options, "calibration", {kCalibrationOptions});
  controls.require_rows(design.rows());
  const size_t count = controls.margins.size() + controls.variables.size();
  if (count == 0) fail(SAMPLING_INVALID_ARGUMENT, "The controls are empty. Add a margin or a total.");
  if (chosen.one_margin && (count > 1 || controls.margins.empty())) {
    fail(SAMPLING_INVALID_ARGUMENT,
         "\"poststratify\" takes exactly one margin and nothing else. Use \"rake\" or \"linear\".");
  }

  auto calibrations = design.calibrations;
  calibrations.push_back(std::make_shared<const Calibration>(controls, rule_for(chosen, settings), design.weights()));
  std::vector<double> weights(design.weights().begin(), design.weights().end());
  multiply(weights, calibrations.back()->factors());
  Warnings warnings = design.lasting_warnings;
  if (chosen.exponential && settings.real("low") <= 0)
    warnings.push_back(idle_option("low", "raking makes no factor negative"));
  if (design.replicates) {
    design.replicates = calibrated_replicates(*design.replicates, design.weights(), std::span(calibrations).last(1),
                                              settings.progress());
  }
  design.calibrations = std::move(calibrations);
  design.calibrated_weights = std::move(weights);
  design.lasting_warnings = std::move(warnings);
}

}  // namespace sampling
