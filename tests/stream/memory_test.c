#include "support/allocator.h"
#include "support/files.h"

static size_t peak_for(size_t batches) {
  const size_t before = allocator.peak = allocator.bytes;
  sampling_reservoir* r = NULL;
  OK(sampling_reservoir_new, "simple", 100, 1, NULL, &r);
  for (size_t i = 0; i < batches; ++i) OK(sampling_reservoir_add, r, 1000, NULL, NULL, NULL, NULL, NULL);
  sampling_reservoir_free(r);
  return allocator.peak - before;
}

TEST(a_reservoir_does_not_grow_with_its_stream) { assert_true(peak_for(10000) <= peak_for(2) + 100); }

/* Returns whether the nth allocation was reached. */
static int sample_despite_failure(size_t nth, int64_t ids[12]) {
  const int64_t strata[] = {1, 2, 3, 1, 2, 3, 1, 2, 3, 4};
  const double values[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9};
  sampling_reservoir* shards[2];
  OK(sampling_reservoir_new, "simple", 3, 1, options("dim=1"), &shards[0]);
  OK(sampling_reservoir_new, "simple", 3, 1, options("dim=1 first_id=100"), &shards[1]);
  allocator.fail_at = nth ? allocator.calls + nth : 0;
  for (size_t i = 0; i < 4; ++i)
    AGAIN_IF_OUT_OF_MEMORY(sampling_reservoir_add, shards[i % 2], i ? 10 : 2, NULL, NULL, strata, values, NULL);
  AGAIN_IF_OUT_OF_MEMORY(sampling_reservoir_merge, shards[0], shards[1], 0, NULL);
  AGAIN_IF_OUT_OF_MEMORY(sampling_reservoir_read, shards[0], 12, ids, NULL, NULL, NULL);
  const int reached = allocator.calls >= allocator.fail_at;
  allocator.fail_at = 0;
  assert_int_equal(sampling_reservoir_seen(shards[0]), 32);
  sampling_reservoir_free(shards[0]), sampling_reservoir_free(shards[1]);
  return reached;
}

TEST(a_batch_that_runs_out_of_memory_can_be_offered_again) {
  int64_t expected[12], ids[12];
  sample_despite_failure(0, expected);
  for (size_t nth = 1; sample_despite_failure(nth, ids); ++nth) assert_memory_equal(ids, expected, sizeof ids);
}

RUN_TESTS(CASE(a_reservoir_does_not_grow_with_its_stream), CASE(a_batch_that_runs_out_of_memory_can_be_offered_again))
