#include "survey/bootstrap/bootstrap.hpp"

#include <array>
#include <numeric>
#include <optional>
#include <utility>

#include "core/parallel.hpp"
#include "random/rng.hpp"
#include "survey/bootstrap/bootstrap_summary.hpp"
#include "survey/bootstrap/jackknife_blocks.hpp"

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
               "\"bca\" corrects for bias and skewness. It calls a statistic callback once more for each row, or for "
               "each of about 2,000 random blocks of a larger sample, and at least 20 of each stratum."},
    kLevelOption,
    kThreadsOption,
};

constexpr size_t kMostJackknifeBlocks = 2000;
constexpr size_t kSmallestFairStratum = 10;

// Replicate r has its own stream, so it is the same on any thread.
void resample(const Members& strata, uint64_t seed, size_t replicate, std::span<int64_t> rows) {
  Rng rng(seed, replicate, Purpose::replicate);
  if (strata.groups() == 1) return rng.fill_below_at_once(rows.size(), rows);
  for (size_t h = 0; h < strata.groups(); ++h) {
    const std::span<const Index> members = strata[h];
    for (const Index position : members) rows[position] = members[rng.below(members.size())];
  }
}

// A stratum of n rows shows only (n - 1) / n of its variance.
Warnings small_strata_warnings(const Members& strata, const Groups& groups, bool labelled) {
  size_t fewest = SIZE_MAX;
  Subjects small;
  for (size_t h = 0; h < strata.groups(); ++h) {
    fewest = std::min(fewest, strata[h].size());
    if (labelled && strata[h].size() < kSmallestFairStratum)
      small.push_back(Subject::numbered(SubjectKind::stratum, groups.keys[h].label));
  }
  if (fewest >= kSmallestFairStratum) return {};
  std::ranges::sort(small, {}, &Subject::index);
  return {{"small_strata",
           text("With only ", counted(fewest, "row"), strata.groups() > 1 ? " in the smallest stratum" : "",
                ", the bootstrap shows only ", fixed(100 - 100 / real(fewest), 0), "% of ",
                strata.groups() > 1 ? "its" : "the", " variance. The replicates of a design correct for that."),
           std::move(small)}};
}

std::vector<double> accelerations_of(const JackknifeBlocks& blocks, const RowStatistic& statistic, Draws& jackknifed) {
  const std::vector<double> values = statistic.leave_one_out ? statistic.leave_one_out() : std::vector<double>();
  for (size_t row = 0; row < values.size(); ++row) {
    if (blocks.block_of(row) < blocks.count()) jackknifed.values[blocks.block_of(row)] = values[row];
  }
  std::vector<double> accelerations(jackknifed.dim());
  for (size_t output = 0; output < accelerations.size(); ++output)
    accelerations[output] = blocks.acceleration(jackknifed.coordinate(output));
  return accelerations;
}

struct alignas(64) Workspace {
  std::vector<int64_t> rows;
  std::vector<double> scratch;
};

}  // namespace

OptionTable bootstrap_options() { return kBootstrapOptions; }

BootstrapResult bootstrap(size_t n, std::span<const int64_t> strata, const RowStatistic& statistic, uint64_t seed,
                          const Options& options) {
  const Settings settings(options, "the bootstrap", {kBootstrapOptions});
  if (within_limit(n, kMaxRows, "n") < 2)
    fail(SAMPLING_INVALID_ARGUMENT, "n is ", n, "; the bootstrap needs at least 2 rows.");
  const auto interval = settings.choice_as<BootstrapInterval>("interval");
  const Groups groups = group_rows(n, {}, strata);
  const Members members(n, groups.of_row, groups.keys.size());
  std::optional<JackknifeBlocks> blocks;
  if (interval == BootstrapInterval::bca)
    blocks.emplace(members, statistic.leave_one_out ? n : kMostJackknifeBlocks, seed);

  Draws estimates = Draws::blank(1, statistic.names);
  Draws replicates = Draws::blank(settings.count("replicates"), statistic.names);
  Draws jackknifed = Draws::blank(blocks ? blocks->count() : 0, statistic.names);
  Team& team = settings.join_team(
      text("bootstrap ", seed, " ", n, " ", members.groups(), " ", replicates.dim(), " ", statistic.names.front()));
  const Share resamples = team.share(replicates.count);
  const Share omissions = team.share(statistic.leave_one_out ? 0 : jackknifed.count);
  const size_t tasks = 1 + resamples.count + omissions.count;
  std::vector<Workspace> workspaces(worker_count(settings.count("threads"), tasks));
  Job job(settings.progress(), tasks, team);
  job.for_each(tasks, workspaces.size(), [&](size_t task, size_t worker) {
    Workspace& space = workspaces[worker];
    space.rows.resize(n);
    const auto evaluate = [&](std::span<const int64_t> rows, Draws& into, size_t index) {
      statistic.evaluate(rows, std::span(into.values).subspan(index * into.dim(), into.dim()), space.scratch);
    };
    if (task == 0) {
      std::iota(space.rows.begin(), space.rows.end(), int64_t{0});
      evaluate(space.rows, estimates, 0);
    } else if (task <= resamples.count) {
      resample(members, seed, resamples.first + task - 1, space.rows);
      evaluate(space.rows, replicates, resamples.first + task - 1);
    } else {
      const size_t block = omissions.first + task - 1 - resamples.count;
      evaluate(blocks->without(block, space.rows), jackknifed, block);
    }
    job.advance();
  });
  team.gather(replicates.values, replicates.count, replicates.dim());
  if (!statistic.leave_one_out) team.gather(jackknifed.values, jackknifed.count, jackknifed.dim());

  const std::vector<double> accelerations =
      blocks ? accelerations_of(*blocks, statistic, jackknifed) : std::vector<double>();
  return {summarize_bootstrap(estimates.values, replicates, accelerations, interval, settings.real("level"),
                              small_strata_warnings(members, groups, !strata.empty())),
          std::move(replicates)};
}

}  // namespace sampling
