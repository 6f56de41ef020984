// The lengths of arrays, which are checked before C sees a pointer, and copies of what C returns.
#pragma once

#include <cstddef>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

#include "../error.hpp"
#include "../span.hpp"

namespace sampling {
inline namespace v1 {
namespace detail {

inline std::size_t checked_product(std::size_t a, std::size_t b) {
  if (b != 0 && a > std::numeric_limits<std::size_t>::max() / b) {
    throw Error(Status::limit_exceeded, std::to_string(a) + " x " + std::to_string(b) + " values are too many.");
  }
  return a * b;
}

[[noreturn]] inline void refuse_length(std::string_view name, std::size_t actual, const std::string& wanted) {
  throw Error(Status::invalid_argument,
              std::string(name) + " has length " + std::to_string(actual) + ", but needs " + wanted + ".");
}

template <class T>
T* sized(Span<T> array, std::size_t size, std::string_view name) {
  if (array.size() != size) refuse_length(name, array.size(), std::to_string(size));
  return array.data();
}

template <class T>
T* sized(OptionalSpan<T> array, std::size_t size, std::string_view name) {
  return array ? sized(array.span(), size, name) : nullptr;
}

// How many rows a matrix of that width has. A width of 0 is that of a handle which C will refuse.
inline std::size_t rows_of(Span<const double> matrix, std::size_t width, std::string_view name) {
  if (width == 0) return 0;
  if (matrix.size() % width != 0) refuse_length(name, matrix.size(), "a multiple of " + std::to_string(width));
  return matrix.size() / width;
}

inline std::string text_of(const char* text) { return text ? text : ""; }

template <class Handle>
std::vector<std::string> texts_of(const Handle* handle, std::size_t (*count)(const Handle*),
                                  const char* (*text)(const Handle*, std::size_t)) {
  std::vector<std::string> texts(count(handle));
  for (std::size_t i = 0; i < texts.size(); ++i) texts[i] = text_of(text(handle, i));
  return texts;
}

inline std::size_t position_of(std::string_view name, const std::vector<std::string>& names, std::string_view kind) {
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (names[i] == name) return i;
  }
  throw Error(Status::invalid_argument, "There is no " + std::string(kind) + " \"" + std::string(name) + "\".");
}

// C would read no further than a NUL, and so take a name or path for another.
inline void require_no_nul(std::string_view text) {
  if (text.find('\0') != std::string_view::npos) throw Error(Status::invalid_argument, "A string has a NUL in it.");
}

inline std::string c_string(std::string_view text) {
  require_no_nul(text);
  return std::string(text);
}

}  // namespace detail
}  // namespace v1
}  // namespace sampling
