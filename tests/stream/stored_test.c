#include "support/stored.h"

#include "support/files.h"

TEST(each_kind_comes_back_whole_and_as_no_other_kind) {
  for (stored_kind kind = 0; kind < kStoredKinds; ++kind) {
    size_t size = 0;
    uint8_t* bytes = unwrap(stored_example(kind), &size);
    sampling_bytes* again = NULL;
    FAILS(SAMPLING_BAD_FORMAT, "holds", reload, (kind + 1) % kStoredKinds, size, bytes, &again);
    OK(reload, kind, size, bytes, &again);
    assert_int_equal(sampling_bytes_size(again), size);
    assert_memory_equal(sampling_bytes_data(again), bytes, size);
    sampling_bytes_free(again);
    free(bytes);
  }
}

TEST(a_loaded_reservoir_goes_on_as_the_saved_one_does) {
  sampling_reservoir *saved = NULL, *loaded = NULL;
  sampling_bytes* bytes = NULL;
  OK(sampling_reservoir_new, "simple", 50, 1, options("first_id=-7"), &saved);
  OK(sampling_reservoir_add, saved, 300, NULL, NULL, NULL, NULL, NULL);
  OK(sampling_reservoir_serialize, saved, &bytes);
  OK(sampling_reservoir_deserialize, sampling_bytes_size(bytes), sampling_bytes_data(bytes), &loaded);
  int64_t slots[2][900];
  OK(sampling_reservoir_add, saved, 900, NULL, NULL, NULL, NULL, slots[0]);
  OK(sampling_reservoir_add, loaded, 900, NULL, NULL, NULL, NULL, slots[1]);
  assert_memory_equal(slots[0], slots[1], sizeof slots[0]);
  assert_int_equal(sampling_reservoir_seen(loaded), 1200);
  sampling_bytes_free(bytes);
  sampling_reservoir_free(saved), sampling_reservoir_free(loaded);
}

TEST(any_cut_or_changed_byte_is_refused) {
  for (stored_kind kind = 0; kind < kStoredKinds; ++kind) {
    size_t size = 0;
    uint8_t* bytes = unwrap(stored_example(kind), &size);
    sampling_bytes* again = NULL;
    for (size_t at = 0; at < size; ++at) {
      FAILS(SAMPLING_BAD_FORMAT, "truncated", reload, kind, at, bytes, &again);
      bytes[at] ^= 0x10;
      FAILS(SAMPLING_BAD_FORMAT, "", reload, kind, size, bytes, &again);
      bytes[at] ^= 0x10;
    }
    free(bytes);
  }
}

TEST(a_forged_field_is_refused_or_harmless) {
  static const uint64_t kForgeries[] = {
      0, 1, 2, 3, 1 << 20, (uint64_t)1 << 40, (uint64_t)1 << 61, UINT64_MAX, 0x7ff0000000000000, 0xfff0000000000000};
  for (stored_kind kind = 0; kind < kStoredKinds; ++kind) {
    size_t size = 0, refused = 0;
    uint8_t* bytes = unwrap(stored_example(kind), &size);
    for (size_t at = 32; at + 16 <= size; ++at) {
      const uint64_t word = word_at(bytes, at);
      for (size_t f = 0; f < COUNT(kForgeries); ++f) {
        put_word(bytes, at, kForgeries[f]);
        reseal(bytes, size);
        sampling_bytes* again = NULL;
        const sampling_status status = reload(kind, size, bytes, &again, NULL);
        assert_true(status == SAMPLING_OK || status == SAMPLING_BAD_FORMAT);
        refused += status != SAMPLING_OK;
        sampling_bytes_free(again);
      }
      put_word(bytes, at, word);
    }
    assert_true(refused > 0);
    free(bytes);
  }
}

RUN_TESTS(CASE(each_kind_comes_back_whole_and_as_no_other_kind), CASE(a_loaded_reservoir_goes_on_as_the_saved_one_does),
          CASE(any_cut_or_changed_byte_is_refused), CASE(a_forged_field_is_refused_or_harmless))
