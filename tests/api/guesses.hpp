// What the calls that scripts/api/sweep.py derives pass for callbacks, names and handles that World does not make.
#pragma once

#include "api/world.hpp"

// A callback of any type that returns 0, and sets the first of each output to a half.
template <class... Parameters>
int half(Parameters... arguments) {
  [[maybe_unused]] const auto set = []<class Type>(Type argument) {
    if constexpr (std::is_same_v<Type, double*>) *argument = 0.5;
  };
  (set(arguments), ...);
  return 0;
}

inline int positive(size_t n, size_t dim, const double* points, size_t outputs, double* values, void* /*user*/) {
  for (size_t i = 0; i < n * outputs; ++i) values[i] = points[i / outputs * dim] > 0;
  return 0;
}

inline int first_row(size_t /*n*/, const int64_t* rows, size_t outputs, double* values, void* /*user*/) {
  std::fill_n(values, outputs, static_cast<double>(rows[0]));
  return 0;
}

inline constexpr const char* kNames[kRows] = {"a", "b", "c", "d"};

// The handle of this type that a valid call of `function` makes.
template <class Handle>
Handle* made_by(std::string_view function, World& world) {
  const Call call = std::ranges::find(entries(), function, &Entry::name)->make(world);
  call();
  sampling_error_free(std::exchange(world.failure, nullptr));
  return *std::ranges::find_if(call.arguments, &Argument::points_to<Handle*>)->template as<Handle**>();
}
