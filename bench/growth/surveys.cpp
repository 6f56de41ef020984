// Selection, estimation, calibration and the bootstrap.
#include <memory>
#include <numeric>

#include "../jobs/jobs.hpp"
#include "../survey/sample.hpp"
#include "growth.hpp"

namespace {

using Design = std::unique_ptr<sampling_design, decltype(&sampling_design_free)>;
using Controls = std::unique_ptr<sampling_controls, decltype(&sampling_controls_free)>;

// Every label below `count` about equally often, in a scattered order.
std::vector<int64_t> scattered(size_t rows, size_t count, uint64_t seed = 1) {
  std::vector<int64_t> labels(rows);
  for (size_t row = 0; row < rows; ++row) labels[row] = static_cast<int64_t>(row % count);
  sampling_rng* rng = nullptr;
  call(sampling_rng_new, seed, uint64_t{0}, &rng);
  call(sampling_shuffle, rng, rows, sizeof(int64_t), labels.data());
  sampling_rng_free(rng);
  return labels;
}

std::vector<double> positive(size_t rows) {
  std::vector<double> values = normals(rows);
  for (double& value : values) value = 1 + std::abs(value);
  return values;
}

Design design_of(size_t rows, size_t strata = 1) {
  sampling_design* design = nullptr;
  call(sampling_design_new, rows, positive(rows).data(), &design);
  if (strata > 1) call(sampling_design_add_stage, design, rows, scattered(rows, strata).data(), nullptr, nullptr);
  return {design, sampling_design_free};
}

Design with_replicates(size_t rows, const char* method, int64_t replicates = 0) {
  Design design = design_of(rows);
  const Options options({});
  if (replicates > 0) sampling_options_set_int(options.get(), "replicates", replicates);
  call(sampling_design_make_replicates, design.get(), method, uint64_t{1}, options.get());
  return design;
}

// The totals are those of weights of 2.
Controls controls_of(size_t rows, size_t margins, size_t categories, size_t variables) {
  sampling_controls* controls = nullptr;
  call(sampling_controls_new, rows, &controls);
  std::vector<int64_t> listed(categories);
  std::iota(listed.begin(), listed.end(), 0);
  const std::vector<double> totals(categories, 2.0 * static_cast<double>(rows) / static_cast<double>(categories));
  for (size_t m = 0; m < margins; ++m) {
    call(sampling_controls_add_margin, controls, rows, scattered(rows, categories, m).data(), categories, listed.data(),
         totals.data());
  }
  const std::vector<double> x = normals(rows * variables);
  for (size_t v = 0; v < variables; ++v) call(sampling_controls_add_total, controls, rows, &x[v * rows], 0.0);
  return {controls, sampling_controls_free};
}

int mean_of_rows(size_t n, const int64_t* rows, size_t, double* values, void* y) {
  double sum = 0;
  for (size_t i = 0; i < n; ++i) sum += static_cast<const double*>(y)[rows[i]];
  *values = sum / static_cast<double>(n);
  return 0;
}

double bca_with_strata(size_t rows) {
  std::vector<double> y = normals(rows);
  const std::vector<int64_t> strata = scattered(rows, rows / 20);
  sampling_summary* summary = nullptr;
  const double seconds = seconds_for([&] {
    call(sampling_bootstrap, rows, strata.data(), size_t{1}, mean_of_rows, y.data(), uint64_t{1}, nullptr, &summary,
         nullptr);
  });
  sampling_summary_free(summary);
  return seconds;
}

// Draws the sample and estimates a total from it.
double sampford(size_t each) {
  const size_t rows = 200 * each;
  const std::vector<double> sizes = positive(rows);
  const Options options({{"stratum_n", each}});
  sampling_frame* frame = nullptr;
  sampling_rng* rng = nullptr;
  call(sampling_frame_new, static_cast<int64_t>(rows), &frame);
  call(sampling_frame_add_stage, frame, "pps_sampford", rows, scattered(rows, 20).data(), nullptr, sizes.data(),
       options.get());
  call(sampling_rng_new, uint64_t{1}, uint64_t{0}, &rng);
  const double seconds = median_seconds(5, [&] {
    sampling_selection* selection = nullptr;
    sampling_design* design = nullptr;
    sampling_summary* summary = nullptr;
    call(sampling_frame_select, frame, rng, &selection);
    call(sampling_selection_design, selection, &design);
    call(sampling_design_estimate, design, "total", 20 * each, sizes.data(), nullptr, nullptr, nullptr, &summary);
    sampling_summary_free(summary);
    sampling_design_free(design);
    sampling_selection_free(selection);
  });
  sampling_rng_free(rng);
  sampling_frame_free(frame);
  return seconds;
}

// `make` builds a call's input, outside the time that is watched.
void watch_made(const char* job, const std::function<WatchedCall()>& make) {
  if (is_chosen(job)) watch(job, make());
}

// Frees the summary that `action` makes, once the watch has ended.
WatchedCall summarising(const std::function<sampling_status(sampling_options*, sampling_summary**)>& action) {
  const std::shared_ptr<sampling_summary*> summary(new sampling_summary*(nullptr), [](sampling_summary** made) {
    sampling_summary_free(*made);
    delete made;
  });
  return [=](sampling_options* options) { return action(options, summary.get()); };
}

WatchedCall estimating(std::shared_ptr<sampling_design> design, const char* statistic, size_t domains = 1) {
  const size_t rows = sampling_design_rows(design.get());
  return summarising([design = std::move(design), statistic, rows, y = normals(rows),
                      labels = scattered(rows, domains)](sampling_options* options, sampling_summary** out) {
    return sampling_design_estimate(design.get(), statistic, rows, y.data(), nullptr, labels.data(), options, out,
                                    nullptr);
  });
}

WatchedCall calibrating(std::shared_ptr<sampling_design> design, std::shared_ptr<sampling_controls> controls) {
  return [design = std::move(design), controls = std::move(controls)](sampling_options* options) {
    return sampling_design_calibrate(design.get(), "rake", controls.get(), options, nullptr);
  };
}

WatchedCall replicating(std::shared_ptr<sampling_design> design, int64_t replicates) {
  return [design = std::move(design), replicates](sampling_options* options) {
    sampling_options_set_int(options, "replicates", replicates);
    return sampling_design_make_replicates(design.get(), "bootstrap", 1, options, nullptr);
  };
}

WatchedCall bootstrapping(const char* statistic, size_t rows, size_t strata, int64_t replicates) {
  return summarising(
      [=, y = normals(rows), labels = scattered(rows, strata)](sampling_options* options, sampling_summary** out) {
        sampling_options_set_int(options, "replicates", replicates);
        return sampling_bootstrap_values(statistic, rows, y.data(), labels.data(), 1, options, out, nullptr, nullptr);
      });
}

WatchedCall staging(size_t rows, size_t strata) {
  sampling_frame* made = nullptr;
  call(sampling_frame_new, static_cast<int64_t>(rows), &made);
  return [rows, frame = std::shared_ptr<sampling_frame>(made, sampling_frame_free), labels = scattered(rows, strata),
          sizes = positive(rows)](sampling_options* options) {
    sampling_options_set_int(options, "n", static_cast<int64_t>(rows / 2));
    return sampling_frame_add_stage(frame.get(), "pps_pivotal", rows, labels.data(), nullptr, sizes.data(), options,
                                    nullptr);
  };
}

void watch_estimates() {
  watch_made("Survey median, 1e7 rows", [] { return estimating(design_of(10000000), "quantile"); });
  watch_made("Survey mean, 5e6 rows in 1e6 strata", [] { return estimating(design_of(5000000, 1000000), "mean"); });
  watch_made("Survey means of 500,000 domains", [] { return estimating(design_of(2000000), "mean", 500000); });
  watch_made("Survey mean, jackknife of 5e6 rows",
             [] { return estimating(with_replicates(5000000, "jackknife"), "mean"); });
  watch_made("Survey mean, 5e6 replicates",
             [] { return estimating(with_replicates(20, "bootstrap", 5000000), "mean"); });
  watch_made("Survey mean, joint probabilities of 8,000 rows", [] {
    constexpr size_t kRows = 8000;
    std::vector<double> joint(kRows * kRows, 0.24999);
    for (size_t row = 0; row < kRows; ++row) joint[row * kRows + row] = 0.5;
    Design design = design_of(kRows);
    call(sampling_design_set_joint_probabilities, design.get(), "sen_yates_grundy", kRows, joint.data());
    return estimating(std::move(design), "mean");
  });
}

void watch_weights() {
  watch_made("Survey raking, 20,000 rows on two margins of 1,000",
             [] { return calibrating(design_of(20000), controls_of(20000, 2, 1000, 0)); });
  watch_made("Survey raking, 1e7 rows on 1e6 categories",
             [] { return calibrating(design_of(10000000), controls_of(10000000, 1, 1000000, 0)); });
  watch_made("Survey raking, 50,000 rows on 500 totals",
             [] { return calibrating(design_of(50000), controls_of(50000, 1, 1, 500)); });
  watch_made("Survey raking, 2 replicates of 3e6 rows",
             [] { return calibrating(with_replicates(3000000, "bootstrap", 2), controls_of(3000000, 2, 10, 0)); });
  watch_made("Survey replicates, 2 of 2e7 rows", [] { return replicating(design_of(20000000), 2); });
  watch_made("Survey replicates, 500 of 1e6 rows", [] { return replicating(design_of(1000000, 250000), 500); });
  watch_made("Survey replicates supplied, 80 of 500,000 rows", []() -> WatchedCall {
    return [design = std::shared_ptr(design_of(500000)), weights = positive(40000000)](sampling_options* options) {
      return sampling_design_set_replicates(design.get(), "brr", 80, 500000, weights.data(), options, nullptr);
    };
  });
}

void watch_plans() {
  watch_made("Survey frame, 1e7 rows by size", [] { return staging(10000000, 1); });
  watch_made("Survey frame, 5e6 rows in 1e6 strata", [] { return staging(5000000, 1000000); });
  watch_made("Survey allocation to 3e6 strata", []() -> WatchedCall {
    constexpr size_t kStrata = 3000000;
    return [sizes = std::vector<int64_t>(kStrata, 100), sds = positive(kStrata),
            counts = std::vector<int64_t>(kStrata)](sampling_options* options) mutable {
      return sampling_allocate("neyman", kStrata, sizes.data(), sds.data(), 5 * kStrata, options, counts.data(),
                               nullptr);
    };
  });
  watch_made("Survey sample size for 100,000 strata", [] {
    constexpr size_t kStrata = 100000;
    sampling_plan* made = nullptr;
    call(sampling_plan_from_strata, kStrata, std::vector<int64_t>(kStrata, 100).data(), normals(kStrata).data(),
         positive(kStrata).data(), &made);
    return summarising([plan = std::shared_ptr<sampling_plan>(made, sampling_plan_free)](sampling_options* options,
                                                                                         sampling_summary** out) {
      return sampling_plan_sample_size(plan.get(), 0.004, options, out, nullptr);
    });
  });
}

}  // namespace

void grow_surveys() {
  grow("Simple random sample, 1e6 of 1e9",
       [](size_t k) { return select(static_cast<int64_t>(1000000000 * k), 1000000 * k); });
  grow("Sampford sample and its total, 50 of 500 in each of 20 strata", [](size_t k) { return sampford(50 * k); });
  grow("Survey design and domain means, 1e6 rows",
       [](size_t k) { return domain_means(SurveySample(1000000 * k)).seconds; });
  grow("Bootstrap of a mean, 10,000 rows x 2,000", [](size_t k) { return bootstrap(10000 * k, 1); });
  grow("BCa of a callback, 4,000 rows in strata of 20", [](size_t k) { return bca_with_strata(4000 * k); });
}

void watch_surveys() {
  watch_estimates();
  watch_weights();
  watch_plans();
  watch_made("Bootstrap of a median, 2 replicates of 1e7 rows", [] { return bootstrapping("median", 10000000, 1, 2); });
  watch_made("Bootstrap of a mean, 5e6 rows in 1e6 strata", [] { return bootstrapping("mean", 5000000, 1000000, 2); });
  watch_made("Bootstrap of a mean, 4e6 replicates", [] { return bootstrapping("mean", 20, 1, 4000000); });
}
