/* The first byte chooses a collective call. The other member says what this one does, with the bits of the rest
 * flipped. */
#include "fuzz/fuzz.h"
#include "support/laws.h"

enum { kRoundSize = 16, kCalls = 5 };

typedef struct {
  const uint8_t* next;
  size_t left;
  int exchanges;
} noise;

static int echo(size_t members, const uint64_t* sizes, uint8_t* bytes, void* user) {
  noise* flips = user;
  (void)members;
  for (size_t i = 0; i < sizes[1]; ++i) {
    bytes[sizes[0] + i] = i < sizes[0] ? bytes[i] : 0;
    /* A member is trusted with the size of its message, so the number in a round keeps its high bytes. */
    if (flips->left == 0 || (sizes[1] == kRoundSize && i > 9)) continue;
    bytes[sizes[0] + i] ^= *flips->next++;
    --flips->left;
  }
  return ++flips->exchanges > 100;
}

int LLVMFuzzerInitialize(int* argc, char*** argv) {
  (void)argc, (void)argv;
  return 0;
}

void list_seeds(seed_fn seed) {
  static const uint8_t silence[900];
  for (size_t call = 0; call < kCalls; ++call) seed(call, silence, sizeof silence);
}

static int same_point(size_t n, size_t dim, const double* points, size_t outputs, double* values, void* user) {
  (void)dim, (void)outputs, (void)user;
  memcpy(values, points, n * sizeof *values);
  return 0;
}

static const double kValues[] = {3, 1, 4, 1, 5, 9};

static void gather_reservoir(const sampling_team* team) {
  sampling_reservoir *own = NULL, *all = NULL;
  sampling_design* design = NULL;
  OK(sampling_reservoir_new, "weighted", 2, 1, options("dim=1"), &own);
  OK(sampling_reservoir_add, own, 3, (int64_t[]){5, 6, 7}, kValues, NULL, kValues, NULL);
  if (TRY(sampling_reservoir_gather, own, team, &all)) TRY(sampling_reservoir_design, all, &design);
  sampling_design_free(design), sampling_reservoir_free(own), sampling_reservoir_free(all);
}

static void gather_moments(const sampling_team* team, sampling_summary** summary) {
  sampling_moments *own = NULL, *all = NULL;
  OK(sampling_moments_new, 2, options("covariance=1"), &own);
  OK(sampling_moments_add, own, 3, 2, kValues);
  if (TRY(sampling_moments_gather, own, team, &all)) TRY(sampling_moments_summarize, all, summary);
  sampling_moments_free(own), sampling_moments_free(all);
}

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  if (size == 0) return 0;
  noise flips = {data + 1, size - 1, 0};
  const int call = data[0] % kCalls;
  sampling_team* team = NULL;
  sampling_summary* summary = NULL;
  sampling_mcmc* mcmc = NULL;
  sampling_distribution* normal = law("normal", "0 1");
  sampling_target* target = new_target(1, standard_normal, NULL);
  OK(sampling_team_new, 0, 2, echo, NULL, &flips, &team);
  sampling_options* bag = options(call == 0 ? "count=2048" : call == 1 ? "replicates=20" : "chains=2 warmup=5");
  sampling_options_set_team(bag, team);
  if (call == 0) TRY(sampling_expectation, normal, 1, same_point, NULL, 1, bag, &summary);
  if (call == 1) TRY(sampling_bootstrap_values, "mean", COUNT(kValues), kValues, NULL, 1, bag, &summary, NULL);
  if (call == 2 && TRY(sampling_mcmc_new, target, "nuts", 1, bag, &mcmc)) use_sampler(mcmc);
  if (call == 3) gather_reservoir(team);
  if (call == 4) gather_moments(team, &summary);
  sampling_mcmc_free(mcmc), sampling_summary_free(summary), sampling_team_free(team);
  sampling_target_free(target), sampling_distribution_free(normal);
  return 0;
}
