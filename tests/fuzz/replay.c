/* Runs a fuzz target on its seeds, on random changes of them, and on the files of a folder. With "seed" after the
 * folder, it only writes the seeds there. */
#include <dirent.h>

#include "fuzz/fuzz.h"

static const char* folder;
static int seeding;
static size_t seeds;
static char path[4096];

static void take_seed(size_t first, const uint8_t* rest, size_t size) {
  uint8_t* input = allocate(size + 1, 1);
  input[0] = (uint8_t)first;
  memcpy(input + 1, rest, size);
  snprintf(path, sizeof path, "%s/seed%zu", folder, ++seeds);
  if (seeding) write_whole(path, input, size + 1);
  sampling_rng* rng = new_rng(seeds);
  for (int round = 0; round < 30 && !seeding; ++round) {
    LLVMFuzzerTestOneInput(input, size + 1);
    memcpy(input + 1, rest, size);
    input[1 + sampling_rng_bits(rng) % size] = (uint8_t)sampling_rng_bits(rng);
  }
  sampling_rng_free(rng), free(input);
}

int main(int argc, char** argv) {
  if (argc < 2) return EXIT_FAILURE;
  folder = argv[1];
  seeding = argc > 2;
  LLVMFuzzerInitialize(&argc, &argv);
  list_seeds(take_seed);
  DIR* listing = seeding ? NULL : opendir(folder);
  for (const struct dirent* entry; listing && (entry = readdir(listing));) {
    if (entry->d_name[0] == '.') continue;
    size_t size = 0;
    snprintf(path, sizeof path, "%s/%s", folder, entry->d_name);
    puts(path);
    char* input = read_whole(path, &size);
    LLVMFuzzerTestOneInput((const uint8_t*)input, size);
    free(input);
  }
  if (listing) closedir(listing);
  return seeds > 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
