// The draws that chains hold until they are taken.
#pragma once

#include <cstddef>
#include <set>
#include <span>
#include <vector>

#include "core/team.hpp"
#include "mcmc/step_info.hpp"
#include "model/recorder.hpp"
#include "numeric/vector.hpp"
#include "results/draws.hpp"

namespace sampling {

// The arrays have the layout of Draws, so the usual run and take copies nothing. Different chains may be recorded by
// different threads.
class DrawStore {
 public:
  // The recorder must outlive it.
  DrawStore(size_t chains, const Recorder& recorder, size_t thin, std::span<const StatisticSpec> statistics);

  std::span<const StatisticSpec> statistics() const { return statistics_; }

  // Makes room for each chain to hold `count` draws.
  void reserve(size_t count);

  // How many more iterations the chain needs to hold `count` draws.
  uint64_t iterations_wanted(size_t chain, size_t count) const;

  // How many draws the chain will hold after so many more iterations.
  uint64_t held_after(size_t chain, uint64_t iterations) const;

  // Notes an iteration after warm-up, and tells whether thinning keeps it; `keep` must then follow.
  bool note(size_t chain, const StepInfo& info);
  void keep(size_t chain, std::span<const double> position);

  // The places in a draw where a held value is at one of its bounds.
  std::set<size_t> touching() const;

  // Moves as many draws as the shortest of the team's `chains` holds into `draws`, and settles the team's call. If it
  // fails, nothing has changed.
  void take(Draws& draws, Team& team, size_t chains);

  // Loads only into an empty store.
  void persist(Archive& archive);

 private:
  struct alignas(64) Shelf {
    size_t held = 0;
    size_t pending = 0;  // iterations since the last draw
    StepInfo info;       // of those iterations
  };

  size_t width(size_t array) const { return array == 0 ? recorder_->width() : 1; }
  std::vector<Vector> allocate(size_t chains, size_t capacity) const;
  size_t longest() const;
  void copy_out(size_t chain, size_t first, size_t count, std::vector<Vector>& to, size_t position) const;

  const Recorder* recorder_;
  size_t thin_;
  std::vector<StatisticSpec> statistics_;
  std::vector<Shelf> shelves_;
  size_t capacity_ = 0;
  std::vector<Vector> arrays_;  // the values and then each statistic, all [chain][capacity][width]
};

}  // namespace sampling
