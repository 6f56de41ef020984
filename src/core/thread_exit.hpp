// A host may end a thread inside the library, by pthread_cancel or by pthread_exit in a callback. glibc then unwinds
// the thread's stack, and aborts the process if anything stops that. So a `catch (...)` around a callback or a system
// call must let it pass, and no destructor or noexcept function may reach a callback or a cancellation point.
#pragma once

#include <cxxabi.h>
#include <pthread.h>

namespace sampling {

// For the start of a `catch (...)` that does not throw again. An exit has no object, so the reference to it is null.
__attribute__((no_sanitize("null"))) inline void let_thread_exit() {
#ifdef __GLIBCXX__
  try {
    throw;
  } catch (const abi::__forced_unwind&) {
    throw;
  } catch (...) {  // NOLINT(bugprone-empty-catch): the caller handles it
  }
#endif
}

// While it lasts, a request to cancel this thread waits.
class Uncancellable {
 public:
  Uncancellable() { pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &before_); }
  Uncancellable(const Uncancellable&) = delete;
  Uncancellable& operator=(const Uncancellable&) = delete;
  ~Uncancellable() { pthread_setcancelstate(before_, nullptr); }

 private:
  int before_ = PTHREAD_CANCEL_ENABLE;
};

}  // namespace sampling
