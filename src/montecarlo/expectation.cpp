#include "montecarlo/expectation.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "diagnostics/tails.hpp"
#include "montecarlo/accumulator.hpp"
#include "montecarlo/controls.hpp"
#include "montecarlo/estimate_table.hpp"
#include "montecarlo/sobol_error.hpp"

namespace sampling {
namespace {

constexpr std::array kExpectationOptions{
    Option{.name = "count",
           .type = OptionType::integer,
           .low = 2,
           .high = 1e15,
           .help =
               "How many points, 100,000 unless given. With a wanted error it is the most, 2^30 unless given. It is "
               "rounded up to an even number for pairs, and to a power of two for Sobol points."},
    Option{.name = "target_se",
           .type = OptionType::real,
           .low = 0,
           .open = true,
           .help = "Go on until every standard error is at most this."},
    Option{.name = "target_relative_se",
           .type = OptionType::real,
           .low = 0,
           .open = true,
           .help = "The same as a share of the estimate. With both, either will do."},
    Option{.name = "points",
           .type = OptionType::choice,
           .choices = "random antithetic sobol",
           .help = "Independent points; pairs from u and 1 - u; or 32 independent scrambles of Sobol's sequence."},
    Option{.name = "control_means",
           .type = OptionType::reals,
           .help = "The known expectations of the last few outputs. They serve as control variates, and get no rows."},
    kLevelOption,
    kThreadsOption,
};

// So many that a wanted error is not met by a chance underestimate of the variance.
constexpr uint64_t kFirstCount = 8192;
// An estimate that has shown no error for this long is taken to have none.
constexpr double kLongestConstant = 1 << 20;

// Pairs hide a jump near the middle from all but a few of them, and the rest may agree but for rounding.
void allow_for_pairs(const Accumulator& accumulator, size_t output, EstimateRow& row) {
  const Comoments& points = accumulator.points();
  const double rounding = kEpsilon * std::max(points.highest(output), -points.lowest(output));
  row.flat = row.flat || row.se * std::sqrt(accumulator.units().count()) < rounding;
  if (!row.flat) row.largest_share = std::max(row.largest_share, accumulator.units().largest_share(output));
}

std::vector<EstimateRow> estimates_from(const Accumulator& accumulator, const Regression& regression, Points kind,
                                        bool events, Pulse& pulse) {
  SobolError sobol(accumulator, regression, pulse);
  std::vector<EstimateRow> rows;
  rows.reserve(regression.estimated());
  for (size_t i = 0; i < regression.estimated(); ++i) {
    rows.push_back(regression.estimate(i));
    if (kind == Points::sobol) sobol.widen(i, events, rows.back());
    if (kind == Points::antithetic) allow_for_pairs(accumulator, i, rows.back());
    pulse(256 + accumulator.points().partners() * accumulator.points().partners());
  }
  return rows;
}

// A wrong mean would move the estimate, and leave its error small.
void warn_of_wrong_means(const Accumulator& accumulator, const Regression& regression, Points kind,
                         std::span<const double> known, Pulse& pulse, Warnings& warnings) {
  const Comoments& units = accumulator.units();
  const Comoments& points = accumulator.points();
  const double n = units.count();
  for (size_t a = 0; a < known.size() && n >= 30; ++a) {
    const size_t output = regression.estimated() + a;
    const double mean = units.mean(output);
    const double se = std::sqrt(units.squares(output) / (n - 1) / n) * units.unit(output);
    const double gap = std::abs(mean - known[a]) - 1e-12 * std::max(points.highest(output), -points.lowest(output));
    if (se == 0 || !(gap > 6 * se)) continue;
    if (kind == Points::sobol && gap < 6 * SobolError(accumulator, regression, pulse).least_se(output)) continue;
    warnings.push_back(
        {"wrong_control_mean",
         text("Output ", output, " (counting from 0) has the mean ", significant(mean, 6), " with a standard error of ",
              significant(se, 2), ", but \"control_means\" gives ", known[a],
              ". Either that is wrong, or the control is too skewed for so few points, and the estimates suffer."),
         {Subject::numbered(SubjectKind::output, output)}});
  }
}

void warn_of_missing_variance(const Accumulator& accumulator, std::span<const std::string> names, Pulse& pulse,
                              Warnings& warnings) {
  std::vector<double> shapes(names.size());
  Subjects heavy;
  for (size_t i = 0; i < names.size(); ++i) {
    shapes[i] = shape_without_variance(accumulator.extremes(), accumulator.points(), i);
    if (shapes[i] > 0) heavy.push_back(Subject::row(i, names[i]));
    pulse(1024);
  }
  warn_of_heavy_tails(
      std::move(heavy), [&](size_t row) { return shapes[row]; }, warnings);
}

// The standard error that the caller wants.
struct Goal {
  double absolute;
  double relative;
  bool events;

  // By what factor the variance of an estimate is still too large.
  double shortfall(const EstimateRow& row) const {
    const double allowed = std::fmax(absolute, relative * std::abs(row.estimate));
    const double factor = square(row.se / allowed);
    // What has not yet happened might have a probability of 3 / n. Even points, pairs and controls hide it too.
    return row.flat ? std::fmax(factor, events ? 3 / row.n / allowed : kLongestConstant / row.n) : factor;
  }

  double worst_shortfall(std::span<const EstimateRow> rows) const {
    double worst = 0;
    for (const EstimateRow& row : rows) worst = std::fmax(worst, shortfall(row));
    return worst;
  }
};

void warn_of_missed_goal(const Goal& goal, std::span<const EstimateRow> rows, std::span<const std::string> names,
                         Warnings& warnings) {
  Subjects imprecise;
  for (size_t i = 0; i < rows.size(); ++i) {
    if (goal.shortfall(rows[i]) > 1) imprecise.push_back(Subject::row(i, names[i]));
  }
  if (imprecise.empty()) return;
  warnings.push_back(
      {"target_se_missed",
       text("The wanted error was not reached in ", static_cast<uint64_t>(rows.front().n), " points. Raise \"count\"."),
       std::move(imprecise)});
}

// Student's interval covers too seldom for an event with few hits or misses, so that gets the exact one.
void choose_interval(EstimateRow& row, Points kind, bool event, bool constant, bool controlled) {
  const bool rare = std::min(row.estimate, 1 - row.estimate) * row.n < 30;
  if (event && (constant || (!controlled && (kind == Points::random || rare))))
    row.trials = kind == Points::antithetic ? row.n / 2 : row.n;
  if (kind == Points::sobol && row.se == 0 && !constant) row.df = 0;
}

}  // namespace

OptionTable expectation_options() { return kExpectationOptions; }

Summary expectation(const Distribution& distribution, const Integrand& integrand, uint64_t seed,
                    const Options& options) {
  const Settings settings(options, "a Monte Carlo estimate", {kExpectationOptions});
  const auto kind = settings.choice_as<Points>("points");
  const std::vector<double> known = settings.reals("control_means");
  const size_t most_controls =
      std::min<size_t>(integrand.outputs - 1, kind == Points::sobol ? Accumulator::kScrambles / 4 : 1000);
  if (known.size() > most_controls) {
    refuse_option("control_means", "has ", counted(known.size(), "value"),
                  "; with these outputs and points the most is ", most_controls, ".");
  }
  const size_t estimated = integrand.outputs - known.size();
  const bool to_error = settings.has("target_se") || settings.has("target_relative_se");
  Team& team = settings.join_team(
      text("expectation ", seed, " ", distribution.dim(), " ", integrand.outputs, " ", integrand.events));
  const uint64_t most = rounded_count(kind, settings.has("count") ? settings.count("count")
                                            : to_error            ? 1 << 30
                                                                  : 100000);
  const Goal goal{settings.real("target_se"), settings.real("target_relative_se"), integrand.events};

  Job job(settings.progress(), (most - 1) / team.members() + 1, team);
  Pulse pulse(job);
  Accumulator accumulator(distribution, integrand,
                          {kind, known.size(), most, seed, settings.threads_in_team(), settings.progress()}, team, job);
  std::optional<Regression> regression;
  std::vector<EstimateRow> rows;
  for (uint64_t count = to_error ? std::min(kFirstCount, most) : most;;) {
    accumulator.extend(count);
    regression.emplace(accumulator.units(), accumulator.points(), known, pulse);
    rows = estimates_from(accumulator, *regression, kind, integrand.events, pulse);
    const double factor = to_error ? goal.worst_shortfall(rows) : 0;
    if (factor <= 1 || count == most) break;
    const double growth = kind == Points::sobol ? 2 : std::clamp(1.05 * factor, 1.1, 8.0);
    count = rounded_count(kind, std::min(most, static_cast<uint64_t>(real(count) * growth)));
  }

  Warnings warnings;
  std::vector<std::string> names = integrand.names(estimated, pulse);
  warn_of_forbidden_threads(settings, warnings);
  if (to_error) warn_of_missed_goal(goal, rows, names, warnings);
  warn_of_wrong_means(accumulator, *regression, kind, known, pulse, warnings);
  if (!integrand.events) warn_of_missing_variance(accumulator, names, pulse, warnings);
  for (size_t i = 0; i < estimated; ++i)
    choose_interval(rows[i], kind, integrand.events, accumulator.points().squares(i) == 0, !known.empty());
  Table table = tabulate(std::move(names), rows, integrand.events, false, settings.real("level"), warnings, pulse);
  Summary summary(std::move(table), std::move(warnings), pulse);
  job.finish();
  return summary;
}

}  // namespace sampling
