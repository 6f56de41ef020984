// A handle that changes. It serves many readers or one writer, so that neither a callback nor another thread can pull
// its memory from under a call.
#pragma once

#include <atomic>
#include <memory>
#include <utility>

#include "../error.hpp"
#include "scope.hpp"

namespace sampling {
inline namespace v1 {
namespace detail {

template <class Handle>
struct GuardedState {
  static constexpr int kWriting = -1;

  Scoped<Handle> scoped;
  std::atomic<int> readers{0};
};

// The right to use the handle, which also keeps it alive.
template <class Handle>
class Lease {
 public:
  Lease(std::shared_ptr<GuardedState<Handle>> state, bool writing) : state_(std::move(state)), writing_(writing) {
    if (!state_) throw Error(Status::invalid_state, "The object has been moved from.");
    int readers = state_->readers;
    do {
      if (readers == kWriting || (writing && readers > 0)) {
        throw Error(Status::invalid_state,
                    "The object is in the middle of a call. Use it neither from its own callbacks, nor as its own "
                    "argument, nor from two threads at once.");
      }
    } while (!state_->readers.compare_exchange_weak(readers, writing ? kWriting : readers + 1));
  }
  Lease(const Lease&) = delete;
  Lease& operator=(const Lease&) = delete;
  ~Lease() { state_->readers -= writing_ ? kWriting : 1; }

  Handle* get() const noexcept { return state_->scoped.handle.get(); }

  // Only of a handle that was made with a scope.
  Scope& scope() const noexcept { return *state_->scoped.scope; }

  std::shared_ptr<Handle> lower(Scope& caller) const { return state_->scoped.lower(caller); }

 private:
  static constexpr int kWriting = GuardedState<Handle>::kWriting;

  std::shared_ptr<GuardedState<Handle>> state_;
  bool writing_;
};

template <class Handle>
class Guarded {
 public:
  explicit Guarded(Scoped<Handle> scoped) : state_(std::make_shared<GuardedState<Handle>>()) {
    state_->scoped = std::move(scoped);
  }
  explicit Guarded(std::shared_ptr<Handle> handle) : Guarded(Scoped<Handle>{nullptr, std::move(handle)}) {}
  Guarded(Guarded&&) noexcept = default;
  Guarded& operator=(Guarded&&) noexcept = default;

  Lease<Handle> read() const { return Lease<Handle>(state_, false); }
  Lease<Handle> write() { return Lease<Handle>(state_, true); }

 private:
  std::shared_ptr<GuardedState<Handle>> state_;
};

}  // namespace detail
}  // namespace v1
}  // namespace sampling
