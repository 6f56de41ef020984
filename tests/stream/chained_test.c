/* A reservoir that is offered the sample of another. */
#include "support/survey.h"

enum { kOld = 1000, kStream = 100000, kKept = 200, kMost = 30000, kSeed = 77 };

typedef struct {
  const char* method;
  size_t strata;     /* 0 for none */
  size_t old, fresh; /* items from the first reservoir, and new ones */
  double old_weight; /* as if each stood for so many */
} chain;

static int64_t ids[kStream], labels[kStream];
static double weights[kStream];

/* Items from `first` to `end` of the arrays. */
static sampling_reservoir* fed(const chain* c, size_t size, uint64_t seed, size_t first, size_t end) {
  sampling_reservoir* r = NULL;
  OK(sampling_reservoir_new, c->method, size / (c->strata ? c->strata : 1), seed, NULL, &r);
  OK(sampling_reservoir_add, r, end - first, ids + first, *c->method == 'w' ? weights + first : NULL,
     c->strata ? labels + first : NULL, NULL, NULL);
  return r;
}

static void describe(const chain* c, size_t at, int64_t id) {
  ids[at] = id;
  labels[at] = c->strata ? id % (int64_t)c->strata : 0;
  weights[at] = (double)(1 + id % 7);
}

/* Leaves the second stream in the arrays. */
static void sample_once(const chain* c) {
  for (size_t i = 0; i < kStream; ++i) describe(c, i, (int64_t)i);
  sampling_reservoir* r = fed(c, c->old, kSeed, 0, kStream);
  OK(sampling_reservoir_read, r, c->old, ids, NULL, NULL, NULL);
  sampling_reservoir_free(r);
  for (size_t i = 0; i < c->old + c->fresh; ++i) {
    describe(c, i, i < c->old ? ids[i] : (int64_t)(kStream + i));
    if (i < c->old) weights[i] *= c->old_weight;
  }
}

/* It frees the reservoir. */
static sampling_summary* count_from(sampling_reservoir* r) {
  static double ones[kOld];
  for (size_t i = 0; i < kOld; ++i) ones[i] = 1;
  sampling_design* design = NULL;
  OK(sampling_reservoir_design, r, &design);
  sampling_summary* summary = estimate(design, "total", ones, NULL, "");
  sampling_design_free(design), sampling_reservoir_free(r);
  return summary;
}

static sampling_reservoir* stored_and_merged(const chain* c, uint64_t seed) {
  sampling_reservoir *old = fed(c, kKept, seed, 0, c->old), *loaded = NULL;
  sampling_reservoir* fresh = fed(c, kKept, seed, c->old, c->old + c->fresh);
  sampling_bytes* bytes = NULL;
  OK(sampling_reservoir_merge, fresh, old, 0, NULL);
  OK(sampling_reservoir_serialize, fresh, &bytes);
  OK(sampling_reservoir_deserialize, sampling_bytes_size(bytes), sampling_bytes_data(bytes), &loaded);
  sampling_bytes_free(bytes), sampling_reservoir_free(old), sampling_reservoir_free(fresh);
  return loaded;
}

static const chain kChains[] = {{"simple", 0, kOld, 1000, 1}, {"weighted", 0, kOld, 1000, 1},
                                {"simple", 4, kOld, 1000, 1}, {"weighted", 100, kOld, 1000, 1},
                                {"simple", 0, 20, 2000, 1},   {"weighted", 0, 30, 3000, 1},
                                {"weighted", 0, kOld, 0, 1},  {"weighted", 0, 100, kMost, 30}};

TEST(the_same_seed_is_warned_of_by_name_and_another_is_not) {
  for (size_t i = 0; i < COUNT(kChains); ++i) {
    const chain* c = &kChains[i];
    sample_once(c);
    for (int way = 0; way < 4; ++way) {
      const uint64_t seed = way % 2 ? kSeed + 1 : kSeed;
      sampling_summary* summary =
          count_from(way < 2 ? fed(c, kKept, seed, 0, c->old + c->fresh) : stored_and_merged(c, seed));
      HAS_WARNING_IF(summary, "reused_seed", seed == kSeed);
      if (seed == kSeed) WARNS(summary, "the seed 77,");
      sampling_summary_free(summary);
    }
  }
}

TEST(only_the_strata_that_were_sampled_before_are_named) {
  const chain c = {"simple", 4, kOld, 1000, 1};
  sample_once(&c);
  for (size_t i = 0; i < kOld; ++i) ids[i] += labels[i] == 2 ? 0 : 2 * kStream;
  sampling_summary* summary = count_from(fed(&c, kKept, kSeed, 0, c.old + c.fresh));
  WARNS_ABOUT(summary, "reused_seed", "stratum 2");
  sampling_summary_free(summary);
}

TEST(a_sample_that_is_kept_whole_needs_no_warning) {
  sample_once(&kChains[0]);
  sampling_summary* summary = count_from(fed(&kChains[0], kOld, kSeed, 0, kOld));
  LACKS_WARNING(summary, "reused_seed");
  sampling_summary_free(summary);
}

/* The rate of false alarms is at most 1 in 100,000, also where rounding loses all but the heaviest from a total. */
TEST(honest_streams_are_not_warned_of) {
  for (uint64_t seed = 0; seed < 3000; ++seed) {
    const chain c = {seed % 3 ? "weighted" : "simple", seed % 2 ? 5 : 0, 0, 0, 1};
    const size_t items = 25 + seed % 400;
    for (size_t i = 0; i < items; ++i) describe(&c, i, (int64_t)i);
    if (seed % 3 == 2) weights[0] = 1e20;
    sampling_summary* summary = count_from(fed(&c, 20, seed, 0, items));
    LACKS_WARNING(summary, "reused_seed");
    sampling_summary_free(summary);
  }
}

RUN_TESTS(CASE(the_same_seed_is_warned_of_by_name_and_another_is_not),
          CASE(only_the_strata_that_were_sampled_before_are_named), CASE(a_sample_that_is_kept_whole_needs_no_warning),
          CASE(honest_streams_are_not_warned_of))
