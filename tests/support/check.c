#include "support/check.h"

#include <stdio.h>
#include <time.h>

static sampling_error* last_error;

sampling_error** error_slot(void) { return &last_error; }

void check_status(sampling_status actual, sampling_status expected, const char* words, const char* file, int line) {
  const char* message = last_error ? sampling_error_message(last_error) : "";
  const int right = actual == expected && sampling_error_status(last_error) == actual && strstr(message, words);
  if (!right) print_error("Expected status %d with \"%s\", but got %d: %s\n", expected, words, actual, message);
  sampling_error_free(last_error);
  last_error = NULL;
  if (!right) _fail(file, line);
}

void check_near(double actual, double expected, double tolerance, const char* what, const char* file, int line) {
  if (actual == expected || (isnan(actual) && isnan(expected))) return;
  if (isfinite(expected) && fabs(actual - expected) <= tolerance) return;
  print_error("%s is %.17g, not within %.3g of %.17g\n", what, actual, tolerance, expected);
  _fail(file, line);
}

void check_close(double actual, double expected, double relative, const char* what, const char* file, int line) {
  check_near(actual, expected, relative * fabs(expected), what, file, line);
}

void check_between(double actual, double low, double high, const char* what, const char* file, int line) {
  if (actual >= low && actual <= high) return;
  print_error("%s is %.17g, not between %g and %g\n", what, actual, low, high);
  _fail(file, line);
}

void check_warning(const sampling_summary* summary, const char* words, int expected, const char* file, int line) {
  int found = 0;
  for (size_t i = 0; i < sampling_summary_warnings(summary); ++i) {
    if (strstr(sampling_summary_warning(summary, i), words)) found = 1;
  }
  if (found == expected) return;
  print_error("Expected %s warning with \"%s\"\n", expected ? "a" : "no", words);
  fputs(sampling_summary_text(summary), stderr);
  _fail(file, line);
}

/* For the caller to free. */
static char* subjects_of(const sampling_summary* summary, size_t warning) {
  char* all = NULL;
  size_t size = 0;
  FILE* stream = open_memstream(&all, &size);
  for (size_t k = 0; k < sampling_summary_warning_subjects(summary, warning); ++k) {
    char index[24];
    snprintf(index, sizeof index, "%lld", (long long)sampling_summary_warning_subject_index(summary, warning, k));
    fprintf(stream, "%s%s %s", k > 0 ? ", " : "", sampling_summary_warning_subject_kind(summary, warning, k), index);
    const char* name = sampling_summary_warning_subject_name(summary, warning, k);
    if (strcmp(name, index) != 0) fprintf(stream, " %s", name);
  }
  fclose(stream);
  return all;
}

void check_code(const sampling_summary* summary, const char* code, const char* subjects, int expected, const char* file,
                int line) {
  int found = 0;
  for (size_t i = 0; i < sampling_summary_warnings(summary); ++i) {
    if (strcmp(sampling_summary_warning_code(summary, i), code) != 0) continue;
    char* actual = subjects_of(summary, i);
    if (!subjects || strcmp(actual, subjects) == 0) found = 1;
    free(actual);
  }
  if (found == expected) return;
  print_error("Expected %s warning %s (%s)\n", expected ? "the" : "no", code, subjects ? subjects : "any subjects");
  for (size_t i = 0; i < sampling_summary_warnings(summary); ++i) {
    char* actual = subjects_of(summary, i);
    print_error("Found %s (%s): %s\n", sampling_summary_warning_code(summary, i), actual,
                sampling_summary_warning(summary, i));
    free(actual);
  }
  _fail(file, line);
}

void check_idle_options(const sampling_summary* summary, const char* names, const char* file, int line) {
  char actual[512] = "";
  for (size_t i = 0; i < sampling_summary_warnings(summary); ++i) {
    if (strcmp(sampling_summary_warning_code(summary, i), "idle_option") != 0) continue;
    _assert_string_equal(sampling_summary_warning_subject_kind(summary, i, 0), "option", file, line);
    const size_t used = strlen(actual);
    snprintf(actual + used, sizeof actual - used, "%s%s", used > 0 ? " " : "",
             sampling_summary_warning_subject_name(summary, i, 0));
  }
  _assert_string_equal(actual, names, file, line);
}

static void set_from_text(sampling_options* bag, const char* key, const char* value) {
  double numbers[64];
  size_t count = 0;
  char* end = NULL;
  for (const char* rest = value; count == 0 || *end == ','; rest = end + 1) numbers[count++] = strtod(rest, &end);
  if (*end) {
    sampling_options_set_text(bag, key, value);
  } else if (count > 1) {
    sampling_options_set_reals(bag, key, count, numbers);
  } else if (value[strspn(value, "-0123456789")]) {
    sampling_options_set_real(bag, key, numbers[0]);
  } else {
    sampling_options_set_int(bag, key, strtoll(value, NULL, 10));
  }
}

sampling_options* options(const char* settings) {
  static sampling_options* bag;
  sampling_options_free(bag);
  if (sampling_options_new(&bag, NULL)) abort();
  char key[64];
  char value[512];
  for (int used = 0; sscanf(settings, " %63[^=]=%511s%n", key, value, &used) == 2; settings += used) {
    set_from_text(bag, key, value);
  }
  return bag;
}

static int dawdle(uint64_t done, uint64_t total, void* calls_left) {
  (void)done, (void)total;
  const struct timespec past_the_interval = {0, 110000000};
  if (--*(int*)calls_left <= 0) return *(int*)calls_left == 0;
  nanosleep(&past_the_interval, NULL);
  return 0;
}

sampling_options* stopping_at(int nth, sampling_options* bag) {
  static int calls_left;
  calls_left = nth;
  sampling_options_set_progress(bag, dawdle, &calls_left);
  return bag;
}

double cell(const sampling_summary* summary, size_t row, const char* column) {
  double value = 0;
  OK(sampling_summary_get, summary, row, column, &value);
  return value;
}

sampling_rng* new_rng(uint64_t seed) {
  sampling_rng* rng = NULL;
  OK(sampling_rng_new, seed, 0, &rng);
  return rng;
}

double normal_cdf(double x) { return erfc(-x / sqrt(2)) / 2; }

void check_frequencies(size_t cells, const double* observed, const double* expected) {
  double statistic = 0;
  double df = -1;
  for (size_t i = 0; i < cells; ++i) {
    if (expected[i] == 0) {
      NEAR(observed[i], 0, 0);
      continue;
    }
    statistic += (observed[i] - expected[i]) * (observed[i] - expected[i]) / expected[i];
    ++df;
  }
  /* The Wilson-Hilferty approximation, at 4.3 standard deviations. */
  BETWEEN(statistic, 0, df * pow(1 - 2 / (9 * df) + 4.3 * sqrt(2 / (9 * df)), 3));
}

void check_uniform(size_t n, const double* values) {
  double observed[100] = {0};
  double expected[100];
  for (size_t i = 0; i < n; ++i) {
    BETWEEN(values[i], 0, 1);
    ++observed[(size_t)fmin(values[i] * 100, 99)];
  }
  for (size_t i = 0; i < 100; ++i) expected[i] = (double)n / 100;
  check_frequencies(100, observed, expected);
}
