// Reservoirs.
#include <numeric>
#include <random>

#include "growth.hpp"

namespace {

sampling_reservoir* shard(int64_t number, size_t kept, size_t items) {
  sampling_reservoir* made = nullptr;
  call(sampling_reservoir_new, "simple", kept, uint64_t{1}, Options({{"first_id", number << 40}}).get(), &made);
  call(sampling_reservoir_add, made, items, nullptr, nullptr, nullptr, nullptr, nullptr);
  return made;
}

void store_and_load(sampling_reservoir*& reservoir) {
  sampling_bytes* bytes = nullptr;
  call(sampling_reservoir_serialize, reservoir, &bytes);
  sampling_reservoir_free(std::exchange(reservoir, nullptr));
  call(sampling_reservoir_deserialize, sampling_bytes_size(bytes), sampling_bytes_data(bytes), &reservoir);
  sampling_bytes_free(bytes);
}

enum class Merging { into_first, into_latest, through_storage };

double merge_shards(size_t count, Merging merging) {
  std::vector<int64_t> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::shuffle(order.begin(), order.end(), std::mt19937_64());
  sampling_reservoir* all = shard(0, 10, 0);
  const double seconds = seconds_for([&] {
    for (const int64_t number : order) {
      sampling_reservoir* next = shard(number, 10, 20);
      if (merging == Merging::into_latest) std::swap(all, next);
      call(sampling_reservoir_merge, all, next, size_t{0}, nullptr);
      sampling_reservoir_free(next);
      if (merging == Merging::through_storage) store_and_load(all);
    }
  });
  sampling_reservoir_free(all);
  return seconds;
}

// Each item is the first of a new stratum, or one of four times as many as the sample keeps.
double add_singly_and_design(size_t items, bool stratified) {
  sampling_reservoir* reservoir = nullptr;
  sampling_design* design = nullptr;
  call(sampling_reservoir_new, "weighted", items / 4, uint64_t{1}, nullptr, &reservoir);
  const double seconds = seconds_for([&] {
    for (int64_t i = 0; i < static_cast<int64_t>(items); ++i) {
      const auto weight = static_cast<double>(1 + i % 7);
      call(sampling_reservoir_add, reservoir, size_t{1}, nullptr, &weight, stratified ? &i : nullptr, nullptr, nullptr);
    }
    call(sampling_reservoir_design, reservoir, &design);
  });
  sampling_design_free(design);
  sampling_reservoir_free(reservoir);
  return seconds;
}

}  // namespace

void grow_streams() {
  grow("Reservoir, merging 20,000 shards", [](size_t k) { return merge_shards(20000 * k, Merging::into_first); });
  grow("Reservoir, merging 2,000 shards, each into the next",
       [](size_t k) { return merge_shards(2000 * k, Merging::into_latest); });
  grow("Reservoir, merging 2,000 shards, stored after each",
       [](size_t k) { return merge_shards(2000 * k, Merging::through_storage); });
  grow("Reservoir, 100,000 items one by one and a design",
       [](size_t k) { return add_singly_and_design(100000 * k, false); });
  grow("Reservoir, 50,000 strata one by one and a design",
       [](size_t k) { return add_singly_and_design(50000 * k, true); });
}
