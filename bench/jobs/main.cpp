// Simple random samples, the bootstrap and summaries beside their peers; then every job on two threads, and at ten
// times its size. Usage: bench_jobs PYTHON_COMMAND R_COMMAND A command gets a job and its sizes, and prints its
// seconds.
#include <sys/wait.h>
#include <unistd.h>

#include <thread>

#include "../common.hpp"

namespace {

std::vector<double> normals(size_t n) {
  std::vector<double> values(n);
  sampling_rng* rng = nullptr;
  call(sampling_rng_new, uint64_t{1}, uint64_t{0}, &rng);
  call(sampling_rng_fill_normal, rng, n, values.data());
  sampling_rng_free(rng);
  return values;
}

double select(int64_t population, size_t n) {
  sampling_rng* rng = nullptr;
  call(sampling_rng_new, uint64_t{1}, uint64_t{0}, &rng);
  std::vector<int64_t> out(n);
  const double seconds = median_seconds(9, [&] { call(sampling_select_simple, rng, population, n, out.data()); });
  sampling_rng_free(rng);
  return seconds;
}

double bootstrap(size_t rows, int64_t threads) {
  const std::vector<double> y = normals(rows);
  const Options options({{"threads", threads}});
  sampling_options_set_text(options.get(), "interval", "percentile");
  return median_seconds(5, [&] {
    sampling_summary* summary = nullptr;
    call(sampling_bootstrap_values, "mean", rows, y.data(), nullptr, uint64_t{1}, options.get(), &summary, nullptr);
    sampling_summary_free(summary);
  });
}

double summarize(size_t count, int64_t threads) {
  sampling_draws* draws = nullptr;
  call(sampling_draws_from_array, size_t{4}, count, size_t{1000}, normals(4000 * count).data(), &draws);
  const Options options({{"threads", threads}});
  sampling_summary* summary = nullptr;
  const double seconds = seconds_for([&] { call(sampling_draws_summarize, draws, options.get(), &summary); });
  sampling_summary_free(summary);
  sampling_draws_free(draws);
  return seconds;
}

int normal(size_t dim, const double* x, double* gradient, double* log_density, void*) {
  double squares = 0;
  for (size_t i = 0; i < dim; ++i) squares += x[i] * (gradient[i] = -x[i]);
  *log_density = squares / 2;
  return 0;
}

double chains(const char* method, size_t dim, size_t count, int64_t threads) {
  const Options options({{"threads", threads}});
  sampling_target* target = nullptr;
  sampling_mcmc* mcmc = nullptr;
  call(sampling_target_new, dim, nullptr, &target);
  sampling_target_set_gradient(target, normal);
  call(sampling_mcmc_new, target, method, uint64_t{1}, options.get(), &mcmc);
  const double seconds = seconds_for([&] { call(sampling_mcmc_run, mcmc, count); });
  sampling_mcmc_free(mcmc);
  sampling_target_free(target);
  return seconds;
}

void compare(const char* job, const char* peer, const Contest::Entrant& ours, const std::string& command) {
  const Contest contest(3, {ours, [&] { return number_from(command); }});
  std::printf("| %s | %.3g | %s | %.3g | %s |\n", job, 1e3 * contest.cost(0), peer, 1e3 * contest.cost(1),
              contest.ratio({1}).c_str());
}

// What the machine allows: arithmetic that shares nothing.
double spin(int64_t threads) {
  const auto share = [threads] {
    volatile double sum = 0;
    for (int64_t i = 0; i < 150000000 / threads; ++i) sum = sum + std::sin(static_cast<double>(i % 1000));
  };
  return seconds_for([&] {
    const std::jthread other = threads > 1 ? std::jthread(share) : std::jthread();
    share();
  });
}

// The jobs are long, since a virtual machine can take a while to get its second core.
void compare_threads(const char* job, const std::function<double(int64_t threads)>& work) {
  const Contest contest(5, {[&] { return work(2); }, [&] { return work(1); }});
  std::printf("| %s | %.0f | %.0f | %s |\n", job, 1e3 * contest.cost(1), 1e3 * contest.cost(0),
              contest.ratio({1}).c_str());
}

// Each size runs in a new process, so that the peak is its own.
void grow(const char* job, const std::function<double(size_t scale)>& work) {
  std::printf("| %s |", job);
  for (const size_t scale : {1UL, 10UL}) {
    std::fflush(stdout);
    if (fork() == 0) {
      const double before = peak_megabytes();
      const double seconds = work(scale);
      std::printf(" %.0f | %.1f |", 1e3 * seconds, peak_megabytes() - before);
      std::exit(EXIT_SUCCESS);
    }
    wait(nullptr);
  }
  std::puts("");
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 3) {
    std::fprintf(stderr, "Usage: bench_jobs PYTHON_COMMAND R_COMMAND\n");
    return EXIT_FAILURE;
  }
  std::puts("\n| Job | ms | Peak MB | Ten times the size, ms | Peak MB |\n|---|--:|--:|--:|--:|");
  grow("NUTS, 4 x 1,000 draws of 100 coordinates, then of 1,000",
       [](size_t k) { return chains("nuts", 100 * k, 1000, 1); });
  grow("NUTS, 4 x 10,000 draws of 10", [](size_t k) { return chains("nuts", 10, 10000 * k, 1); });
  grow("Metropolis, 4 x 100,000 draws of 10", [](size_t k) { return chains("metropolis", 10, 100000 * k, 1); });
  grow("Slice, 4 x 10,000 draws of 10", [](size_t k) { return chains("slice", 10, 10000 * k, 1); });
  grow("10,000,000 normal draws", [](size_t k) { return seconds_for([k] { normals(10000000 * k); }); });
  grow("Simple random sample, 1e6 of 1e9",
       [](size_t k) { return select(static_cast<int64_t>(1000000000 * k), 1000000 * k); });
  grow("Bootstrap of a mean, 10,000 rows x 2,000", [](size_t k) { return bootstrap(10000 * k, 1); });
  grow("Summary, 4 x 1,000 draws of 1,000", [](size_t k) { return summarize(1000 * k, 1); });

  std::puts("\n| Job | One thread, ms | Two | Ratio |\n|---|--:|--:|--:|");
  compare_threads("A loop of sines, for the machine's own ratio", spin);
  compare_threads("NUTS, 4 x 10,000 draws of 1,000",
                  [](int64_t threads) { return chains("nuts", 1000, 10000, threads); });
  compare_threads("Bootstrap of a mean, 100,000 rows x 2,000",
                  [](int64_t threads) { return bootstrap(100000, threads); });
  compare_threads("Summary, 4 x 10,000 draws of 1,000", [](int64_t threads) { return summarize(10000, threads); });

  const std::string python = argv[1];
  std::puts("\n| Job | ms | Peer | Its ms | Ratio |\n|---|--:|---|--:|--:|");
  compare(
      "Simple random sample, 1e4 of 1e7", "NumPy", [] { return select(10000000, 10000); },
      python + " select 10000000 10000");
  compare(
      "Simple random sample, 1e6 of 1e9", "NumPy", [] { return select(1000000000, 1000000); },
      python + " select 1000000000 1000000");
  compare(
      "Bootstrap of a mean, 10,000 rows x 2,000", "SciPy", [] { return bootstrap(10000, 1); },
      python + " bootstrap 10000 2000");
  compare(
      "Summary, 4 x 1,000 draws of 1,000", "ArviZ", [] { return summarize(1000, 1); }, python + " summary 1000 1000");
  compare(
      "The same", "R posterior", [] { return summarize(1000, 1); }, std::string(argv[2]) + " 1000 1000");
}
