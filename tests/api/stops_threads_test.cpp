// A run of each module, stopped at each of its callbacks in turn.
#include "api/runs.hpp"

namespace {

// Returns whether the run made so many calls.
bool resumes(const Run& run, int64_t threads, size_t nth, const std::string& expected) {
  Scene scene;
  scene.threads = threads;
  const Attempt attempt = run.prepare(scene);
  scene.stop_at = nth;
  const sampling_status status = attempt();
  if (status == SAMPLING_OK && scene.calls < nth) return false;
  if (status != SAMPLING_ABORTED || *scene.points || *scene.table || (threads == 1 && scene.calls != nth))
    fail_msg("%s does not stop cleanly at call %zu: status %d", run.name, nth, status);
  assert_non_null(strstr(sampling_error_message(scene.failure), "callback asked to stop"));
  sampling_error_free(scene.failure);
  if (attempt() != SAMPLING_OK || scene.fingerprint() != expected)
    fail_msg("%s gives other bits after a stop at call %zu", run.name, nth);
  return true;
}

}  // namespace

TEST(after_a_stop_at_any_callback_the_same_call_gives_the_same_bits) {
  for (const Run& run : runs()) {
    const std::string expected = run.expected();
    size_t nth = 1;
    while (resumes(run, 1, nth, expected)) nth += 1 + nth / 1000 * 29;
    assert_true(nth > 2);
  }
}

TEST(so_it_does_on_several_threads) {
  for (const Run& run : runs()) {
    const std::string expected = run.expected();
    for (size_t nth = 1; run.has_threads && resumes(run, 3, nth, expected);) nth += 1 + nth / 4;
  }
}

RUN_TESTS(CASE(after_a_stop_at_any_callback_the_same_call_gives_the_same_bits), CASE(so_it_does_on_several_threads))
