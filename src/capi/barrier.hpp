// What every shim uses: the checks of pointers, and the one place where exceptions become statuses and the host's
// floating-point environment is set aside.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "core/callback.hpp"
#include "core/error.hpp"
#include "core/float_environment.hpp"
#include "core/sizes.hpp"

namespace sampling {

// Translates the exception in flight.
sampling_status report_failure(sampling_error** err);

template <Runs code = Runs::anything>
sampling_status guarded(sampling_error** err, const auto& body) {
  if (err) *err = nullptr;
  try {
    in_standard_environment<code>(body);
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

// For a call that reads something of unknown size by name: copies what `read` returns, or only tells its size.
template <class Item>
sampling_status copy_out(const char* name, std::string_view item, size_t capacity, Item* out, size_t* size,
                         sampling_error** err, const auto& read) {
  return guarded(err, [&] {
    if (size) *size = 0;
    const auto items = read();
    if (size) *size = items.size();
    if (capacity == 0 && !out && size) return;
    if (capacity < items.size()) {
      fail(SAMPLING_INVALID_ARGUMENT, "capacity is ", capacity, ", but ", in_quotes(name), " has ",
           counted(items.size(), item), ".");
    }
    std::copy(items.begin(), items.end(), required_array(out, items.size(), "out").begin());
  });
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
