#include "core/parallel.hpp"

#include <algorithm>
#include <numeric>
#include <system_error>
#include <thread>
#include <vector>

#include "core/error.hpp"
#include "core/float_environment.hpp"
#include "core/thread_exit.hpp"

namespace sampling {

size_t worker_count(size_t threads, size_t tasks) {
  if (threads == 0) threads = std::thread::hardware_concurrency();
  return std::max<size_t>(1, std::min(threads, tasks));
}

void Job::run(size_t workers, const std::function<void(size_t)>& work) {
  progress_.update(done_);
  threaded_ = workers > 1;
  if (threaded_) {
    run_threads(workers, work);
    threaded_ = false;
  } else {
    work(0);
  }
  progress_.update(done_);
}

void Job::count(uint64_t units) {
  const uint64_t before = done_.fetch_add(units, std::memory_order_relaxed);
  if (!threaded_) {
    progress_.update(before + units);
  } else if (before / progress_.stride() != (before + units) / progress_.stride()) {
    changed_.notify_one();
  }
}

void Job::attempt(const auto& action) {
  try {
    action();
  } catch (const Cancelled&) {
    // The thread that stopped the job records why.
  } catch (...) {
    stop();
    let_thread_exit();
    const std::lock_guard lock(mutex_);
    if (!failure_) failure_ = std::current_exception();
  }
}

void Job::serve(size_t worker, const std::function<void(size_t)>& work) {
  struct Shift {
    Job& job;
    bool whole = false;
    ~Shift() {
      const std::lock_guard lock(job.mutex_);
      ++job.finished_;
      job.worker_lost_ |= !whole;
      job.changed_.notify_one();
    }
  } shift{*this};
  FloatEnvironment::reset();
  attempt([&work, worker] { work(worker); });
  shift.whole = true;
}

// The workers use this thread's stack. So it cannot be cancelled while they run, and if the progress callback ends it,
// it stops and joins them on its way out.
void Job::run_threads(size_t workers, const std::function<void(size_t)>& work) {
  const Uncancellable until_joined;
  finished_ = 0;
  {
    struct Crew {
      std::vector<std::thread> threads;
      ~Crew() {
        for (std::thread& thread : threads) thread.join();
      }
    } crew;
    auto& threads = crew.threads;
    threads.reserve(workers);
    attempt([&] {
      try {
        while (threads.size() < workers) threads.emplace_back(&Job::serve, this, threads.size(), std::cref(work));
      } catch (const std::system_error&) {
        fail(SAMPLING_OUT_OF_MEMORY, "The system started only ", threads.size(), " of ", workers,
             " threads. Lower the option \"threads\".");
      }
      if (progress_.wanted()) watch(workers);
    });
  }
  if (failure_) std::rethrow_exception(failure_);
  if (worker_lost_) {
    fail(SAMPLING_ABORTED,
         "A worker thread exited or was cancelled in a callback. To stop a call, return a negative number instead.");
  }
}

void Job::watch(size_t workers) {
  std::unique_lock lock(mutex_);
  while (finished_ < workers) {
    changed_.wait_for(lock, Progress::kInterval);
    lock.unlock();
    check();
    progress_.update(done_);
    lock.lock();
  }
}

void Job::for_each(size_t tasks, size_t workers, const std::function<void(size_t, size_t)>& body) {
  std::atomic<size_t> next = 0;
  run(workers, [&](size_t worker) {
    for (size_t task = next++; task < tasks; task = next++) {
      check();
      body(task, worker);
    }
  });
}

void Job::in_turns(size_t tasks, size_t workers, const std::function<bool(size_t)>& body) {
  std::vector<size_t> queue(tasks);  // a ring
  std::iota(queue.begin(), queue.end(), size_t{0});
  size_t front = 0;
  size_t back = tasks;
  std::mutex queue_mutex;
  run(workers, [&](size_t) {
    std::unique_lock lock(queue_mutex);
    while (front < back) {
      const size_t task = queue[front++ % tasks];
      lock.unlock();
      check();
      const bool again = body(task);
      lock.lock();
      if (again) queue[back++ % tasks] = task;
    }
  });
}

}  // namespace sampling
