/* Very many shards: what is stored stays small, and ids that were given twice are still refused. */
#include "support/check.h"

enum { kShards = 20000, kKept = 10 };

static sampling_reservoir* shard(int64_t first_id, size_t items) {
  sampling_reservoir* r = NULL;
  sampling_options* bag = options("");
  sampling_options_set_int(bag, "first_id", first_id);
  OK(sampling_reservoir_new, "simple", kKept, 1, bag, &r);
  OK(sampling_reservoir_add, r, items, NULL, NULL, NULL, NULL, NULL);
  return r;
}

static int64_t spaced(int64_t number) { return number * ((int64_t)1 << 40); }

/* It frees `other`. */
static void take_in(sampling_reservoir* all, sampling_reservoir* other, sampling_status status) {
  FAILS(status, status == SAMPLING_OK ? "" : "Two shards both gave", sampling_reservoir_merge, all, other, 0, NULL);
  sampling_reservoir_free(other);
}

static void store_and_load(sampling_reservoir** r) {
  sampling_bytes* bytes = NULL;
  OK(sampling_reservoir_serialize, *r, &bytes);
  BETWEEN((double)sampling_bytes_size(bytes), 1, 4000);
  sampling_reservoir_free(*r);
  OK(sampling_reservoir_deserialize, sampling_bytes_size(bytes), sampling_bytes_data(bytes), r);
  sampling_bytes_free(bytes);
}

/* Shards `first`, `first` + `step` and so on, of 3 to 7 items, merged in a scrambled order. */
static sampling_reservoir* merged(int64_t first, int64_t step, int64_t count) {
  sampling_reservoir* all = shard(-1, 0);
  for (int64_t i = 0; i < count; ++i) {
    const int64_t number = first + step * (i * 7919 % count);
    take_in(all, shard(spaced(number), (size_t)(3 + number % 5)), SAMPLING_OK);
  }
  return all;
}

TEST(evenly_spaced_shards_store_small_and_each_is_still_known) {
  sampling_reservoir* all = merged(0, 1, kShards);
  for (int stored = 0; stored < 2; ++stored) {
    for (int64_t number = 0; number < kShards; number += 97)
      take_in(all, shard(spaced(number), 2), SAMPLING_INVALID_ARGUMENT);
    take_in(all, shard(spaced(5) - 4, 5), SAMPLING_INVALID_ARGUMENT);
    take_in(all, shard(spaced(5) + 100 + stored, 1), SAMPLING_OK);
    take_in(all, shard(spaced(kShards + stored), 1), SAMPLING_OK);
    store_and_load(&all);
  }
  assert_int_equal(sampling_reservoir_seen(all), 5 * kShards + 4);
  sampling_reservoir_free(all);
}

TEST(stored_groups_of_shards_merge_when_they_interleave_and_not_when_they_overlap) {
  sampling_reservoir* whole = merged(0, 1, 600);
  sampling_reservoir* groups[] = {merged(0, 2, 300), merged(1, 2, 300), merged(300, 2, 300), merged(3, 3, 100)};
  for (size_t g = 0; g < COUNT(groups); ++g) store_and_load(&groups[g]);
  for (size_t g = COUNT(groups) - 1; g > 0; --g)
    take_in(groups[0], groups[g], g == 1 ? SAMPLING_OK : SAMPLING_INVALID_ARGUMENT);
  int64_t ids[2][kKept];
  OK(sampling_reservoir_read, whole, kKept, ids[0], NULL, NULL, NULL);
  OK(sampling_reservoir_read, groups[0], kKept, ids[1], NULL, NULL, NULL);
  assert_memory_equal(ids[0], ids[1], sizeof ids[0]);
  sampling_reservoir_free(whole), sampling_reservoir_free(groups[0]);
}

/* Shard k starts at 10 k^2 - 2^62 and is followed by a gap, which a later shard fills exactly. */
TEST(no_honest_shard_is_refused_when_ids_are_forgotten) {
  enum { kUneven = 40000 };
  sampling_reservoir* all = shard(0, 0);
  for (int64_t pass = 0; pass < 2; ++pass) {
    for (int64_t k = 1; k < kUneven; k += pass ? 41 : 1) {
      const int64_t start = 10 * k * k - ((int64_t)1 << 62), length = 1 + k % 9;
      take_in(all, pass ? shard(start + length, 9) : shard(start, (size_t)length), SAMPLING_OK);
      if (pass) store_and_load(&all);
    }
  }
  sampling_reservoir_free(all);
}

TEST(an_empty_reservoir_that_takes_in_many_shards_numbers_on_from_the_first) {
  sampling_reservoir *group = merged(1, 1, 300), *all = shard(0, 0);
  take_in(group, shard(0, 50), SAMPLING_OK);
  store_and_load(&group);
  take_in(all, group, SAMPLING_OK);
  OK(sampling_reservoir_add, all, 1, NULL, NULL, NULL, NULL, NULL);
  take_in(all, shard(50, 1), SAMPLING_INVALID_ARGUMENT);
  take_in(all, shard(51, 1), SAMPLING_OK);
  sampling_reservoir_free(all);
}

/* Workers take blocks of one stream in turn, and the stream goes on after they have been merged. */
TEST(a_reservoir_of_many_adjoining_shards_numbers_on_from_their_end) {
  for (int64_t workers = 2; workers <= 4; workers += 2) {
    sampling_reservoir *groups[4], *all = shard(0, 0);
    int64_t end = 0, ids[2][kKept];
    for (int64_t i = 0; i < workers; ++i) groups[i] = shard(0, 0);
    for (int64_t block = 0; block < 1000; ++block) {
      const int64_t size = workers == 2 ? 100 : 50 + block * block % 97;
      take_in(groups[block % workers], shard(end, (size_t)size), SAMPLING_OK);
      end += size;
    }
    for (int64_t i = 0; i < workers; ++i) {
      if (i % 2) store_and_load(&groups[i]);
      take_in(all, groups[i], SAMPLING_OK);
    }
    OK(sampling_reservoir_add, all, 3 * (size_t)end, NULL, NULL, NULL, NULL, NULL);
    sampling_reservoir* whole = shard(0, 4 * (size_t)end);
    OK(sampling_reservoir_read, all, kKept, ids[0], NULL, NULL, NULL);
    OK(sampling_reservoir_read, whole, kKept, ids[1], NULL, NULL, NULL);
    assert_memory_equal(ids[0], ids[1], sizeof ids[0]);
    sampling_reservoir_free(all), sampling_reservoir_free(whole);
  }
}

RUN_TESTS(CASE(a_reservoir_of_many_adjoining_shards_numbers_on_from_their_end),
          CASE(evenly_spaced_shards_store_small_and_each_is_still_known),
          CASE(stored_groups_of_shards_merge_when_they_interleave_and_not_when_they_overlap),
          CASE(no_honest_shard_is_refused_when_ids_are_forgotten),
          CASE(an_empty_reservoir_that_takes_in_many_shards_numbers_on_from_the_first))
