// Building a design and estimating the mean of 50 domains, beside peers that get the same rows.
// Usage: bench_survey DATA_FILE [PEER_COMMAND...]
// Each command gets DATA_FILE, five columns of doubles, and prints its name, seconds, and the last domain's mean and
// se.
#include <sys/resource.h>

#include <array>
#include <cmath>
#include <fstream>
#include <string>

#include "../common.hpp"

namespace {

constexpr size_t kRows = 1000000;
constexpr uint64_t kStrata = 200;
constexpr uint64_t kPsus = 5000;
constexpr uint64_t kDomains = 50;

// Rows are in random order, which is the hardest for us.
struct Sample {
  explicit Sample(size_t rows) : strata(rows), psus(rows), domains(rows), weights(rows), y(rows) {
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
    std::ofstream file(path, std::ios::binary);
    const auto put = [&](const auto& column) {
      const std::vector<double> values(column.begin(), column.end());
      file.write(reinterpret_cast<const char*>(values.data()), std::ssize(values) * 8);
    };
    put(strata), put(psus), put(domains), put(weights), put(y);
  }

  std::vector<int64_t> strata, psus, domains;
  std::vector<double> weights, y;
};

struct Result {
  double seconds = 0;
  double mean = 0;
  double se = 0;
};

Result run_ours(const Sample& sample) {
  const size_t n = sample.y.size();
  Result result;
  std::vector<double> times(9);
  for (double& time : times) {
    time = seconds_for([&] {
      sampling_design* design = nullptr;
      sampling_summary* summary = nullptr;
      call(sampling_design_new, n, sample.weights.data(), &design);
      call(sampling_design_add_stage, design, n, sample.strata.data(), sample.psus.data(), nullptr);
      call(sampling_design_estimate, design, "mean", n, sample.y.data(), nullptr, sample.domains.data(), nullptr,
           &summary);
      result.mean = sampling_summary_column(summary, "estimate")[kDomains - 1];
      result.se = sampling_summary_column(summary, "se")[kDomains - 1];
      sampling_summary_free(summary);
      sampling_design_free(design);
    });
  }
  result.seconds = median(times);
  return result;
}

double peak_bytes() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return 1024.0 * static_cast<double>(usage.ru_maxrss);
}

bool compare(const std::string& command, const Result& ours) {
  std::array<char, 64> name{};
  Result peer;
  FILE* output = popen(command.c_str(), "r");
  const bool answered =
      output && std::fscanf(output, "%63s %lf %lf %lf", name.data(), &peer.seconds, &peer.mean, &peer.se) == 4;
  if (output) pclose(output);
  if (!answered || std::abs(peer.mean / ours.mean - 1) > 1e-9 || std::abs(peer.se / ours.se - 1) > 1e-9) {
    std::fprintf(stderr, "No answer, or not the same as ours, from: %s\n", command.c_str());
    return false;
  }
  std::printf("| %s | %.3f | %.0f |\n", name.data(), peer.seconds, peer.seconds / ours.seconds);
  return true;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc < 2) {
    std::fprintf(stderr, "Usage: bench_survey DATA_FILE [PEER_COMMAND...]\n");
    return EXIT_FAILURE;
  }
  const Sample sample(kRows);
  const double input_bytes = peak_bytes();
  const Result ours = run_ours(sample);
  const double bytes_a_row = (peak_bytes() - input_bytes) / kRows;
  sample.write(argv[1]);
  std::printf("\n| Library | Seconds | Ratio |\n|---|--:|--:|\n| libsampling | %.3f | 1 |\n", ours.seconds);
  for (int peer = 2; peer < argc; ++peer) {
    if (!compare(std::string(argv[peer]) + " " + argv[1], ours)) return EXIT_FAILURE;
  }
  std::printf("\nPeak memory beyond the input: %.0f bytes a row.\n", bytes_a_row);
  std::printf("Ten times the rows takes %.1f times as long.\n", run_ours(Sample(10 * kRows)).seconds / ours.seconds);
}
