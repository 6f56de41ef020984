#include "mcmc/driver.hpp"

#include <algorithm>
#include <vector>

#include "core/parallel.hpp"
#include "mcmc/lockstep.hpp"

namespace sampling {
namespace {

class Driver {
 public:
  Driver(const Setup& setup, std::span<Group> groups, DrawStore& store, const Shortfall& shortfall, uint64_t total)
      : setup_(setup),
        groups_(groups),
        store_(store),
        shortfall_(shortfall),
        total_(total),
        members_(groups.front().members().size()),
        workers_(worker_count(setup.threads, groups.size() * members_)),
        batched_(setup.target.log_density_batch && groups.front().members().front()->has_single_trials()),
        job_(setup.progress, total, setup.team()) {}

  void run() {
    for (Group& group : groups_) group.attach(job_);
    if (workers_ > groups_.size()) return spread_members();
    batched_ ? in_lockstep() : in_turns();
  }

 private:
  // Short turns keep the groups level, so that a stopped run has draws to take, and keep every thread busy to the end.
  // A start is a turn of its own, so that a bad one is reported before any long work.
  void in_turns() {
    const uint64_t turn = std::clamp<uint64_t>(total_ / groups_.size() / 32, 1, 1024);
    job_.in_turns(groups_.size(), workers_, [&](size_t group) {
      if (groups_[group].begin()) return true;
      const uint64_t wanted = shortfall_(group);
      for (uint64_t left = std::min(wanted, turn); left > 0; --left) record(group, groups_[group].iterate());
      return wanted > turn;
    });
  }

  // Each worker has an equal share of the groups, and one call of the batch density serves all of its share.
  void in_lockstep() {
    job_.for_each(workers_, workers_, [&](size_t share, size_t) {
      const std::vector<size_t> own = every(workers_, share);
      while (std::ranges::count_if(own, [this](size_t group) { return groups_[group].begin(); }) > 0) job_.check();
      Batch batch(setup_.target, own.size() * members_);
      in_rounds(own, [&](std::span<Walker* const> due) { step_together(due, batch, job_); });
    });
  }

  // With more threads than groups, the members of a group explore on different threads.
  void spread_members() {
    job_.in_turns(groups_.size(), groups_.size(), [this](size_t group) { return groups_[group].begin(); });
    std::vector<Batch> batches(workers_, Batch(setup_.target, 0));
    in_rounds(every(1, 0), [&](std::span<Walker* const> due) {
      const size_t workers = worker_count(workers_, due.size());
      const size_t parts = batched_ ? workers : due.size();
      job_.for_each(parts, workers, [&](size_t part, size_t worker) {
        const size_t first = due.size() * part / parts;
        step_together(due.subspan(first, due.size() * (part + 1) / parts - first), batches[worker], job_);
      });
    });
    job_.finish();
  }

  // In each round `explore` gives a step to all the members that are due one.
  void in_rounds(std::vector<size_t> running, const auto& explore) {
    std::vector<Walker*> due;
    due.reserve(running.size() * members_);
    while (true) {
      std::erase_if(running, [this](size_t group) { return shortfall_(group) == 0; });
      if (running.empty()) return;
      due.clear();
      for (const size_t group : running) groups_[group].add_due(due);
      explore(due);
      for (const size_t group : running) {
        if (groups_[group].has_explored()) record(group, groups_[group].finish());
      }
    }
  }

  std::vector<size_t> every(size_t stride, size_t first) const {
    std::vector<size_t> chosen;
    for (size_t group = first; group < groups_.size(); group += stride) chosen.push_back(group);
    return chosen;
  }

  void record(size_t group, const StepInfo& info) {
    Group& finished = groups_[group];
    if (finished.iterations() > setup_.warmup && store_.note(group, info)) store_.keep(group, finished.position());
    job_.advance();
  }

  const Setup& setup_;
  std::span<Group> groups_;
  DrawStore& store_;
  const Shortfall& shortfall_;
  uint64_t total_;
  size_t members_;  // of each group
  size_t workers_;
  bool batched_;
  Job job_;
};

}  // namespace

void drive(const Setup& setup, std::span<Group> groups, DrawStore& store, const Shortfall& shortfall) {
  if (groups.empty()) return;
  uint64_t total = 0;
  for (size_t group = 0; group < groups.size(); ++group) total += shortfall(group);
  Driver(setup, groups, store, shortfall, total).run();
}

}  // namespace sampling
