// Views of arrays. They are the same types in C++17 and C++20, and convert to and from std::span.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#if __cplusplus >= 202002L
#include <ranges>
#endif

namespace sampling {
inline namespace v1 {

namespace detail {

template <class Range>
using ElementOf = std::remove_pointer_t<decltype(std::data(std::declval<Range&>()))>;

[[noreturn]] inline void refuse_index(std::size_t index, std::size_t size) {
  throw std::out_of_range("The index " + std::to_string(index) + " is not below " + std::to_string(size) + ".");
}

inline std::size_t checked_index(std::size_t index, std::size_t size) {
  if (index >= size) refuse_index(index, size);
  return index;
}

}  // namespace detail

/// A borrowed array: any contiguous range, or a braced list if T is const. Indexing throws std::out_of_range.
template <class T>
class Span {
 public:
  using element_type = T;
  using value_type = std::remove_cv_t<T>;
  using iterator = T*;

  constexpr Span() noexcept = default;
  constexpr Span(T* data, std::size_t size) noexcept : data_(data), size_(size) {}

  template <class Range, class Element = detail::ElementOf<Range>,
            std::enable_if_t<std::is_convertible_v<Element (*)[], T (*)[]>, int> = 0>
  constexpr Span(Range&& range) : Span(std::data(range), static_cast<std::size_t>(std::size(range))) {}

  template <class Element = T, std::enable_if_t<std::is_const_v<Element>, int> = 0>
  constexpr Span(std::initializer_list<value_type> list) noexcept : Span(std::data(list), list.size()) {}

  constexpr T* data() const noexcept { return data_; }
  constexpr std::size_t size() const noexcept { return size_; }
  constexpr bool empty() const noexcept { return size_ == 0; }
  constexpr T* begin() const noexcept { return data_; }
  constexpr T* end() const noexcept { return data_ + size_; }
  T& operator[](std::size_t index) const { return data_[detail::checked_index(index, size_)]; }

 private:
  T* data_ = nullptr;
  std::size_t size_ = 0;
};

/// The coordinates of one point.
using Point = Span<const double>;

/// An array that may be left out, by {} or std::nullopt. An empty container is not left out: it has the length 0.
template <class T>
class OptionalSpan {
 public:
  OptionalSpan() noexcept = default;
  OptionalSpan(std::nullopt_t) noexcept {}
  OptionalSpan(std::initializer_list<std::remove_cv_t<T>> list) noexcept : span_(Span<T>(list)) {}

  template <class Range, std::enable_if_t<std::is_convertible_v<const Range&, Span<T>>, int> = 0>
  OptionalSpan(const Range& range) : span_(std::in_place, range) {}

  explicit operator bool() const noexcept { return span_.has_value(); }

  /// Empty if the array is left out.
  Span<T> span() const noexcept { return span_.value_or(Span<T>()); }

 private:
  std::optional<Span<T>> span_;
};

/// A borrowed matrix that lies row after row, as callbacks get it.
template <class T>
class MatrixSpan {
 public:
  constexpr MatrixSpan(T* data, std::size_t rows, std::size_t columns) noexcept
      : data_(data), rows_(rows), columns_(columns) {}

  constexpr std::size_t rows() const noexcept { return rows_; }
  constexpr std::size_t columns() const noexcept { return columns_; }
  constexpr Span<T> flat() const noexcept { return Span<T>(data_, rows_ * columns_); }
  Span<T> operator[](std::size_t row) const {
    return Span<T>(data_ + detail::checked_index(row, rows_) * columns_, columns_);
  }

 private:
  T* data_;
  std::size_t rows_;
  std::size_t columns_;
};

/// An array within a result. It keeps that result alive, so it needs no copy. A Span or Point made from it
/// only borrows, so hold it as `auto`.
template <class T>
class SharedSpan : public Span<const T> {
 public:
  SharedSpan(std::shared_ptr<const void> owner, const T* data, std::size_t size) noexcept
      : Span<const T>(data, size), owner_(std::move(owner)) {}

  // Moves copy, or the source would be left with the array and without its owner.
  SharedSpan(const SharedSpan&) noexcept = default;
  SharedSpan& operator=(const SharedSpan&) noexcept = default;

 private:
  std::shared_ptr<const void> owner_;
};

}  // namespace v1
}  // namespace sampling

#ifdef __cpp_lib_ranges
template <class T>
inline constexpr bool std::ranges::enable_borrowed_range<sampling::Span<T>> = true;
#endif
