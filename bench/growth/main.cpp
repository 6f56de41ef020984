// Each job at one size and at ten times it, and then the longest silence of calls with awkward inputs.
// Usage: bench_growth [WORDS], where only the jobs whose names hold WORDS are run.
#include <sys/wait.h>
#include <unistd.h>

#include <cstring>

#include "growth.hpp"

namespace {

const char* chosen = "";

// The times between a call's start, its reports and its end.
class Silences {
 public:
  static int report(uint64_t, uint64_t, void* self) { return static_cast<Silences*>(self)->mark() > 3 ? 1 : 0; }

  // Returns the seconds since the start.
  double mark() {
    const double now = std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
    longest_ = std::max(longest_, now - last_);
    return last_ = now;
  }

  double longest() const { return longest_; }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double last_ = 0;
  double longest_ = 0;
};

}  // namespace

bool is_chosen(const char* job) { return std::strstr(job, chosen) != nullptr; }

bool is_chosen_within(const char* first_word) {
  return is_chosen(first_word) || std::strstr(chosen, first_word) == chosen;
}

// Each size runs in a new process, so that the peak is its own.
void grow(const char* job, const std::function<double(size_t scale)>& work) {
  if (!is_chosen(job)) return;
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

void watch(const char* job, const WatchedCall& call) {
  if (!is_chosen(job)) return;
  const Options options({});
  Silences silences;
  sampling_options_set_progress(options.get(), Silences::report, &silences);
  const sampling_status status = call(options.get());
  const double seconds = silences.mark();
  if (status != SAMPLING_OK && status != SAMPLING_ABORTED) {
    std::fprintf(stderr, "%s failed with status %d.\n", job, status);
    std::exit(EXIT_FAILURE);
  }
  std::printf("| %s | %.0f | %.0f |\n", job, 1e3 * seconds, 1e3 * silences.longest());
}

int main(int argc, char** argv) {
  if (argc > 1) chosen = argv[1];
  std::puts("\n| Job | ms | Peak MB | Ten times the size, ms | Peak MB |\n|---|--:|--:|--:|--:|");
  grow_chains();
  grow_surveys();
  grow_networks();
  grow_streams();
  std::puts("\n| Call | ms watched | Longest silence, ms |\n|---|--:|--:|");
  watch_chains();
  watch_monte_carlo();
  watch_surveys();
  watch_networks();
}
