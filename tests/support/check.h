/* Assertions and small helpers for tests of the public API. */
#ifndef TESTS_SUPPORT_CHECK_H
#define TESTS_SUPPORT_CHECK_H

/* cmocka.h needs these first. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <math.h>
#include <sampling/sampling.h>
#include <string.h>

#ifdef __cplusplus
extern "C" {
#endif

#include <cmocka.h>

#include "support/memory.h"

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

#define TEST(name) static void name(void** state __attribute__((unused)))
#define RUN_TESTS(...)                                \
  int main(void) {                                    \
    const struct CMUnitTest tests[] = {__VA_ARGS__};  \
    return cmocka_run_group_tests(tests, NULL, NULL); \
  }
#define CASE(name) cmocka_unit_test(name)

/* Calls function(..., &error) and expects success, or a status and a message that holds `words`. */
#define OK(function, ...) FAILS(SAMPLING_OK, "", function, __VA_ARGS__)
#define FAILS(status, words, function, ...) \
  check_status(function(__VA_ARGS__, error_slot()), status, words, __FILE__, __LINE__)

/* NaN is near only NaN, and an infinity only itself. */
#define NEAR(actual, expected, tolerance) check_near(actual, expected, tolerance, #actual, __FILE__, __LINE__)
#define CLOSE(actual, expected, relative) check_close(actual, expected, relative, #actual, __FILE__, __LINE__)
#define BETWEEN(actual, low, high) check_between(actual, low, high, #actual, __FILE__, __LINE__)

/* Warnings by code. `subjects` lists all of them, each as kind, index and any name: "coordinate 0 mu, chain 3". */
#define HAS_WARNING(summary, code) HAS_WARNING_IF(summary, code, 1)
#define LACKS_WARNING(summary, code) HAS_WARNING_IF(summary, code, 0)
#define HAS_WARNING_IF(summary, code, expected) check_code(summary, code, NULL, expected, __FILE__, __LINE__)
#define WARNS_ABOUT(summary, code, subjects) check_code(summary, code, subjects, 1, __FILE__, __LINE__)
/* The options that are reported as idle, in order and with spaces between them. */
#define IDLE_OPTIONS(summary, names) check_idle_options(summary, names, __FILE__, __LINE__)

/* Warnings by their words, for tests of what the text says. */
#define WARNS(summary, words) check_warning(summary, words, 1, __FILE__, __LINE__)
#define DOES_NOT_WARN(summary, words) check_warning(summary, words, 0, __FILE__, __LINE__)
#define NO_WARNINGS(summary) DOES_NOT_WARN(summary, "")

sampling_error** error_slot(void);
void check_status(sampling_status actual, sampling_status expected, const char* words, const char* file, int line);
void check_near(double actual, double expected, double tolerance, const char* what, const char* file, int line);
void check_close(double actual, double expected, double relative, const char* what, const char* file, int line);
void check_between(double actual, double low, double high, const char* what, const char* file, int line);
void check_warning(const sampling_summary* summary, const char* words, int expected, const char* file, int line);
void check_code(const sampling_summary* summary, const char* code, const char* subjects, int expected, const char* file,
                int line);
void check_idle_options(const sampling_summary* summary, const char* names, const char* file, int line);

/* A bag from text such as "chains=1 step_size=0.5 metric=dense start=1,2". It lasts until the next call. */
sampling_options* options(const char* settings);

/* Gives the options a progress callback that asks to stop at its nth call alone. Until then it takes so long that the
 * next report is always due, so a call ends with SAMPLING_ABORTED if it has n chances to stop, on a machine of any
 * speed. */
sampling_options* stopping_at(int nth, sampling_options* bag);

double cell(const sampling_summary* summary, size_t row, const char* column);
sampling_rng* new_rng(uint64_t seed);

double normal_cdf(double x);

/* Fails if counts differ from their expectations by more than chi-square allows at a level of about 1e-5. */
void check_frequencies(size_t cells, const double* observed, const double* expected);

/* The same for values that should be uniform on (0, 1), in 100 cells. */
void check_uniform(size_t n, const double* values);

#ifdef __cplusplus
}
#endif

#endif
