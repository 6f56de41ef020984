#include <cmath>
#include <set>

#include "core/text.hpp"
#include "diagnostics/convergence.hpp"
#include "diagnostics/tails.hpp"
#include "diagnostics/warnings.hpp"

namespace sampling {
namespace {

using Report = const CoordinateReport&;

// As Vehtari et al. (2021) ask.
constexpr double kHighestRhat = 1.01;

double least_ess(const CoordinateReport& report) { return std::fmin(report.ess_bulk, report.ess_tail); }

// A cell can be undefined for finite draws of enough length too: by ties, or by an uncapped ESS.
bool has_undefined_cell(const CoordinateReport& report) {
  return std::isnan(report.rhat + report.ess_bulk + report.ess_tail + report.mcse_mean + report.mcse_sd) ||
         !all_finite(report.quantile_errors);
}

class CoordinateDoubts {
 public:
  CoordinateDoubts(const Draws& draws, std::span<const CoordinateReport> reports, Warnings& warnings)
      : draws_(draws), reports_(reports), warnings_(warnings) {}

  // One warning for all the coordinates that meet the condition.
  void name(WarningCode code, const auto& condition, std::string_view before, std::string_view after) {
    warn_of(where(condition), code, before, after, warnings_);
  }

  Subjects where(const auto& condition) const {
    Subjects coordinates;
    for (size_t i = 0; i < reports_.size(); ++i) {
      if (condition(reports_[i])) coordinates.push_back(Subject::coordinate(i, draws_.names[i]));
    }
    return coordinates;
  }

 private:
  const Draws& draws_;
  std::span<const CoordinateReport> reports_;
  Warnings& warnings_;
};

bool is_stuck(const CoordinateReport& report) { return !report.constant && !report.stuck_chains.empty(); }

void warn_of_stuck_chains(const Draws& draws, std::span<const CoordinateReport> reports, Warnings& warnings) {
  std::set<size_t> chains;
  for (const CoordinateReport& report : reports) {
    if (is_stuck(report)) chains.insert(report.stuck_chains.begin(), report.stuck_chains.end());
  }
  if (chains.empty()) return;
  Subjects stuck;
  for (const size_t chain : chains) stuck.push_back(draws.chain_subject(chain));
  CoordinateDoubts(draws, reports, warnings)
      .name("stuck_chains", is_stuck,
            text(stuck.size() == 1 ? "Chain " : "Chains ", listed(stuck), stuck.size() == 1 ? " is" : " are",
                 " stuck at one value of "),
            text(". Do not trust these estimates; check the density and the starts.", kHowChainsCount));
  warnings.back().subjects.insert(warnings.back().subjects.end(), stuck.begin(), stuck.end());
}

}  // namespace

void add_convergence_warnings(const Draws& draws, std::span<const CoordinateReport> reports, Warnings& warnings) {
  CoordinateDoubts doubts(draws, reports, warnings);
  double worst_rhat = 0;
  double worst_ess = kInfinity;
  for (Report report : reports) {
    worst_rhat = std::fmax(worst_rhat, report.rhat);
    worst_ess = std::fmin(worst_ess, least_ess(report));
  }

  warn_of_stuck_chains(draws, reports, warnings);
  doubts.name(
      "separate_lattices", [](Report report) { return report.on_separate_lattices; }, "The chains move ",
      " by whole steps alone, and each keeps a fraction of its own, so they sample different states. For "
      "discrete states, give the option \"start\".");
  doubts.name(
      "high_rhat", [](Report report) { return report.rhat > kHighestRhat; },
      text("R-hat is above ", kHighestRhat, " for "),
      text(" (the highest is ", significant(worst_rhat, 4),
           "), so the chains have not mixed. Run a longer warm-up and more draws, or look for several modes."));
  const size_t wanted = kLeastEssPerChain * draws.chains;
  doubts.name(
      "low_ess", [&](Report report) { return least_ess(report) < real(wanted); },
      text("Bulk or tail ESS is below ", wanted, " for "),
      text(" (the lowest is ", fixed(worst_ess, 0),
           "), so the estimates and their errors are unreliable. Take more draws."));
}

void add_mixing_warnings(const Draws& draws, std::span<const CoordinateReport> reports, Warnings& warnings) {
  CoordinateDoubts doubts(draws, reports, warnings);
  doubts.name(
      "non_finite_draws", [](Report report) { return !report.finite; }, "Some draws of ",
      " are NaN or infinite, so their moments and some diagnostics are undefined. Find where they arise.");
  doubts.name(
      "constant_draws", [&](Report report) { return report.constant && draws.count > 1; }, "All draws of ",
      " are constant, so R-hat, ESS and MCSE are undefined. Unless that is meant, the chains are stuck: check "
      "the density and the starts.");
  add_convergence_warnings(draws, reports, warnings);
  warn_of_heavy_tails(
      doubts.where([](Report report) { return report.heavy_tail > 0; }),
      [&](size_t i) { return reports[i].heavy_tail; }, warnings);
  doubts.name(
      "capped_ess", [](Report report) { return report.ess_capped; }, "The ESS of ",
      " is capped at S log10(S) for S draws: the chains are antithetic, and the mean may be more precise than "
      "stated. Set \"cap_ess\" to 0 to lift the cap.");

  if (draws.count / 2 < kShortestForEss) {
    warnings.push_back({"too_few_values", text("With ", counted(draws.count, "draw"),
                                               " a chain, some cells are undefined: R-hat needs ", 2 * kShortestForRhat,
                                               ", and ESS and MCSE need ", 2 * kShortestForEss, ". Take more draws.")});
    return;
  }
  doubts.name(
      "undefined_diagnostics",
      [](Report report) { return report.finite && !report.constant && has_undefined_cell(report); },
      "Some ESS or MCSE of ",
      " is undefined, as the draws take too few distinct values or alternate too regularly. For a discrete "
      "quantity, judge by ess_bulk and rhat.");
}

}  // namespace sampling
