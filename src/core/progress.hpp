// The caller's progress callback, and how often it is called.
#pragma once

#include <chrono>
#include <cstdint>

#include "sampling/options.h"

namespace sampling {

class Team;

struct ProgressCallback {
  sampling_progress_fn function = nullptr;
  void* user = nullptr;
};

// Used by the calling thread alone.
class Progress {
 public:
  static constexpr std::chrono::milliseconds kInterval{100};

  // Each update is also a chance for the team, if there is one, to hear of a failure.
  Progress(ProgressCallback callback, uint64_t total, Team* team = nullptr)
      : callback_(callback), total_(total), team_(team) {}

  bool wanted() const { return callback_.function != nullptr || team_ != nullptr; }
  uint64_t stride() const { return total_ / 100 + 1; }

  // Calls back if a report is due, and fails with SAMPLING_ABORTED if told to stop.
  void update(uint64_t done);

  void finish() { update(total_); }

 private:
  ProgressCallback callback_;
  uint64_t total_;
  Team* team_;
  uint64_t next_ = 0;
  std::chrono::steady_clock::time_point last_;
};

}  // namespace sampling
