// A stratified cluster sample, and the job of building its design and estimating the mean of each domain.
#pragma once

#include "../common.hpp"

// Rows are in random order, which is the hardest for us.
struct SurveySample {
  static constexpr uint64_t kStrata = 200;
  static constexpr uint64_t kPsus = 5000;
  static constexpr uint64_t kDomains = 50;

  explicit SurveySample(size_t rows) : strata(rows), psus(rows), domains(rows), weights(rows), y(rows) {
    sampling_rng* rng = nullptr;
    call(sampling_rng_new, uint64_t{1}, uint64_t{0}, &rng);
    for (size_t row = 0; row < rows; ++row) {
      psus[row] = static_cast<int64_t>(sampling_rng_bits(rng) % kPsus);
      strata[row] = psus[row] % int64_t{kStrata};
      domains[row] = static_cast<int64_t>(sampling_rng_bits(rng) % kDomains);
      weights[row] = 50 + 100 * sampling_rng_uniform(rng);
      y[row] = std::sin(static_cast<double>(psus[row])) + sampling_rng_normal(rng);
    }
    sampling_rng_free(rng);
  }

  void write(const char* path) const {
    const auto reals = [](const std::vector<int64_t>& labels) {
      return std::vector<double>(labels.begin(), labels.end());
    };
    write_doubles(path, {reals(strata), reals(psus), reals(domains), weights, y});
  }

  std::vector<int64_t> strata, psus, domains;
  std::vector<double> weights, y;
};

struct SurveyResult {
  double seconds = 0;
  double mean = 0;
  double se = 0;
};

inline SurveyResult domain_means(const SurveySample& sample) {
  const size_t n = sample.y.size();
  SurveyResult result;
  std::vector<double> times(9);
  for (double& time : times) {
    time = seconds_for([&] {
      sampling_design* design = nullptr;
      sampling_summary* summary = nullptr;
      call(sampling_design_new, n, sample.weights.data(), &design);
      call(sampling_design_add_stage, design, n, sample.strata.data(), sample.psus.data(), nullptr);
      call(sampling_design_estimate, design, "mean", n, sample.y.data(), nullptr, sample.domains.data(), nullptr,
           &summary);
      result.mean = sampling_summary_column(summary, "estimate")[SurveySample::kDomains - 1];
      result.se = sampling_summary_column(summary, "se")[SurveySample::kDomains - 1];
      sampling_summary_free(summary);
      sampling_design_free(design);
    });
  }
  result.seconds = median(times);
  return result;
}
