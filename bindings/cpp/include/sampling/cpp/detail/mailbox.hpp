// Where an exception waits, between the callback that threw it and the call that will throw it again.
#pragma once

#include <exception>
#include <map>
#include <mutex>
#include <new>
#include <thread>
#include <utility>

namespace sampling {
inline namespace v1 {
namespace detail {

// How an exception finds its call.
enum class Routing : bool {
  one_call,   // The callbacks serve one call at a time, on any threads.
  by_thread,  // They serve several calls at once, each on the thread that made it.
};

class Mailbox {
 public:
  explicit Mailbox(Routing routing) noexcept : routing_(routing) {}

  // Keeps the first exception of a call.
  void post(const std::exception_ptr& exception) noexcept {
    const std::lock_guard lock(mutex_);
    try {
      waiting_.try_emplace(address(), exception);
    } catch (const std::bad_alloc&) {  // NOLINT(bugprone-empty-catch): the call still fails, as Status::aborted
    }
  }

  std::exception_ptr take() {
    const std::lock_guard lock(mutex_);
    const auto found = waiting_.extract(address());
    return found ? found.mapped() : nullptr;
  }

 private:
  std::thread::id address() const noexcept {
    return routing_ == Routing::by_thread ? std::this_thread::get_id() : std::thread::id();
  }

  Routing routing_;
  std::mutex mutex_;
  std::map<std::thread::id, std::exception_ptr> waiting_;
};

}  // namespace detail
}  // namespace v1
}  // namespace sampling
