// For a handle whose calls run callbacks, which might use it again.
#pragma once

#include <atomic>
#include <string_view>

#include "capi/barrier.hpp"

namespace sampling {

// A Handle has `value`, an atomic `busy`, and the name of its argument in `kName`.
template <class Handle>
[[noreturn]] void refuse_reentry() {
  fail(SAMPLING_INVALID_STATE, Handle::kName,
       " is in the middle of a call. Use it neither from its own callbacks nor from two threads at once.");
}

// Marks the handle as changing for as long as it lives.
template <class Handle>
class Exclusive {
 public:
  explicit Exclusive(Handle* handle) : handle_(required(handle, Handle::kName)) {
    if (handle_.busy.exchange(true)) refuse_reentry<Handle>();
  }
  Exclusive(const Exclusive&) = delete;
  Exclusive& operator=(const Exclusive&) = delete;
  ~Exclusive() { handle_.busy = false; }

  auto* operator->() const { return &handle_.value; }

 private:
  Handle& handle_;
};

template <class Handle>
const auto& idle(const Handle* handle) {
  if (required(handle, Handle::kName).busy) refuse_reentry<Handle>();
  return handle->value;
}

}  // namespace sampling
