/* The first byte chooses a kernel, and the rest is a checkpoint for it. One that loads is saved again, and run. */
#include "fuzz/fuzz.h"
#include "support/kernels.h"

static const char* const kSettings = "chains=1 warmup=40";

int LLVMFuzzerInitialize(int* argc, char*** argv) {
  (void)argc, (void)argv;
  return 0;
}

void list_seeds(seed_fn seed) {
  static const uint64_t iterations[] = {0, 7, 25, 42};
  for (size_t kernel = 0; kernel < kernel_setup_count; ++kernel) {
    sampling_mcmc* mcmc = new_kernel(&kernel_setups[kernel], NULL, 1, kSettings);
    for (size_t i = 0; i < COUNT(iterations); ++i) {
      sampling_bytes* bytes = NULL;
      OK(sampling_mcmc_run_to, mcmc, iterations[i]);
      OK(sampling_mcmc_serialize, mcmc, &bytes);
      seed(kernel, sampling_bytes_data(bytes), sampling_bytes_size(bytes));
      sampling_bytes_free(bytes);
    }
    sampling_mcmc_free(mcmc);
  }
}

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  if (size == 0) return 0;
  probe p = {.stop_at = 600};
  sampling_mcmc* mcmc = new_kernel(&kernel_setups[data[0] % kernel_setup_count], &p, 1, kSettings);
  uint8_t* checkpoint = sealed(data + 1, size - 1);
  if (TRY(sampling_mcmc_restore, mcmc, size - 1, checkpoint, options("check_density=0"))) {
    sampling_bytes* again = NULL;
    OK(sampling_mcmc_serialize, mcmc, &again);
    OK(sampling_mcmc_restore, mcmc, sampling_bytes_size(again), sampling_bytes_data(again), options("check_density=0"));
    sampling_bytes_free(again);
    use_sampler(mcmc);
  }
  free(checkpoint);
  sampling_mcmc_free(mcmc);
  return 0;
}
