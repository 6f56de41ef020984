#include "support/check.h"

static sampling_moments* moments(size_t dim, const char* settings) {
  sampling_moments* made = NULL;
  OK(sampling_moments_new, dim, options(settings), &made);
  return made;
}

/* Point k is (1e15 + k, -3e14 - 2k) for k below n, in a scrambled order. A double can hold each, but not their means.
 */
TEST(precision_survives_a_huge_mean_however_the_stream_is_cut) {
  enum { kPoints = 10000 };
  static double points[kPoints][2];
  for (size_t i = 0; i < kPoints; ++i) {
    const double k = (double)(i * 7919 % kPoints);
    points[i][0] = 1e15 + k, points[i][1] = -3e14 - 2 * k;
  }
  static const size_t batches[] = {1, 7, 1001, kPoints};
  const double variance = kPoints * (kPoints + 1.0) / 12;
  for (size_t b = 0; b < COUNT(batches); ++b) {
    sampling_moments* shards[] = {moments(2, "covariance=1"), moments(2, "covariance=1"), moments(2, "covariance=1")};
    for (size_t first = 0; first < kPoints; first += batches[b]) {
      const size_t n = kPoints - first < batches[b] ? kPoints - first : batches[b];
      OK(sampling_moments_add, shards[first / batches[b] % 3], n, 2, points[first]);
    }
    OK(sampling_moments_merge, shards[2], shards[0]);
    OK(sampling_moments_merge, shards[2], shards[1]);
    sampling_summary* summary = NULL;
    double covariance[4];
    OK(sampling_moments_summarize, shards[2], &summary);
    OK(sampling_moments_covariance, shards[2], 2, covariance);
    NEAR(cell(summary, 0, "mean"), 1e15 + 4999.5, 0);
    NEAR(cell(summary, 1, "min"), -3e14 - 19998, 0);
    NEAR(cell(summary, 1, "max"), -3e14, 0);
    NEAR(cell(summary, 1, "n"), kPoints, 0);
    CLOSE(cell(summary, 1, "sd"), 2 * sqrt(variance), 1e-14);
    const double factors[] = {1, -2, -2, 4};
    for (size_t i = 0; i < 4; ++i) CLOSE(covariance[i], factors[i] * variance, 1e-14);
    NO_WARNINGS(summary);
    sampling_summary_free(summary);
    for (size_t s = 0; s < 3; ++s) sampling_moments_free(shards[s]);
  }
}

static void check_summary(const sampling_moments* m, double mean, double sd, const char* code) {
  sampling_summary* summary = NULL;
  OK(sampling_moments_summarize, m, &summary);
  NEAR(cell(summary, 0, "mean"), mean, 0);
  CLOSE(cell(summary, 0, "sd"), sd, 1e-15);
  assert_true(!isfinite(cell(summary, 0, "variance")));
  HAS_WARNING(summary, code);
  sampling_summary_free(summary);
}

TEST(too_few_bad_or_huge_points_are_reported) {
  sampling_moments* m = moments(1, "");
  sampling_moments* other = moments(1, "covariance=1");
  double out = 0;
  check_summary(m, NAN, NAN, "too_few_values");
  OK(sampling_moments_add, m, 1, 1, (double[]){1e200});
  FAILS(SAMPLING_INVALID_ARGUMENT, "points[1] is inf", sampling_moments_add, m, 2, 1, (double[]){1, INFINITY});
  FAILS(SAMPLING_INVALID_ARGUMENT, "dim is 2", sampling_moments_add, m, 1, 2, (double[]){1, 2});
  FAILS(SAMPLING_INVALID_ARGUMENT, "\"covariance\"", sampling_moments_merge, m, other);
  FAILS(SAMPLING_INVALID_ARGUMENT, "themselves", sampling_moments_merge, m, m);
  FAILS(SAMPLING_INVALID_STATE, "without the option", sampling_moments_covariance, m, 1, &out);
  FAILS(SAMPLING_INVALID_STATE, "two points", sampling_moments_covariance, other, 1, &out);
  check_summary(m, 1e200, NAN, "too_few_values");
  OK(sampling_moments_add, m, 1, 1, (double[]){-1e200});
  check_summary(m, 0, sqrt(2) * 1e200, "variance_out_of_range");
  OK(sampling_moments_add, other, 2, 1, (double[]){-1e-170, 1e-170});
  check_summary(other, 0, sqrt(2) * 1e-170, "variance_out_of_range");
  sampling_moments_free(m), sampling_moments_free(other);
}

/* The points are (k a, k / a) for k from 0 to 99, so the first shard is all zeros and later ones have larger units. */
TEST(spreads_survive_the_ends_of_the_number_line_through_merges_and_storage) {
  static const double scales[] = {1e-170, 1e170, 1e-300, 1e300, 0x1p195};
  const double variance = 100 * 101 / 12.0;
  for (size_t s = 0; s < 2 * COUNT(scales); ++s) {
    const double a = scales[s / 2];
    sampling_moments* all = moments(2, "covariance=1");
    for (int i = 0; i < 100; ++i) {
      const double k = s % 2 ? i : 99 - i;
      sampling_bytes* bytes = NULL;
      OK(sampling_moments_add, all, 1, 2, (double[]){k * a, k / a});
      OK(sampling_moments_serialize, all, &bytes);
      sampling_moments_free(all);
      OK(sampling_moments_deserialize, sampling_bytes_size(bytes), sampling_bytes_data(bytes), &all);
      sampling_bytes_free(bytes);
    }
    sampling_summary* summary = NULL;
    double covariance[4];
    OK(sampling_moments_summarize, all, &summary);
    OK(sampling_moments_covariance, all, 2, covariance);
    CLOSE(cell(summary, 0, "mean"), 49.5 * a, 1e-14);
    CLOSE(cell(summary, 0, "sd"), sqrt(variance) * a, 1e-14);
    CLOSE(cell(summary, 1, "sd"), sqrt(variance) / a, 1e-14);
    CLOSE(covariance[1], variance, 1e-14);
    CLOSE(covariance[2], variance, 1e-14);
    sampling_summary_free(summary), sampling_moments_free(all);
  }
}

RUN_TESTS(CASE(spreads_survive_the_ends_of_the_number_line_through_merges_and_storage),
          CASE(precision_survives_a_huge_mean_however_the_stream_is_cut), CASE(too_few_bad_or_huge_points_are_reported))
