#include "survey/calibration/calibration.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "core/paced.hpp"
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

void multiply(std::span<double> values, std::span<const double> factors, Pulse& pulse) {
  for (const size_t row : Paced(values.size(), pulse)) values[row] *= factors[row];
}

// A row that a total of 0 has dropped must not shape the regression.
std::vector<double> weights_kept(const Auxiliary& x, std::span<const double> weights, std::span<const double> factors,
                                 Pulse& pulse) {
  std::vector<double> kept = x.weights_in_units(weights, pulse);
  for (const size_t row : Paced(kept.size(), pulse)) {
    if (factors[row] == 0 && x.is_in_empty_category(row)) kept[row] = 0;
  }
  return kept;
}

}  // namespace

Calibration::Calibration(const Controls& controls, const CalibrationRule& rule, std::span<const double> weights,
                         Pulse& pulse)
    : x_(controls, weights, rule.tolerance, pulse),
      rule_(rule),
      factors_(calibration_factors(x_, rule, weights, "", pulse)),
      old_weights_(weights_kept(x_, weights, factors_, pulse)),
      regression_(x_, old_weights_, pulse) {}

void Calibration::apply(std::span<double> weights, std::string_view where, Pulse& pulse) const {
  multiply(weights, calibration_factors(x_, rule_, weights, where, pulse), pulse);
}

void Calibration::take_residuals(std::span<double> z, Pulse& pulse) const {
  for (int pass = 0; pass < 2; ++pass)  // the second regains what the normal equations lose to rounding
    x_.subtract(regression_.solve(x_.weighted_totals(old_weights_, z, pulse), pulse), z, pulse);
  multiply(z, factors_, pulse);
}

std::shared_ptr<const Replicates> calibrated_replicates(
    const Replicates& replicates, std::span<const double> weights,
    std::span<const std::shared_ptr<const Calibration>> calibrations, ReplicateProgress& progress) {
  if (real(weights.size()) * real(replicates.count()) > kMostCalibratedWeights) {
    fail(SAMPLING_LIMIT_EXCEEDED, "Calibration would store ", weights.size(), " rows x ", replicates.count(),
         " replicates, above the limit of 2^31 weights. Use fewer replicates, as \"bootstrap\" allows.");
  }
  Pulse& pulse = progress.pulse();
  std::vector<double> scales(replicates.count());
  for (const size_t r : Paced(scales.size(), pulse)) scales[r] = replicates.scale(r);
  auto stored =
      std::make_shared<StoredReplicates>(weights.size(), scales, replicates.centre(), replicates.warnings(), pulse);
  std::vector<double> column = paced_vector<double>(weights.size(), pulse);
  for (size_t r = 0; r < scales.size(); ++r) {
    replicates.weights(r, weights, column, pulse);
    for (const auto& calibration : calibrations) calibration->apply(column, text(" in replicate ", r), pulse);
    stored->set(r, column, pulse);
    progress.advance();
  }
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

  const CalibrationRule rule = rule_for(chosen, settings);
  ReplicateProgress progress(settings.progress(), design.replicates ? design.replicates->count() : 0);
  auto calibrations = design.calibrations;
  calibrations.push_back(std::make_shared<const Calibration>(controls, rule, design.weights(), progress.pulse()));
  std::vector<double> weights = paced_copy(design.weights(), progress.pulse());
  multiply(weights, calibrations.back()->factors(), progress.pulse());
  Warnings warnings = design.lasting_warnings;
  if (chosen.exponential && settings.real("low") <= 0)
    warnings.push_back(idle_option("low", "raking makes no factor negative"));
  auto replicates = design.replicates;
  if (replicates)
    replicates = calibrated_replicates(*replicates, design.weights(), std::span(calibrations).last(1), progress);
  progress.finish();
  design.replicates = std::move(replicates);
  design.calibrations = std::move(calibrations);
  design.calibrated_weights = std::move(weights);
  design.lasting_warnings = std::move(warnings);
}

}  // namespace sampling
