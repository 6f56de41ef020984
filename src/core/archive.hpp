// State as bytes. A class lists its fields once, in `persist(Archive&)`, which both saves and loads them.
// docs/storage.md gives the encoding.
#pragma once

#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <ranges>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace sampling {

using Bytes = std::vector<uint8_t>;

// Saving changes no field, so a const object may be saved from several threads.
class Archive {
 public:
  static constexpr size_t kWord = 8;

  static Archive writing_to(Bytes& out) { return {&out, {}}; }
  static Archive reading(std::span<const uint8_t> in) { return {nullptr, in}; }

  bool loading() const { return out_ == nullptr; }
  void require_end() const { require(in_.empty(), "it goes on past its end"); }

  // A std::vector or std::string carries its length. Any other range has the size that it has already.
  void operator()(auto&&... fields) { (field(fields), ...); }

  template <class Value>
  void save(const Value& value) {
    field(const_cast<Value&>(value));
  }

  // Fails unless the bytes left to load could hold so many things.
  void require_room(size_t count, size_t bytes_each) const;

  // Stores a count of things that follow, each of at least `bytes_each`. No count is read that the bytes left could not
  // hold, so it is safe to allocate by.
  size_t length(size_t count, size_t bytes_each);

  // Fails with SAMPLING_BAD_FORMAT if what was loaded breaks an invariant.
  static void require(bool holds, std::string_view what);

 private:
  Archive(Bytes* out, std::span<const uint8_t> in) : out_(out), in_(in) {}

  // Copy `count` items of one byte, or of one word in little-endian order.
  void bytes(void* data, size_t count);
  void words(void* data, size_t count);

  template <class Value>
  static constexpr bool kIsWord = std::is_arithmetic_v<Value> && sizeof(Value) == kWord;

  template <class Value>
  void field(Value& value) {
    if constexpr (requires { value.persist(*this); }) {
      value.persist(*this);
    } else if constexpr (kIsWord<Value>) {
      words(&value, 1);
    } else if constexpr (std::ranges::range<Value>) {
      elements(value);
    } else {
      static_assert(std::unsigned_integral<Value> || std::is_enum_v<Value>);
      auto word = static_cast<uint64_t>(value);
      words(&word, 1);
      if (loading()) value = static_cast<Value>(word);
      require(static_cast<uint64_t>(value) == word, "a number is out of range");
    }
  }

  template <class Range>
  void elements(Range& range) {
    using Element = std::ranges::range_value_t<Range>;
    constexpr bool kIsText = std::same_as<Element, char>;
    if constexpr (requires { range.resize(0); }) {
      const size_t size = length(range.size(), kIsText ? 1 : kWord);
      if (loading()) range.resize(size);
    }
    if constexpr (kIsText) {
      bytes(range.data(), range.size());
    } else if constexpr (kIsWord<Element>) {
      words(range.data(), range.size());
    } else {
      for (Element& element : range) field(element);
    }
  }

  Bytes* out_;
  std::span<const uint8_t> in_;
};

}  // namespace sampling
