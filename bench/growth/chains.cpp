// Draws, chains and their summaries.
#include "../jobs/jobs.hpp"
#include "growth.hpp"

void grow_chains() {
  grow("NUTS, 4 x 1,000 draws of 100 coordinates, then of 1,000",
       [](size_t k) { return chains("nuts", 100 * k, 1000, 1); });
  grow("NUTS, 4 x 10,000 draws of 10", [](size_t k) { return chains("nuts", 10, 10000 * k, 1); });
  grow("Metropolis, 4 x 100,000 draws of 10", [](size_t k) { return chains("metropolis", 10, 100000 * k, 1); });
  grow("Slice, 4 x 10,000 draws of 10", [](size_t k) { return chains("slice", 10, 10000 * k, 1); });
  grow("10,000,000 normal draws", [](size_t k) { return seconds_for([k] { normals(10000000 * k); }); });
  grow("Summary, 4 x 1,000 draws of 1,000", [](size_t k) { return summarize(1000 * k, 1); });
}

void watch_chains() {}
