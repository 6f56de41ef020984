// A billion items through a reservoir of 10,000, beside the reservoir of libstdc++'s std::sample.
#include <iterator>
#include <random>

#include "../common.hpp"

namespace {

constexpr size_t kKept = 10000;
constexpr size_t kBatch = 4096;

// A stream that can be read only once, so that std::sample cannot ask for its length.
struct Counter {
  using iterator_category = std::input_iterator_tag;
  using value_type = int64_t;
  using difference_type = int64_t;
  using pointer = const int64_t*;
  using reference = int64_t;

  int64_t operator*() const { return value; }
  Counter& operator++() { return ++value, *this; }
  bool operator==(const Counter&) const = default;

  int64_t value;
};

double nanoseconds_for(const char* method, bool stratified, size_t items) {
  std::vector<double> weights(kBatch);
  std::vector<int64_t> strata(kBatch);
  for (size_t i = 0; i < kBatch; ++i) weights[i] = static_cast<double>(strata[i] = static_cast<int64_t>(1 + i % 100));
  std::vector<int64_t> slots(kBatch);
  sampling_reservoir* reservoir = nullptr;
  call(sampling_reservoir_new, method, stratified ? kKept / 100 : kKept, uint64_t{1}, nullptr, &reservoir);
  const double seconds = seconds_for([&] {
    for (size_t done = 0; done < items; done += kBatch) {
      call(sampling_reservoir_add, reservoir, kBatch, nullptr, *method == 'w' ? weights.data() : nullptr,
           stratified ? strata.data() : nullptr, nullptr, slots.data());
    }
  });
  sampling_reservoir_free(reservoir);
  return seconds * 1e9 / static_cast<double>(items);
}

}  // namespace

int main() {
  std::puts(
      "| Items | Simple, ns an item | std::sample | Ratio | Weighted | 100 strata | Peak MB of the process "
      "|\n|--:|--:|--:|--:|--:|--:|--:|");
  for (const int64_t items : {10000000, 100000000, 1000000000}) {
    std::vector<int64_t> kept(kKept);
    const double peer =
        seconds_for([&] { std::sample(Counter{0}, Counter{items}, kept.begin(), kKept, std::mt19937_64()); }) * 1e9 /
        static_cast<double>(items);
    const auto count = static_cast<size_t>(items);
    const double own = nanoseconds_for("simple", false, count);
    const double weighted = nanoseconds_for("weighted", false, count);
    const double stratified = nanoseconds_for("simple", true, count);
    std::printf("| %ld | %.1f | %.1f | %.1f | %.1f | %.1f | %.1f |\n", items, own, peer, peer / own, weighted,
                stratified, peak_megabytes());
  }
}
