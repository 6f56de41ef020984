#include "numeric/vector.hpp"

#include <new>

#include "core/sizes.hpp"

namespace sampling {

Vector::Vector(size_t size) : size_(within_limit(size, kMaxElements, "The length of an array")) {
  constexpr size_t kAlignment = kLanes * sizeof(double);
  const size_t bytes = padded(size) * sizeof(double);
  size_t space = bytes + kAlignment;
  block_.reset(std::calloc(space, 1));
  void* start = block_.get();
  if (!start) throw std::bad_alloc();
  data_ = static_cast<double*>(std::align(kAlignment, bytes, start, space));
}

}  // namespace sampling
