#include "montecarlo/rejection.hpp"

#include <algorithm>
#include <cmath>

#include "montecarlo/importance.hpp"
#include "montecarlo/integrand.hpp"

namespace sampling {
namespace {

constexpr size_t kPilotPoints = 1024;
constexpr double kMostRestarts = 100;
// How far past the highest ratio seen the search sets log c.
constexpr double kMargin = 0.05;

// An endless supply of proposed points.
class Proposals {
 public:
  Proposals(const Distribution& proposal, Evaluator& target, size_t size, uint64_t seed, Pace& pace)
      : proposal_(proposal),
        target_(target),
        pace_(pace),
        rng_(seed, 0, Purpose::block),
        points_(size * proposal.dim()),
        of_proposal_(size),
        of_target_(size),
        at_(size - 1) {}

  // Moves to the next, and returns the log of the target's density over the proposal's there.
  double next() {
    if (++at_ == of_target_.size()) {
      propose(proposal_, target_, rng_, points_, of_proposal_, of_target_, pace_);
      at_ = 0;
    }
    return of_target_[at_] - of_proposal_[at_];
  }

  std::span<const double> point() const { return std::span(points_).subspan(at_ * proposal_.dim(), proposal_.dim()); }
  // So that an envelope which touches the target is not taken to cross it.
  double rounding() const { return 1e-12 * (1 + std::abs(of_target_[at_]) + std::abs(of_proposal_[at_])); }

 private:
  const Distribution& proposal_;
  Evaluator& target_;
  Pace& pace_;
  Rng rng_;
  std::vector<double> points_;
  std::vector<double> of_proposal_;
  std::vector<double> of_target_;
  size_t at_;
};

}  // namespace

void Attempts::add(size_t accepted) {
  most_accepted_ = std::max(most_accepted_, accepted);
  if (++count_ <= (std::isnan(limit_) ? 1e6 + 1e4 * real(most_accepted_) : limit_)) return;
  fail(SAMPLING_LIMIT_EXCEEDED, "Only ", counted(accepted, "draw"), " were accepted in ", count_ - 1,
       " attempts. Raise \"max_attempts\". If the envelope is yours, use a proposal nearer the target or a lower c.");
}

RejectionResult rejection_sample(const Target& target, const Distribution& proposal, std::optional<double> log_c,
                                 size_t count, uint64_t seed, const Options& options) {
  const Settings settings(options, "rejection sampling", {kRejectionOptions});
  require_proposal_for(target, proposal);
  if (log_c && !std::isfinite(*log_c)) fail(SAMPLING_INVALID_ARGUMENT, "log_c is ", *log_c, "; it must be finite.");
  Draws draws = Draws::blank(at_least_one(count, "count"), target.dim, target.names);
  Evaluator evaluator(target);
  Progress progress(settings.progress(), count);
  Pace pace(progress, settings.progress());
  Proposals proposals(proposal, evaluator, std::min<size_t>(64, block_size(target.dim, 1)), seed, pace);
  Rng rng(seed, 1, Purpose::block);
  double bound = log_c.value_or(-kInfinity);
  for (size_t i = 0; i < kPilotPoints && !log_c; ++i) bound = std::max(bound, proposals.next() + kMargin);

  Attempts attempts(settings);
  double restarts = 0;
  double discarded = 0;  // attempts before the last restart
  for (size_t accepted = 0; accepted < count;) {
    progress.update(accepted);
    attempts.add(accepted);
    const double log_ratio = proposals.next();
    if (log_ratio - bound > proposals.rounding()) {
      if (log_c) {
        fail(SAMPLING_BAD_DENSITY, "At ", point_text(proposals.point()), " the target is above its envelope: log_c is ",
             bound, " but must be at least ", log_ratio, ".");
      }
      if (++restarts > kMostRestarts) {
        fail(SAMPLING_LIMIT_EXCEEDED, "c was raised ", kMostRestarts, " times and is still too low at ",
             point_text(proposals.point()), ". Use a proposal with heavier tails.");
      }
      bound = log_ratio + kMargin;
      accepted = 0;
      discarded = attempts.count();
    } else if (bound - log_ratio < rng.exponential()) {
      std::copy_n(proposals.point().begin(), target.dim, draws.point(accepted++).begin());
    }
  }

  warn_of_nans(evaluator.nan_count(), draws.warnings);
  warn_of_touching(target.bounds, draws, Pulse(progress));
  progress.finish();
  if (!log_c) {
    draws.warnings.push_back(
        {"unproven_envelope",
         text("c was found by search, which is no proof: where the target is more than exp(", significant(bound, 6),
              ") times the proposal and no point fell, the draws are too few. The proposal's tails "
              "must be as heavy as the target's.")});
  }
  Table table({"rejection"}, {{"acceptance"},
                              {"attempts", Style::count},
                              {"evaluations", Style::count},
                              {"log_c"},
                              {"restarts", Style::count}});
  table.set_row(0, {real(count) / (attempts.count() - discarded), attempts.count(), real(evaluator.evaluations()),
                    bound, restarts});
  Summary report(std::move(table), draws.warnings);
  return {std::move(draws), std::move(report)};
}

}  // namespace sampling
