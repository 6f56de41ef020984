/* Lists the methods and options of the library that is loaded, as a front end would for its help text.
 *
 * Build it with: cc list_options.c $(pkg-config --cflags --libs sampling)
 * Run it with no arguments for everything, or as: ./a.out sampling_mcmc_new nuts */
#include <math.h>

#include "check.h"

static void print_option(const sampling_catalog* catalog, size_t entry, size_t option) {
  printf("  %s: %s", sampling_catalog_option_name(catalog, entry, option),
         sampling_catalog_option_type(catalog, entry, option));
  const double low = sampling_catalog_option_low(catalog, entry, option);
  const double high = sampling_catalog_option_high(catalog, entry, option);
  if (isfinite(low) || isfinite(high))
    printf(sampling_catalog_option_is_open(catalog, entry, option) ? " in (%g, %g)" : " in [%g, %g]", low, high);
  for (size_t k = 0; k < sampling_catalog_option_choices(catalog, entry, option); ++k)
    printf("%s%s", k == 0 ? " of " : " | ", sampling_catalog_option_choice(catalog, entry, option, k));
  const char* fallback = sampling_catalog_option_default(catalog, entry, option);
  if (fallback) printf(", default %s", fallback);
  printf("\n      %s\n", sampling_catalog_option_description(catalog, entry, option));
}

int main(int argc, char** argv) {
  sampling_catalog* catalog = NULL;
  check(sampling_catalog_new(argc > 1 ? argv[1] : NULL, argc > 2 ? argv[2] : NULL, &catalog, &error));
  for (size_t entry = 0; entry < sampling_catalog_entries(catalog); ++entry) {
    printf("%s %s\n", sampling_catalog_function(catalog, entry), sampling_catalog_method(catalog, entry));
    for (size_t option = 0; option < sampling_catalog_options(catalog, entry); ++option)
      print_option(catalog, entry, option);
  }
  sampling_catalog_free(catalog);
  return EXIT_SUCCESS;
}
