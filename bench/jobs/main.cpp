// Simple random samples, the bootstrap and summaries beside their peers, and on two threads.
// Usage: bench_jobs PYTHON_COMMAND R_COMMAND
// A command gets a job and its sizes, and prints its seconds.
#include <thread>

#include "jobs.hpp"

namespace {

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

}  // namespace

int main(int argc, char** argv) {
  if (argc != 3) {
    std::fprintf(stderr, "Usage: bench_jobs PYTHON_COMMAND R_COMMAND\n");
    return EXIT_FAILURE;
  }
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
