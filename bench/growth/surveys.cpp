// Selection, estimation, calibration and the bootstrap.
#include "../jobs/jobs.hpp"
#include "growth.hpp"

void grow_surveys() {
  grow("Simple random sample, 1e6 of 1e9",
       [](size_t k) { return select(static_cast<int64_t>(1000000000 * k), 1000000 * k); });
  grow("Bootstrap of a mean, 10,000 rows x 2,000", [](size_t k) { return bootstrap(10000 * k, 1); });
}

void watch_surveys() {}
