// Loops, sorts and allocations that tell a pulse of their work, so that a call can be stopped in the middle of them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <span>
#include <type_traits>
#include <vector>

#include "core/progress.hpp"

namespace sampling {

// The indices below a count, for a range-based loop whose every turn is a few units of work.
class Paced {
 public:
  class Iterator {
   public:
    Iterator(size_t index, Pulse& pulse) : index_(index), pulse_(&pulse) {}

    size_t operator*() const { return index_; }
    bool operator!=(size_t end) const { return index_ != end; }
    void operator++() {
      if (++index_ % kStride == 0) [[unlikely]]
        (*pulse_)(kStride);
    }

   private:
    size_t index_;
    Pulse* pulse_;
  };

  Paced(size_t count, Pulse& pulse) : count_(count), pulse_(pulse) { pulse(1 + count % kStride); }

  Iterator begin() const { return {0, pulse_}; }
  size_t end() const { return count_; }

 private:
  static constexpr size_t kStride = 1024;

  size_t count_;
  Pulse& pulse_;
};

// Calls use(first, count) for consecutive pieces of so many items, for a loop that is too tight to interrupt.
void in_pieces(size_t items, Pulse& pulse, const auto& use) {
  constexpr size_t kPiece = 1 << 14;
  for (size_t first = 0; first < items; first += kPiece) {
    const size_t count = std::min(kPiece, items - first);
    use(first, count);
    pulse(count);
  }
}

// Calls body(index) for each index below `count`, in loops that the compiler may vectorise.
void paced_for(size_t count, Pulse& pulse, const auto& body) {
  in_pieces(count, pulse, [&](size_t first, size_t size) {
    for (size_t index = first; index < first + size; ++index) body(index);
  });
}

// The order `less`, for a sort or a selection.
auto paced_order(Pulse& pulse, auto less) {
  return [&pulse, less](const auto& a, const auto& b) {
    pulse();
    return less(a, b);
  };
}

// Fewer values than this are sorted in a few milliseconds, and faster if their comparisons go uncounted.
inline constexpr size_t kQuickToSort = 1 << 16;

// If it is stopped, some of the values may be lost.
void paced_sort(auto&& values, Pulse& pulse) {
  if (values.size() > kQuickToSort) return std::sort(values.begin(), values.end(), paced_order(pulse, std::less<>()));
  std::sort(values.begin(), values.end());
  pulse(8 * values.size());
}

// Puts the value of this rank in its place, with none greater before it and none less after it.
inline void paced_select(std::vector<double>& values, size_t rank, Pulse& pulse) {
  const auto place = values.begin() + static_cast<ptrdiff_t>(rank);
  if (values.size() > 8 * kQuickToSort)
    return std::nth_element(values.begin(), place, values.end(), paced_order(pulse, std::less<>()));
  std::nth_element(values.begin(), place, values.end());
  pulse(values.size());
}

// The system takes about a second to hand over a gigabyte of new memory, so these fill it piece by piece.
template <class Value>
void paced_resize(std::vector<Value>& values, size_t size, Pulse& pulse, const Value& value = {}) {
  values.reserve(size);
  const size_t old_size = std::min(values.size(), size);
  values.resize(old_size, value);
  in_pieces(size - old_size, pulse, [&](size_t, size_t count) { values.resize(values.size() + count, value); });
}

template <class Value>
std::vector<Value> paced_vector(size_t size, Pulse& pulse, const Value& value = {}) {
  std::vector<Value> values;
  paced_resize(values, size, pulse, value);
  return values;
}

// It has room for at least `capacity` values.
auto paced_copy(const auto& source, Pulse& pulse, size_t capacity = 0) {
  std::vector<std::remove_cvref_t<decltype(*source.data())>> values;
  values.reserve(std::max(capacity, source.size()));
  in_pieces(source.size(), pulse, [&](size_t first, size_t count) {
    values.insert(values.end(), source.data() + first, source.data() + first + count);
  });
  return values;
}

// After this, so many more values can be pushed without failing. If it fails, the values are as they were.
template <class Value>
void paced_reserve(std::vector<Value>& values, size_t more, Pulse& pulse) {
  if (values.size() + more > values.capacity()) [[unlikely]]
    values = paced_copy(values, pulse, std::max(values.size() + more, 2 * values.size()));
}

template <class Value>
void paced_push(std::vector<Value>& values, const Value& value, Pulse& pulse) {
  paced_reserve(values, 1, pulse);
  values.push_back(value);
}

}  // namespace sampling
