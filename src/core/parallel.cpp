#include "core/parallel.hpp"

#include <pthread.h>

#include <algorithm>
#include <numeric>
#include <system_error>
#include <thread>
#include <vector>

#include "core/error.hpp"

namespace sampling {
namespace {

// A thread that was cancelled while it waited would leave its workers running on its stack.
class Uncancellable {
 public:
  Uncancellable() { pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &before_); }
  Uncancellable(const Uncancellable&) = delete;
  Uncancellable& operator=(const Uncancellable&) = delete;
  ~Uncancellable() { pthread_setcancelstate(before_, nullptr); }

 private:
  int before_ = PTHREAD_CANCEL_ENABLE;
};

}  // namespace

size_t worker_count(size_t threads, size_t tasks) {
  if (threads == 0) threads = std::thread::hardware_concurrency();
  return std::max<size_t>(1, std::min(threads, tasks));
}

void Job::run(size_t workers, const std::function<void(size_t)>& work) {
  progress_.update(done_);
  threaded_ = workers > 1;
  if (threaded_) {
    run_threads(workers, work);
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

void Job::attempt(const auto& action) noexcept {
  try {
    action();
  } catch (const Cancelled&) {
    // The thread that stopped the job records why.
  } catch (...) {
    stop();
    const std::lock_guard lock(mutex_);
    if (!failure_) failure_ = std::current_exception();
  }
}

void Job::run_threads(size_t workers, const std::function<void(size_t)>& work) {
  const Uncancellable until_joined;
  finished_ = 0;
  std::vector<std::thread> threads;
  threads.reserve(workers);
  const auto serve = [&](size_t worker) {
    attempt([&work, worker] { work(worker); });
    const std::lock_guard lock(mutex_);
    ++finished_;
    changed_.notify_one();
  };
  attempt([&] {
    try {
      while (threads.size() < workers) threads.emplace_back(serve, threads.size());
    } catch (const std::system_error&) {
      fail(SAMPLING_OUT_OF_MEMORY, "The system started only ", threads.size(), " of ", workers,
           " threads. Lower the option \"threads\".");
    }
    if (progress_.wanted()) watch(workers);
  });
  for (std::thread& thread : threads) thread.join();
  if (failure_) std::rethrow_exception(failure_);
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

void parallel_for(size_t count, size_t workers, ProgressCallback progress,
                  const std::function<void(size_t, size_t)>& body) {
  Job job(progress, count);
  job.for_each(count, workers, [&](size_t index, size_t worker) {
    body(index, worker);
    job.advance();
  });
}

}  // namespace sampling
