// A run of each module, in one of whose callbacks the thread ends.
#include <pthread.h>
#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
#endif

#include <thread>

#include "api/runs.hpp"

namespace {

void exit_thread() { pthread_exit(nullptr); }

void cancel_thread() {
#ifdef __SANITIZE_ADDRESS__
  __asan_handle_no_return();  // it does not notice a cancellation, and would keep its marks on the frames that are left
#endif
  pthread_cancel(pthread_self());
  pthread_testcancel();
}

// Ends the thread of the nth callback, and returns whether there were so many. Most are on workers if there are any, so
// `only_caller` counts those of the calling thread alone.
bool survives(const Run& run, int64_t threads, bool only_caller, size_t nth, void (*end)(), const std::string& bits) {
  Scene scene;
  scene.threads = threads;
  const Attempt attempt = run.prepare(scene);
  std::atomic<size_t> calls = 0;
  std::thread::id caller;
  bool on_worker = false;
  scene.in_callback = [&] {
    const bool is_caller = std::this_thread::get_id() == caller;
    if ((only_caller && !is_caller) || ++calls != nth) return;
    on_worker = !is_caller;
    end();
  };
  std::optional<sampling_status> status;
  std::thread([&] {
    caller = std::this_thread::get_id();
    status = attempt();
  }).join();
  if (calls < nth) return false;

  if (on_worker) {
    assert_int_equal(status.value_or(-1), SAMPLING_ABORTED);
    assert_non_null(strstr(sampling_error_message(scene.failure), "worker thread exited"));
    sampling_error_free(std::exchange(scene.failure, nullptr));
  } else if (status) {
    assert_true(*status == SAMPLING_OK && threads > 1 && end == cancel_thread);  // it waits for the workers
  }
  scene.in_callback = [] {};
  if ((status != SAMPLING_OK && attempt() != SAMPLING_OK) || scene.fingerprint() != bits)
    fail_msg("%s gives other bits after its thread ended at call %zu", run.name, nth);
  return true;
}

void check_runs(void (*end)()) {
  for (const Run& run : runs_of_every_callback()) {
    const std::string expected = run.expected();
    for (const auto& [threads, only_caller] : {std::pair{1, true}, {3, false}, {3, true}}) {
      if (threads > 1 && !run.has_threads) continue;
      size_t nth = 1;
      while (survives(run, threads, only_caller, nth, end, expected)) nth += 1 + nth / 2;
      assert_true(nth > 1);
    }
  }
}

}  // namespace

TEST(after_an_exit_in_any_callback_the_same_call_gives_the_same_bits) { check_runs(exit_thread); }

TEST(so_it_does_after_a_cancellation) { check_runs(cancel_thread); }

RUN_TESTS(CASE(after_an_exit_in_any_callback_the_same_call_gives_the_same_bits), CASE(so_it_does_after_a_cancellation))
