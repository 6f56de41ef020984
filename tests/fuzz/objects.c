/* The first byte chooses a kind of stored object and a way to read it, and the rest is the object. */
#include "fuzz/fuzz.h"
#include "support/stored.h"

enum { kFromFile = 4, kExport = 8 };

int LLVMFuzzerInitialize(int* argc, char*** argv) {
  (void)argc, (void)argv;
  enter_scratch_folder();
  return 0;
}

static void seed_with(seed_fn seed, size_t first, sampling_bytes* bytes) {
  seed(first, sampling_bytes_data(bytes), sampling_bytes_size(bytes));
  sampling_bytes_free(bytes);
}

void list_seeds(seed_fn seed) {
  for (stored_kind kind = kStoredDraws; kind < kStoredKinds; ++kind) {
    seed_with(seed, kind, stored_example(kind));
    seed_with(seed, kind | kFromFile | kExport, stored_example(kind));
  }
  static const char* const names[] = {"S[0,0]", "S[0][1]", "b.1", "b.2"};
  static const double values[] = {3, 1, 4, 1, 5, 9, 2, 6};
  sampling_draws *named = NULL, *weighted = NULL;
  sampling_bytes* bytes = NULL;
  OK(sampling_draws_from_named_array, 1, 2, 4, values, names, &named);
  OK(sampling_draws_serialize, named, &bytes);
  seed_with(seed, kStoredDraws | kExport, bytes);
  OK(sampling_draws_with_log_weights, named, 2, values, &weighted);
  OK(sampling_draws_serialize, weighted, &bytes);
  seed_with(seed, kStoredDraws, bytes);
  sampling_draws_free(named), sampling_draws_free(weighted);
}

static void export_draws(const uint8_t* stored, size_t size) {
  sampling_draws* draws = NULL;
  OK(sampling_draws_deserialize, size, stored, &draws);
  if (sampling_draws_chains(draws) <= 3) TRY(sampling_draws_write_stan_csv, draws, "chain");
  sampling_draws_free(draws);
  enter_scratch_folder();
}

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  if (size-- == 0) return 0;
  const stored_kind kind = (stored_kind)(data[0] % 4 % kStoredKinds);
  sampling_bytes *once = NULL, *twice = NULL;
  if (data[0] & kFromFile) {
    write_whole("object", data + 1, size);
    TRY(sampling_bytes_load, "object", &once);
    sampling_bytes_free(once);
    once = NULL;
  }
  uint8_t* stored = sealed(data + 1, size);
  if (TRY(reload, kind, size, stored, &once)) {
    OK(reload, kind, sampling_bytes_size(once), sampling_bytes_data(once), &twice);
    if (kind == kStoredDraws && data[0] & kExport) export_draws(stored, size);
  }
  sampling_bytes_free(once), sampling_bytes_free(twice), free(stored);
  return 0;
}
