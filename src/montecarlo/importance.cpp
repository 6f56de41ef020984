#include "montecarlo/importance.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <optional>

#include "montecarlo/integrand.hpp"

namespace sampling {
namespace {

constexpr std::array kImportanceOptions{kThreadsOption};

void propose_at_once(const Distribution& proposal, Evaluator& target, Rng& rng, std::span<double> points,
                     std::span<double> of_proposal, std::span<double> of_target) {
  proposal.draw(rng, points);
  for (const auto& [coordinate, interval] : target.target().bounds) {
    if (!proposal.is_continuous()) break;
    for (size_t i = coordinate; i < points.size(); i += proposal.dim()) points[i] = interval.rounded_in(points[i]);
  }
  proposal.log_density(points, of_proposal);
  target(points, of_target);
  for (size_t i = 0; i < of_proposal.size(); ++i) {
    if (of_proposal[i] > -kInfinity) continue;
    const auto point = points.subspan(i * proposal.dim(), proposal.dim());
    if (all_finite(point))
      fail(SAMPLING_BAD_DENSITY, "The proposal drew ", point_text(point), ", where its own density is zero.");
    of_proposal[i] = 0;  // the draw overflowed, and the target gives it no weight
  }
}

}  // namespace

void require_proposal_for(const Target& target, const Distribution& proposal) {
  require_full_rank(proposal, SAMPLING_INVALID_ARGUMENT);
  if (proposal.dim() == target.dim) return;
  fail(SAMPLING_INVALID_ARGUMENT, "The target has ", counted(target.dim, "coordinate"), " but the distribution has ",
       proposal.dim(), ". sampling_distribution_product joins or repeats distributions.");
}

void propose(const Distribution& proposal, Evaluator& target, Rng& rng, std::span<double> points,
             std::span<double> of_proposal, std::span<double> of_target, Pace& pace) {
  pace.run(of_target.size(), [&](size_t first, size_t size) {
    propose_at_once(proposal, target, rng, points.subspan(first * proposal.dim(), size * proposal.dim()),
                    of_proposal.subspan(first, size), of_target.subspan(first, size));
  });
}

Draws weighted_draws(const Target& target, size_t count, size_t size, uint64_t seed, const Settings& settings,
                     const BlockFiller& fill, const std::function<void(Job&)>& prepare) {
  Draws draws = Draws::blank(at_least_one(count, "count"), target.dim, target.names);
  draws.statistics.push_back({std::string(statistic::kLogWeight), Vector(count)});
  const std::span<double> log_weights = draws.statistics.front().values;
  const size_t blocks = (count + size - 1) / size;
  std::atomic<uint64_t> nans = 0;
  Team& team = settings.join_team(text("importance ", seed, " ", target.dim, " ", count, " ", size));
  const Share share = team.share(blocks);
  Job job(settings.progress(), std::min(share.end() * size, count) - std::min(share.first * size, count), team);
  if (prepare) prepare(job);
  job.for_each(share.count, worker_count(settings.threads_in_team(), share.count), [&](size_t index, size_t) {
    const size_t block = share.first + index;
    const size_t first = block * size;
    const size_t length = std::min(size, count - first);
    Rng rng(seed, block, Purpose::block);
    Evaluator evaluator(target);
    fill(rng, evaluator, std::span(draws.values).subspan(first * target.dim, length * target.dim),
         log_weights.subspan(first, length), job);
    nans += evaluator.nan_count();
    job.advance(length - (index == 0 ? 1 : 0));  // the last unit waits for the checks below
  });
  team.gather(draws.values, blocks, size * target.dim);
  team.gather(log_weights, blocks, size);
  if (std::ranges::all_of(log_weights, [](double log_weight) { return log_weight == -kInfinity; })) {
    fail(SAMPLING_BAD_DENSITY, "The target's density is zero or NaN at all ", counted(count, "draw"),
         ". The proposal must cover it.");
  }
  warn_of_forbidden_threads(settings, draws.warnings);
  warn_of_nans(team.sum(nans), draws.warnings);
  warn_of_touching(target.bounds, draws, Pulse(job));
  job.finish();
  return draws;
}

OptionTable importance_options() { return kImportanceOptions; }

Draws importance_sample(const Target& target, const Distribution& proposal, size_t count, uint64_t seed,
                        const Options& options) {
  require_proposal_for(target, proposal);
  const Settings settings(options, "importance sampling", {kImportanceOptions});
  std::optional<Pace> pace;
  const auto fill = [&](Rng& rng, Evaluator& evaluator, std::span<double> points, std::span<double> log_weights, Job&) {
    std::vector<double> of_proposal(log_weights.size());
    propose(proposal, evaluator, rng, points, of_proposal, log_weights, *pace);
    for (size_t i = 0; i < log_weights.size(); ++i) log_weights[i] -= of_proposal[i];
  };
  return weighted_draws(target, count, block_size(target.dim, 1), seed, settings, fill,
                        [&](Job& job) { pace.emplace(job, settings.progress()); });
}

}  // namespace sampling
