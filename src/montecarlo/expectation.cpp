#include "montecarlo/expectation.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "montecarlo/accumulator.hpp"
#include "montecarlo/estimate_table.hpp"
#include "numeric/linear_algebra.hpp"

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

// Regresses each output on the controls, and reads the line at their known means.
std::vector<EstimateRow> estimates_from(const Comoments& units, const Comoments& points, size_t estimated,
                                        std::span<const double> known) {
  Matrix spread(known.size(), known.size());
  std::vector<double> sizes(known.size());
  std::vector<double> gaps(known.size());
  for (size_t a = 0; a < known.size(); ++a) {
    for (size_t b = 0; b < known.size(); ++b) spread(a, b) = units.products(estimated + a, b);
    // A control that pairing has made constant, but for rounding, says nothing more.
    sizes[a] = std::max(spread(a, a), 1e-14 * points.squares(estimated + a));
    gaps[a] = units.mean(estimated + a) - known[a];
  }
  const Matrix inverse = pseudo_inverse(spread, sizes);
  const auto through_inverse = [&](const auto& left, const auto& right) {
    double sum = 0;
    for (size_t a = 0; a < known.size(); ++a) {
      for (size_t b = 0; b < known.size(); ++b) sum += left(a) * inverse(a, b) * right(b);
    }
    return sum;
  };
  const auto gap = [&](size_t a) { return gaps[a]; };
  const double df = units.count() - 1 - real(known.size());
  std::vector<EstimateRow> rows;
  for (size_t i = 0; i < estimated; ++i) {
    const auto product = [&](size_t a) { return units.products(i, a); };
    const double residual = std::max(units.squares(i) - through_inverse(product, product), 0.0);
    const double variance = df > 0 ? residual / df * (1 / units.count() + through_inverse(gap, gap)) : kNaN;
    rows.push_back({units.mean(i) - through_inverse(product, gap), std::sqrt(variance), df, points.count(),
                    points.squares(i) / (points.count() - 1) / variance});
    rows.back().largest_share = points.largest_share(i);
    rows.back().flat = residual == 0 || residual < 1e-13 * units.squares(i);
  }
  return rows;
}

// A wrong mean would move the estimate, and leave its error small.
void warn_of_wrong_means(const Comoments& units, size_t estimated, std::span<const double> known, Warnings& warnings) {
  const double n = units.count();
  for (size_t a = 0; a < known.size() && n >= 30; ++a) {
    const double mean = units.mean(estimated + a);
    const double se = std::sqrt(units.squares(estimated + a) / (n - 1) / n);
    if (se == 0 || !(std::abs(mean - known[a]) > 6 * se + 1e-12 * (1 + std::abs(mean)))) continue;
    warnings.push_back(
        {"wrong_control_mean",
         text("Output ", estimated + a, " (counting from 0) has the mean ", significant(mean, 6),
              " with a standard error of ", significant(se, 2), ", but \"control_means\" gives ", known[a],
              ". Either that is wrong, or the control is too skewed for so few points, and the estimates suffer."),
         {Subject::numbered(SubjectKind::output, estimated + a)}});
  }
}

// By what factor the variance of the worst output is still too large.
double shortfall(std::span<const EstimateRow> rows, const Settings& settings, bool events) {
  double worst = 0;
  for (size_t i = 0; i < rows.size(); ++i) {
    const double allowed =
        std::fmax(settings.real("target_se"), settings.real("target_relative_se") * std::abs(rows[i].estimate));
    double factor = square(rows[i].se / allowed);
    // What has not yet happened might have a probability of 3 / n. Even points, pairs and controls hide it too.
    if (rows[i].flat) factor = std::fmax(factor, events ? 3 / rows[i].n / allowed : kLongestConstant / rows[i].n);
    worst = std::fmax(worst, factor);
  }
  return worst;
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
  Accumulator accumulator(distribution, integrand, known.size(), kind, seed, settings.count("threads"), team);
  const uint64_t most = accumulator.rounded(settings.has("count") ? settings.count("count")
                                            : to_error            ? 1 << 30
                                                                  : 100000);

  Job job(settings.progress(), (most - 1) / team.members() + 1, team);
  std::vector<EstimateRow> rows;
  double factor = 0;
  for (uint64_t count = to_error ? std::min(kFirstCount, most) : most;;) {
    accumulator.extend(count, job);
    rows = estimates_from(accumulator.units(), accumulator.points(), estimated, known);
    factor = to_error ? shortfall(rows, settings, integrand.events) : 0;
    if (factor <= 1 || count == most) break;
    const double growth = kind == Points::sobol ? 2 : std::clamp(1.05 * factor, 1.1, 8.0);
    count = accumulator.rounded(std::min(most, static_cast<uint64_t>(real(count) * growth)));
  }
  job.finish();

  Warnings warnings;
  const std::vector<std::string> names = integrand.names(estimated);
  if (factor > 1) {
    Subjects imprecise;
    for (size_t i = 0; i < estimated; ++i) {
      if (shortfall(std::span(rows).subspan(i, 1), settings, integrand.events) > 1)
        imprecise.push_back(Subject::row(i, names[i]));
    }
    warnings.push_back({"target_se_missed",
                        text("The wanted error was not reached in ", most, " points. Raise \"count\"."),
                        std::move(imprecise)});
  }
  warn_of_wrong_means(accumulator.units(), estimated, known, warnings);
  for (size_t i = 0; i < estimated; ++i)
    choose_interval(rows[i], kind, integrand.events, accumulator.points().squares(i) == 0, !known.empty());
  Table table = tabulate(names, rows, integrand.events, false, settings.real("level"), warnings);
  return {std::move(table), std::move(warnings)};
}

}  // namespace sampling
