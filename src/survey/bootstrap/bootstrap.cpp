#include "survey/bootstrap/bootstrap.hpp"

#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "core/paced.hpp"
#include "core/parallel.hpp"
#include "survey/bootstrap/bootstrap_summary.hpp"
#include "survey/bootstrap/jackknife_blocks.hpp"
#include "survey/bootstrap/resampler.hpp"

namespace sampling {
namespace {

constexpr std::array kBootstrapOptions{
    Option{.name = "replicates",
           .type = OptionType::integer,
           .fallback = 2000,
           .low = 2,
           .high = 1e9,
           .help = "How many resamples to draw."},
    Option{.name = "interval",
           .type = OptionType::choice,
           .choices = "bca percentile basic",
           .help =
               "\"bca\" corrects for bias and skewness, except where the estimate lies in a pile of equal replicates. "
               "It calls a statistic callback once more for each row, or for each of about 2,000 random blocks of a "
               "larger sample."},
    kLevelOption,
    kThreadsOption,
};

constexpr size_t kMostJackknifeBlocks = 2000;
constexpr size_t kSmallestFairStratum = 10;

// A stratum of n rows shows only (n - 1) / n of its variance.
Warnings small_strata_warnings(const Members& strata, const Groups& groups, bool labelled, Pulse& pulse) {
  size_t fewest = SIZE_MAX;
  std::vector<int64_t> labels;
  for (const size_t h : Paced(strata.groups(), pulse)) {
    fewest = std::min(fewest, strata[h].size());
    if (labelled && strata[h].size() < kSmallestFairStratum) labels.push_back(groups.keys[h].label);
  }
  if (fewest >= kSmallestFairStratum) return {};
  paced_sort(labels, pulse);
  Subjects small;
  small.reserve(labels.size());
  for (const size_t i : Paced(labels.size(), pulse))
    small.push_back(Subject::numbered(SubjectKind::stratum, labels[i]));
  Warnings warnings;
  warnings.push_back(
      {"small_strata",
       text("With only ", counted(fewest, "row"), strata.groups() > 1 ? " in the smallest stratum" : "",
            ", the bootstrap shows only ", fixed(100 - 100 / real(fewest), 0), "% of ",
            strata.groups() > 1 ? "its" : "the", " variance. The replicates of a design correct for that."),
       std::move(small)});
  return warnings;
}

std::vector<double> accelerations_of(const JackknifeBlocks& blocks, const RowStatistic& statistic,
                                     const Draws& jackknifed, Pulse& pulse) {
  if (statistic.leave_one_out) {
    const std::vector<double> by_row = statistic.leave_one_out(pulse);
    std::vector<double> by_block = paced_vector<double>(blocks.count(), pulse);
    for (const size_t row : Paced(by_row.size(), pulse)) {
      if (blocks.block_of(row) < blocks.count()) by_block[blocks.block_of(row)] = by_row[row];
    }
    return {blocks.acceleration(std::move(by_block), pulse)};
  }
  std::vector<double> accelerations(jackknifed.dim());
  for (size_t output = 0; output < accelerations.size(); ++output)
    accelerations[output] = blocks.acceleration(jackknifed.coordinate(output), pulse);
  return accelerations;
}

struct alignas(64) Workspace {
  std::vector<int64_t> rows;
  StatisticScratch scratch;
};

}  // namespace

OptionTable bootstrap_options() { return kBootstrapOptions; }

BootstrapResult bootstrap(size_t n, std::span<const int64_t> strata, const RowStatistic& statistic, uint64_t seed,
                          const Options& options) {
  const Settings settings(options, "the bootstrap", {kBootstrapOptions});
  if (within_limit(n, kMaxRows, "n") < 2)
    fail(SAMPLING_INVALID_ARGUMENT, "n is ", n, "; the bootstrap needs at least 2 rows.");
  const auto interval = settings.choice_as<BootstrapInterval>("interval");
  const bool omits = interval == BootstrapInterval::bca && !statistic.leave_one_out;
  Draws estimates = Draws::blank(1, statistic.names);
  Draws replicates = Draws::blank(settings.count("replicates"), statistic.names);
  Team& team =
      settings.join_team(text("bootstrap ", seed, " ", n, " ", replicates.dim(), " ", statistic.names.front()));
  const Share resamples = team.share(replicates.count);
  // Reports begin before the blocks are known, so they count as this many units. The last unit is the summary.
  const size_t omission_units = team.share(omits ? std::min(n, kMostJackknifeBlocks) : 0).count;
  Job job(settings.progress(), resamples.count + omission_units + 1, team);
  Pulse pulse(job);

  const Groups groups = group_rows(n, {}, strata, pulse);
  const Members members(n, groups.of_row, groups.keys.size(), pulse);
  const Resampler resampler{members, seed};
  std::optional<JackknifeBlocks> blocks;
  if (interval == BootstrapInterval::bca) blocks.emplace(members, omits ? kMostJackknifeBlocks : n, seed, pulse);
  Draws jackknifed = Draws::blank(omits ? blocks->count() : 0, statistic.names);
  team.agree(text(members.groups(), " strata ", jackknifed.count));
  const Share omissions = team.share(jackknifed.count);

  const size_t tasks = 1 + resamples.count + omissions.count;
  std::vector<Workspace> workspaces(worker_count(settings.threads_in_team(), tasks), {{}, {pulse}});
  job.for_each(tasks, workspaces.size(), [&](size_t task, size_t worker) {
    auto& [rows, scratch] = workspaces[worker];
    if (rows.empty()) rows = paced_vector<int64_t>(n, scratch.pulse);
    if (task == 0) {
      for (const size_t row : Paced(n, scratch.pulse)) rows[row] = static_cast<int64_t>(row);
      statistic.evaluate(rows, estimates.point(0), scratch);
      job.pulse();
    } else if (task <= resamples.count) {
      resampler.draw(resamples.first + task - 1, rows, scratch.pulse);
      statistic.evaluate(rows, replicates.point(resamples.first + task - 1), scratch);
      job.advance();
    } else {
      const size_t own = task - 1 - resamples.count;
      const size_t block = omissions.first + own;
      statistic.evaluate(blocks->without(block, rows, scratch.pulse), jackknifed.point(block), scratch);
      job.advance((own + 1) * omission_units / omissions.count - own * omission_units / omissions.count);
    }
  });
  team.gather(replicates.values, replicates.count, replicates.dim());
  if (!statistic.leave_one_out) team.gather(jackknifed.values, jackknifed.count, jackknifed.dim());

  Warnings warnings = small_strata_warnings(members, groups, !strata.empty(), pulse);
  warn_of_forbidden_threads(settings, warnings);
  const std::vector<double> accelerations =
      blocks ? accelerations_of(*blocks, statistic, jackknifed, pulse) : std::vector<double>();
  Summary summary = summarize_bootstrap({estimates.values, replicates, accelerations, statistic.exponent}, resampler,
                                        interval, settings.real("level"), std::move(warnings), pulse);
  for (const size_t r : Paced(statistic.exponent != 0 ? replicates.count : 0, pulse))
    replicates.values[r] = std::ldexp(replicates.values[r], statistic.exponent);
  job.finish();
  return {std::move(summary), std::move(replicates)};
}

}  // namespace sampling
