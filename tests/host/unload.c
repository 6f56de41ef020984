/* Loads the library, draws from it and unloads it, many times. It must give the same draw each time.
 * Usage: unload LIBSAMPLING_SO */
#include <dlfcn.h>
#include <sampling/sampling.h>
#include <string.h>

#define LOAD(name, ...)                                     \
  sampling_status (*name)(__VA_ARGS__) = NULL;              \
  void* name##_address = dlsym(library, "sampling_" #name); \
  memcpy(&(name), &name##_address, sizeof(name))

int main(int argc, char** argv) {
  double first = 0;
  for (int round = 0; argc == 2 && round < 20; ++round) {
    void* library = dlopen(argv[1], RTLD_NOW | RTLD_LOCAL);
    if (!library) return 1;
    LOAD(rng_new, uint64_t, uint64_t, sampling_rng**, sampling_error**);
    LOAD(rng_fill_normal, sampling_rng*, size_t, double*, sampling_error**);
    void (*rng_free)(sampling_rng*) = NULL;
    void* free_address = dlsym(library, "sampling_rng_free");
    memcpy(&rng_free, &free_address, sizeof rng_free);

    sampling_rng* rng = NULL;
    double draws[64];
    if (rng_new(1, 0, &rng, NULL) != SAMPLING_OK || rng_fill_normal(rng, 64, draws, NULL) != SAMPLING_OK) return 2;
    if (rng_fill_normal(rng, 1, NULL, NULL) != SAMPLING_INVALID_ARGUMENT) return 3; /* an exception within */
    rng_free(rng);
    if (round == 0) first = draws[63];
    if (draws[63] != first || dlclose(library) != 0) return 4;
    if (dlopen(argv[1], RTLD_NOW | RTLD_NOLOAD)) return 5;
  }
  return first != 0 ? 0 : 6;
}
