// A short run of each module, which can be interrupted and then made again.
#pragma once

#include <atomic>
#include <string>

#include "api/world.hpp"

// The handles, callbacks and results of one run.
struct Scene : World {
  // Every callback, progress included, counts as a call, and call number `stop_at` asks to stop.
  int tick() {
    in_callback();
    return ++calls == stop_at ? -1 : 0;
  }

  // All the bits of the results.
  std::string fingerprint();

  int64_t threads = 1;
  std::atomic<size_t> calls = 0;
  size_t stop_at = 0;
  std::function<void()> in_callback = [] {};  // the last thing that each does
  sampling_draws** points = out();
  sampling_summary** table = out();
  std::function<void()> collect = [] {};  // fills those two, if the call does not
};

using Attempt = std::function<sampling_status()>;

struct Run {
  const char* name;
  bool has_threads;
  Attempt (*prepare)(Scene& scene);

  // The fingerprint if nothing interrupts it.
  std::string expected() const;
};

std::span<const Run> runs();

// Those, and more for the types of callback that they lack.
std::vector<Run> runs_of_every_callback();

// All the bits of a result, which may be null.
std::string bits_of(const sampling_summary* table);
std::string bits_of(const sampling_draws* points);
