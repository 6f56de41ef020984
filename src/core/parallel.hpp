// Work on several threads. They are started and joined inside the call, so nothing outlives it and fork is safe.
#pragma once

#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <mutex>

#include "core/progress.hpp"
#include "core/team.hpp"

namespace sampling {

// How many workers the option "threads" gives for this many tasks.
size_t worker_count(size_t threads, size_t tasks);

// One call's worth of work. The first failure, or a stop from the progress callback, ends it on every worker.
class Job {
 public:
  Job(ProgressCallback callback, uint64_t total, Team& team = Team::alone())
      : progress_(callback, total, team.is_shared() ? &team : nullptr) {}

  // Calls body(task, worker) once for each task. A single worker is the calling thread. With more, the calling thread
  // only reports progress.
  void for_each(size_t tasks, size_t workers, const std::function<void(size_t task, size_t worker)>& body);

  // Calls body(task) for each task in rotation, until it returns false. A task is with one worker at a time.
  void in_turns(size_t tasks, size_t workers, const std::function<bool(size_t task)>& body);

  // For work that ends before its total.
  void finish() { progress_.finish(); }

  // For workers: counts finished units of work.
  void advance(uint64_t units = 1) {
    if (progress_.wanted()) count(units);
  }

  // For workers: unwinds this one if the job is stopping.
  void check() const {
    if (stopping_.load(std::memory_order_relaxed)) [[unlikely]]
      throw Cancelled{};
  }

  // For the middle of a long unit, and for the calling thread while there are no workers.
  void pulse() {
    check();
    if (progress_.wanted() && !threaded_) [[unlikely]]
      progress_.update(done_.load(std::memory_order_relaxed));
  }

  // For a worker about to fail: stops the others at once, without waiting for its exception to unwind.
  void stop() { stopping_.store(true, std::memory_order_relaxed); }

 private:
  struct Cancelled : std::exception {};

  void count(uint64_t units);
  void run(size_t workers, const std::function<void(size_t worker)>& work);
  void run_threads(size_t workers, const std::function<void(size_t)>& work);
  void watch(size_t workers);
  void serve(size_t worker, const std::function<void(size_t)>& work);
  void attempt(const auto& action);

  Progress progress_;
  std::atomic<bool> stopping_ = false;
  bool threaded_ = false;
  alignas(64) std::atomic<uint64_t> done_ = 0;  // off the cache line that every check reads
  std::mutex mutex_;
  std::condition_variable changed_;
  size_t finished_ = 0;
  bool worker_lost_ = false;  // its thread ended in a callback
  std::exception_ptr failure_;
};

}  // namespace sampling
