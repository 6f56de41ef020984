// What every shim uses: the checks of pointers, and the one place where exceptions become statuses.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "core/error.hpp"
#include "core/sizes.hpp"

namespace sampling {

// Translates the exception in flight.
sampling_status report_failure(sampling_error** err);

sampling_status guarded(sampling_error** err, const auto& body) {
  if (err) *err = nullptr;
  try {
    body();
    return SAMPLING_OK;
  } catch (...) {
    return report_failure(err);
  }
}

template <class Type>
Type& required(Type* pointer, std::string_view name) {
  if (!pointer) fail(SAMPLING_INVALID_ARGUMENT, name, " is NULL.");
  return *pointer;
}

inline std::string_view required_text(const char* pointer, std::string_view name) { return &required(pointer, name); }

// An empty array may be NULL.
template <class Type>
std::span<Type> required_array(Type* pointer, size_t size, std::string_view name) {
  if (size > kMaxElements) {
    fail(SAMPLING_LIMIT_EXCEEDED, name, " has length ", size, ", above the limit of ", kMaxElements, ".");
  }
  if (size > 0) required(pointer, name);
  return {pointer, size};
}

// NULL gives an empty span.
template <class Type>
std::span<Type> optional_array(Type* pointer, size_t size, std::string_view name) {
  return required_array(pointer, pointer ? size : 0, name);
}

// For a call that makes a handle around what `make` returns.
template <class Handle>
sampling_status create(Handle** out, sampling_error** err, const auto& make) {
  return guarded(err, [&] {
    required(out, "out") = nullptr;
    *out = new Handle{make()};
  });
}

}  // namespace sampling
