/* Five shares from a Dirichlet distribution with tiny shapes, as a prior that favours one topic in each document has.
 * Most shares are too small for a double and come out as 0, so any log likelihood that uses them is -inf. The family
 * "log_dirichlet" draws their logarithms instead, and those are always finite.
 *
 * Build it with: cc sparse_shares.c $(pkg-config --cflags --libs sampling) -lm */
#include <math.h>

#include "check.h"

enum { TOPICS = 5, DOCUMENTS = 100000 };

static double values[DOCUMENTS][TOPICS];

static void report(const char* family, int is_logarithm) {
  static const double shapes[TOPICS] = {0.001, 0.001, 0.001, 0.001, 0.001};
  sampling_rng* rng = NULL;
  check(sampling_rng_new(1, 0, &rng, &error));
  check(sampling_rng_draw(rng, family, TOPICS, shapes, sizeof values / sizeof(double), values[0], &error));
  sampling_rng_free(rng);

  double sum = 0;
  int lost = 0;
  for (int i = 0; i < DOCUMENTS; ++i) {
    const double log_share = is_logarithm ? values[i][0] : log(values[i][0]);
    sum += log_share;
    lost += !isfinite(log_share);
  }
  printf("%-13s loses %2.0f%% of the first shares, and their mean logarithm is %.0f\n", family,
         100.0 * lost / DOCUMENTS, sum / DOCUMENTS);
}

int main(void) {
  puts("The exact mean logarithm of a share is -800.");
  report("dirichlet", 0);
  report("log_dirichlet", 1);
  return EXIT_SUCCESS;
}
