// The caller's progress callback, and how often it is called.
#pragma once

#include <chrono>
#include <cstdint>

#include "sampling/options.h"

namespace sampling {

struct ProgressCallback {
  sampling_progress_fn function = nullptr;
  void* user = nullptr;
};

// Used by the calling thread alone.
class Progress {
 public:
  static constexpr std::chrono::milliseconds kInterval{100};

  Progress(ProgressCallback callback, uint64_t total) : callback_(callback), total_(total) {}

  bool wanted() const { return callback_.function != nullptr; }
  uint64_t stride() const { return total_ / 100 + 1; }

  // Calls back if a report is due, and fails with SAMPLING_ABORTED if told to stop.
  void update(uint64_t done);

  void finish() { update(total_); }

 private:
  ProgressCallback callback_;
  uint64_t total_;
  uint64_t next_ = 0;
  std::chrono::steady_clock::time_point last_;
};

}  // namespace sampling
