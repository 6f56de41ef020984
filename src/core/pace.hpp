// Gives a caller's callback its points in short pieces, so that progress can be reported between them.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstddef>
#include <functional>

#include "core/progress.hpp"
#include "core/real.hpp"

namespace sampling {

// Nothing but the callback knows what a point costs, so pieces start at one point and follow the time that they take.
// The result of the work must not depend on how it is cut. Threads may share one.
class Pace {
 public:
  // The listener is a Progress or a Job. With no progress callback, batches stay whole.
  Pace(auto& listener, ProgressCallback callback) {
    if (callback.function) beat_ = [&listener] { listener.pulse(); };
  }

  // Calls body(first, size) for consecutive pieces of `count` points.
  void run(size_t count, const auto& body) {
    if (!beat_) return body(size_t{0}, count);
    for (size_t first = 0; first < count;) {
      const size_t size = std::min<size_t>(size_, count - first);
      const auto start = std::chrono::steady_clock::now();
      body(first, size);
      adjust(size, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
      first += size;
      beat_();
    }
  }

 private:
  static constexpr double kShort = 0.02;  // seconds
  static constexpr double kLong = 0.06;

  // A call that takes hardly longer than the quickest one is mostly a fixed cost, which cutting would only multiply.
  void adjust(size_t size, double seconds) {
    const double quickest = quickest_ = std::min<double>(quickest_, seconds);
    if (seconds > kLong && seconds > 1.6 * quickest) {
      size_ = std::max<size_t>(1, static_cast<size_t>(real(size) * std::min(0.5, kLong / seconds)));
      was_too_long_ = true;
    } else if (size == size_ && (seconds < kShort || (!was_too_long_ && seconds < 1.3 * quickest))) {
      size_ = 2 * size;
    }
  }

  std::function<void()> beat_;
  std::atomic<size_t> size_ = 1;
  std::atomic<double> quickest_ = kInfinity;
  std::atomic<bool> was_too_long_ = false;
};

}  // namespace sampling
