// The caller's coordinates: how many there are, their names and their support.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string_view>

#include "model/bounds.hpp"
#include "model/space.hpp"
#include "results/names.hpp"
#include "sampling/error.h"

namespace sampling {

struct Domain {
  size_t dim = 0;
  Bounds bounds;
  Names names;

  void set_bounds(size_t coordinate, Interval interval);
  Interval bounds_of(size_t coordinate) const;

  // Of these coordinates alone, in this order.
  Domain part(std::span<const size_t> coordinates) const;

  // Whether x is finite and inside the bounds.
  bool contains(std::span<const double> x) const;

  // Fails with `status`, naming the point as `what`, unless x is finite and inside the bounds.
  void require_inside(std::span<const double> x, sampling_status status, std::string_view what) const;

  // The space in which no coordinate has a bound. Null if the caller's coordinates are free already.
  std::unique_ptr<Space> free_space() const;
  size_t free_dim() const;

  // The caller's own coordinates, for a method that moves in them. Bounds only reject. The domain must outlive it.
  std::unique_ptr<Space> caller_space() const;
};

}  // namespace sampling
