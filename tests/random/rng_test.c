#include "support/check.h"

/* From outside: each lane's state is a block of NumPy's Philox, run on by the crate rand_xoshiro. */
TEST(the_raw_stream_has_its_known_answers) {
  static const struct {
    uint64_t seed, stream;
    uint64_t words[4]; /* numbers 0, 1, 7 and 8 */
    uint64_t hash;     /* h = 31 h + word, over 100,000 */
  } cases[] = {
      {0, 0, {0x2b30a6888e00904e, 0x379117aac4ae91b5, 0xee1de938aaf1c75f, 0xcc4237504c2509a8}, 0x06a87d5daa43b728},
      {1, 0, {0x802c8aa18d199e67, 0x402655fe360d597b, 0x3a694824384e9db3, 0xbc33c6d1e82356fa}, 0xedeeb298b878c88a},
      {0, 1, {0x12ccb2f949a9bd6c, 0xe12a00ff94c7c474, 0x9c3527205ac0e881, 0xd38b8189804d089c}, 0xb644630419117a83},
      {20261220,
       7,
       {0x292920fe5eade1f4, 0xe241e55b9eeff893, 0xb11b98656507332e, 0xb5051955b85a0812},
       0x0c5e7151e77fed7b},
      {UINT64_MAX,
       UINT64_MAX,
       {0x5234ce9f082248f0, 0x6d3d1798f781b36c, 0xef14b4c0df4a9045, 0xe0181e971a5154d6},
       0xed0a3e7267a5cd3a},
  };
  static uint64_t words[100000];
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_rng* rng = NULL;
    OK(sampling_rng_new, cases[i].seed, cases[i].stream, &rng);
    OK(sampling_rng_fill_bits, rng, COUNT(words), words);
    const uint64_t chosen[] = {words[0], words[1], words[7], words[8]};
    assert_memory_equal(chosen, cases[i].words, sizeof chosen);
    uint64_t hash = 0;
    for (size_t k = 0; k < COUNT(words); ++k) hash = 31 * hash + words[k];
    assert_true(hash == cases[i].hash);
    sampling_rng_free(rng);
  }
}

TEST(a_uniform_is_the_middle_of_the_cell_of_its_word) {
  sampling_rng* words = new_rng(1);
  sampling_rng* uniforms = new_rng(1);
  for (int i = 0; i < 1000; ++i) {
    NEAR(sampling_rng_uniform(uniforms), ldexp((double)(sampling_rng_bits(words) >> 12) + 0.5, -52), 0);
  }
  sampling_rng_free(words);
  sampling_rng_free(uniforms);
}

TEST(bulk_draws_equal_single_ones_however_they_are_cut_and_mixed) {
  sampling_rng* bulk = new_rng(2);
  sampling_rng* single = new_rng(2);
  double values[301];
  uint64_t words[300];
  for (size_t round = 0; round < 3000; ++round) {
    const size_t n = round * 7 % 300;
    OK(sampling_rng_fill_normal, bulk, n, values + 1);
    for (size_t i = 0; i < n; ++i) NEAR(values[1 + i], sampling_rng_normal(single), 0);
    OK(sampling_rng_fill_uniform, bulk, n / 3, values);
    for (size_t i = 0; i < n / 3; ++i) NEAR(values[i], sampling_rng_uniform(single), 0);
    OK(sampling_rng_fill_bits, bulk, n / 5, words);
    for (size_t i = 0; i < n / 5; ++i) assert_true(words[i] == sampling_rng_bits(single));
  }
  sampling_rng_free(bulk);
  sampling_rng_free(single);
}

TEST(a_copy_goes_on_as_its_original_does) {
  sampling_rng* rng = new_rng(3);
  sampling_rng* copy = NULL;
  for (int i = 0; i < 1003; ++i) sampling_rng_normal(rng);
  OK(sampling_rng_copy, rng, &copy);
  for (int i = 0; i < 5000; ++i) NEAR(sampling_rng_normal(copy), sampling_rng_normal(rng), 0);
  sampling_rng_free(rng);
  sampling_rng_free(copy);
}

/* Cells of width 0.05 out to 5, which is past the start of the ziggurat's tail at 4.04. */
TEST(normals_fit_the_normal_distribution_into_the_tails) {
  enum { kCells = 102, kTail = 80, kBatches = 1000, kBatch = 100000 };
  static double values[kBatch];
  const double n = (double)kBatches * kBatch;
  double observed[kCells] = {0};
  double expected[kCells] = {0};
  double sum = 0;
  double squares = 0;
  sampling_rng* rng = new_rng(4);
  for (int batch = 0; batch < kBatches; ++batch) {
    OK(sampling_rng_fill_normal, rng, COUNT(values), values);
    for (size_t i = 0; i < COUNT(values); ++i) {
      const size_t index = (size_t)(fabs(values[i]) * 20);
      ++observed[index < kCells ? index : kCells - 1];
      sum += values[i];
      squares += values[i] * values[i];
    }
  }
  for (size_t i = 0; i < kCells; ++i) {
    expected[i] = 2 * n * (normal_cdf(-(double)i / 20) - (i + 1 < kCells ? normal_cdf(-(double)(i + 1) / 20) : 0));
  }
  check_frequencies(kCells, observed, expected);
  check_frequencies(kCells - kTail, observed + kTail, expected + kTail);
  NEAR(sum / n, 0, 4 / sqrt(n));
  NEAR(squares / n, 1, 4 * sqrt(2 / n));
  sampling_rng_free(rng);
}

static double first_uniform(uint64_t seed, uint64_t stream) {
  sampling_rng* rng = NULL;
  OK(sampling_rng_new, seed, stream, &rng);
  const double value = sampling_rng_uniform(rng);
  sampling_rng_free(rng);
  return value;
}

/* The first digit of one value followed by another is uniform only if the two are independent. */
TEST(neighbouring_seeds_and_streams_are_independent) {
  static double pairs[3][20000];
  for (uint64_t i = 0; i < COUNT(pairs[0]); ++i) {
    pairs[0][i] = (floor(10 * first_uniform(2 * i, 0)) + first_uniform(2 * i + 1, 0)) / 10;
    pairs[1][i] = (floor(10 * first_uniform(0, 2 * i)) + first_uniform(0, 2 * i + 1)) / 10;
    pairs[2][i] = (floor(10 * first_uniform(i, i + 1)) + first_uniform(i + 1, i)) / 10;
  }
  for (size_t k = 0; k < COUNT(pairs); ++k) check_uniform(COUNT(pairs[k]), pairs[k]);
}

TEST(a_bad_array_is_refused) {
  sampling_rng* rng = new_rng(5);
  double value = 0;
  OK(sampling_rng_fill_uniform, rng, 0, NULL);
  FAILS(SAMPLING_INVALID_ARGUMENT, "out is NULL", sampling_rng_fill_uniform, rng, 1, NULL);
  FAILS(SAMPLING_LIMIT_EXCEEDED, "out has length", sampling_rng_fill_normal, rng, SIZE_MAX, &value);
  sampling_rng_free(rng);
}

RUN_TESTS(CASE(the_raw_stream_has_its_known_answers), CASE(a_uniform_is_the_middle_of_the_cell_of_its_word),
          CASE(bulk_draws_equal_single_ones_however_they_are_cut_and_mixed), CASE(a_copy_goes_on_as_its_original_does),
          CASE(normals_fit_the_normal_distribution_into_the_tails),
          CASE(neighbouring_seeds_and_streams_are_independent), CASE(a_bad_array_is_refused))
