/* Estimates pi as four times the chance that a point of the unit square falls within the unit circle.
 *
 * Build it with: cc pi.c $(pkg-config --cflags --libs sampling) */
#include "check.h"

static int inside_circle(size_t n, size_t dim, const double* points, size_t outputs, double* values, void* user) {
  (void)outputs, (void)user;
  for (size_t i = 0; i < n; ++i) {
    const double* point = points + i * dim;
    values[i] = point[0] * point[0] + point[1] * point[1] < 1;
  }
  return 0;
}

int main(void) {
  sampling_distribution* side = NULL;
  sampling_distribution* square = NULL;
  sampling_options* options = NULL;
  check(sampling_distribution_new("uniform", 2, (const double[]){0, 1}, &side, &error));
  check(sampling_distribution_product(1, (const sampling_distribution* const[]){side}, 2, &square, &error));
  check(sampling_options_new(&options, &error));
  sampling_options_set_int(options, "count", 1 << 22);

  const char* const kinds[] = {"random", "antithetic", "sobol"};
  printf("Pi from 4,194,304 points\n\n%-10s  %8s  %8s\n", "points", "estimate", "se");
  for (size_t k = 0; k < 3; ++k) {
    sampling_summary* summary = NULL;
    sampling_options_set_text(options, "points", kinds[k]);
    check(sampling_probability(square, 1, inside_circle, NULL, 1, options, &summary, &error));
    printf("%-10s  %8.6f  %8.6f\n", kinds[k], 4 * *sampling_summary_column(summary, "estimate"),
           4 * *sampling_summary_column(summary, "se"));
    sampling_summary_free(summary);
  }
  sampling_options_free(options);
  sampling_distribution_free(square);
  sampling_distribution_free(side);
  return EXIT_SUCCESS;
}
