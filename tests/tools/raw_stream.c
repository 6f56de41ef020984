/* Writes the raw stream to standard output until that is closed. Given SEEDS and STREAMS, it takes one word in turn
 * from each generator whose seed and stream are below those. */
#include <sampling/sampling.h>
#include <stdio.h>
#include <stdlib.h>

enum { kWords = 8192, kMostGenerators = 256 };

int main(int argc, char** argv) {
  static sampling_rng* rngs[kMostGenerators];
  static uint64_t own[kWords], all[kWords];
  const size_t seeds = argc > 2 ? strtoul(argv[1], NULL, 10) : 1;
  const size_t count = seeds * (argc > 2 ? strtoul(argv[2], NULL, 10) : 1);
  if (count == 0 || count > kMostGenerators) return EXIT_FAILURE;
  for (size_t i = 0; i < count; ++i) {
    if (sampling_rng_new(i % seeds, i / seeds, &rngs[i], NULL) != SAMPLING_OK) return EXIT_FAILURE;
  }
  const size_t each = kWords / count;
  do {
    for (size_t i = 0; i < count; ++i) {
      sampling_rng_fill_bits(rngs[i], each, own, NULL);
      for (size_t k = 0; k < each; ++k) all[k * count + i] = own[k];
    }
  } while (fwrite(all, sizeof *all, each * count, stdout) > 0);
  return 0;
}
