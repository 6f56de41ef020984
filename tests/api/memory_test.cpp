// Every exported function, with each of its allocations failing in turn.
#include "api/world.hpp"
#include "support/allocator.h"
#include "support/files.h"

namespace {

// Returns whether the call made so many allocations.
bool survives(const Entry& entry, size_t nth) {
  World world;
  const Call call = entry.make(world);
  allocator.fail_at = allocator.calls + nth;
  const sampling_status status = call().value_or(SAMPLING_OK);
  const bool reached = allocator.calls >= allocator.fail_at;
  allocator.fail_at = 0;
  sampling_error_free(std::exchange(world.failure, nullptr));
  if (status != SAMPLING_OK && (status != SAMPLING_OUT_OF_MEMORY || call() != SAMPLING_OK)) {
    fail_msg("%s gives status %d when allocation %zu fails, or does not recover", entry.name, status, nth);
  }
  return reached;
}

}  // namespace

TEST(after_any_failed_allocation_the_call_can_be_repeated_and_nothing_leaks) {
  enter_scratch_folder();
  for (const Entry& entry : entries()) {
    survives(entry, SIZE_MAX / 2);  // makes what the process keeps for good
    const size_t held = allocator.bytes;
    for (size_t nth = 1; survives(entry, nth); nth += 1 + nth / 200) {
      if (allocator.bytes != held) fail_msg("%s leaks when allocation %zu fails", entry.name, nth);
    }
  }
}

RUN_TESTS(CASE(after_any_failed_allocation_the_call_can_be_repeated_and_nothing_leaks))
