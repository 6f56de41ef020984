#include "survey/plan/plan.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <memory>
#include <numeric>

#include "core/paced.hpp"
#include "core/values.hpp"
#include "numeric/normal.hpp"
#include "numeric/sums.hpp"
#include "numeric/units.hpp"
#include "survey/labels.hpp"
#include "survey/plan/allocation.hpp"

namespace sampling {
namespace {

constexpr std::array kPlanOptions{
    kLevelOption,
    Option{.name = "at_least",
           .type = OptionType::integer,
           .fallback = 1,
           .low = 1,
           .high = 1e9,
           .help = "The fewest units for a stratum. Estimating the variance from the sample will need 2."},
};

std::vector<GroupMoments> moments_by_group(std::span<const double> y, double origin, std::span<const int64_t> labels) {
  Pulse unheard;
  const Groups groups = group_rows_ascending(y.size(), {}, labels, unheard);
  std::vector<GroupMoments> moments(groups.keys.size());
  for (size_t row = 0; row < y.size(); ++row) {  // Welford
    GroupMoments& group = moments[groups.of_row[row]];
    const double deviation = (y[row] - origin) - group.mean;
    group.mean += deviation / real(++group.size);
    group.squares += deviation * ((y[row] - origin) - group.mean);
  }
  return moments;
}

double variance_in(const GroupMoments& group) { return group.size > 1 ? group.squares / real(group.size - 1) : 0; }

// Of the mean of n units drawn from `population` of this variance.
double variance_of_mean(double variance, double n, double population) {
  return (population - n) / population * variance / n;
}

double squares_within(std::span<const GroupMoments> groups) {
  Sum squares;
  for (const GroupMoments& group : groups) squares += group.squares;
  return squares.value();
}

double squares_between(std::span<const GroupMoments> groups, double mean) {
  Sum squares;
  for (const GroupMoments& group : groups) squares += real(group.size) * square(group.mean - mean);
  return squares.value();
}

void warn_of_range(Subjects rows, Warnings& warnings) {
  warn_of(std::move(rows), "result_out_of_range", "For ", text(", ", kOutOfRangeText), warnings);
}

double normal_critical_value(const Settings& settings) { return -normal_quantile((1 - settings.real("level")) / 2); }

}  // namespace

// A design, as a function of how many units it draws.
struct Plan::Candidate {
  std::string name;
  uint64_t fewest;
  uint64_t most;
  double population;  // of units
  std::function<double(uint64_t units)> variance;
};

OptionTable plan_options() { return kPlanOptions; }

Plan Plan::from_population(std::span<const double> y, std::span<const int64_t> strata,
                           std::span<const int64_t> clusters) {
  within_limit(at_least_one(y.size(), "n"), kMaxRows, "n");
  require_finite(y, "y");
  Plan plan;
  plan.exponent_ = unit_exponent(largest_size(y));
  std::vector<double> rescaled;
  if (plan.exponent_ != 0) {
    rescaled.assign(y.begin(), y.end());
    to_units(rescaled, plan.exponent_);
    y = rescaled;
  }
  plan.origin_ = mean_of(y);
  plan.whole_ = moments_by_group(y, plan.origin_, {}).front();
  if (!strata.empty()) plan.strata_ = moments_by_group(y, plan.origin_, strata);
  if (!clusters.empty()) plan.clusters_ = moments_by_group(y, plan.origin_, clusters);
  return plan;
}

Plan Plan::from_strata(std::span<const int64_t> sizes, std::span<const double> means, std::span<const double> sds) {
  at_least_one(sizes.size(), "stratum_count");
  require_each(sizes, "sizes", "at least 1", [](int64_t size) { return size >= 1; });
  require_finite(means, "means");
  require_not_negative(sds, "sds");
  Plan plan;
  // Only the differences between the means matter here.
  double spread = largest_size(sds);
  for (const double mean : means) spread = std::max(spread, std::abs(mean / 2 - means.front() / 2));
  plan.exponent_ = unit_exponent(spread);
  const auto in_units = [&](double value) { return std::ldexp(value, -plan.exponent_); };
  Sum total;
  for (size_t h = 0; h < sizes.size(); ++h) {
    const auto size = static_cast<uint64_t>(sizes[h]);
    plan.strata_.push_back({size, means.empty() ? 0 : 2 * in_units(means[h] / 2 - means.front() / 2),
                            real(size - 1) * square(in_units(sds[h]))});
    plan.whole_.size = within_limit(plan.whole_.size + size, INT64_MAX, "The sum of the sizes");
    total += real(size) * plan.strata_.back().mean;
  }
  plan.whole_.mean = total.value() / real(plan.whole_.size);
  plan.whole_.squares = squares_within(plan.strata_) + squares_between(plan.strata_, plan.whole_.mean);
  if (means.empty() && sizes.size() > 1) {
    plan.warnings_.push_back({"assumed_equal_means",
                              "No stratum means were given, so they are taken to be equal. If they differ, simple "
                              "sampling is less precise than shown and stratifying gains more."});
  }
  return plan;
}

double Plan::simple_variance(double n) const { return variance_of_mean(variance_in(whole_), n, real(whole_.size)); }

double Plan::cluster_total_variance(Pulse& pulse) const {
  const double mean_size = real(whole_.size) / real(clusters_.size());
  Sum squares;
  for (const GroupMoments& cluster : clusters_) {
    pulse();
    const double size = real(cluster.size);
    squares += square(size * cluster.mean - mean_size * whole_.mean + origin_ * (size - mean_size));
  }
  return clusters_.size() > 1 ? squares.value() / real(clusters_.size() - 1) : 0;
}

std::vector<Plan::Candidate> Plan::candidates(const Settings& settings, Pulse& pulse) const {
  const double population = real(whole_.size);
  const uint64_t most = std::min<uint64_t>(whole_.size, kMaxElements);
  std::vector<Candidate> all{{"simple", 1, most, population, [this](uint64_t n) { return simple_variance(real(n)); }}};
  const auto claims = std::make_shared<std::vector<Claim>>();
  claims->reserve(strata_.size());
  uint64_t fewest = 0;
  const uint64_t at_least = settings.count("at_least");
  for (const GroupMoments& stratum : strata_) {
    pulse();
    claims->push_back(
        {real(stratum.size), std::sqrt(variance_in(stratum)), std::min(at_least, stratum.size), stratum.size});
    fewest += claims->back().low;
  }
  for (const AllocationMethod& method : kAllocationMethods) {
    if (strata_.empty()) break;
    all.push_back(
        {text("stratified_", method.name), fewest, most, population, [claims, method, population, &pulse](uint64_t n) {
           const auto counts = allocate(method.rule, *claims, n, pulse);
           Sum variance;
           for (const size_t h : Paced(counts.size(), pulse)) {
             const Claim& claim = (*claims)[h];
             variance += variance_of_mean(square(claim.size / population * claim.sd), real(counts[h]), claim.size);
           }
           return variance.value();
         }});
  }
  if (!clusters_.empty()) {
    const double count = real(clusters_.size());
    const double variance = cluster_total_variance(pulse) * square(count / population);
    all.push_back({"cluster", 1, clusters_.size(), count,
                   [=](uint64_t units) { return variance_of_mean(variance, real(units), count); }});
  }
  return all;
}

Summary Plan::tabulate(const Settings& settings, const auto& units_for) const {
  Progress progress(settings.progress(), 1);
  progress.update(0);
  Pulse pulse(progress);
  const std::vector<Candidate> designs = candidates(settings, pulse);
  std::vector<std::string> names(designs.size());
  std::transform(designs.begin(), designs.end(), names.begin(), [](const Candidate& design) { return design.name; });
  Table table(names, {{"n"}, {"units", Style::count}, {"variance"}, {"se"}, {"margin"}, {"deff", Style::ratio}});
  Warnings warnings = warnings_;
  if (strata_.empty()) warn_if_given(settings, {"at_least"}, "the plan has no strata", warnings);
  Subjects without_deff;
  Subjects out_of_range;
  for (size_t row = 0; row < designs.size(); ++row) {
    const Candidate& design = designs[row];
    const uint64_t units = units_for(design);
    if (units < design.fewest || units > design.most) {
      warnings.push_back({"infeasible_design",
                          text("The row ", design.name, " is undefined: it takes from ", design.fewest, " to ",
                               design.most, " units."),
                          {table.subject(row)}});
      continue;
    }
    const double n = real(units) * real(whole_.size) / design.population;
    const double variance = design.variance(units);
    const double deff = simple_variance(n) > 0 ? variance / simple_variance(n) : kNaN;
    const double se = std::ldexp(std::sqrt(variance), exponent_);
    table.set_row(
        row, {n, real(units), std::ldexp(variance, 2 * exponent_), se, normal_critical_value(settings) * se, deff});
    if (is_out_of_range(variance, 2 * exponent_)) out_of_range.push_back(table.subject(row));
    if (std::isnan(deff)) without_deff.push_back(table.subject(row));
  }
  warn_of(std::move(without_deff), "undefined_deff", "The deff of ",
          " is undefined, as a simple sample of that size has no error.", warnings);
  warn_of_range(std::move(out_of_range), warnings);
  progress.finish();
  return {std::move(table), std::move(warnings)};
}

Summary Plan::compare(uint64_t n, const Options& options) const {
  if (within_limit(at_least_one(n, "n"), kMaxElements, "n") > whole_.size) {
    fail(SAMPLING_INVALID_ARGUMENT, "n is ", n, ", but the population has only ", whole_.size, ".");
  }
  return tabulate(Settings(options, "a plan", {kPlanOptions}), [this, n](const Candidate& design) {
    return std::max<uint64_t>(1, static_cast<uint64_t>(std::round(real(n) / real(whole_.size) * design.population)));
  });
}

// The variance of each design falls with every unit added, so bisection finds the least size.
Summary Plan::sample_size(double margin, const Options& options) const {
  if (!(margin > 0 && std::isfinite(margin))) {
    fail(SAMPLING_INVALID_ARGUMENT, "margin is ", margin, "; it must be finite and positive.");
  }
  const Settings settings(options, "a plan", {kPlanOptions});
  const double allowed = square(std::ldexp(margin, -exponent_) / normal_critical_value(settings));
  return tabulate(settings, [allowed](const Candidate& design) {
    uint64_t low = design.fewest;
    for (uint64_t high = design.most + 1; low < high;) {
      const uint64_t middle = std::midpoint(low, high);
      if (design.variance(middle) <= allowed) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  });
}

Summary Plan::decompose() const {
  std::vector<std::string> names;
  if (!strata_.empty()) names.emplace_back("strata");
  if (!clusters_.empty()) names.emplace_back("clusters");
  if (names.empty()) fail(SAMPLING_INVALID_STATE, "The plan has neither strata nor clusters to split the variance by.");
  Table table(names, {{"groups", Style::count}, {"within"}, {"between"}, {"total"}, {"between_share", Style::ratio}});
  const double divisor = std::max(real(whole_.size) - 1, 1.0);
  Subjects out_of_range;
  for (size_t row = 0; row < names.size(); ++row) {
    const auto& groups = names[row] == "strata" ? strata_ : clusters_;
    const double within = squares_within(groups) / divisor;
    const double between = squares_between(groups, whole_.mean) / divisor;
    const auto restored = [this](double variance) { return std::ldexp(variance, 2 * exponent_); };
    if (is_out_of_range(within + between, 2 * exponent_)) out_of_range.push_back(table.subject(row));
    table.set_row(row, {real(groups.size()), restored(within), restored(between), restored(within + between),
                        between / (within + between)});
  }
  Warnings warnings = warnings_;
  warn_of_range(std::move(out_of_range), warnings);
  if (whole_.squares == 0)
    warnings.push_back({"constant_population", "All values are equal, so between_share is undefined."});
  return {std::move(table), std::move(warnings)};
}

}  // namespace sampling
