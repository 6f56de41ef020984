// The caller's progress callback, and how often it is called.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>

#include "core/callback.hpp"
#include "sampling/options.h"

namespace sampling {

class Team;

struct ProgressCallback {
  Callback<sampling_progress_fn> function;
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

  // For the middle of a long unit of work: repeats the last figure if a report is due.
  void pulse() { update(done_); }

  void finish() { update(total_); }

 private:
  ProgressCallback callback_;
  uint64_t total_;
  Team* team_;
  uint64_t done_ = 0;
  uint64_t next_ = 0;
  std::chrono::steady_clock::time_point last_;
};

// Lets a long loop be stopped without knowing whose work it does. The loop tells how much it has done, at the cost of
// an addition, and every so often that reaches the Progress or Job behind it, which may throw. Each thread needs its
// own.
class Pulse {
 public:
  // One that nobody hears.
  Pulse() = default;

  template <class Listener>
  requires requires(Listener& listener) { listener.pulse(); }
  explicit Pulse(Listener& listener)
      : listener_(&listener), beat_([](void* erased) { static_cast<Listener*>(erased)->pulse(); }) {}

  // A unit of work is a few nanoseconds, such as one element of an array or one comparison of a sort.
  void operator()(size_t work = 1) {
    work_ += work;
    if (work_ < kWorkBetweenBeats) [[likely]]
      return;
    work_ = 0;
    if (beat_) beat_(listener_);
  }

 private:
  static constexpr size_t kWorkBetweenBeats = 1 << 15;

  void* listener_ = nullptr;
  void (*beat_)(void*) = nullptr;
  size_t work_ = 0;
};

}  // namespace sampling
