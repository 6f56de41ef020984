// Building a design and estimating the mean of 50 domains, beside peers that get the same rows.
// Usage: bench_survey DATA_FILE SVY_COMMAND SURVEY_COMMAND
// Each command gets DATA_FILE, five columns of doubles, and prints its seconds, and the last domain's mean and se.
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
    const auto reals = [](const std::vector<int64_t>& labels) {
      return std::vector<double>(labels.begin(), labels.end());
    };
    write_doubles(path, {reals(strata), reals(psus), reals(domains), weights, y});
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

void compare(const char* peer, const std::string& command, const Sample& sample) {
  Result ours;
  const Contest contest(3,
                        {[&] { return (ours = run_ours(sample)).seconds; },
                         [&] {
                           const std::vector<double> answer = numbers_from(command, 3);
                           if (std::abs(answer[1] / ours.mean - 1) < 1e-9 && std::abs(answer[2] / ours.se - 1) < 1e-9)
                             return answer[0];
                           std::fprintf(stderr, "%s gives another answer.\n", peer);
                           std::exit(EXIT_FAILURE);
                         }});
  std::printf("| Survey design and domain means | %.3g | %s | %.0f | %s |\n", 1e3 * contest.cost(0), peer,
              1e3 * contest.cost(1), contest.ratio({1}).c_str());
}

void print_growth(size_t rows) {
  const Sample sample(rows);
  const double before = peak_megabytes();
  const double seconds = run_ours(sample).seconds;
  std::printf("%zu rows take %.0f ms, and %.0f MB beyond the input.\n", rows, 1e3 * seconds, peak_megabytes() - before);
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 4) {
    std::fprintf(stderr, "Usage: bench_survey DATA_FILE SVY_COMMAND SURVEY_COMMAND\n");
    return EXIT_FAILURE;
  }
  print_growth(kRows);
  print_growth(10 * kRows);
  const Sample sample(kRows);
  sample.write(argv[1]);
  std::puts("\n| Job | ms | Peer | Its ms | Ratio |\n|---|--:|---|--:|--:|");
  compare("svy", std::string(argv[2]) + " " + argv[1], sample);
  compare("R survey", std::string(argv[3]) + " " + argv[1], sample);
}
