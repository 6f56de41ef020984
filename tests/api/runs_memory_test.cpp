// A run of each module, with each of its allocations and threads refused in turn.
#include <dlfcn.h>
#include <pthread.h>

#include <cerrno>

#include "api/runs.hpp"
#include "support/allocator.h"

namespace {

size_t threads_started = 0;
size_t refused_thread = 0;

// Returns whether the run asked for so many.
bool recovers(const Run& run, int64_t threads, volatile size_t& count, volatile size_t& fail_at, size_t nth,
              const std::string& expected) {
  Scene scene;
  scene.threads = threads;
  const Attempt attempt = run.prepare(scene);
  fail_at = count + nth;
  sampling_status status = attempt();
  const bool reached = count >= fail_at;
  fail_at = 0;
  if (reached && &count == &threads_started) assert_non_null(strstr(sampling_error_message(scene.failure), "threads"));
  if (status == SAMPLING_OUT_OF_MEMORY) {
    sampling_error_free(scene.failure);
    status = attempt();
  }
  if (status != SAMPLING_OK || scene.fingerprint() != expected)
    fail_msg("%s on %d threads does not recover from failure %zu: status %d", run.name, int(threads), nth, status);
  return reached;
}

void fail_each(int64_t threads, volatile size_t& count, volatile size_t& fail_at) {
  for (const Run& run : runs()) {
    if (threads > 1 && !run.has_threads) continue;
    const std::string expected = run.expected();
    recovers(run, threads, count, fail_at, SIZE_MAX / 2, expected);  // makes what the process keeps for good
    const size_t held = allocator.bytes;
    size_t nth = 1;
    for (; recovers(run, threads, count, fail_at, nth, expected); ++nth) {
      if (allocator.bytes != held) fail_msg("%s leaks after failure %zu", run.name, nth);
    }
    assert_true(nth > 2);
  }
}

}  // namespace

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): glibc's are reserved
extern "C" int pthread_create(pthread_t* thread, const pthread_attr_t* attributes, void* (*start)(void*),
                              void* user) noexcept {
  static const auto real = reinterpret_cast<decltype(&pthread_create)>(dlsym(RTLD_NEXT, "pthread_create"));
  return ++threads_started == refused_thread ? EAGAIN : real(thread, attributes, start, user);
}

TEST(after_any_failed_allocation_the_same_call_gives_the_same_bits) {
  for (const int64_t threads : {1, 3}) fail_each(threads, allocator.calls, allocator.fail_at);
}

TEST(so_it_does_after_any_thread_that_cannot_start) { fail_each(3, threads_started, refused_thread); }

RUN_TESTS(CASE(after_any_failed_allocation_the_same_call_gives_the_same_bits),
          CASE(so_it_does_after_any_thread_that_cannot_start))
